using System.CommandLine;
using HydroMonitor.Commands.Answers;
using HydroMonitor.Hydraulics.Media;
using HydroMonitor.Hydraulics.Numerics;
using HydroMonitor.Hydraulics.Paste;
using HydroMonitor.Hydraulics.Routes;
using HydroMonitor.Monitoring;
using HydroMonitor.Monitoring.Plant;

namespace HydroMonitor.Commands.Calc;

/// <summary>The options of <c>calc loss</c> that choose among the papers' methods for paste, or set them side by side.</summary>
internal sealed class MethodOptions
{
    private const string Exact = "exact";
    private const string Layered = "layered";
    private const string NeedsK = "The layered method needs --layer-k, or a --measured pressure drop to fit it to.";
    private const double LeastK = 1e-12;
    private const double GreatestK = 1e6;

    private static readonly OrderedDictionary<string, Func<Bingham, double, double, double>> Formulas = new()
    {
        ["linear"] = SemenenkoKirichko.Gradient,
        ["truncated"] = CoalSuspensionProcedure.Truncated,
        ["modernised"] = CoalSuspensionProcedure.Modernised,
        ["modernised-fit"] = CoalSuspensionProcedure.ModernisedFit,
    };

    private readonly Option<string?> _method =
        new("--method") { Description = "For paste: work straight pipe by one of the papers' methods." };
    private readonly Option<bool> _compare = new("--compare") { Description = "For paste: set the methods side by side." };
    private readonly QuantityOption _k = new("--layer-k", Dimension.Velocity, new(LeastK, GreatestK), "The layered method's k.");
    private readonly QuantityOption _measured = new(
        "--measured", Dimension.Pressure, new(-1e9, 1e9), "The route's measured pressure drop at this flow, to fit the layered method's k to.");

    public MethodOptions(Command command) =>
        new List<Option> { _method.AcceptOnlyFromAmong([Exact, .. Formulas.Keys, Layered]), _compare, _k, _measured }.ForEach(command.Add);

    /// <summary>The method's name is null where none was asked for.</summary>
    public (string? Name, IMedium Medium) Chosen(ParseResult parsed, Duty duty, double flow)
    {
        var name = parsed.GetValue(_method);
        if (name != Layered && !parsed.GetValue(_compare) && (_k.In(parsed) ?? _measured.In(parsed)) is not null)
        {
            throw new BadInputException("--layer-k and --measured need --compare or --method layered.");
        }

        return (name, name switch
        {
            null or Exact => duty.Medium,
            Layered => LayeredMedium(duty, LayerK(parsed, duty, flow) ?? throw new BadInputException(NeedsK)),
            _ => new ComparisonMedium(Paste(duty), Formulas[name]),
        });
    }

    public void Compare(ParseResult parsed, Duty duty, double flow, Answer answer)
    {
        var k = LayerK(parsed, duty, flow);
        answer.Add(Field.Of("layer_k_m_s", "Layered method's k", k, Shown.Named("m/s")));
        if (!parsed.GetValue(_compare))
        {
            return;
        }

        List<(string Name, IMedium Medium)> methods = [(Exact, duty.Medium)];
        methods.AddRange(Formulas.Select(formula => (formula.Key, (IMedium)new ComparisonMedium(Paste(duty), formula.Value))));
        if (k is { } known)
        {
            methods.Add((Layered, LayeredMedium(duty, known)));
        }
        else
        {
            answer.Warnings.Add(NeedsK);
        }

        var profiles = methods.ConvertAll(method => new RouteProfile(method.Medium, duty.Route, duty.At(flow)));
        double Friction(int i) => profiles[i].Elements.Sum(state => state.Loss.Friction);
        answer.Table("methods", "Methods", methods.Select(Field[] (method, i) =>
        [
            Field.Of("method", "Method", method.Name),
            Field.Of("pressure_drop_pa", "Pressure drop", profiles[i].PressureDrop, duty.Units.Pressure),
            Field.Of("friction_pa", "Friction", Friction(i), duty.Units.Pressure),
            Field.Of("friction_difference", "Against exact", (Friction(i) / Friction(0)) - 1, Shown.Percent),
        ]));
        answer.Warnings.AddRange(profiles[^1].Warnings());

        var bore = profiles[0].Governing.Element.Diameter;
        var paste = Paste(duty).BinghamEquivalent(bore, duty.At(flow));
        var (yield, viscous) = SemenenkoKirichko.Terms(paste, bore, flow);
        answer.Add(
            Field.Of("governing_term", "Governing term", yield >= viscous ? "yield" : "viscous"),
            Field.Of("yield_free_velocity_m_s", "Yield hardly counts above", CoalSuspensionProcedure.YieldFreeVelocity(paste, bore), duty.Units.Velocity));
    }

    private static ViscousMedium Paste(Duty duty) => duty.Medium is ViscousMedium paste && paste.YieldStress(duty.Conditions) > 0
        ? paste
        : throw new BadInputException($"The comparison methods are for paste, and medium '{duty.Line.Medium.Name}' has no yield stress.");

    private static ComparisonMedium LayeredMedium(Duty duty, double k) =>
        new(Paste(duty), (paste, bore, flow) => KapustinLayers.Gradient(paste, bore, flow, k));

    private double? LayerK(ParseResult parsed, Duty duty, double flow)
    {
        if (_measured.In(parsed) is not { } measured)
        {
            return _k.In(parsed);
        }

        if (_k.In(parsed) is not null)
        {
            throw new BadInputException("Give --layer-k or --measured, not both: each settles the layered method's k.");
        }

        double Excess(double logK) => RouteWalker.Walk(LayeredMedium(duty, Math.Exp(logK)), duty.Route, duty.At(flow)) - measured;
        var (low, high) = (Math.Log(LeastK), Math.Log(GreatestK));
        return Excess(low) > 0 && Excess(high) < 0
            ? Math.Exp(Roots.Between(low, high, Excess))
            : throw new BadInputException($"No k makes the layered method give --measured '{parsed.GetValue(_measured)}' at this flow: "
                + $"it gives no less than {duty.Units.Pressure.Format(Excess(high) + measured)}, and needs a flow above zero.");
    }
}
