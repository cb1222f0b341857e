using System.Text;

namespace HydroMonitor.Storage.Local;

/// <summary>Files that only their owner may read.</summary>
internal static class PrivateFile
{
    /// <exception cref="IOException">It exists.</exception>
    public static FileStream Create(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new(path, options);
    }

    /// <summary>After a crash the file is the old one or the new, never a part.</summary>
    public static void Replace(string path, string text)
    {
        var draft = $"{path}.new";
        File.Delete(draft);
        using (var file = Create(draft))
        {
            file.Write(Encoding.UTF8.GetBytes(text));
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, path, overwrite: true);
    }
}
