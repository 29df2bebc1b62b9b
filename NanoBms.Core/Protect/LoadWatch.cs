using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Protect;

/// <summary>Finds a load that is too much: for the modules' limits, for the bus, or for the load switch.</summary>
internal sealed class LoadWatch(Pack pack, FaultTimers timers)
{
    // Each try of the load switch into a short heats its FET by a joule, 21 times a second. An empty capacitor takes one try.
    private const int TripsOfAShort = 4;
    private const int TripsApartTicks = 8;

    // Sooner than the faults that it stands in for.
    private const int EmptyTicks = 20;

    // What is left of a ripple can hide a small overload from one look.
    private const int RippleGapTicks = 4;

    // With the load switch open, nothing should draw from the bus.
    private const float StrayAmps = 0.5f;

    // The switch opens by itself long before a load can pull the bus this low.
    private const float ShortedVolts = 3f;

    private readonly Pack _pack = pack;
    private readonly FaultTimers _timers = timers;
    private int _trips;
    private int _trippedAtTick;
    private int _shortTicks;
    private int _overloadedAtTick = -RippleGapTicks;

    /// <summary>Call on each tick in which the load is off, has tripped its switch, is near the limits or has the bus under its floor.</summary>
    public Fault Check()
    {
        Pack pack = _pack;
        BusReading bus = pack.Bus;
        if (!pack.Outputs.IsLive)
        {
            return Fault.None;
        }

        if (pack.Config.Board.HasChargerAndLoad && (!pack.Outputs.IsLoadOn || bus.Volts < ShortedVolts))
        {
            return bus.ModuleAmps + bus.ChargerAmps > StrayAmps && pack.Safety.IsTrusted ? Fault.OverCurrent : Fault.None;
        }

        if (bus.HasLoadTripped)
        {
            CountTrip();
        }

        Fault symptoms = OverloadSymptom();
        _overloadedAtTick = symptoms == Fault.Overload ? pack.Clock.Ticks : _overloadedAtTick;
        symptoms |= BusLowSymptom() | (bus.IsRippling && pack.Clock.Ticks - _overloadedAtTick < RippleGapTicks ? Fault.Overload : Fault.None);
        _shortTicks = (symptoms & _timers.Rising & Fault.Shortage) != 0 ? _shortTicks + 1 : 0;
        if (_shortTicks >= EmptyTicks && ReserveWatch.AreAllNearlyEmpty(pack))
        {
            _timers.Raise(Fault.Empty);
        }
        else if (_shortTicks >= EmptyTicks && IsLeftToSpentModules())
        {
            _timers.Raise(Fault.Overload);
        }

        return symptoms;
    }

    private bool IsLeftToSpentModules() => _pack.Plan.CapacityAmps < StrayAmps && !_pack.Charger.Output.IsRunning && !_pack.Outputs.Running[0].MayDischarge;

    private void CountTrip()
    {
        Pack pack = _pack;
        _trips = pack.Clock.Ticks - _trippedAtTick > TripsApartTicks ? 1 : _trips + 1;
        _trippedAtTick = pack.Clock.Ticks;
        if (_trips >= TripsOfAShort)
        {
            // A source on its own collapses under any load that is too big for it, and so do modules with nothing left.
            _timers.Raise(pack.Outputs.RunningCount == 0 ? Fault.BusLow : ReserveWatch.AreAllNearlyEmpty(pack) ? Fault.Empty : Fault.LoadShort);
            _trips = 0;
        }
    }

    private Fault OverloadSymptom()
    {
        Pack pack = _pack;
        PackPlan plan = pack.Plan;
        if (plan.SurplusAmps <= 0.05f + (0.05f * plan.CapacityAmps))
        {
            return Fault.None;
        }

        // While the charger gives any of it, a surplus is the charger's to take back.
        return !plan.IsCharging ? Fault.Overload
            : pack.Bus.Current.Amps < 0f && (pack.Config.Board.HasChargerAndLoad || !pack.Charger.Output.IsConnected) ? Fault.BackFeed
            : Fault.None;
    }

    private Fault BusLowSymptom()
    {
        Pack pack = _pack;
        PackPlan plan = pack.Plan;
        float volts = pack.Bus.Volts;
        float minVolts = pack.Config.MinBusVolts;
        if (volts >= minVolts)
        {
            return Fault.None;
        }

        bool isFolded = plan.IsNearLimits && (pack.Bus.ModuleAmps > 0.94f * plan.CapacityAmps || (plan.Limit == BusLimit.FoldBack && volts < 0.5f * minVolts));
        return isFolded || (pack.Status.IsBusUp && plan.Limit != BusLimit.Ramp && volts < 0.93f * minVolts) ? Fault.BusLow : Fault.None;
    }
}
