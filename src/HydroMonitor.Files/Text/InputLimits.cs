using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Text;

/// <summary>How large a table may be. Input past one of these is refused as soon as it is met.</summary>
internal static class InputLimits
{
    public const int LineLength = 1 << 20;
    public const int Columns = 50_000;
    public const int NameLength = 500;

    /// <summary>The lines that one quoted cell may span; more is taken for a quote that was never closed.</summary>
    public const int LinesInCell = 20;

    public const long UnpackedBytes = 16L << 30;

    /// <summary>Recordings pack 5 to 50 times. Only a file of next to nothing but repeats packs more than this.</summary>
    public const int PackingRatio = 300;

    /// <summary>Up to this size a file may be packed by any ratio.</summary>
    public const long SmallUnpackedBytes = 32 << 20;

    /// <summary>A workbook's texts are held in memory, unlike its rows.</summary>
    public const long WorkbookTextBytes = 128 << 20;

    /// <exception cref="BadInputException">The file unpacks to more than it may.</exception>
    public static void CheckUnpacked(string path, long packed, long unpacked)
    {
        if (unpacked > UnpackedBytes)
        {
            throw new BadInputException(
                $"{path}: it unpacks to more than the limit of {UnpackedBytes >> 30} GiB. Split it into several files.");
        }

        if (unpacked > SmallUnpackedBytes && unpacked / PackingRatio > packed)
        {
            throw new BadInputException(
                $"{path}: it unpacks to more than the limit of {PackingRatio} times its size. If it is sound, " +
                "unpack it or save it as CSV.");
        }
    }
}
