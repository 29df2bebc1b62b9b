using System.Globalization;
using System.Text.RegularExpressions;

namespace NanoBms.Simulator.Input.Profiles;

/// <summary>A cell that holds a date, a clock time or both.</summary>
/// <param name="Date">As written, since one row cannot tell whether the day or the month comes first. Empty if there is none.</param>
/// <param name="Seconds">Since midnight, less the time zone's offset. Null if there is no clock time.</param>
/// <param name="MayBeMinutes">It has two parts, as 07:30 has, and was read as hours and minutes.</param>
internal readonly partial record struct Stamp(string Date, double? Seconds, bool MayBeMinutes)
{
    public static Stamp? Parse(string cell)
    {
        cell = IsCompact(cell) ? Compact().Replace(cell, "${y}-${M}-${d} ${h}:${m}:${s}").TrimEnd(':') : cell;
        if (cell.Length < 4 || Pattern().Match(cell) is not { Success: true } match)
        {
            return null;
        }

        double Part(string name) => match.Groups[name] is { Success: true } part ? double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        bool Has(string name) => match.Groups[name].Success;

        double hours = Has("half") ? (Part("h") % 12) + (match.Groups["half"].Value is "p" or "P" ? 12 : 0) : Part("h");
        double zoneMinutes = ((Part("zh") * 60) + Part("zm")) * (match.Groups["sign"].Value == "-" ? -1 : 1);
        double seconds = (Part("days") * 86_400) + (hours * 3600) + ((Part("m") - zoneMinutes) * 60) + Part("s");
        return new Stamp(match.Groups["date"].Value, Has("s") || Has("m") ? seconds : null, Has("m") && !Has("s") && !Has("half") && !Has("date"));
    }

    /// <summary>As 20240504T073000 is. Without the T it is a number too, but no Unix time of this century.</summary>
    public static bool IsCompact(string cell) => cell.Length >= 12 && Compact().IsMatch(cell);

    [GeneratedRegex(@"^(?<y>20[0-9]{2}|199[0-9])(?<M>0[1-9]|1[0-2])(?<d>[0-3][0-9])[-T_: ]?(?<h>[0-2][0-9])(?<m>[0-5][0-9])(?<s>[0-5][0-9])?Z?$")]
    private static partial Regex Compact();

    [GeneratedRegex(
        """
        ^((\p{L}{3,9},?\ )?(?<date>[0-9]{1,4}(?<mark>[-/.])[0-9]{1,2}\k<mark>[0-9]{1,4} | [0-9]{1,2}[-.\ ]+\p{L}{3,9}[-.,\ ]+[0-9]{2,4} | \p{L}{3,9}\.?\ [0-9]{1,2},?\ [0-9]{4})($|[T_,\ ]+))?
        ((?<days>[0-9]{1,5})\ days?,?\ )?
        (((?<h>[0-9]{1,5}):(?<m>[0-5][0-9])(:(?<s>[0-5][0-9]([.,][0-9]+)?))? | (?<m>[0-9]{1,4}):(?<s>[0-5][0-9][.,][0-9]+))
        (\s*(?<half>[AaPp])\.?[Mm]\.?)? \s*(Z|UTC|GMT)? ((?<sign>[-+])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?)?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
