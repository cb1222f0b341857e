using System.CommandLine;

namespace HydroMonitor.Commands.Answers;

/// <summary>A command that works out one <see cref="Answer"/>, and prints it as tables or, with <c>--json</c>, as JSON.</summary>
internal abstract class AnswerCommand : Command
{
    private readonly Option<bool> _json = Common.JsonOption();

    protected AnswerCommand(string name, string description)
        : base(name, description)
    {
        Add(_json);
        SetAction(parsed =>
        {
            var answer = Calculate(parsed);
            if (parsed.GetValue(_json))
            {
                parsed.Output().WriteJson(answer.ToJson());
            }
            else
            {
                answer.Print(parsed.Terminal());
            }
        });
    }

    protected static Option<string?> PlotOption(string what) =>
        new("--plot") { Description = $"Draw {what} in a .png or .svg file.", HelpName = "FILE" };

    protected void AddOptions(params IEnumerable<Option> options) => options.ToList().ForEach(Add);

    protected abstract Answer Calculate(ParseResult parsed);
}
