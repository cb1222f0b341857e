using System.Globalization;
using CsCheck;

namespace HydroMonitor.Hydraulics.Tests;

internal static class Check
{
    /// <summary>The value rounds to the figure, to the last digit written.</summary>
    public static void Digits(string figure, double actual)
    {
        var parts = figure.Split('e');
        var exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        var decimals = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        Assert.Equal(double.Parse(figure, CultureInfo.InvariantCulture), actual, 0.5001 * Math.Pow(10, exponent - decimals));
    }

    public static void Close(double expected, double actual, double relative = 1e-6) =>
        Assert.Equal(expected, actual, relative * Math.Abs(expected));

    /// <summary>Every decade between the limits is as likely as any other.</summary>
    public static Gen<double> Decades(double low, double high) =>
        Gen.Int[0, 1_000_000].Select(step => low * Math.Pow(high / low, step / 1e6));

    /// <summary>The same cases in every run. CsCheck's own seed fixes only the first.</summary>
    public static void ForAll<T>(this Gen<T> cases, Action<T> assert, int count = 2000)
    {
        var random = new PCG(1, 20_13);
        for (var i = 0; i < count; i++)
        {
            var value = cases.Generate(random, null, out _);
            if (Record.Exception(() => assert(value)) is { } failure)
            {
                Assert.Fail($"For {value}: {failure.Message}");
            }
        }
    }
}
