namespace NanoBms.Simulator.Sweeps;

/// <summary>The highest value of a long run, and when it came. Noting every row on the scorecard would be too slow.</summary>
internal sealed class Peak
{
    /// <summary>NaN until something is seen.</summary>
    public double Value { get; private set; } = double.NaN;

    public double Seconds { get; private set; }

    public void See(double value, double seconds)
    {
        if (value > Value || double.IsNaN(Value))
        {
            (Value, Seconds) = (value, seconds);
        }
    }
}
