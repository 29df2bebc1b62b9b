namespace NanoBms.Simulator.Input.Profiles;

/// <summary>Gathers one quantity's values, row by row.</summary>
internal sealed class Readings(Wanted wanted, Column column, NumberCells numbers)
{
    private readonly Unit _unit = column.Label.UnitOf(wanted.Quantity) ?? wanted.Quantity.Units[0];
    private readonly List<double> _values = [];
    private (string Cell, Place Place)? _maybeThousands;
    private bool _hasHundreds;

    public Quantity Quantity => wanted.Quantity;

    public string Account => $"{Quantity.Name} from {column} in {_unit.Symbol}";

    public void Add(Row row, Place place)
    {
        string cell = row[column.Index];
        if (wanted.IsOptional && !cell.Any(char.IsAsciiDigit))
        {
            _values.Add(_values.Count > 0 ? _values[^1] : double.NaN);
            return;
        }

        double number = numbers.Read(cell, Quantity.Name, place);
        double value = _unit.ToStandard(number);
        if (Math.Abs(value) > Quantity.Limit)
        {
            throw place.Error($"the {Quantity.Name} {value} {Quantity.Units[0].Symbol} is past the limit of {Quantity.Limit:N0}");
        }

        // Beside 950, a value of 1,200 is hardly 1.2, and nor is one in a unit as small as the millivolt.
        bool mayHaveThousands = NumberCells.MayHaveThousands(cell);
        _maybeThousands ??= mayHaveThousands ? (cell, place) : null;
        _hasHundreds |= mayHaveThousands ? Quantity == Quantity.Volts && _unit.Factor < 1 : Math.Abs(number) >= 100;
        _values.Add(value);
    }

    /// <summary>Null if the column is optional and empty.</summary>
    public double[]? Finish()
    {
        if (!numbers.DecimalMarkIsSure && _hasHundreds && _maybeThousands is var (cell, place))
        {
            throw place.Error($"the {Quantity.Name} {Wording.Quote(cell)} may have a thousands separator; remove it, or add a 0 if these are decimals");
        }

        int first = _values.FindIndex(double.IsFinite);
        return first < 0 ? null : [.. Enumerable.Repeat(_values[first], first), .. _values.Skip(first)];
    }
}
