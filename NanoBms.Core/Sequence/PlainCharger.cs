using NanoBms.Core.Records;

namespace NanoBms.Core.Sequence;

/// <summary>
/// The charger input of a board that has only a switch there, as revision A has. It is closed while the modules can take
/// what comes, and opens for a growing pause when they cannot. The charger must limit its own current and voltage.
/// </summary>
internal sealed class PlainCharger(Pack pack)
{
    private const float RoomAmps = 0.08f;
    private const float SurplusAmps = 0.05f;
    private const int SurplusTicks = 3;
    private const int FirstPauseMs = 30_000;
    private const int LongestPauseMs = 960_000;
    private const float ChargingAmps = 0.2f;

    // The switch passes nothing under 8.9 V.
    private const float ChargerSeenVolts = 8f;
    private const int OfferMs = 15_000;

    private readonly Pack _pack = pack;
    private int _surplusTicks;
    private int _pauseMs;
    private long _offeredUntilMs;

    public void StopIfForbidden()
    {
        if (_pack.Orders.IsHeldOff || _pack.IsStoppedByFault)
        {
            Enter(ChargerState.Held);
        }
    }

    /// <summary>Call on every tick while it is closed.</summary>
    public void Follow()
    {
        Pack pack = _pack;
        if (pack.Charger.Status.State != ChargerState.Running)
        {
            return;
        }

        _surplusTicks = pack.Plan.IsCharging && pack.Plan.SurplusAmps > SurplusAmps ? _surplusTicks + 1 : 0;
        if (_surplusTicks >= SurplusTicks || pack.Outputs.RunningCount == 0)
        {
            bool wasBrief = pack.Clock.Ms - pack.Charger.Status.SinceMs < FirstPauseMs && _pauseMs > 0;
            _pauseMs = !wasBrief ? FirstPauseMs : _pauseMs < LongestPauseMs ? 2 * _pauseMs : _pauseMs;
            Enter(pack.Outputs.RunningCount == 0 ? ChargerState.Held : ChargerState.Resting);
        }
    }

    /// <summary>Call once a round.</summary>
    public void Step(bool isModuleComing)
    {
        Pack pack = _pack;
        ChargerStatus status = pack.Charger.Status;
        long nowMs = pack.Clock.Ms;
        _offeredUntilMs = pack.Bus.ModuleAmps < -ChargingAmps ? nowMs + OfferMs : _offeredUntilMs;
        status.IsOffered = nowMs < _offeredUntilMs;
        if (!pack.Config.Board.IsReference || pack.Orders.IsHeldOff || (pack.Safety.Reactions & Reaction.Stop) != 0)
        {
            Enter(ChargerState.Held);
        }
        else if (pack.Outputs.RunningCount == 0)
        {
            Listen(pack.IsStoppedByFault && !isModuleComing && !status.IsOffered);
        }
        else if (status.State != ChargerState.Resting || nowMs - status.SinceMs >= _pauseMs)
        {
            Enter(pack.Status.IsBusUp && pack.Plan.ChargeRoomAmps > RoomAmps ? ChargerState.Running : ChargerState.Held);
        }
    }

    /// <summary>A pack that stopped for want of charge has no other way to learn that a charger has come.</summary>
    private void Listen(bool isStarved)
    {
        Pack pack = _pack;
        if (pack.Charger.Status.State == ChargerState.Connecting && pack.Bus.Volts > ChargerSeenVolts)
        {
            _offeredUntilMs = pack.Clock.Ms + OfferMs;
            pack.Status.Arrivals++;
            Enter(ChargerState.Held);
        }
        else if (!isStarved || pack.Bus.Volts < BusReading.DeadVolts)
        {
            Enter(isStarved ? ChargerState.Connecting : ChargerState.Held);
        }
    }

    private void Enter(ChargerState state)
    {
        ChargerStatus status = _pack.Charger.Status;
        if (status.State != state)
        {
            status.State = state;
            status.SinceMs = _pack.Clock.Ms;
            _pack.Status.Revision++;
            _surplusTicks = 0;
        }
    }
}
