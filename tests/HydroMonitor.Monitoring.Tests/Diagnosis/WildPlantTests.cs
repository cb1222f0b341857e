using System.Buffers;
using System.Text.Json;
using HydroMonitor.Monitoring.Alarms;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;
using HydroMonitor.Monitoring.Tests.Support;
using static System.TimeSpan;

namespace HydroMonitor.Monitoring.Tests.Diagnosis;

/// <summary>Odd but valid lines, fed readings that no plant should give.</summary>
public sealed class WildPlantTests
{
    private const int Seeds = 100;

    private static readonly SearchValues<string> NotNumbers = SearchValues.Create(["NaN", "Infinity", "∞"], StringComparison.Ordinal);
    private static readonly double[] Factors = [0, -1, 1e-9, 0.01, 0.5, 0.8, 1.3, 2, 30, 1e4, 1e30, double.NaN];
    private static readonly double[] ScanSeconds = [0.01, 1, 5, 5, 60];

    [Theory]
    [InlineData("paste-1")]
    [InlineData("coal-1")]
    [InlineData("air-1")]
    [InlineData("fuel-1")]
    public void The_engine_never_throws_and_neither_says_nor_stores_what_is_not_a_number(string line)
    {
        var (failures, raised) = (new List<string>(), 0);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var watched = new WatchedLine(line, seed);
            if (Record.Exception(() => Abuse(watched, new(seed))) is { } failure)
            {
                failures.Add($"Seed {seed}: {failure}");
            }

            raised += watched.Calls.Count(alarm => alarm.Key.Kind != AlarmKind.InstrumentFault);
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
        Assert.True(raised > Seeds);
    }

    private static void Abuse(WatchedLine watched, Random random)
    {
        var (plant, scan) = (watched.Engine.Plant, FromSeconds(Pick(random, ScanSeconds)));
        watched.Replace(plant with { Scan = scan, Learn = scan * random.Next(1, 40), Lines = [Odd(plant.Lines[0], random)] });
        watched.Run(100 * scan.TotalMinutes * random.Next(2));
        for (var round = 0; round < 12; round++)
        {
            var factors = plant.Tags.Select(_ => random.Next(5) == 0 ? Pick(random, Factors) : 1).ToArray();
            var (lag, isClockCoarse) = (scan * 1000 * round, random.Next(6) == 0);
            watched.Tamper = tampered =>
            {
                tampered.Elapsed = isClockCoarse ? scan * 2 * Math.Floor(tampered.Elapsed / scan / 2) : tampered.Elapsed;
                tampered.Elapsed += round > 8 ? lag : Zero;
                for (var i = 0; i < factors.Length; i++)
                {
                    tampered.Readings[i] = random.Next(200) == 0 ? Reading.Missing : Reading.Good(tampered.Readings[i].Value * factors[i]);
                }
            };
            watched.Plant.Lines[0].Controls.Run = random.Next(6) > 0;
            watched.Plant.Lines[0].Controls.Flush = random.Next(12) == 0;
            watched.Run(random.Next(5, 60) * scan.TotalMinutes, () => Check(watched));

            // The serializer refuses NaN and infinity.
            JsonSerializer.Serialize(watched.Line.Memory);
            JsonSerializer.Serialize(watched.Line.Status().Taps.Select(tap => tap.Expected));
            Assert.Equal(watched.Line.Signals.Count, watched.Line.SignalValues.Length);
            switch (random.Next(8))
            {
                case 0:
                    watched.Restart(minutesDown: 0);
                    break;
                case 1:
                    watched.Restart(minutesDown: 0, _ => Odd(plant.Lines[0], random));
                    break;
                case 2:
                    watched.Line.Relearn("engineer");
                    break;
                default:
                    break;
            }
        }
    }

    private static bool Check(WatchedLine watched)
    {
        foreach (var text in watched.Engine.Alarms.Open.SelectMany(alarm => new[] { alarm.Evidence.Text, alarm.Evidence.Action }))
        {
            if (text.AsSpan().ContainsAny(NotNumbers))
            {
                Assert.Fail(text);
            }
        }

        return false;
    }

    private static LineDefinition Odd(LineDefinition line, Random random)
    {
        T? Maybe<T>(T? part)
            where T : class => random.Next(4) == 0 ? null : part;

        var (isLearned, speed) = (random.Next(4) == 0, Maybe(line.Pump.Speed));
        var hasGeometry = !isLearned || random.Next(2) == 0;
        var taps = line.Route.Taps.Where(_ => random.Next(4) > 0).Select(tap => hasGeometry ? tap : tap with { Position = 0 });
        return line with
        {
            Medium = isLearned ? new() { Name = line.Medium.Name, Model = null } : line.Medium,
            Flow = Maybe(line.Flow),
            OutletFlow = Maybe(line.OutletFlow),
            Density = Maybe(line.Density),
            Temperature = Maybe(line.Temperature),
            Ph = Maybe(line.Ph),
            SolidsRate = Maybe(line.SolidsRate),
            Flushing = Maybe(line.Flushing),
            Pump = line.Pump with
            {
                Running = Maybe(line.Pump.Running),
                Speed = speed,
                HasFixedSpeed = speed is null && random.Next(2) == 0,
            },
            Suction = Maybe(line.Suction) is { } suction
                ? suction with
                {
                    Gate = Maybe(suction.Gate),
                    InletDrop = Maybe(suction.InletDrop),
                    LayerDrop = Maybe(suction.LayerDrop),
                    Length = 5,
                }
                : null,
            Route = new(hasGeometry ? line.Route.Elements : [], [.. taps]),
            Alarms = Enum.GetValues<AlarmKind>().Where(_ => random.Next(2) == 0).ToDictionary(
                kind => kind,
                _ => new AlarmOverride(
                    Threshold: Pick<double?>(random, [null, null, 1e-9, 10]), OnDelay: Zero, OffDelay: random.Next(2) == 0 ? Zero : null)),
            Tags = [.. line.Tags.Select(tag => random.Next(2) == 0 ? tag : tag with { Range = null })],
        };
    }

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];
}
