using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Protect;

/// <summary>Finds the faults of the charger stage and its two sensors. They stop charging, and nothing else.</summary>
internal sealed class ChargerGuard(Pack pack)
{
    private const Fault Fast = SensorSymptoms.Fast | Fault.OverCurrent;

    // Over its rating, and under where the pulse limit holds it.
    private const float OverAmps = 8.7f;

    private const float FlowingAmps = 0.3f;
    private const float StalledAmps = 0.05f;

    // How far the stage's input may be from the source's terminals
    private const float ToleranceVolts = 0.5f;
    private const float TolerancePart = 0.05f;

    private const float SurplusAmps = 0.5f;
    private const int SurplusRounds = 3;

    // A stage whose current falls to this part in a round is following a taper.
    private const float YieldingPart = 0.9f;

    private readonly Pack _pack = pack;
    private int _surplusRounds;
    private float _lastAmps;

    public readonly FaultTimers Timers = new(pack, pack.Charger.Faults, PackEvent.Charger);

    /// <summary>Returns whether a symptom is being timed.</summary>
    public bool Examine(int stepMs)
    {
        Fault symptoms = FastSymptoms();
        if ((symptoms | Timers.Rising) != Fault.None)
        {
            Timers.Detect(Fast, symptoms, stepMs);
        }

        return (Timers.Rising & Fast) != Fault.None;
    }

    /// <summary>Call once a round, in the tick in which the source's voltage was read.</summary>
    public void Watch(int elapsedMs)
    {
        Pack pack = _pack;
        Charger charger = pack.Charger;
        Fault symptoms = Fault.None;
        if (charger.Source.IsSilent && charger.Source.IsFitted && !pack.Bus.IsJammed)
        {
            Timers.Raise(symptoms = Fault.SensorSilent);
        }
        else if (charger.Status.State >= ChargerState.Checking || Timers.Rising != Fault.None)
        {
            symptoms = charger.Status.State < ChargerState.Checking ? Fault.None : SensorSymptoms.OfAudit(charger.Current, pack.Config.Board) | StageSymptoms();
            Timers.Detect(~Fast, symptoms, elapsedMs);
        }

        Timers.Recover(symptoms, elapsedMs);
    }

    private Fault FastSymptoms()
    {
        Charger charger = _pack.Charger;
        return charger.Status.State < ChargerState.Checking || _pack.Bus.IsJammed ? Fault.None
            : SensorSymptoms.OfReading(charger.Current, _pack.Config.Board.SensorClipCounts) | (_pack.Bus.ChargerAmps > OverAmps ? Fault.OverCurrent : Fault.None);
    }

    private Fault StageSymptoms()
    {
        Pack pack = _pack;
        Charger charger = pack.Charger;
        float amps = pack.Bus.ChargerAmps;

        // Modules that are barred from charging cannot wait for readings that agree, or for a source that yields slowly.
        bool isForced = pack.Plan.ChargeRoomAmps < FlowingAmps && pack.Bus.ModuleAmps < -SurplusAmps && amps > SurplusAmps && pack.Outputs.RunningCount > 0
            && (pack.Outputs.Running[0].Faults.Reactions & Reaction.BlockCharge) != 0;
        if (!charger.Output.IsRunning || (!pack.Safety.IsTrusted && !isForced))
        {
            return Fault.None;
        }

        bool isSurplus = isForced || (pack.Plan.IsCharging && pack.Plan.SurplusAmps > SurplusAmps && amps > SurplusAmps && amps > YieldingPart * _lastAmps);

        // A load switch that keeps trying hides it now and then.
        _surplusRounds = isSurplus ? _surplusRounds + 1 : pack.Bus.HasLoadTripped ? _surplusRounds : 0;
        _lastAmps = amps;
        if (_surplusRounds >= SurplusRounds)
        {
            Timers.Raise(Fault.OverCurrent);
        }

        // A current ties the two together. Without one, the diode lets the input stand higher, but never lower.
        float excessVolts = charger.Source.Volts - ((pack.Bus.Volts + (ChargerSpecs.Ohms * amps)) / charger.Output.Duty);
        float toleranceVolts = ToleranceVolts + (TolerancePart * charger.Source.Volts);
        return charger.Output.Duty < 0.3f || pack.Bus.HasLoadTripped || !pack.Safety.IsTrusted ? Fault.None
            : amps < StalledAmps && excessVolts > toleranceVolts ? Fault.StageDead
            : amps > FlowingAmps && (excessVolts > toleranceVolts || excessVolts < -toleranceVolts) ? Fault.SensorFrozen
            : Fault.None;
    }
}
