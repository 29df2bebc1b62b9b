namespace NanoBms.Simulator.Input.Profiles;

/// <summary>Finds the column of each quantity. It believes the header, and asks where two could be meant.</summary>
internal static class ColumnChoice
{
    private const int MostListed = 12;

    // Battery testers log such clocks beside the test's own.
    private static readonly string[] PartialClockWords = ["step", "cycle", "delta", "interval", "remaining", "left", "rest"];

    /// <param name="wanted">The time comes first.</param>
    /// <returns>A column for each, or null for an optional one that the table lacks.</returns>
    public static Column?[] Make(LogTable table, IReadOnlyList<Wanted> wanted)
    {
        Column?[] columns = [.. wanted.Select(one => one.Header is null ? null : Chosen(table, one.Header, one.Quantity))];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] ??= Named(table, wanted[i], [.. table.Columns.Except(columns).OfType<Column>()]);
        }

        // A time and one quantity need no names, if nothing else is there that they could be.
        int[] missing = [.. Enumerable.Range(0, columns.Length).Where(i => columns[i] is null && !wanted[i].IsOptional)];
        List<Column> spare = [.. table.Columns.Where(column => column.Content == Content.Number && column.Label.Quantity is null && !columns.Contains(column))];
        if (spare.Count > missing.Length || missing is not [0, ..])
        {
            spare.RemoveAll(column => column.Label.CountsRows || (column.Index == 0 && column.Label.Name == "" && table.Columns.Any(other => other.Label.Name != "")));
        }

        if (missing.Length > 0 && (spare.Count != missing.Length || wanted.Count(one => !one.IsOptional) > 2))
        {
            throw Unnamed(table, wanted[missing[^1]]);
        }

        foreach ((int i, Column column) in missing.Zip(spare))
        {
            columns[i] = column;
        }

        return columns;
    }

    private static Column Chosen(LogTable table, string header, Quantity quantity)
    {
        Column column = table.Columns.Where(column => column.Label.IsCalled(header)).ToList() switch
        {
            [var only] => only,
            [var first, var second, ..] => throw table.Place.Error(
                $"columns {first.Index + 1} and {second.Index + 1} are both called {first}; give the column's number instead"),
            _ when int.TryParse(header, out int number) && number >= 1 && number <= table.Columns.Count => table.Columns[number - 1],
            _ => throw table.Place.Error($"no column is called {Wording.Quote(header)}; use {List(table.Columns)}"),
        };
        return !column.HoldsStamps && column.Label.Quantity is { } named && named != quantity && column.Label.UnitOf(named) is not null
            && column.Label.UnitOf(quantity) is null
            ? throw table.Place.Error($"by its unit, {column} does not hold the {quantity.Name}; choose another column, or name this one {quantity.Header}")
            : column;
    }

    private static Column? Named(LogTable table, Wanted wanted, List<Column> free)
    {
        bool isTime = wanted.Quantity == Quantity.Time;
        List<Column> named = free.FindAll(column => column.HoldsStamps ? isTime : column.Label.Quantity == wanted.Quantity);

        // Without a header, a date behind a time and a value is only a note.
        named.RemoveAll(column => column.Label.Name == "" && table.Columns.Take(column.Index).Count(other => other.Content == Content.Number) >= 2);
        named = Prefer(named, column => column.Label.IsCalled(wanted.Quantity.Header));
        named = Prefer(named, column => column.Content != Content.Text);
        return (isTime ? Clocks(table, named) : named) switch
        {
            [] => null,
            [var only] => only,
            var several => throw table.Place.Error($"the {wanted.Quantity.Name} could be {List(several)}; {wanted.HowToChoose}"),
        };
    }

    private static List<Column> Clocks(LogTable table, List<Column> clocks)
    {
        clocks = Prefer(clocks, column => !column.Label.Words.Intersect(PartialClockWords).Any());
        clocks = Prefer(clocks, column => column.Content != Content.Date && !(column.Content == Content.Number && column.Label.Words is ["date" or "day"]));
        if (clocks.Count < 2)
        {
            return clocks;
        }

        Dictionary<Column, double> spans = clocks.ToDictionary(column => column, column => Timeline.SampleSpan(table, column));
        clocks = Prefer(clocks, column => spans[column] > 0);

        // Clocks that agree leave nothing to choose. A count of seconds is finer than a time of day, and knows no summer time.
        return clocks.All(column => Math.Abs(spans[column] - spans[clocks[0]]) <= 1 + (0.01 * spans[column]))
            ? [Prefer(clocks, column => !column.HoldsStamps)[0]]
            : clocks;
    }

    private static List<Column> Prefer(List<Column> columns, Predicate<Column> isBetter) => columns.Exists(isBetter) ? columns.FindAll(isBetter) : columns;

    private static InputException Unnamed(LogTable table, Wanted wanted)
    {
        int numbers = table.Columns.Count(column => column.Content == Content.Number);
        return table.Place.Error(table.Columns.All(column => column.Label.Name == "")
            ? $"there are {numbers} columns of numbers, and any could be the {wanted.Quantity.Name}; {wanted.HowToChoose}, " +
                "and with decimal commas put semicolons between the columns"
            : $"found no {wanted.Quantity.Name} under {List(table.Columns)}; {wanted.HowToChoose}");
    }

    private static string List(IEnumerable<Column> columns) =>
        Wording.OneOf([.. columns.Take(MostListed + 1).Select((column, i) => i < MostListed ? column.ToString() : "a later one")]);
}
