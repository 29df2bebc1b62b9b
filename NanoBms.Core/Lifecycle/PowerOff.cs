using NanoBms.Core.Orders;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;
using NanoBms.Core.Storage;

namespace NanoBms.Core.Lifecycle;

/// <summary>Cuts the reference board's own supply: when asked, and before its logic, which draws from the highest module, can flatten that module.</summary>
internal sealed class PowerOff(Pack pack, ISystem system, Store store, OrderDesk orders)
{
    public const int UnderVoltageMs = 30_000;
    public const int EmptyMs = 1_800_000;

    private const float UnderVoltagePart = 0.97f;
    private const float EmptySocMargin = 0.01f;

    // A board that is still alive after this is fed by a source or USB.
    private const int FadeMs = 1000;
    private const int RetryMs = 600_000;

    private readonly Pack _pack = pack;
    private readonly ISystem _system = system;
    private readonly Store _store = store;
    private readonly OrderDesk _orders = orders;
    private Phase _phase;
    private bool _hasTried;
    private int _swaps;
    private long _soundVoltsAtMs;
    private long _chargedAtMs;
    private long _notBeforeMs;

    private enum Phase
    {
        Watching,
        Logging,
        Saving,
        Released,
    }

    /// <summary>The expander that holds the supply keeps its state over a reset.</summary>
    public void Boot()
    {
        if (_pack.Config.Board.IsReference)
        {
            _system.ReleaseSupply(false);
        }
    }

    /// <summary>Call about twice a second.</summary>
    public void Poll()
    {
        PackOrders orders = _pack.Orders;
        long nowMs = _pack.Clock.Ms;
        if (_phase == Phase.Watching && orders.IsOffAsked)
        {
            _pack.Events.Post(EventKind.PowerOff, 0, "");
            _phase = Phase.Logging;
        }
        else if (_phase == Phase.Watching)
        {
            Watch(nowMs);
        }
        else if (_phase == Phase.Logging)
        {
            _store.Hurry(false, true, true);
            _phase = Phase.Saving;
        }
        else if (_phase == Phase.Saving && !_store.IsHurrying)
        {
            // A module that went in meanwhile would not wake the board again.
            _system.ReleaseSupply(orders.IsOffAsked || (orders.IsShuttingDown && _swaps == Swaps()));
            _notBeforeMs = nowMs + FadeMs;
            _phase = Phase.Released;
        }
        else if (_phase == Phase.Released && nowMs >= _notBeforeMs && !orders.IsOffAsked)
        {
            _system.ReleaseSupply(false);
            _orders.SetShuttingDown(false);
            _notBeforeMs = nowMs + RetryMs;
            _phase = Phase.Watching;
        }
    }

    private void Watch(long nowMs)
    {
        Pack pack = _pack;

        // A source keeps the logic alive whatever the expander says, and a label that is half typed may make a sound module look flat.
        bool hasSource = pack.Charger.Status.IsOffered || pack.Charger.Source.Volts > 2f * ChargerSpecs.PresentVolts;
        if (hasSource || !pack.Config.Board.IsReference || (_store.Settings.IsUnsaved && nowMs - pack.Config.ChangedAtMs < RetryMs)
            || Highest() is not Slot slot || !IsWorthSparing(slot))
        {
            _soundVoltsAtMs = _chargedAtMs = nowMs;
            _hasTried = false;
            return;
        }

        _soundVoltsAtMs = slot.Estimate.Volts < UnderVoltagePart * slot.Config.MinVolts ? _soundVoltsAtMs : nowMs;

        // While the others carry a load, only a module that is coming to harm is worth dropping it for.
        _chargedAtMs = !pack.Outputs.IsLoadOn && IsEmpty(slot) ? _chargedAtMs : nowMs;
        if (nowMs >= _notBeforeMs && (nowMs - _soundVoltsAtMs >= UnderVoltageMs || nowMs - _chargedAtMs >= EmptyMs))
        {
            _orders.SetShuttingDown(true);
            _swaps = Swaps();
            _phase = _hasTried ? Phase.Saving : Phase.Logging;
            if (!_hasTried)
            {
                _hasTried = true;
                pack.Events.Post(EventKind.PowerOff, slot.Index + 1, "");
            }
        }
    }

    /// <summary>Grows whenever a module goes in or out.</summary>
    private int Swaps()
    {
        int swaps = 0;
        foreach (Slot slot in _pack.Slots)
        {
            swaps += (2 * slot.Module.Removals) + (slot.Module.IsAbsent ? 0 : 1);
        }

        return swaps;
    }

    private bool IsEmpty(Slot slot) =>
        !slot.MayDischarge || slot.Estimate.Volts < slot.Config.MinVolts
        || ((_pack.Safety.Active & Fault.Empty) != 0 && slot.Gauge.IsNearlyEmpty)
        || (slot.Gauge.HasSoc && slot.Gauge.Soc < slot.EmptySoc + EmptySocMargin);

    /// <summary>A label that has never run or does not fit says nothing of its module, and must not stop the others.</summary>
    private bool IsWorthSparing(Slot slot) =>
        slot.Gauge.IsBattery && (_pack.Outputs.RunningCount == 0 || (slot.Gauge.HasSoc && (slot.Faults.Active & Fault.WrongVoltage) == 0));

    /// <summary>A module whose own BMS lets nothing out shows its voltage, but leaves the logic to another.</summary>
    private static float FeedingVolts(Slot slot) => slot.Faults.DischargeRefusals > 0 && !slot.Output.IsRunning ? 0f : slot.Estimate.Volts;

    private Slot? Highest()
    {
        Slot? highest = null;
        foreach (Slot slot in _pack.Slots)
        {
            highest = slot.Module.HasVolts && (highest == null || FeedingVolts(slot) > FeedingVolts(highest)) ? slot : highest;
        }

        return highest;
    }
}
