namespace HydroMonitor.Files.Tables;

/// <summary>The words that may stand in a date or a time.</summary>
internal static class CalendarWords
{
    // English, German, French, Spanish, Portuguese and Russian.
    private static readonly string[] Months =
    [
        "jan january januar jän janv janvier ene enero janeiro янв января",
        "feb february februar févr fév février febrero fev fevereiro фев февр февраля",
        "mar march mär mrz märz mars marzo março мар март марта",
        "apr april avr avril abr abril апр апреля",
        "may mai mayo maio май мая",
        "jun june juni juin junio junho июн июня",
        "jul july juli juil juillet julio julho июл июля",
        "aug august août ago agosto авг августа",
        "sep sept september septembre septiembre set setembro сен сент сентября",
        "oct october okt oktober octobre octubre out outubro окт октября",
        "nov november novembre noviembre novembro ноя нояб ноября",
        "dec december dez dezember déc décembre dic diciembre dezembro дек декабря",
    ];

    private const string Fillers =
        "t at de г uhr st nd rd th 年 月 日 년 월 일 " +
        "mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday";

    // Abbreviations that several zones share, such as CST, IST and BST, are left out.
    private static readonly (string Names, double Hours)[] Zones =
    [
        ("z utc gmt wet", 0), ("cet mez west", 1), ("cest mesz eet sast", 2), ("eest msk", 3), ("awst", 8), ("jst kst", 9), ("aest", 10),
        ("aedt", 11),
        ("edt", -4), ("est", -5), ("mdt", -6), ("mst pdt", -7), ("pst", -8),
    ];

    private static readonly Dictionary<string, Meaning>.AlternateLookup<ReadOnlySpan<char>> Meanings = Months
        .Select((names, index) => (Names: names, Meaning: new Meaning(Month: index + 1)))
        .Concat(Zones.Select(zone => (zone.Names, Meaning: new Meaning(Offset: TimeSpan.FromHours(zone.Hours)))))
        .Append((Fillers, new()))
        .Concat([("am a.m 上午 午前 오전", new(IsAfternoon: false)), ("pm p.m 下午 午後 오후", new(IsAfternoon: true))])
        .SelectMany(entry => entry.Names.Split(' ').Select(name => KeyValuePair.Create(name, entry.Meaning)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public static Meaning? Find(ReadOnlySpan<char> word) => Meanings.TryGetValue(word, out var meaning) ? meaning : null;

    /// <summary>All null for a word that may be passed over, such as a weekday.</summary>
    internal sealed record Meaning(int? Month = null, bool? IsAfternoon = null, TimeSpan? Offset = null);
}
