using System.Globalization;
using CsCheck;

namespace HydroMonitor.OpcUa.Tests.Support;

/// <summary>Seeded inputs. Set HYDROMONITOR_FUZZ to 100 for a run that is 100 times as long.</summary>
internal static class Fuzzing
{
    private static readonly int[] TellingNumbers = [0, 1, -1, -2, 127, 128, 255, 65_535, 100_000, 100_001, int.MaxValue, int.MinValue];

    public static IEnumerable<int> Seeds(int count) =>
        Enumerable.Range(0, count * int.Parse(Environment.GetEnvironmentVariable("HYDROMONITOR_FUZZ") ?? "1", CultureInfo.InvariantCulture));

    public static void ForSeeds<T>(this Gen<T> inputs, int count, Action<T> assert)
    {
        foreach (var seed in Seeds(count))
        {
            var failure = Record.Exception(() => assert(inputs.Generate(new PCG(stream: 1, (ulong)seed), null, out _)));
            Assert.True(failure is null, $"Seed {seed}: {failure}");
        }
    }

    /// <summary>Makes one to three small changes: a bit, a byte, a length, a cut or a repeat.</summary>
    public static byte[] Mutate(this Random random, byte[] original)
    {
        var bytes = original;
        for (var left = random.Next(1, 4); left > 0 && bytes.Length > 0; left--)
        {
            var at = random.Next(bytes.Length);
            var end = random.Next(at, Math.Min(at + 32, bytes.Length)) + 1;
            bytes = random.Next(8) switch
            {
                0 or 1 => Overwrite(bytes, at, [(byte)(bytes[at] ^ (1 << random.Next(8)))]),
                2 => Overwrite(bytes, at, [(byte)random.Next(256)]),
                3 or 4 => Overwrite(bytes, at, BitConverter.GetBytes(TellingNumbers[random.Next(TellingNumbers.Length)])),
                5 => [.. bytes[..at], .. bytes[end..]],
                6 => [.. bytes[..end], .. bytes[at..]],
                _ => bytes[..at],
            };
        }

        return bytes;
    }

    private static byte[] Overwrite(byte[] bytes, int at, byte[] with) => [.. bytes[..at], .. with, .. bytes.Skip(at + with.Length)];
}
