namespace HydroMonitor.Monitoring;

/// <summary>Numbers as they read in a sentence.</summary>
internal static class Figure
{
    /// <summary>Three significant digits, or the whole number from 100 up.</summary>
    public static string Of(double value) => Math.Abs(value) switch
    {
        >= 100 => $"{value:0}",
        >= 10 => $"{value:0.0}",
        >= 1 => $"{value:0.00}",
        >= 0.001 => $"{value:G3}",
        _ => $"{value:0.#####}",
    };

    public static string Percent(double fraction) => Math.Abs(fraction) < 0.095 ? $"{fraction * 100:0.#} %" : $"{fraction * 100:0} %";

    public static string Duration(double seconds) => seconds switch
    {
        < 90 => $"{seconds:0} s",
        < 5400 => $"{seconds / 60:0} min",
        < 172_800 => $"{seconds / 3600:0.0} h",
        _ => $"{seconds / 86_400:0.0} days",
    };
}
