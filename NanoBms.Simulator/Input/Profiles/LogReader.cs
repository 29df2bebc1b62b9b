namespace NanoBms.Simulator.Input.Profiles;

/// <summary>Reads quantities over time from a table, as spreadsheets and loggers save it.</summary>
internal static class LogReader
{
    public const int MaxMegabytes = 100;
    public const int MaxLines = 2_000_000;
    public const int MaxLineLength = 10_000;

    /// <param name="wanted">The time is read in any case, and is listed only to choose its column.</param>
    public static Log Read(string path, params Wanted[] wanted) => Parse(TextFile.Read(path, MaxMegabytes), path, wanted);

    /// <param name="text">With LF line ends.</param>
    public static Log Parse(string text, string file, params Wanted[] wanted)
    {
        RefuseOversize(text.AsSpan().TrimEnd(), file);
        LogTable table = LogTable.Find(text, file);
        wanted = [Array.Find(wanted, one => one.Quantity == Quantity.Time) ?? new Wanted(Quantity.Time), .. wanted.Where(one => one.Quantity != Quantity.Time)];
        Column?[] columns = ColumnChoice.Make(table, wanted);

        NumberCells numbers = new();
        Timeline timeline = new(table, columns[0]!, numbers);
        List<Readings> readings = [.. wanted.Zip(columns).Skip(1).Where(pair => pair.Second is not null).Select(pair => new Readings(pair.First, pair.Second!, numbers))];
        foreach (Row row in table.Rows([.. columns.OfType<Column>()]))
        {
            Place place = new(file, row.Line);
            timeline.Add(row, place);
            foreach (Readings quantity in readings)
            {
                quantity.Add(row, place);
            }
        }

        double[] seconds = timeline.Finish();
        Dictionary<Quantity, double[]> values = [];
        List<string> read = [timeline.Account];
        foreach (Readings quantity in readings)
        {
            if (quantity.Finish() is { } found)
            {
                values.Add(quantity.Quantity, found);
                read.Add(quantity.Account);
            }
        }

        string span = $"{Wording.Count(seconds.Length, "row")} from {seconds[0]:0.###} to {seconds[^1]:0.###} s";
        return new Log(seconds, values, Wording.Printable($"{file}: {string.Join(", ", read)}; {span}"));
    }

    private static void RefuseOversize(ReadOnlySpan<char> text, string file)
    {
        int number = 0;
        foreach (Range line in text.Split('\n'))
        {
            if (++number > MaxLines)
            {
                throw new Place(file).Error($"the file has more than the limit of {MaxLines:N0} lines; thin it out or split it");
            }

            if (text[line].Length > MaxLineLength)
            {
                throw new Place(file, number).Error($"the line is longer than the limit of {MaxLineLength:N0} characters; put each point on its own line");
            }
        }
    }
}
