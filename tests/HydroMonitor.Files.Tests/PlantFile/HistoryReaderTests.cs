using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Files.Tests.PlantFile;

public sealed class HistoryReaderTests
{
    [Fact]
    public void Nothing_is_deleted_unless_the_file_says_so() => Assert.Equal(new(2_000_000_000, new(null, null, null, null)), Read("{}"));

    [Theory]
    [InlineData("500 MB", 500_000_000)]
    [InlineData("1.5GiB", 1_610_612_736)]
    [InlineData("100 kB", 100_000)]
    public void The_spools_limit_is_a_size(string text, long bytes) => Assert.Equal(bytes, Read($"{{ spool_limit: {text} }}").SpoolLimit);

    [Fact]
    public void Each_level_has_its_own_retention() => Assert.Equal(
        new(TimeSpan.FromDays(90), TimeSpan.FromDays(730), null, TimeSpan.FromDays(3650)),
        Read("{ retention: { samples: 90 d, minutes: 730 days, alarms: 3650 d } }").Keep);

    [Theory]
    [InlineData("{ spool_limit: 500 }", "must be a size")]
    [InlineData("{ spool_limit: 2 kB }", "must be a size")]
    [InlineData("{ retention: { samples: 90 min } }", "history.retention.samples")]
    [InlineData("{ retention: { samples: 90 d, minutes: 30 d } }", "must be no shorter than 'samples'")]
    [InlineData("{ retention: { hours: 30 d } }", "'minutes', which are kept for ever")]
    public void A_mistake_is_named(string section, string message) =>
        Assert.Contains(message, Assert.Throws<PlantFileException>(() => Read(section)).Message, StringComparison.Ordinal);

    private static HistorySettings Read(string section) =>
        PlantReader.Parse($"media: {{ m: {{ model: learned }} }}\nlines: {{ L: {{ medium: m }} }}\nhistory: {section}").History;
}
