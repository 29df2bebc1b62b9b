namespace NanoBms.Simulator.Input.Profiles;

/// <summary>The layout of a logger's file: its delimiter, its header, its columns and where its rows begin.</summary>
internal sealed class LogTable
{
    private const int SniffedChars = 1 << 16;
    private const int SampledRows = 200;

    // The comma comes last, since beside any of the others it is a decimal comma.
    private static readonly string[] Delimiters = [";", "\t", "|", " ", ","];

    private readonly IEnumerable<Row> _rows;
    private readonly Row _first;
    private readonly Row? _names;
    private readonly Row? _units;

    private LogTable(IEnumerable<Row> rows, string file, bool isSpaced)
    {
        _rows = rows;
        List<Row> data = [.. rows.Where(row => row.IsData).Take(SampledRows)];

        // Titles may hold numbers too, so the later rows say what a column holds.
        List<Row> later = data[(data.Count / 2)..];
        Content[] contents = [.. Enumerable.Range(0, later.Max(row => row.Cells.Length)).Select(index => UsualContent(later, index))];
        int[] valued = [.. Enumerable.Range(0, contents.Length).Where(index => contents[index] != Content.Text)];
        bool IsWord(Row row, int index) => row[index].Any(char.IsLetter) && Column.ContentOf(row[index]) == Content.Text;
        _first = data.Find(row => valued.Count(index => Column.ContentOf(row[index]) == contents[index]) >= 2 && !IsWord(row, valued[0])) ?? data[0];
        Sample = data[data.IndexOf(_first)..];

        List<Row> above = [.. rows.TakeWhile(row => row.Line < _first.Line).Where(row => valued.All(index => Column.ContentOf(row[index]) == Content.Text) || row.IsData)];
        int Known(Row row) => row.Cells.Length > 1 ? row.Cells.Count(cell => new Label(cell).Quantity is not null) : 0;
        List<Row> labels = [.. above.Where(row => valued.Count(index => IsWord(row, index)) >= (Known(row) > 0 && row[valued[0]] is "" or "#" ? 1 : 2))];

        // A remark may stand between the header and the rows, and loggers put the units in a row of their own.
        _names = labels.FindLast(row => !row.IsComment || Known(row) > 1) ?? labels.LastOrDefault();
        if (_names is not null && labels.IndexOf(_names) is > 0 and int at && labels[at - 1] is { IsComment: false } upper && AreUnitsOf(upper, _names))
        {
            (_names, _units) = (upper, _names);
        }

        Place = new Place(file, (_names ?? _first).Line);
        Row? names = isSpaced && _names is not null ? Regrouped(_names, Sample.Max(row => row.Cells.Length)) : _names;
        Columns = [.. Enumerable.Range(0, Math.Max(_first.Cells.Length, names?.Cells.Length ?? 0))
            .Select(index => new Column(index, new Label(names?[index] ?? "", _units?[index] ?? ""), UsualContent(Sample, index)))];
    }

    /// <summary>The header, or else the first row.</summary>
    public Place Place { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The first rows of values.</summary>
    public IReadOnlyList<Row> Sample { get; }

    /// <param name="text">With LF line ends.</param>
    public static LogTable Find(string text, string file)
    {
        string start = text[..Math.Min(text.Length, SniffedChars)];
        (string delimiter, int score) = Delimiters
            .Select(delimiter => (delimiter, Score: Row.Split(start, delimiter).Sum(row => Fit(row, delimiter))))
            .MaxBy(candidate => candidate.Score);
        IEnumerable<Row> rows = Row.Split(text, delimiter);
        LogTable table = score > 0 ? new(delimiter == " " ? rows.Select(row => row.Rejoined()) : rows, file, delimiter == " ") : throw NoRows(start, file);
        return StampParts.Find(table) is { } parts ? new LogTable(table._rows.Select(parts.Join), file, delimiter == " ") : table;
    }

    /// <summary>Every row that should hold values in <paramref name="read"/>, of which the first is the time.</summary>
    public IEnumerable<Row> Rows(IReadOnlyList<Column> read)
    {
        // A first row with a slip in it must not pass for a title.
        bool IsTitle(Row row) => row.Line < _first.Line && (_names is null
            ? row.Cells.Length < 2 || Column.ContentOf(row[read[0].Index]) != read[0].Content
            : row.Line <= (_units ?? _names).Line || read.All(column => Column.ContentOf(row[column.Index]) == Content.Text));
        static bool Repeats(Row row, Row? header) => header is not null && row.Cells.AsSpan().SequenceEqual(header.Cells);

        foreach (Row row in WithoutFooter(_rows.Where(row => !IsTitle(row) && !row.IsComment && !Repeats(row, _names) && !Repeats(row, _units))))
        {
            yield return row.Cells.Length > Columns.Count && row.Cells.Skip(Columns.Count).Any(Numbers.IsNumber)
                ? throw (Place with { Line = row.Line }).Error("this row has more numbers than the first; with decimal commas put semicolons between the columns")
                : row;
        }
    }

    private static bool AreUnitsOf(Row names, Row units) => names.Cells.Length >= units.Cells.Length && names.Cells.Zip(units.Cells).All(pair =>
        new Label(pair.Second) is var unit && (unit.IsOnlyAUnit || pair.Second.Contains(':'))
        && (unit.Quantity is null || unit.Quantity == Quantity.Other || (new Label(pair.First).Quantity ?? unit.Quantity) == unit.Quantity));

    // Where spaces part the columns, "Test time Load current" is still two names.
    private static Row Regrouped(Row names, int count)
    {
        List<string> cells = [.. names.Cells];
        while (cells.Count > count)
        {
            int at = Enumerable.Range(0, cells.Count - 1).FirstOrDefault(
                i => new Label(cells[i]).Quantity is not { } quantity || quantity == new Label(cells[i + 1]).Quantity, cells.Count - 2);
            cells[at] += $" {cells[at + 1]}";
            cells.RemoveAt(at + 1);
        }

        return names with { Cells = [.. cells] };
    }

    private static Content UsualContent(IEnumerable<Row> rows, int index) => rows
        .Where(row => row[index].Length > 0)
        .CountBy(row => Column.ContentOf(row[index]))
        .OrderBy(count => (count.Value, count.Key))
        .LastOrDefault().Key;

    // Spaces also stand after commas and within dates, so they count for less where they leave a comma over.
    private static int Fit(Row row, string delimiter) => (row.IsData, delimiter) switch
    {
        (false, _) => 0,
        (_, " ") when row[0].EndsWith(',') => 0,
        (_, " ") when row.Cells.Any(cell => cell.EndsWith(',') || (cell.Contains(',') && !Numbers.IsNumber(cell))) => 1,
        _ => 2,
    };

    private static InputException NoRows(string start, string file)
    {
        const string Fix = "each row needs a time and a plain number, as in 12.5,3.2";
        List<Row> lines = [.. Row.Split(start, "\0")];
        return (lines.Find(row => row[0] is [>= '0' and <= '9', ..]) ?? lines.Skip(1).LastOrDefault(row => row[0].Any(char.IsAsciiDigit))) is { } row
            ? new Place(file, row.Line).Error($"found {Wording.Quote(row[0])}; {Fix}")
            : new Place(file).Error($"found no rows; {Fix}");
    }

    // The same line between two rows is a slip, and is reported.
    private IEnumerable<Row> WithoutFooter(IEnumerable<Row> rows)
    {
        Queue<Row> held = [];
        foreach (Row row in rows)
        {
            held.Enqueue(row);
            while (held.Count > 0 && (row.Line <= _first.Line || !row.MayBeFooter))
            {
                yield return held.Dequeue();
            }
        }
    }
}
