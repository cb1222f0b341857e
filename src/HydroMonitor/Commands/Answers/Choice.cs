using HydroMonitor.Files;
using HydroMonitor.Monitoring;

namespace HydroMonitor.Commands.Answers;

internal static class Choice
{
    private const int MostListed = 20;

    /// <summary>The item that an option names. Where there is only one, the option may be left out.</summary>
    /// <param name="noun">What is chosen, as in "line".</param>
    public static T Among<T>(IReadOnlyList<T> items, Func<T, string> nameOf, string? name, string option, string noun)
        where T : class
    {
        var names = items.Select(nameOf).ToList();
        var offer = names.Count == 0 ? "none" : string.Join(", ", names.Take(MostListed)) + (names.Count > MostListed ? ", …" : "");
        if (name is null)
        {
            return items is [var only] ? only : throw new BadInputException($"Name the {noun} with {option}. The file has: {offer}.");
        }

        return items.FirstOrDefault(item => nameOf(item) == name)
            ?? throw new BadInputException($"There is no {noun} '{name}'.{Spelling.DidYouMean(name, names)} The file has: {offer}.");
    }
}
