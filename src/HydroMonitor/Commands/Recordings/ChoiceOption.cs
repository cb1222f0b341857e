using System.CommandLine;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Commands.Recordings;

/// <summary>An option that takes one of an enum's members, spelled like <c>on-change</c>.</summary>
internal sealed class ChoiceOption<T> : Option<string?> where T : struct, Enum
{
    public ChoiceOption(string name, string description)
        : base(name)
    {
        Description = description;
        AcceptOnlyFromAmong([.. Names.Of<T>().Keys]);
    }

    public T? In(ParseResult parsed) => parsed.GetValue(this) is { } name ? Names.Of<T>()[name] : null;
}
