using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Commands.Recordings;
using HydroMonitor.Files.Quantities;
using HydroMonitor.Files.Rheograms;
using HydroMonitor.Hydraulics.Fitting;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;
using HydroMonitor.Plots;

namespace HydroMonitor.Commands.Fit;

/// <summary><c>fit rheogram</c>: the flow laws against a rheometer's shear rates and stresses.</summary>
internal sealed class RheogramCommand : AnswerCommand
{
    private const int FewestRates = 3;

    private readonly Argument<string> _file = new("FILE") { Description = "Shear rate and stress, as CSV or Excel." };
    private readonly Option<string?> _model = Ranking.ModelOption();
    private readonly Option<string> _name =
        new("--name") { Description = "The medium's name in the entry.", DefaultValueFactory = _ => "fitted" };
    private readonly QuantityOption _density =
        new("--density", Dimension.Density, new(100, 25_000), "The medium's density, for the entry.");
    private readonly QuantityOption _temperature =
        new("--temperature", Dimension.Temperature, new(3, 100), "At which it was measured, for the entry.");
    private readonly QuantityOption _least =
        new("--min-rate", Dimension.ShearRate, Bounds.NotNegative, "Leave out the points below this shear rate.");
    private readonly QuantityOption _greatest =
        new("--max-rate", Dimension.ShearRate, Bounds.Positive, "Leave out the points above this shear rate.");
    private readonly Option<string?> _plot = PlotOption("the points, the fits and their errors");
    private readonly Option<string?> _curve = Named("--curve", "One of the file's several curves, or 'all' to pool them.");
    private readonly Option<string?> _rateColumn = Named("--rate-column", "The heading or number of the shear rate's column.");
    private readonly Option<string?> _stressColumn = Named("--stress-column", "The heading or number of the stress's column.");
    private readonly Option<string?> _stressUnit = Named("--stress-unit", "The unit of that column, in place of the file's.");
    private readonly TableArguments _table = new();

    public RheogramCommand()
        : base("rheogram", "Fit Bingham, Herschel-Bulkley, power-law and Casson to a rheometer's data.")
    {
        Add(_file);
        AddOptions(_plot, _model, _name, _density, _temperature, _least, _greatest);
        AddOptions([_curve, _rateColumn, _stressColumn, _stressUnit, .. _table.All]);
    }

    protected override Answer Calculate(ParseResult parsed)
    {
        var (path, density, temperature) = (parsed.GetRequiredValue(_file), _density.In(parsed), _temperature.In(parsed));
        var (least, greatest) = (_least.In(parsed) ?? 0, _greatest.In(parsed) ?? double.PositiveInfinity);
        var rheogram = RheogramReader.Read(path, ReadingOptions(parsed));
        var points = rheogram.Points.Where(point => point.ShearRate >= least && point.ShearRate <= greatest)
            .OrderBy(point => (point.ShearRate, point.Stress)).ToList();
        if (points.DistinctBy(point => point.ShearRate).Count() is < FewestRates and var rates)
        {
            var where = points.Count < rheogram.Points.Count ? " in the range asked for" : "";
            var cause = $"{path}: a fit needs points at {FewestRates} or more shear rates, and it has {rates}{where}.";
            throw new BadInputException(string.Join(Environment.NewLine, rheogram.Remarks.Prepend(cause)));
        }

        var ranking = new Ranking(FlowCurveFitter.ForRheogram(points).FitAll(), parsed.GetValue(_model));
        var span = (Least: points[0].ShearRate, Greatest: points[^1].ShearRate);
        var answer = new Answer("Flow curve").Add(
            Field.Of("points", "Points fitted", points.Count),
            Field.Of("rows_left_out", "Rows left out", rheogram.RowsLeftOut + rheogram.Points.Count - points.Count),
            Field.Of("least_shear_rate_1_s", "Least shear rate", span.Least, Shown.ShearRate),
            Field.Of("greatest_shear_rate_1_s", "Greatest shear rate", span.Greatest, Shown.ShearRate));
        answer.Warnings.AddRange(rheogram.Remarks);
        ranking.AddTo(answer, points.Min(point => point.Stress));
        MediaEntry.AddTo(
            answer, ranking.Chosen is { } fit ? new(parsed.GetRequiredValue(_name), fit, span) { Density = density, Temperature = temperature } : null);
        if (parsed.GetValue(_plot) is { } plot)
        {
            Sheet.Save(plot, FitCharts.Of(points, ranking.Fits, "Shear rate, 1/s", "Stress, Pa", (curve, rate) => curve.Stress(rate)));
        }

        return answer;
    }

    private static Option<string?> Named(string name, string description) => new(name) { Description = description, HelpName = "NAME" };

    private RheogramOptions ReadingOptions(ParseResult parsed) => new()
    {
        Table = _table.In(parsed),
        RateColumn = parsed.GetValue(_rateColumn),
        StressColumn = parsed.GetValue(_stressColumn),
        StressUnit = parsed.GetValue(_stressUnit),
        Curve = parsed.GetValue(_curve),
    };
}
