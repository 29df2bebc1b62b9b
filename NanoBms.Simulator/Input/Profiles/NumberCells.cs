using System.Text.RegularExpressions;

namespace NanoBms.Simulator.Input.Profiles;

/// <summary>Reads the numbers of one file, which must all have the same decimal mark.</summary>
internal sealed partial class NumberCells
{
    private (char Mark, int Line)? _decimalMark;

    /// <summary>Some number had a mark that cannot have separated thousands.</summary>
    public bool DecimalMarkIsSure { get; private set; }

    public static bool MayHaveThousands(string cell) => Thousands().IsMatch(cell);

    public double Read(string cell, string what, Place place)
    {
        if (!Numbers.TryParse(cell, out double value))
        {
            throw place.Error(cell.Length == 0
                ? $"the {what} is missing; fill it in or remove the row"
                : $"the {what} {Wording.Quote(cell)} is not a plain number; write one such as -12.5, without a unit, or remove the row");
        }

        // Where both marks occur, one of them separates thousands, and 1,234 could be either.
        if (cell.AsSpan().LastIndexOfAny('.', ',') is >= 0 and int index)
        {
            DecimalMarkIsSure = DecimalMarkIsSure || !MayHaveThousands(cell);
            _decimalMark ??= (cell[index], place.Line);
            if (_decimalMark.Value.Mark != cell[index])
            {
                throw place.Error(
                    $"the {what} {Wording.Quote(cell)} has \"{cell[index]}\" where line {_decimalMark.Value.Line} has \"{_decimalMark.Value.Mark}\"; " +
                    "use one decimal mark and no thousands separator");
            }
        }

        return value;
    }

    [GeneratedRegex(@"^\D?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Thousands();
}
