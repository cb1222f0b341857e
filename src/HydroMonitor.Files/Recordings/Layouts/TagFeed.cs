using System.Buffers;
using System.Text.RegularExpressions;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Files.Recordings.Series;
using HydroMonitor.Files.Tables;
using HydroMonitor.Files.Text;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Monitoring.Signals;

namespace HydroMonitor.Files.Recordings.Layouts;

/// <summary>Carries one track's cells to its tag's series, in the tag's own unit.</summary>
internal sealed partial class TagFeed
{
    private static readonly SearchValues<char> OfNumber = SearchValues.Create("0123456789+-.,' ");

    private readonly TagDefinition _tag;
    private readonly TagSeries _series;
    private readonly FileReport _report;
    private readonly Unit? _recordedIn;

    /// <exception cref="BadInputException">The track measures something else than the tag.</exception>
    public TagFeed(TagDefinition tag, Track track, TagSeries series, FileReport report)
    {
        (_tag, _series, _report) = (tag, series, report);
        if (track.Unit is not { } symbol || tag.Unit.Dimension == Dimension.None || symbol == tag.Unit.Symbol)
        {
            return;
        }

        var unit = Units.FindInAnyCase(symbol);
        if (unit is null)
        {
            report.Remark($"{Printable.Quote(symbol)} is not a known unit, so {tag.Name} is taken to be in {tag.Unit.Symbol}.");
        }
        else if (unit.Dimension != tag.Unit.Dimension)
        {
            throw new BadInputException(
                $"{report.Path}: {Printable.Quote(track.Heading)} is in {unit.Symbol}, " +
                $"but the plant file has {tag.Name} in {tag.Unit.Symbol}. Correct its 'unit' or 'column'.");
        }
        else if ((unit.Factor, unit.Offset) != (tag.Unit.Factor, tag.Unit.Offset))
        {
            _recordedIn = unit;
            report.Remark($"{tag.Name} is converted from {unit.Symbol} to {tag.Unit.Symbol}.");
        }
    }

    /// <summary>Takes a cell of the table's current row. An empty one is no sample, unless its quality is bad.</summary>
    public void Take(Table table, long ticks, int column, QualityColumn? qualityColumn)
    {
        var quality = qualityColumn?.Read(table[qualityColumn.Index]) ?? Quality.Good;
        if (quality == Quality.Bad)
        {
            _report.BadValue(table.Line, _tag.Name, table[qualityColumn!.Index]);
            _series.Add(Sample.Bad(ticks));
        }
        else if (table.TryNumber(column, out var value))
        {
            _series.Add(new(ticks, _recordedIn is null ? value : _tag.Unit.FromSi(_recordedIn.ToSi(value)), quality));
        }
        else if (!table[column].IsEmpty)
        {
            TakeWords(table, ticks, column, quality);
        }
    }

    /// <summary>The logger stopped just after this moment, so the last value must not be held.</summary>
    public void Interrupt(long ticks) => _series.Interrupt(ticks + 1);

    private static double? Switch(ReadOnlySpan<char> cell) => On().IsMatch(cell) ? 1 : Off().IsMatch(cell) ? 0 : null;

    private void TakeWords(Table table, long ticks, int column, Quality quality)
    {
        var cell = table[column];
        if ((_tag.Unit.Dimension == Dimension.None ? Switch(cell) : WithUnit(table, column)) is { } value)
        {
            _series.Add(new(ticks, value, quality));
            return;
        }

        _report.BadValue(table.Line, _tag.Name, cell);
        _series.Add(Sample.Bad(ticks));
    }

    private double? WithUnit(Table table, int column)
    {
        var cell = table[column];
        var end = cell.IndexOfAnyExcept(OfNumber);
        return end > 0 && Units.FindInAnyCase(cell[end..].ToString()) is { } unit && unit.Dimension == _tag.Unit.Dimension
            && table.TryNumber(column, cell[..end].Trim(), out var number)
            ? unit == _tag.Unit ? number : _tag.Unit.FromSi(unit.ToSi(number))
            : null;
    }

    [GeneratedRegex("^(true|on|yes|run|running|started|active|wahr|ein|vrai|verdadero|истина)$", RegexOptions.IgnoreCase)]
    private static partial Regex On();

    [GeneratedRegex("^(false|off|no|stop|stopped|inactive|falsch|aus|faux|falso|ложь)$", RegexOptions.IgnoreCase)]
    private static partial Regex Off();
}
