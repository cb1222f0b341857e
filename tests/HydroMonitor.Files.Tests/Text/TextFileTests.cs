using HydroMonitor.Files.PlantFile;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Files.Tests.Text;

public sealed class TextFileTests : IDisposable
{
    private const string Plant =
        "site: Grube Süd\ntags:\n  FT1: { unit: m³/h }\nmedia:\n  water: { model: learned }\nlines:\n  one: { medium: water, flow: FT1 }\n";
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-8", true, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void A_plant_file_reads_alike_however_an_editor_saved_it(string name, bool hasMark, string lineEnd)
    {
        var encoding = Encodings.Named(name);

        var plant =
            PlantReader.Load(Save([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Plant.ReplaceLineEndings(lineEnd))]));

        Assert.Equal(("Grube Süd", "m3/h", Plant), (plant.Site, plant.Tags[0].Unit.Symbol, plant.Text));
    }

    [Fact]
    public void No_break_spaces_from_a_pasted_text_are_spaces() =>
        Assert.Equal(Plant, PlantReader.Load(_folder.Write("plant.yaml", Plant.Replace(' ', '\u00A0'))).Text);

    [Fact]
    public void A_code_page_that_would_garble_a_name_is_refused_with_its_line()
    {
        var path = Save(Encodings.Named("windows-1251").GetBytes("# Насосная\nsite: Шахта\n"));

        Assert.EndsWith(
            ":2: the text is in a code page that the file does not name. Save the file as UTF-8.",
            Assert.Throws<BadInputException>(() => PlantReader.Load(path)).Message);
    }

    [Fact]
    public void A_file_past_the_limit_is_refused() =>
        Assert.Contains(
            "limit of 1 MiB",
            Assert.Throws<BadInputException>(() => TextFile.Read(Save(new byte[2 << 20]), 1 << 20)).Message,
            StringComparison.Ordinal);

    private string Save(byte[] bytes)
    {
        File.WriteAllBytes(_folder.PathOf("plant.yaml"), bytes);
        return _folder.PathOf("plant.yaml");
    }
}
