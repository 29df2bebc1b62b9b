using System.Diagnostics;

namespace NanoBms.Simulator.Live;

/// <summary>Holds simulated time back to the wall clock.</summary>
/// <param name="speed">Simulated seconds to one of the wall clock.</param>
internal sealed class Pacer(double speed)
{
    private const double MostLagSeconds = 1;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _lostSeconds;

    public void WaitUntil(double simulatedSeconds)
    {
        double aheadSeconds = (simulatedSeconds / speed) + _lostSeconds - _clock.Elapsed.TotalSeconds;
        if (aheadSeconds > 0)
        {
            Thread.Sleep(TimeSpan.FromSeconds(aheadSeconds));
        }
        else if (aheadSeconds < -MostLagSeconds)
        {
            // The process was suspended. Go on from here rather than race through the time between.
            _lostSeconds -= aheadSeconds;
        }
    }
}
