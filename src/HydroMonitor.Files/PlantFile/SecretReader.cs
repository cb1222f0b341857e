using HydroMonitor.Files.PlantFile.Syntax;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.PlantFile;

/// <summary>Reads <c>{ env: NAME }</c> or <c>{ file: PATH }</c>.</summary>
internal static class SecretReader
{
    private const string Rule = "must be { env: NAME } or { file: PATH }. A secret is never written in the plant file.";

    /// <param name="plantFile">A relative path starts from this file's folder.</param>
    public static Secret? Secret(this Entry entry, string plantFile)
    {
        if (!entry.IsGiven)
        {
            return null;
        }

        var place = entry.IsSection ? entry.Section() : null;
        switch (place?["env"].Text(), place?["file"].Text())
        {
            case ({ } variable, null):
                return new Secret(Variable: variable);
            case (null, { } file) when !file.Contains('\0'):
                return new Secret(File: Path.GetFullPath(Path.Combine(Path.GetDirectoryName(plantFile) ?? "", file)));
            default:
                entry.RejectUnquoted(Rule);
                return null;
        }
    }
}
