using HydroMonitor.Files.PlantFile;
using HydroMonitor.Monitoring.Lines;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Monitoring.Tests.Signals;

public sealed class SensorTests
{
    private static readonly Tick Second = new(default, Step: 1, Passed: 1, IsGap: false);

    private readonly Random _random = new(61);
    private readonly Sensor _sensor;

    public SensorTests()
    {
        var plant = PlantReader.Parse("""
            version: 1
            site: Bench
            scan: 1 s
            tags: { PT1: { unit: Pa, range: { min: 0 Pa, max: 160 Pa } } }
            media: { water: { model: learned } }
            lines: { line: { medium: water, route: [tap: PT1] } }
            """);
        _sensor = new(plant.Tags[0], new(plant), new(mayRestAtZero: true));
    }

    [Fact]
    public void Two_wild_readings_are_rejected_and_a_third_is_believed()
    {
        Feed(Noisy(50, 100));

        Assert.Equal([50, 50, 90], new[] { 90.0, 90.1, 90.2 }.Select(value => Math.Round(Feed([value]) / 10) * 10));
    }

    [Fact]
    public void A_dropout_is_bridged_for_fifteen_seconds()
    {
        var last = Feed(Noisy(50, 100));

        Assert.Equal(last, Feed(Enumerable.Repeat(double.NaN, 15)));
        Assert.False(_sensor.IsFresh);
        Assert.Equal(double.NaN, Feed([double.NaN]));
    }

    // Ten pascals are one milliampere, from zero at 4 mA.
    [Theory]
    [InlineData(-4, false)]
    [InlineData(-2, true)]
    [InlineData(165, true)]
    [InlineData(170, false)]
    public void A_signal_fails_at_3_6_and_at_21_milliamperes(double value, bool isGood)
    {
        Feed([value]);

        Assert.Equal(isGood ? InstrumentHealth.Good : InstrumentHealth.OutOfRange, _sensor.Health);
    }

    [Fact]
    public void A_lively_signal_that_stops_is_frozen_until_it_moves()
    {
        Feed([.. Noisy(50, 100), .. Enumerable.Repeat(50.0, 15)]);
        Assert.Equal((InstrumentHealth.Frozen, double.NaN), (_sensor.Health, _sensor.Value));

        Feed(Noisy(50, 3));
        Assert.Equal(50, _sensor.Value, 1.0);
    }

    [Fact]
    public void A_coarse_meter_may_rest_on_one_step_and_its_dither_is_kept()
    {
        var dither = Enumerable.Range(0, 2000).Select(_ => _random.NextDouble() < 0.2 ? 33.0 : 32.0).ToList();
        Assert.Equal(32.2, dither.ConvertAll(value => Feed([value])).Skip(2).Average(), 0.03);

        Feed(Enumerable.Repeat(32.0, 7200));
        Assert.Equal(InstrumentHealth.Good, _sensor.Health);
    }

    [Fact]
    public void Nothing_is_frozen_on_a_standing_line_or_while_a_recording_holds_it()
    {
        Feed(Noisy(50, 100));
        for (var i = 0; i < 600; i++)
        {
            _sensor.Read(new(50, Quality.Good, Held: i >= 300), Second, isLineMoving: i >= 300);
        }

        Assert.Equal(InstrumentHealth.Good, _sensor.Health);
    }

    private double[] Noisy(double level, int count) => [.. Enumerable.Range(0, count).Select(_ => level + _random.NextDouble() - 0.5)];

    private double Feed(IEnumerable<double> values)
    {
        foreach (var value in values)
        {
            _sensor.Read(Reading.Good(value), Second, isLineMoving: true);
        }

        return _sensor.Value;
    }
}
