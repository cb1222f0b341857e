using System.Text.Json.Nodes;
using HydroMonitor.Files.Text;
using Spectre.Console;

namespace HydroMonitor.Commands.Answers;

/// <summary>What a calculation found: values, tables and warnings. It prints for people or as JSON, so that the two cannot differ.</summary>
internal sealed class Answer(string title)
{
    private readonly List<Field> _fields = [];
    private readonly List<(string Key, string Title, List<Field[]> Rows)> _tables = [];
    private readonly List<(string Key, string Title, string? Text)> _blocks = [];

    public List<string> Warnings { get; } = [];

    public Answer Add(params Field[] fields)
    {
        _fields.AddRange(fields);
        return this;
    }

    /// <param name="rows">Each with the same fields in the same order.</param>
    public Answer Table(string key, string heading, IEnumerable<Field[]> rows)
    {
        _tables.Add((key, heading, [.. rows]));
        return this;
    }

    /// <summary>Text to be copied, which is printed as it is.</summary>
    public Answer Block(string key, string heading, string? text)
    {
        _blocks.Add((key, heading, text));
        return this;
    }

    public JsonObject ToJson()
    {
        var json = Object(_fields);
        _tables.ForEach(table => json[table.Key] = new JsonArray([.. table.Rows.Select(Object)]));
        _blocks.ForEach(block => json[block.Key] = block.Text);
        json["warnings"] = new JsonArray([.. Warnings.Distinct().Select(warning => JsonValue.Create(warning))]);
        return json;
    }

    public void Print(IAnsiConsole terminal)
    {
        // Past the terminal's folding, so that a line can be copied whole.
        var plain = terminal.Profile.Out.Writer;
        plain.WriteLine(Printable.Line(title));
        var shown = _fields.Where(field => field.Text is not null).ToList();
        var width = shown.Select(field => field.Label.Length).DefaultIfEmpty().Max();
        shown.ForEach(field => plain.WriteLine(Printable.Line($"  {field.Label.PadRight(width)}  {field.Text} {field.Symbol}".TrimEnd())));
        foreach (var (_, heading, rows) in _tables.Where(table => table.Rows.Count > 0))
        {
            plain.WriteLine();
            plain.WriteLine(Printable.Line(heading));
            terminal.Write(Draw(rows));
        }

        foreach (var (_, heading, text) in _blocks.Where(block => block.Text is not null))
        {
            plain.WriteLine();
            plain.WriteLine(heading);
            plain.WriteLine(text);
        }

        if (Warnings.Count > 0)
        {
            plain.WriteLine();
            Warnings.Distinct().ToList().ForEach(warning => plain.WriteLine(Printable.Line($"warning: {warning}")));
        }
    }

    private static JsonObject Object(IEnumerable<Field> fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));

    private static Table Draw(List<Field[]> rows)
    {
        var table = new Table().Border(TableBorder.Rounded);
        var columns = Enumerable.Range(0, rows[0].Length).Where(i => rows.Any(row => row[i].Text is not null)).ToList();
        foreach (var cells in columns.Select(i => rows.ConvertAll(row => row[i])))
        {
            var heading = $"{cells[0].Label}\n{cells.Max(cell => cell.Symbol)}".TrimEnd();
            var isNumeric = cells.Any(cell => cell.Value?.TryGetValue<double>(out _) == true);
            table.AddColumn(new TableColumn(new Text(heading)) { Alignment = isNumeric ? Justify.Right : Justify.Left });
        }

        rows.ForEach(row => table.AddRow(columns.Select(i => new Text(Printable.Line(row[i].Text ?? "")))));
        return table;
    }
}
