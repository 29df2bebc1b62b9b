using System.Globalization;

namespace NanoBms.Simulator.Input.Profiles;

/// <summary>Turns a column of numbers, clock times or dates into seconds that never fall.</summary>
internal sealed class Timeline
{
    private const double SecondsPerDay = 86_400;

    private static readonly DateTimeFormatInfo DayFirst = new() { ShortDatePattern = "dd/MM/yyyy", MonthDayPattern = "dd MMMM" };

    private readonly Column _column;
    private readonly Column? _dateColumn;
    private readonly Unit _unit;
    private readonly bool _countsMinutes;
    private readonly NumberCells _numbers;
    private readonly string _file;
    private readonly List<double> _seconds = [];
    private readonly List<int> _lines = [];
    private readonly List<(int Row, string Text)> _dates = [];
    private string _form;
    private bool _mayHaveThousands;

    public Timeline(LogTable table, Column column, NumberCells numbers)
    {
        Column? Beside(Content content) => table.Columns.Where(other => other.Content == content).MinBy(other => Math.Abs(other.Index - column.Index));
        _column = column.Content == Content.Date ? Beside(Content.Clock) ?? column : column;
        _dateColumn = _column.Content == Content.Clock ? Beside(Content.Date) : null;
        _numbers = numbers;
        _file = table.Place.File;

        string first = table.Sample[0][_column.Index];
        _unit = _column.Label.HasFactor && !_column.HoldsStamps
            ? throw table.Place.Error($"the unit of {_column} has a factor; turn the column into plain seconds or milliseconds")
            : _column.Label.UnitOf(Quantity.Time) ?? UnnamedUnit(table, _column);
        _countsMinutes = _column.Label.Words is [.., "mm" or "m" or "min", "ss" or "s" or "sec"] and not [.., "hh" or "h" or "hr" or "hour", _, _];
        _form = !_column.HoldsStamps ? $"in {_unit.Symbol}"
            : Stamp.Parse(first) is { MayBeMinutes: true } ? (_countsMinutes ? "as minutes:seconds" : "as hours:minutes")
            : _column.Content == Content.Clock ? "as clock times"
            : "as dates";
    }

    public string Account => $"time from {(_dateColumn is null ? "" : $"{_dateColumn} and ")}{_column} {_form}";

    /// <summary>The seconds that the table's first rows last by this column, or NaN if it is no clock.</summary>
    public static double SampleSpan(LogTable table, Column column)
    {
        try
        {
            Timeline timeline = new(table, column, new NumberCells());
            foreach (Row row in table.Sample)
            {
                timeline.Add(row, table.Place);
            }

            double[] seconds = timeline.Finish();
            return seconds[^1] - seconds[0];
        }
        catch (InputException)
        {
            return double.NaN;
        }
    }

    public void Add(Row row, Place place)
    {
        string cell = row[_column.Index];
        _lines.Add(place.Line);
        if (!_column.HoldsStamps)
        {
            _mayHaveThousands = _mayHaveThousands || (!_numbers.DecimalMarkIsSure && NumberCells.MayHaveThousands(cell));
            _seconds.Add(_unit.ToStandard(_numbers.Read(cell, "time", place)));
            return;
        }

        Stamp stamp = ReadStamp(cell, place);

        // Some loggers write the date only when it changes.
        string date = _dateColumn is null || row[_dateColumn.Index] == "" ? stamp.Date : ReadStamp(row[_dateColumn.Index], place).Date;
        if (date != "" && (_dates.Count == 0 || date != _dates[^1].Text))
        {
            _dates.Add((_seconds.Count, date));
        }

        _seconds.Add((stamp.Seconds ?? 0) / (stamp.MayBeMinutes && _countsMinutes ? 60 : 1));
    }

    public double[] Finish()
    {
        double[] seconds = _dates.Count > 0 ? WithDates() : _column.HoldsStamps ? AcrossMidnights() : [.. _seconds];
        double start = _column.HoldsStamps ? seconds[0] : 0;
        for (int i = 0; i < seconds.Length; i++)
        {
            seconds[i] = _column.HoldsStamps ? Math.Round(seconds[i] - start, 6) : seconds[i];
            if (i > 0 && seconds[i] < seconds[i - 1])
            {
                string fix = _mayHaveThousands && !_numbers.DecimalMarkIsSure ? "remove any thousands separator, or sort the rows by time" : "sort the rows by time";
                throw new Place(_file, _lines[i]).Error($"time runs backwards, from {seconds[i - 1]} s to {seconds[i]} s; {fix}");
            }
        }

        return seconds;
    }

    // Unix time is told by its size. A spreadsheet's count of days from 1900 looks like a fast logger's seconds.
    private static Unit UnnamedUnit(LogTable table, Column column)
    {
        double At(Row row) => Numbers.TryParse(row[column.Index], out double value) ? value : double.NaN;
        double first = At(table.Sample[0]);
        return Quantity.Time.UnitCalled(first switch
        {
            > 1e17 => "ns",
            > 1e14 => "us",
            > 1e11 => "ms",
            > 30_000 and < 80_000 when (At(table.Sample[^1]) - first) / table.Sample.Count is > 0 and < 0.05 => throw table.Place.Error(
                $"the time {first} could be seconds or a spreadsheet's date; name its column time_s or time_days in a header row"),
            _ => "s",
        })!;
    }

    private static Stamp ReadStamp(string cell, Place place) => Stamp.Parse(cell) ?? throw place.Error(cell.Length == 0
        ? "the time is missing; fill it in or remove the row"
        : $"the time {Wording.Quote(cell)} is not a date or a clock time; write one such as 2024-05-04 07:30:00, or remove the row");

    private double[] AcrossMidnights()
    {
        double[] seconds = [.. _seconds];
        double turn = _countsMinutes ? 3600 : SecondsPerDay;
        for (int i = 1, turns = 0; i < seconds.Length; i++)
        {
            // A small step back is a row out of order.
            turns += _seconds[i - 1] - _seconds[i] >= turn / 2 ? 1 : 0;
            seconds[i] += turns * turn;
        }

        return seconds;
    }

    // Read in the wrong order, the next day is a month away or no date at all.
    private double[] WithDates()
    {
        string[] words = (_dateColumn ?? _column).Label.Words;
        (int day, int month) = (Array.IndexOf(words, "dd"), Array.IndexOf(words, "mm"));
        bool[] orders = day >= 0 && month >= 0 ? [day < month] : [true, false];
        var readings = orders.Select(dayFirst => (DayFirst: dayFirst, Days: _dates.ConvertAll(date => DayNumber(date.Text, dayFirst)))).ToList();
        (bool isDayFirst, List<int> days) = readings.MinBy(reading => (
            reading.Days.Count(number => number < 0),
            reading.Days.Zip(reading.Days.Skip(1), (before, after) => (long)Math.Abs(after - before)).Sum()));
        if (days.IndexOf(-1) is >= 0 and int bad)
        {
            throw new Place(_file, _lines[_dates[bad].Row]).Error($"there is no date {Wording.Quote(_dates[bad].Text)}; write one such as 2024-05-04");
        }

        if (days.Count > 1 && _dates.Exists(date => DayNumber(date.Text, true) != DayNumber(date.Text, false)))
        {
            _form += isDayFirst ? ", day first" : ", month first";
        }

        double[] seconds = [.. _seconds];
        for (int i = 0, date = 0; i < seconds.Length; i++)
        {
            date += date + 1 < _dates.Count && _dates[date + 1].Row == i ? 1 : 0;
            seconds[i] += (days[date] - days[0]) * SecondsPerDay;
        }

        return seconds;
    }

    private static int DayNumber(string date, bool dayFirst) =>
        DateOnly.TryParse(date, dayFirst && date.IndexOfAny(['-', '/', '.']) < 4 ? DayFirst : DateTimeFormatInfo.InvariantInfo, out DateOnly day) ? day.DayNumber : -1;
}
