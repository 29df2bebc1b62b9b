using System.Numerics;

namespace NanoBms.Simulator.Board;

/// <summary>A level with a sine on it, whose value at time t is the imaginary part of <paramref name="Ripple"/> x exp(i ω t).</summary>
internal readonly record struct Signal(double Level, Complex Ripple = default, double RadiansPerSecond = 0)
{
    public static implicit operator Signal(double level) => new(level);

    /// <summary>Over microseconds, and in them.</summary>
    public double Integral(long from, long to)
    {
        if (RadiansPerSecond == 0)
        {
            return Level * (to - from);
        }

        double halfRadians = 0.5 * RadiansPerSecond * Microseconds.ToSeconds(to - from);
        (double sine, double cosine) = Math.SinCos((RadiansPerSecond * Microseconds.ToSeconds(from)) + halfRadians);
        return (Level + (((Ripple.Real * sine) + (Ripple.Imaginary * cosine)) * Math.Sin(halfRadians) / halfRadians)) * (to - from);
    }
}

/// <summary>The last steps of a signal, for a converter that averages over a window in the past.</summary>
internal sealed class SignalHistory
{
    // A result of 128 samples is read for the last time three windows of up to 75 ms after its own began.
    private const long Memory = 230 * Microseconds.PerMs;

    // Its length is a power of two.
    private (long At, Signal Signal)[] _steps = new (long, Signal)[32];
    private long _count;
    private long _oldest;

    private ref (long At, Signal Signal) this[long index] => ref _steps[index & (_steps.Length - 1)];

    public void Step(long at, in Signal signal)
    {
        if (_count == 0 || this[_count - 1].At != at)
        {
            if (_count - _oldest >= _steps.Length && at - this[_count + 1].At < Memory)
            {
                // Each step is then at its place in either half.
                _steps = [.. _steps, .. _steps];
                _oldest = _count - (_steps.Length / 2);
            }

            _count++;
        }

        this[_count - 1] = (at, signal);
    }

    public double Mean(long from, long to)
    {
        double sum = 0;
        long end = to;
        long oldest = Math.Max(_oldest, _count - _steps.Length);
        for (long i = _count - 1; i >= oldest && end > from; i--)
        {
            long start = i == oldest ? from : Math.Max(this[i].At, from);
            if (start < end)
            {
                sum += this[i].Signal.Integral(start, end);
                end = start;
            }
        }

        return sum / (to - from);
    }
}
