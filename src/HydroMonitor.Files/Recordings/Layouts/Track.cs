namespace HydroMonitor.Files.Recordings.Layouts;

/// <summary>One recorded quantity: a column, or a name in a log that has a row for each value.</summary>
/// <param name="Heading">As written.</param>
/// <param name="Name">The heading less its unit, and less any word such as "ValueY".</param>
internal sealed record Track(string Heading, string Name, string? Unit)
{
    private static readonly string[] ValueSuffixes = [".PV", "_PV", "/PV", ".Value", "/Value", ".F_CV"];

    public IReadOnlyList<string> OtherHeadings { get; init; } = [];

    /// <summary>The name less a historian's path: "[default]Paste/FT101" and "\\pi\FT101.PV" are both FT101.</summary>
    public string ShortName
    {
        get
        {
            var suffix = Array.Find(ValueSuffixes, suffix =>
                Name.Length > suffix.Length && Name.EndsWith(suffix, StringComparison.OrdinalIgnoreCase));
            var name = Name[..^(suffix?.Length ?? 0)];
            return name[(name.LastIndexOfAny(['/', '\\', ']', ':', '=']) + 1)..].Trim() is { Length: > 0 } last ? last : name;
        }
    }

    /// <summary>What a tag may call it, from the most exact to the least.</summary>
    public IEnumerable<string> Spellings() => [Heading, Name, ShortName, ShortName[(ShortName.LastIndexOf('.') + 1)..], .. OtherHeadings];
}
