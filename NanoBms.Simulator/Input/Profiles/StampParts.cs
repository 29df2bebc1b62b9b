using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoBms.Simulator.Input.Profiles;

/// <summary>
/// A date and time that is written as plain numbers: in a column each for year, month, day, hour and minute, as weather services do,
/// or as 20240504 and 0730. It is rewritten as one <see cref="Stamp"/>.
/// </summary>
internal sealed partial class StampParts
{
    // A part is known by its letter, as in a date's format.
    private const string Order = "yMdhms";

    private readonly (Column Column, string Parts)[] _columns;

    private StampParts((Column Column, string Parts)[] columns) => _columns = columns;

    /// <summary>Null if the table has none.</summary>
    public static StampParts? Find(LogTable table)
    {
        bool Holds(Column column, Regex form) => table.Sample.All(row => row.MayBeFooter || !Numbers.IsNumber(row[column.Index]) || form.IsMatch(row[column.Index]));
        bool hasDate = table.Columns.Any(column => column.Content == Content.Number && column.Label.Quantity == Quantity.Time && Holds(column, Date()));
        string PartsOf(Column column) => column.Label.Words switch
        {
            ["year" or "yr" or "jahr"] => "y",
            ["month" or "mo" or "monat"] => "M",
            ["day" or "dy" or "doy" or "tag"] => "d",
            ["hour" or "hours" or "hr" or "stunde"] => "h",
            ["minute" or "minutes" or "min"] when Holds(column, UnderSixty()) => "m",
            ["second" or "seconds" or "sec" or "sekunde"] when Holds(column, UnderSixty()) => "s",
            [.., "hhmm"] => "hm",
            [.., "hhmmss"] => "hms",
            ["time" or "zeit" or "uhrzeit"] when hasDate && Holds(column, Clock()) => "hms",
            _ when column.Label.Quantity == Quantity.Time && Holds(column, Date()) => "yMd",
            _ => "",
        };

        (Column Column, string Parts)[] columns =
        [
            .. table.Columns.Where(column => column.Content == Content.Number).Select(column => (column, Parts: PartsOf(column)))
                .Where(each => each.Parts != "").OrderBy(each => Order.IndexOf(each.Parts[0])),
        ];
        string all = string.Concat(columns.Select(each => each.Parts)).Replace("yd", "d");

        // With fractions before the last part, the columns are one time in several units.
        return all.Length > 1 && Order.Contains(all) && all.AsSpan().ContainsAny('h', 'm')
            && columns.Where(each => each.Parts != "s").All(each => Holds(each.Column, Whole()))
            ? new StampParts(columns)
            : null;
    }

    /// <summary>The row with the whole stamp in its first part's cell. A header gets the parts' names there, and a row with a slip its cells.</summary>
    public Row Join(Row row)
    {
        if (row.IsComment || (row.MayBeFooter && row.IsData) || _columns.Any(each => each.Column.Index >= row.Cells.Length))
        {
            return row;
        }

        string[] cells = [.. row.Cells];
        string[] parts = [.. _columns.Select(each => row[each.Column.Index])];
        Array.ForEach(_columns, each => cells[each.Column.Index] = "");
        cells[_columns[0].Column.Index] = parts.All(Numbers.IsNumber) ? StampOf(parts) : string.Join(' ', parts).Trim();
        return row with { Cells = cells };
    }

    [GeneratedRegex(@"^(19|20)\d\d[01]\d[0-3]\d$")]
    private static partial Regex Date();

    [GeneratedRegex(@"^[0-2]\d[0-5]\d[0-5]\d$")]
    private static partial Regex Clock();

    [GeneratedRegex(@"^[0-5]?\d([.,]\d+)?$")]
    private static partial Regex UnderSixty();

    [GeneratedRegex(@"^\d+([.,]0+)?$")]
    private static partial Regex Whole();

    private string StampOf(string[] cells)
    {
        Dictionary<char, double> parts = [];
        foreach ((string cell, (_, string letters)) in cells.Zip(_columns))
        {
            double rest = Numbers.TryParse(cell, out double number) ? number : double.NaN;
            for (int i = letters.Length - 1; i >= 0; i--, rest = Math.Floor(rest / 100))
            {
                parts[letters[i]] = i == 0 ? rest : rest % 100;
            }
        }

        double Part(char letter) => parts.GetValueOrDefault(letter);
        string date = parts.ContainsKey('M') ? string.Create(CultureInfo.InvariantCulture, $"{parts.GetValueOrDefault('y', 2001):0000}-{Part('M')}-{Part('d')}")
            : string.Create(CultureInfo.InvariantCulture, $"{Part('d')} days");
        return string.Create(CultureInfo.InvariantCulture, $"{date} {Part('h')}:{Part('m'):00.#}:{Part('s'):00.######}");
    }
}
