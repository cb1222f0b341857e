using System.Globalization;
using HydroMonitor.Files.Tables;

namespace HydroMonitor.Files.Tests.Tables;

public sealed class NumberTextTests
{
    [Fact]
    public void The_quick_path_gives_the_same_bits_as_the_runtime()
    {
        var random = new Random(8);
        for (var i = 0; i < 50_000; i++)
        {
            var text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-3, 12)))
                .ToString($"F{random.Next(10)}", CultureInfo.InvariantCulture);

            Assert.True(NumberText.TryParse(text, DecimalMark.Point, out var value));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
        }
    }

    [Theory]
    [InlineData("12,5")]
    [InlineData("0,125")]
    [InlineData("1,23,4")]
    [InlineData("1.2.3")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("Infinity")]
    public void What_is_not_a_number_with_a_decimal_point_is_not_made_into_one(string text) =>
        Assert.False(NumberText.TryParse(text, DecimalMark.Point, out _));
}
