using HydroMonitor.Files.PlantFile.Media;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Hydraulics.FlowCurves;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Files.Rheograms;

/// <summary>A measured flow curve in SI.</summary>
/// <param name="Points">Each with a positive shear rate and stress.</param>
/// <param name="RowsLeftOut">The rows of the curve that gave no point.</param>
/// <param name="Remarks">All that was assumed or left out.</param>
internal sealed record Rheogram(IReadOnlyList<RheogramPoint> Points, int RowsLeftOut, IReadOnlyList<string> Remarks);

/// <summary>Reads shear rate and stress from a rheometer's export or a spreadsheet.</summary>
internal sealed class RheogramReader
{
    public const int MostPoints = 10_000;
    public const int MostRows = 1_000_000;
    private const double Smallest = 1e-12;

    private readonly Table _table;
    private readonly RheogramLayout _layout;
    private readonly int[] _wordlessColumns;
    private readonly List<RheogramPoint> _points = [];
    private readonly OrderedDictionary<string, List<long>> _leftOut = [];
    private readonly HashSet<string> _curves = [];
    private string _curve = "";

    private RheogramReader(Table table, RheogramOptions options)
    {
        (_table, _layout) = (table, new(table, options));
        _wordlessColumns = [.. Enumerable.Range(0, Math.Min(_layout.Rate.Column, _layout.Stress.Column)).Where(column => column != _layout.Curve
            && table.Preview.Count(row => row[column].Length > 0 && row.Marks[column] == 0) * 2 < table.Preview.Count)];
    }

    /// <exception cref="BadInputException">The file cannot be read, is ambiguous, or is past a limit.</exception>
    public static Rheogram Read(string path, RheogramOptions options)
    {
        string[] usualHeadings = ["Shear Rate", "Shear Stress", "Скорость сдвига", "Напряжение сдвига"];
        var given = new[] { options.RateColumn, options.StressColumn }.OfType<string>();
        using var table = Table.Open(path, options.Table with { Expected = [.. given, .. usualHeadings] });
        return new RheogramReader(table, options).ReadCurve(options.Curve?.Trim());
    }

    private Rheogram ReadCurve(string? wanted)
    {
        var rows = 0;
        while (rows <= MostRows && _points.Count <= MostPoints && _table.Next())
        {
            ReadRow(wanted);
            rows++;
        }

        CheckCurves(wanted);
        if (rows > MostRows || _points.Count > MostPoints)
        {
            throw new BadInputException(
                $"{_table.Path}: it is past the limit of {MostPoints:N0} points in a curve or {MostRows:N0} rows in a file.");
        }

        var leftOut = _leftOut.Select(pair =>
            $"{Printable.Count(pair.Value.Count, "row")} left out {pair.Key}: line {Printable.List(pair.Value.ConvertAll(line => $"{line}"))}.");
        string[] ofSheet = _table.Source.Remark is { } remark ? [$"{_table.Path}: {remark}"] : [];
        return new(_points, _leftOut.Values.Sum(lines => lines.Count), [.. ofSheet, .. _layout.Assumptions, .. leftOut]);
    }

    private void ReadRow(string? wanted)
    {
        // An export sets details between its intervals, and a spreadsheet a mean below its rows. Either can have numbers in our columns.
        var isNote = _table.Misfit is not null || _wordlessColumns.Any(column => !_table[column].IsEmpty && !_table.TryNumber(column, out _));
        var hasRate = _table.TryNumber(_layout.Rate.Column, out var rate);
        var hasStress = _table.TryNumber(_layout.Stress.Column, out var stress);
        if (!hasRate && !hasStress)
        {
            CheckForAnotherHeader();
        }
        else if (!isNote && _layout.Curve is { } column)
        {
            // A spreadsheet may name a curve in its first row alone.
            _curve = _table[column].IsEmpty ? _curve : _table[column].ToString();
            _curves.Add(_curve);
        }

        if (wanted is not (null or RheogramOptions.AllCurves) && !wanted.Equals(_curve, StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        rate *= _layout.Rate.Size;
        stress *= _layout.Stress.Size * (_layout.IsViscosity ? rate : 1);
        var fault = isNote ? "for not lining up with the columns"
            : !hasRate || !hasStress ? "for lack of a number"
            : rate < Smallest || stress < Smallest ? "for a value of zero or less"
            : rate > RheologyKeys.ShearRates.Max || stress > RheologyKeys.Stresses.Max ? "for a value that no rheometer reaches"
            : null;
        if (fault is null)
        {
            _points.Add(new(rate, stress));
        }
        else if (!_leftOut.TryAdd(fault, [_table.Line]))
        {
            _leftOut[fault].Add(_table.Line);
        }
    }

    // The table skips a repeat of its own header. Any other would have the rows below it misread.
    private void CheckForAnotherHeader()
    {
        var (rate, stress) = (_table[_layout.Rate.Column].ToString(), _table[_layout.Stress.Column].ToString());
        var quantity = _layout.IsViscosity ? RheometerQuantity.Viscosity : RheometerQuantity.Stress;
        var isRenamed = _table.IsAnotherHeader() && !(RheometerQuantity.ShearRate.IsNamedBy(rate) && quantity.IsNamedBy(stress));
        bool IsRescaled(RheometerQuantity of, string cell, double size) => (of.SizeOf(of.Split(new(0, cell)).Unit ?? cell) ?? size) != size;
        if (isRenamed || IsRescaled(quantity, stress, _layout.Stress.Size) || IsRescaled(RheometerQuantity.ShearRate, rate, _layout.Rate.Size))
        {
            throw new BadInputException(
                $"{_table.Path}:{_table.Line}: the columns or their units change here. Save each part as a file of its own.");
        }
    }

    private void CheckCurves(string? wanted)
    {
        var offer = Printable.List(_curves);
        if (wanted is null && _curves.Count > 1)
        {
            throw new BadInputException(
                $"{_table.Path}: it holds several curves: {offer}. Choose one with --curve, or pool them with --curve all.");
        }

        if (wanted is not (null or RheogramOptions.AllCurves) && !_curves.Contains(wanted, StringComparer.OrdinalIgnoreCase))
        {
            throw new BadInputException($"{_table.Path}: it has no curve {Printable.Quote(wanted)}"
                + (_curves.Count > 0 ? $", but {offer}." : ": no column is headed curve, sample, specimen, test, series or run."));
        }
    }
}
