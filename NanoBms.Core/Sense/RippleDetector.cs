using NanoBms.Core.Records;

namespace NanoBms.Core.Sense;

/// <summary>
/// Notices a load that ripples, such as an inverter. Each INA219 averages a few milliseconds on its own clock, so each then catches
/// another part of the wave, and they disagree by another amount in every tick. A load step does that twice, and a lying sensor once.
/// </summary>
internal sealed class RippleDetector(Pack pack)
{
    public const float LeastJumpAmps = 0.08f;

    private const float JumpPart = 0.02f;
    private const int JumpsOfRipple = 5;
    private const int LongestGapTicks = 5;

    // The long window hides the ripple, so only the short one can show that it has ended.
    // It gets its turn every 20 s, and when most of the load has gone.
    private const int LongWindowTicks = 500;
    private const int SettleTicks = 6;
    private const int DoubtTicks = 75;
    private const float GonePart = 0.4f;
    private const float GoneAmps = 0.3f;

    private readonly Pack _pack = pack;
    private float _loadAmps;
    private int _jumps;
    private int _lastAtTick;

    /// <summary>Call on each tick in which the load's current jumped or is rippling. Returns whether the sensors need the other window.</summary>
    public bool HasChanged(float gapChangeAmps)
    {
        BusReading bus = _pack.Bus;
        int sinceTicks = _pack.Clock.Ticks - _lastAtTick;
        if (bus.IsRippling)
        {
            _loadAmps = sinceTicks <= SettleTicks ? bus.Current.Amps : _loadAmps;
            if (sinceTicks < LongWindowTicks && (sinceTicks < 2 * SettleTicks || bus.Current.Amps > (GonePart * _loadAmps) + LeastJumpAmps || _loadAmps < GoneAmps))
            {
                return false;
            }

            bus.IsRippling = false;
            bus.SmoothFromTick = _pack.Clock.Ticks + DoubtTicks;
            _jumps = JumpsOfRipple - 2;
            _lastAtTick += sinceTicks;
            return true;
        }

        if ((gapChangeAmps < 0f ? -gapChangeAmps : gapChangeAmps) < LeastJumpAmps + (JumpPart * bus.GrossAmps) || bus.HasLoadTripped)
        {
            return false;
        }

        _jumps = sinceTicks > LongestGapTicks ? 1 : _jumps + 1;
        _lastAtTick += sinceTicks;
        return bus.IsRippling = _jumps >= JumpsOfRipple && _pack.Config.Board.IsReference;
    }
}
