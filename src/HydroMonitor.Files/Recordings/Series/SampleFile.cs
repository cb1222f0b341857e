using System.Runtime.InteropServices;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Recordings.Series;

/// <summary>Keeps a long recording's samples out of memory, in a temporary file that is made when first needed.</summary>
internal sealed class SampleFile : IDisposable
{
    private FileStream? _file;
    private long _length;

    /// <returns>Where the samples begin.</returns>
    public long Append(ReadOnlySpan<Sample> samples)
    {
        var bytes = MemoryMarshal.AsBytes(samples);
        try
        {
            RandomAccess.Write((_file ??= Create()).SafeFileHandle, bytes, _length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new OperationFailedException(
                $"A long recording needs room in {Path.GetTempPath()}; set TMPDIR (TMP on Windows) to another folder. {error.Message}",
                error);
        }

        _length += bytes.Length;
        return _length - bytes.Length;
    }

    public void Read(long offset, Span<Sample> samples)
    {
        _file!.Position = offset;
        _file.ReadExactly(MemoryMarshal.AsBytes(samples));
    }

    public void Dispose() => _file?.Dispose();

    private static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);

        // It lives on while it is open, and nothing is left if the program is killed.
        File.Delete(path);
        return file;
    }
}
