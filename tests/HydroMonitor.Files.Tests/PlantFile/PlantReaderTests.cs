using HydroMonitor.Files.PlantFile;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Files.Tests.PlantFile;

public sealed class PlantReaderTests
{
    private static readonly string Paste = File.ReadAllText(Repository.Sample("plants/paste.yaml"));

    [Fact]
    public void Quantities_are_read_in_SI_and_segments_are_named_for_their_taps()
    {
        var plant = PlantReader.Parse(Paste);

        var line = Assert.Single(plant.Lines);
        Assert.Equal((TimeSpan.FromSeconds(5), TimeSpan.FromMinutes(30), 45e5), (plant.Scan, plant.Learn, line.Pump.MaxPressure));
        Assert.Equal(new Pipe(600, 0.15, Rise: 20), line.Route.Elements[1]);
        Assert.Equal(["PT101..PT102", "PT102..PT103", "PT103..PT104"], line.Route.Segments.Select(segment => segment.Name));
    }

    [Theory]
    [InlineData("yield_stress:", "yeild_stress:", "'yeild_stress'", "Did you mean 'yield_stress'?")]
    [InlineData("length: 400 m", "length: 400", "400", "unit")]
    [InlineData("length: 400 m", "length: 400 bar", "400 bar", "length")]
    [InlineData("length: 400 m", "length: -400 m", "-400 m", "above 0")]
    [InlineData("tap: PT103", "tap: PT130", "PT130", "Did you mean 'PT103'?")]
    [InlineData("flow: FT101", "flow: PT101", "PT101", "m3/h")]
    [InlineData("medium: tailings-paste", "medium: tailings", "tailings", "media")]
    [InlineData("s=PT101\", unit: bar", "s=PT101\", unit: Bar", "Bar", "Did you mean 'bar'?")]
    [InlineData("rise: 20 m", "rise: 700 m", "700 m", "600")]
    [InlineData("tap: PT104", "tap: PT101 ", "PT101", "already")]
    [InlineData("version: 1", "version: 2", "2", "Upgrade")]
    public void A_mistake_gives_the_file_the_line_the_value_and_the_rule(string right, string wrong, string value, string rule)
    {
        var text = Change(Paste, right, wrong);
        var line = text[..text.IndexOf(wrong, StringComparison.Ordinal)].Count(letter => letter == '\n') + 1;

        var refusal = Assert.Throws<PlantFileException>(() => PlantReader.Parse(text, "mine.yaml"));

        var message = Assert.Single(refusal.Message.Split('\n'), message => message.StartsWith($"mine.yaml:{line}:", StringComparison.Ordinal));
        Assert.Contains(value, message, StringComparison.Ordinal);
        Assert.Contains(rule, message, StringComparison.Ordinal);
    }

    [Fact]
    public void All_mistakes_are_listed_at_once_and_none_causes_another()
    {
        var text = Change(Change(Change(Paste, "scan: 5 s", "scan: 5"), "40 Pa", "-40 Pa"), "600 m", "600 kg/m3");

        Assert.Equal(3, Assert.Throws<PlantFileException>(() => PlantReader.Parse(text)).Mistakes.Count);
    }

    [Theory]
    [InlineData("")]
    [InlineData("just words")]
    [InlineData("- a\n- list")]
    [InlineData("lines: { a: [ }")]
    [InlineData("version: 1\nversion: 1")]
    [InlineData("lines: &a { b: *a }")]
    [InlineData("lines:\n\ta: b")]
    public void Text_that_is_no_plant_is_refused(string text) => Assert.NotEmpty(Assert.Throws<PlantFileException>(() => PlantReader.Parse(text)).Mistakes);

    [Theory]
    [InlineData("scan: \"\\e[2J\"")]
    [InlineData("scan: \"5 \\e[2J\"")]
    [InlineData("\"\\e[2J\\nscan\": 5 s")]
    public void A_mistake_repeats_no_character_that_a_terminal_would_obey(string line) => Assert.DoesNotContain(
        Assert.Throws<PlantFileException>(() => PlantReader.Parse(Change(Paste, "scan: 5 s", line))).Message, char.IsControl);

    [Fact]
    public void No_damage_to_a_file_gives_anything_but_a_plant_or_a_refusal()
    {
        var (random, refused) = (new Random(71), 0);
        var samples = Directory.GetFiles(Repository.Sample("plants"), "*.yaml").Order(StringComparer.Ordinal).Select(File.ReadAllText).ToArray();
        string[] scraps = ["", "-", "0", "1e999", "{", "[", ": ", "\n", "NaN", "*x", "\"", "~", "9999999999999"];
        for (var i = 0; i < 2000; i++)
        {
            var text = samples[random.Next(samples.Length)];
            var at = random.Next(text.Length - 12);
            try
            {
                _ = new Engine(PlantReader.Parse(text[..at] + scraps[random.Next(scraps.Length)] + text[(at + random.Next(12))..]), new());
            }
            catch (PlantFileException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1000, 1999);
    }

    [Fact]
    public void A_line_sets_its_own_alarms_and_limits()
    {
        var line = PlantReader.Parse($$"""
            {{Paste.TrimEnd()}}
                alarms:
                  plugging: { threshold: 25 %, deadband: 20 %, on_delay: 2 min, priority: high }
                  leak: { enabled: false }
                  limit:
                    - { tag: PT102, low: 100 kPa, high: 30 bar, deadband: 0.5 bar }
            """).Lines[0];

        Assert.Equal(new AlarmOverride(true, 0.25, 0.2, TimeSpan.FromMinutes(2), null, Priority.High), line.Alarms[AlarmKind.Plugging]);
        Assert.False(line.Alarms[AlarmKind.Leak].Enabled);
        Assert.Equal(("PT102", 1e5, 30e5, 0.5e5), line.Limits.Select(limit => (limit.Tag.Name, limit.Low, limit.High, limit.Deadband)).Single());
    }

    private static string Change(string text, string from, string to) =>
        text.IndexOf(from, StringComparison.Ordinal) is >= 0 and var at ? text[..at] + to + text[(at + from.Length)..] : throw new ArgumentException(from);
}
