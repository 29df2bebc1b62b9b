using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace NanoBms.Simulator.Input.Profiles;

/// <summary>A line of a table that is not blank.</summary>
internal sealed partial record Row(int Line, string[] Cells)
{
    public bool IsComment => Cells[0].StartsWith("//", StringComparison.Ordinal)
        || (Cells[0].StartsWith('#') && !(SpreadsheetError().IsMatch(Cells[0]) && (Cells.Any(Numbers.IsNumber) || SpreadsheetError().IsMatch(this[1]))));

    /// <summary>It has a number and a time. Text may stand beside them.</summary>
    public bool IsData => !IsComment && Cells.Count(Numbers.IsNumber) is var numbers and > 0 && (numbers > 1 || Cells.Any(cell => Stamp.Parse(cell) is not null));

    /// <summary>A spreadsheet's totals, or words without a value.</summary>
    public bool MayBeFooter => Cells[0] is [var first, ..] && (char.IsLetter(first) || first == '`')
        && (Summary().IsMatch(Cells[0]) || Cells.All(cell => Column.ContentOf(cell) == Content.Text));

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>Splits text at <paramref name="delimiter"/>. A run of spaces counts as one.</summary>
    public static IEnumerable<Row> Split(string text, string delimiter) => Split(text, delimiter, CsvMode.RFC4180, linesBefore: 0);

    /// <summary>Joins what a split at spaces tore apart: a name and its unit, a date and its time, a comment's mark and its first word.</summary>
    public Row Rejoined()
    {
        List<string> cells = [];
        foreach (string cell in Cells)
        {
            if (cells is [.., var last] && (cell[0] is '(' or '[' || (cells is ["#" or "//"])
                || $"{last} {cell}".Equals("date time", StringComparison.OrdinalIgnoreCase)
                || (char.IsAsciiDigit(last[0]) && !Numbers.IsNumber(last) && Stamp.Parse($"{last} {cell}") is not null)))
            {
                cells[^1] = $"{last} {cell}";
            }
            else
            {
                cells.Add(cell);
            }
        }

        return this with { Cells = [.. cells] };
    }

    private static IEnumerable<Row> Split(string text, string delimiter, CsvMode mode, int linesBefore)
    {
        CsvConfiguration configuration = new(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            Mode = mode,
            BadDataFound = null,
            IgnoreBlankLines = false,
            WhiteSpaceChars = [],
        };
        using CsvParser parser = new(new StringReader(text), configuration);
        for (int line = linesBefore + 1; parser.Read(); line = linesBefore + parser.RawRow + 1)
        {
            string[] cells = Array.ConvertAll(parser.Record ?? [], cell => cell.Trim().Trim('"'));

            // A quoted cell may have several lines, but a stray quote must not swallow the rows below it.
            if (mode == CsvMode.RFC4180 && parser.RawRow > line
                && Split(parser.RawRecord, delimiter, CsvMode.NoEscape, line - 1) is var lines && lines.Any(row => row.Line > line && row.IsData))
            {
                foreach (Row row in lines)
                {
                    yield return row;
                }
            }
            else if (Array.Exists(cells, cell => cell.Length > 0))
            {
                yield return new Row(line, delimiter == " " ? Array.FindAll(cells, cell => cell.Length > 0) : cells);
            }
        }
    }

    [GeneratedRegex(@"^((grand )?totals?|sum|summe|gesamt|mean|average|avg|mittelwert):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Summary();

    // #DIV/0!, #N/A and their translations, and the ### of a column that is too narrow.
    [GeneratedRegex(@"^#(\P{Ll}+[!?]|N[/.]?\p{Lu}|##+)$")]
    private static partial Regex SpreadsheetError();
}
