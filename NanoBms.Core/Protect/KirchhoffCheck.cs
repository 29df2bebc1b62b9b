using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Protect;

/// <summary>
/// Holds the stages' currents against the bus current, and so decides whether a tick's readings are trusted. A load step between two
/// reads breaks the sum for one tick; a lasting gap is a sensor that lies. Either way the duties hold, or the loop would chase the false reading.
/// </summary>
internal sealed class KirchhoffCheck(Pack pack, FaultTimers packTimers, SlotGuard[] slots, FaultTimers chargerTimers)
{
    private const int BlameTicks = 8;
    private const int RipplingStillTicks = 25;
    private const float ToleranceNoises = 16f;
    private const float TolerancePart = 0.04f;

    // What the long window leaves of a ripple differs from tick to tick, so it is averaged out, and allowed for.
    private const float RippleSmoothing = 0.2f;
    private const float RippleTolerancePart = 0.08f;

    private readonly Pack _pack = pack;
    private readonly FaultTimers _packTimers = packTimers;
    private readonly SlotGuard[] _slots = slots;
    private readonly FaultTimers _chargerTimers = chargerTimers;
    private float _smoothGapAmps;
    private int _brokenTicks;

    // In the last tick whose sum was broken
    private bool _wasRippling;

    public Fault Check()
    {
        Pack pack = _pack;
        BusReading bus = pack.Bus;
        float gapAmps = bus.GapAmps;
        float tolerance = (ToleranceNoises * pack.Config.Board.NoiseAmps) + (TolerancePart * bus.GrossAmps);
        if (bus.IsRippling)
        {
            gapAmps = _smoothGapAmps += RippleSmoothing * (gapAmps - _smoothGapAmps);
            float steadyTolerance = 0.5f * tolerance;
            tolerance += (RippleTolerancePart - TolerancePart) * bus.GrossAmps;
            if (gapAmps > steadyTolerance || gapAmps < -steadyTolerance)
            {
                FindStillStage();
            }
        }

        if ((gapAmps < tolerance && gapAmps > -tolerance) || !IsJudged())
        {
            pack.Safety.IsTrusted = bus.IsWhole;
            _brokenTicks = 0;
            return Fault.None;
        }

        pack.Safety.IsTrusted = false;

        // A load switch that keeps trying breaks the sum by itself, and so does a ripple until it has been noticed.
        _brokenTicks = bus.HasLoadTripped || (bus.IsRippling && !_wasRippling && _brokenTicks < BlameTicks) ? 0 : _brokenTicks + 1;
        _wasRippling = bus.IsRippling;
        if (_brokenTicks == BlameTicks)
        {
            Blame();
        }

        return Fault.Kirchhoff;
    }

    private bool IsJudged()
    {
        BoardProfile board = _pack.Config.Board;
        return _pack.Bus.IsWhole && _pack.Outputs.IsLive && (board.IsReference || !_pack.Bus.Current.IsClipped(board.SensorClipCounts));
    }

    /// <summary>Under a ripple no live reading stands still, so a smaller gap is proof enough.</summary>
    private void FindStillStage()
    {
        Pack pack = _pack;
        if (pack.Outputs.RunningCount > 0 && pack.Outputs.Running[pack.Clock.Ticks % pack.Outputs.RunningCount] is Slot slot
            && pack.Clock.Ticks - slot.Current.ChangedAtTick > RipplingStillTicks)
        {
            _slots[slot.Index].Timers.Raise(Fault.SensorFrozen);
        }
    }

    /// <summary>A live stage's reading moves with the noise and the dither, so one that stood still throughout is frozen.</summary>
    private void Blame()
    {
        Pack pack = _pack;
        int now = pack.Clock.Ticks;
        bool isCharging = pack.Charger.Output.IsRunning;
        FaultTimers? stillest = isCharging ? _chargerTimers : null;
        int stageTicks = isCharging ? now - pack.Charger.Current.ChangedAtTick : 0;
        for (int k = 0; k < pack.Outputs.RunningCount; k++)
        {
            Slot slot = pack.Outputs.Running[k];
            if (now - slot.Current.ChangedAtTick > stageTicks)
            {
                stageTicks = now - slot.Current.ChangedAtTick;
                stillest = _slots[slot.Index].Timers;
            }
        }

        int busTicks = now - pack.Bus.Current.ChangedAtTick;
        if (stageTicks > BlameTicks || (stageTicks >= BlameTicks - 2 && busTicks < stageTicks))
        {
            stillest?.Raise(Fault.SensorFrozen);
        }
        else if (isCharging)
        {
            // The load can do without the charger, so it is the first suspect. If the gap outlives it, the others are looked at again.
            _chargerTimers.Raise(Fault.Kirchhoff);
            _brokenTicks = 0;
        }
        else if (busTicks >= BlameTicks - 2)
        {
            _packTimers.Raise(Fault.SensorFrozen);
        }
    }
}
