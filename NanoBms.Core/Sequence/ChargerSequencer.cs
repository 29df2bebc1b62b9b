using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Sequence;

/// <summary>The state machine of the charger stage: it runs whenever there is a source that it can use.</summary>
internal sealed class ChargerSequencer(Pack pack)
{
    // A source that flickers faster than this is never connected.
    private const int CheckMs = 900;

    // The lowest source from which the stage can feed the lowest bus is this much above it.
    private const float HeadroomVolts = 0.4f;
    private const float HysteresisVolts = 0.1f;

    // A panel at dusk has a voltage, and no current.
    private const int IdleMs = 15_000;
    private const int RestMs = 30_000;

    private const float FlowingAmps = 0.1f;

    private readonly Pack _pack = pack;
    private long _gaveAtMs;

    public void StopIfForbidden(bool isAllOff)
    {
        Charger charger = _pack.Charger;
        if (charger.Status.State >= ChargerState.Checking && (isAllOff || (charger.Faults.Reactions & Reaction.Stop) != 0))
        {
            Enter(isAllOff ? ChargerState.Held : ChargerState.Fault);
        }
    }

    /// <summary>Call on every tick from its checking on. A source that has gone must not find the duty waiting when it returns.</summary>
    public void Follow()
    {
        if (_pack.Bus.ChargerAmps < FlowingAmps && _pack.Charger.Source.Volts < ChargerSpecs.PresentVolts)
        {
            Enter(ChargerState.NoSource);
        }
    }

    /// <summary>Call once a round.</summary>
    /// <param name="isModuleComing">Whether a module is about to join.</param>
    public void Step(bool isModuleComing)
    {
        Pack pack = _pack;
        ChargerStatus status = pack.Charger.Status;
        ChargerState barred = Bar();
        if (barred != ChargerState.Checking)
        {
            Enter(barred);
        }
        else if (status.State == ChargerState.Running)
        {
            RestIfIdle();
        }
        else
        {
            Advance(isModuleComing);
        }

        status.IsOffered = status.State >= ChargerState.Checking;
    }

    private void Enter(ChargerState state)
    {
        ChargerStatus status = _pack.Charger.Status;
        if (status.State != state)
        {
            _pack.Status.Revision += state >= ChargerState.Connecting || status.State >= ChargerState.Connecting ? 1 : 0;
            status.State = state;
            status.SinceMs = _gaveAtMs = _pack.Clock.Ms;
        }
    }

    /// <summary>The off state whose cause stands, or <see cref="ChargerState.Checking"/> where there is none.</summary>
    private ChargerState Bar()
    {
        Pack pack = _pack;
        Charger charger = pack.Charger;
        float volts = charger.Source.Volts;
        if ((charger.Faults.Reactions & Reaction.Stop) != 0)
        {
            return ChargerState.Fault;
        }

        if (volts < ChargerSpecs.PresentVolts)
        {
            return ChargerState.NoSource;
        }

        bool isOn = charger.Status.State >= ChargerState.Checking;
        float busVolts = pack.Outputs.RunningCount > 0 && pack.Status.IsBusUp && pack.Bus.Volts < ChargerSpecs.LowestBusVolts ? pack.Bus.Volts : ChargerSpecs.LowestBusVolts;
        float leastVolts = busVolts + HeadroomVolts > pack.Config.MinSourceVolts ? busVolts + HeadroomVolts : pack.Config.MinSourceVolts;

        // While a current flows, it is the stage that decides the source's voltage, unless no module is there to make up the rest.
        bool isPulled = pack.Bus.ChargerAmps > FlowingAmps && (pack.Outputs.RunningCount > 0 || pack.Config.MinSourceVolts == 0f);
        return volts > ChargerSpecs.MaxSourceVolts + (isOn ? HysteresisVolts : 0f) ? ChargerState.TooHigh
            : volts < leastVolts + (isOn ? -HysteresisVolts : 0f) && !isPulled ? ChargerState.TooLow
            : pack.Orders.IsHeldOff || pack.IsStoppedByFault || !pack.Safety.IsArmed || pack.Trial.OddOne != null ? ChargerState.Held
            : ChargerState.Checking;
    }

    private void Advance(bool isModuleComing)
    {
        Pack pack = _pack;
        ChargerStatus status = pack.Charger.Status;
        long stateMs = pack.Clock.Ms - status.SinceMs;

        // The modules go first: only on a dead bus can they start well without a calibrated ADC.
        bool isBusReady = pack.Outputs.RunningCount > 0 ? pack.Status.IsBusUp : !isModuleComing && pack.Bus.Current.IsZeroed;
        if (status.State == ChargerState.Connecting)
        {
            Enter(!isBusReady ? ChargerState.Checking : pack.Safety.IsTrusted ? ChargerState.Running : ChargerState.Connecting);
        }
        else if (status.State == ChargerState.Checking)
        {
            Enter(isBusReady && stateMs >= CheckMs && pack.Charger.Current.IsZeroed ? ChargerState.Connecting : ChargerState.Checking);
        }
        else if (status.State != ChargerState.Resting || stateMs >= RestMs)
        {
            Enter(ChargerState.Checking);
        }
    }

    private void RestIfIdle()
    {
        Pack pack = _pack;
        if (pack.Bus.ChargerAmps > ChargerSpecs.IdleAmps || pack.Charger.Plan.Limit == ChargerLimit.Pack)
        {
            _gaveAtMs = pack.Clock.Ms;
        }
        else if (pack.Clock.Ms - _gaveAtMs > IdleMs)
        {
            Enter(ChargerState.Resting);
        }
    }
}
