using System.IO.Compression;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Text;

/// <summary>A file's bytes, unpacked on the way if it is gzip, whatever its name says.</summary>
internal sealed class InputFile : Stream
{
    private readonly string _path;
    private readonly FileStream _file;
    private readonly GZipStream? _gzip;
    private long _unpacked;

    /// <exception cref="BadInputException">The file cannot be opened.</exception>
    public InputFile(string path)
    {
        (_path, _file) = (path, OpenRaw(path));
        _gzip = StartsWith(_file, [0x1F, 0x8B]) ? new GZipStream(_file, CompressionMode.Decompress) : null;
    }

    /// <summary>The share of the file that has been read.</summary>
    public double Progress => (double)_file.Position / Math.Max(1, _file.Length);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Opens a file that a logger or a spreadsheet may still have open.</summary>
    public static FileStream OpenRaw(string path)
    {
        FileStream file;
        try
        {
            file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "it is a folder, not a file."
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "there is no such file."
                : $"it cannot be read. {error.Message}";
            throw new BadInputException($"{path}: {cause}", error);
        }

        if (!file.CanSeek)
        {
            file.Dispose();
            throw new BadInputException($"{path}: it is a pipe, which cannot be read twice. Save it to a file first.");
        }

        return file;
    }

    public static bool StartsWith(FileStream file, ReadOnlySpan<byte> signature)
    {
        Span<byte> start = stackalloc byte[signature.Length];
        return RandomAccess.Read(file.SafeFileHandle, start, 0) == start.Length && start.SequenceEqual(signature);
    }

    /// <summary>The first bytes of a file, or all of a shorter one.</summary>
    public static byte[] Head(string path, int count)
    {
        using var input = new InputFile(path);
        var head = new byte[input._gzip is null ? Math.Min(count, input._file.Length) : count];
        Array.Resize(ref head, input.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        return head;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (_gzip is null)
        {
            return _file.Read(buffer);
        }

        try
        {
            var count = _gzip.Read(buffer);
            InputLimits.CheckUnpacked(_path, _file.Position, _unpacked += count);
            return count;
        }
        catch (InvalidDataException error)
        {
            throw new BadInputException($"{_path}: the gzip file is damaged or cut short. Copy or export it again.", error);
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _gzip?.Dispose();
        _file.Dispose();
        base.Dispose(disposing);
    }
}
