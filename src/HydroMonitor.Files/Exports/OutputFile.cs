using System.Text;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Exports;

/// <summary>A file that takes its name only once it is whole, so that a failure leaves an earlier one as it was.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private readonly string _partial;
    private readonly StreamWriter _writer;

    /// <param name="inputs">The files being read, which a slip of the hand must not overwrite.</param>
    /// <param name="hasMark">Excel needs a byte-order mark to read UTF-8.</param>
    /// <exception cref="BadInputException">The file cannot be made.</exception>
    public OutputFile(string path, IEnumerable<string> inputs, bool hasMark = false)
    {
        if (path.Length == 0 || Directory.Exists(path) || inputs.Any(input => input.Length > 0 && Resolved(input) == Resolved(path)))
        {
            throw new BadInputException($"'{path}' is a folder or one of the files being read. Give another name to write to.");
        }

        // A device or a pipe, such as /dev/stdout, is written to and never replaced.
        _path = IsDevice(path) ? path : Resolved(path);
        _partial = IsDevice(_path) ? _path : $"{_path}.{Environment.ProcessId}.partial";
        try
        {
            _writer = new(_partial, append: false, new UTF8Encoding(hasMark), bufferSize: 1 << 16);
        }
        catch (Exception error) when (error is DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: it cannot be written, " +
                $"as its folder {(error is DirectoryNotFoundException ? "does not exist" : "is not writable")}.", error);
        }
    }

    public TextWriter Writer => _writer;

    public void Complete()
    {
        _writer.Dispose();
        if (_partial != _path)
        {
            File.Move(_partial, _path, overwrite: true);
        }
    }

    public void Dispose()
    {
        try
        {
            _writer.Dispose();
        }
        finally
        {
            if (_partial != _path)
            {
                File.Delete(_partial);
            }
        }
    }

    private static bool IsDevice(string path) => path.Split('/') is ["", "dev", not "shm", ..];

    private static string Resolved(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);
}
