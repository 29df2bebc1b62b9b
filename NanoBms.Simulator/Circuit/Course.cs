namespace NanoBms.Simulator.Circuit;

/// <summary>A value that follows a table, in straight lines between its rows, and holds the first and last outside.</summary>
internal sealed class Course(double[] times, double[] values, double startSeconds)
{
    private int _row;

    /// <summary>Until when the value stays as it was last found.</summary>
    public double HoldsUntilSeconds => _row == times.Length ? double.PositiveInfinity
        : startSeconds + (_row == 0 || values[_row] == values[_row - 1] ? times[_row] : times[_row - 1]);

    /// <summary>Time never runs backwards.</summary>
    public double At(double seconds)
    {
        double time = seconds - startSeconds;
        while (_row < times.Length && times[_row] <= time)
        {
            _row++;
        }

        return _row == 0 ? values[0]
            : _row == times.Length ? values[^1]
            : double.Lerp(values[_row - 1], values[_row], (time - times[_row - 1]) / (times[_row] - times[_row - 1]));
    }
}
