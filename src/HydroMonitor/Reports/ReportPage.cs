namespace HydroMonitor.Reports;

/// <summary>The frame of every report: one file that loads nothing, runs nothing, and prints on A4 or Letter.</summary>
internal static class ReportPage
{
    public const string ContentPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

    public static string Of(string title, string subtitle, Html body) => Html.Of($$"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="{{ContentPolicy}}">
        <title>{{title}}</title>
        <style>
        body { font: 15px/1.5 system-ui, "Segoe UI", sans-serif; color: #1c2126; background: #fff; }
        body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
        h1 { font-size: 1.7rem; margin: 0; }
        h2 { font-size: 1.25rem; margin: 2.5rem 0 .75rem; padding-top: .75rem; border-top: 2px solid #1c2126; }
        h3 { font-size: 1rem; margin: 1.5rem 0 .25rem; }
        h2, h3 { break-after: avoid; }
        table { border-collapse: collapse; width: 100%; font-size: .9rem; font-variant-numeric: tabular-nums; }
        th, td { text-align: left; vertical-align: top; padding: .3rem .75rem .3rem 0; border-bottom: 1px solid #d5d9dd; }
        tr, img { break-inside: avoid; }
        time { white-space: nowrap; }
        a { color: inherit; }
        img { display: block; width: 100%; margin: .75rem 0; }
        dl { display: grid; grid-template-columns: 9rem 1fr; gap: .25rem 1rem; margin: .5rem 0; }
        dt, .quiet { color: #535c66; }
        dd { margin: 0; }
        .evidence { font-size: 1.1rem; margin: 0 0 1rem; padding: .6rem 1rem; border-left: 4px solid #1c2126; background: #f2f4f6; }
        .critical, .high { font-weight: 700; color: #a4161a; }
        .medium { font-weight: 700; color: #8a5200; }
        @page { margin: 16mm; }
        @media print {
          body { font-size: 10pt; margin: 0; padding: 0; max-width: none; }
          section + section { break-before: page; }
          a { text-decoration: none; }
        }
        </style>
        </head>
        <body>
        <h1>{{title}}</h1>
        <p class="quiet">{{subtitle}}</p>
        {{body}}
        </body>
        </html>

        """).ToString();

    public static Html Table(IEnumerable<string> headings, IEnumerable<Html> rows) =>
        $"<table><thead><tr>{headings.Select(heading => Html.Of($"<th>{heading}</th>"))}</tr></thead><tbody>\n{rows}\n</tbody></table>";

    public static Html Row(params IEnumerable<string?> cells) => $"<tr>{cells.Select(cell => Html.Of($"<td>{cell}</td>"))}</tr>";
}
