namespace HydroMonitor.Files.PlantFile.Syntax;

/// <summary>
/// A mapping with fixed keys. Any key that the reader never asks for is reported as unknown,
/// so ask for every key whatever the others hold.
/// </summary>
internal sealed class Section(Entry owner, MapNode map, Mistakes mistakes)
{
    private readonly List<string> _asked = [];
    private readonly List<string> _missing = [];
    private bool _checksKeys = true;

    /// <summary>The entry whose value this is.</summary>
    public Entry Owner => owner;

    public bool IsEmpty => map.Items.Count == 0;

    /// <summary>An optional key.</summary>
    public Entry this[string key]
    {
        get
        {
            _asked.Add(key);
            var item = map.Items.FirstOrDefault(item => item.Key == key);
            return owner.Child(key, item?.Value, item?.Line ?? owner.Line);
        }
    }

    public Entry Required(string key)
    {
        var entry = this[key];
        if (!entry.IsGiven)
        {
            _missing.Add(key);
        }

        return entry;
    }

    /// <summary>For a section whose kind is itself a mistake, so that nobody can say which keys it may have.</summary>
    public void AcceptAnyKeys() => _checksKeys = false;

    public void ReportUnknownAndMissingKeys()
    {
        var place = owner.Path.Length == 0 ? "the plant file" : owner.Path;
        foreach (var item in map.Items.Where(item => _checksKeys && !_asked.Contains(item.Key)))
        {
            var meant = Spelling.Likely(item.Key, _asked);
            var hint = meant is null ? $"It takes: {string.Join(", ", _asked.Distinct())}." : $"Did you mean '{meant}'?";
            mistakes.Add(item.Line, $"'{item.Key}' is not a key of {place}. {hint}");

            // One slip is one mistake: the key that was meant is not missing as well.
            _missing.RemoveAll(key => key == meant);
        }

        _missing.ForEach(key => mistakes.Add(owner.Line, $"{place} needs '{key}'."));
    }
}
