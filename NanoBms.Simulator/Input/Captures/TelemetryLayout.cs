using System.Text.RegularExpressions;
using NanoBms.Simulator.Input.Profiles;

namespace NanoBms.Simulator.Input.Captures;

/// <summary>Where a capture's rows keep each value, as its header says.</summary>
internal sealed partial class TelemetryLayout
{
    // A spreadsheet may have saved the capture again.
    private static readonly char[] Delimiters = [',', ';', '\t'];

    // A larger value has lost its decimal point on the way.
    private static readonly double[] Limits = [.. TelemetryRow.Names.Select(name => name.Split('_')[1] switch
    {
        "s" => 1e10,
        "a" => 500,
        "v" => name == "charger_v" ? 70 : 50,
        _ => 1.5,
    })];

    private readonly char _delimiter;
    private readonly int _width;
    private readonly int[] _columns;

    private TelemetryLayout(char delimiter, string[] names)
    {
        _delimiter = delimiter;
        _width = names.Length;
        _columns = [.. TelemetryRow.Names.Select(name => Array.IndexOf(names, name))];
    }

    /// <summary>For a capture that began after the header: the firmware's order.</summary>
    public static IReadOnlyList<TelemetryLayout> Defaults { get; } =
    [
        .. Delimiters.Select(delimiter => new TelemetryLayout(delimiter, [.. TelemetryRow.Names])),
        .. Delimiters.Select(delimiter => new TelemetryLayout(delimiter, [.. TelemetryRow.CommonNames])),
    ];

    public static TelemetryLayout? FromHeader(string line)
    {
        if (!line.Contains("time_s", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        char delimiter = Delimiters.MaxBy(candidate => line.AsSpan().Count(candidate));
        string[] names = [.. line.ToLowerInvariant().Split(delimiter).Select(Unquote)
            .Select(name => name.EndsWith("time_s", StringComparison.Ordinal) ? "time_s" : name)];
        TelemetryLayout layout = new(delimiter, names);
        return layout._columns[0] >= 0 && layout._columns.Count(column => column >= 0) > 1 ? layout : null;
    }

    /// <summary>The line's values, or null if it is not a whole row.</summary>
    public TelemetryRow? Parse(string line)
    {
        string[] cells = line.Split(_delimiter);
        if (cells.Length > _width && line.Contains('"'))
        {
            cells = Row.Split(line, _delimiter.ToString()).FirstOrDefault()?.Cells ?? [];
        }

        int extra = cells.Length - _width;

        // A timestamp may end in the delimiter or have a decimal comma.
        if (extra != 0 && !(extra == 1 && Timestamp().IsMatch(cells[0])))
        {
            return null;
        }

        double[] values = new double[_columns.Length];
        for (int i = 0; i < values.Length; i++)
        {
            string cell = _columns[i] < 0 ? "" : Unquote(cells[_columns[i] + extra]);
            if (i == 0)
            {
                // Timestamps and prompts stand before the row.
                cell = cell[(cell.AsSpan().LastIndexOfAny(" \t>])") + 1)..];
            }

            if (i > 0 && cell.Length == 0)
            {
                values[i] = double.NaN;
            }
            else if (!Numbers.TryParse(cell, out values[i]) || Math.Abs(values[i]) > Limits[i])
            {
                return null;
            }
        }

        return new TelemetryRow(values);
    }

    private static string Unquote(string cell) => cell.Trim().Trim('"');

    [GeneratedRegex(@"\d:\d\d:\d\d(\.\d+)?\S?\s*$")]
    private static partial Regex Timestamp();
}
