using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Schedule;

/// <summary>
/// Sets the charger stage's duty. The modules hold the bus, so the duty decides the voltage to which the source is pulled: lower for
/// more current, until the pack, the stage or a setting allows no more, and never under the source's best point.
/// The input voltage here is bus volts over duty. The stage's resistance lies between that and the source, and steadies a stiff one.
/// </summary>
internal sealed class ChargerControl(Pack pack)
{
    // The loop takes back this part of an error a tick on a stiff source, and less on any other.
    private const float GainOhms = 0.04f;
    private const float ModuleOhmsPart = 0.4f;

    // On the bus side. A larger step rings the filter.
    private const float PullVolts = 0.25f;
    private const float ReleaseVolts = 0.7f;

    // Behind the diode nothing answers until the input has come down to the source. The first ampere comes as slowly,
    // since the modules' stages leave their dead time one by one.
    private const float CreepVolts = 0.012f;
    private const float RipplingCreepVolts = 3f * CreepVolts;
    private const float CreepAmps = 1.2f;
    private const float FlowingAmps = 0.05f;

    // A soft source hardly answers its voltage, so an excess that lasts is met ever harder.
    private const float ExcessAmps = 0.1f;
    private const float MostUrgency = 32f;
    private const float OverdrawnAmps = 0.4f;

    // Room for the duty's dither.
    private const float HeadroomVolts = 0.04f;

    // How far over the source's own voltage the input is left, when no current is wanted
    private const float IdlePart = 1.02f;
    private const float IdleVolts = 0.1f;

    // With no module to say otherwise, a 12 V load's usual supply.
    private const float AloneVolts = 13.2f;
    private const float AloneGain = 0.7f;

    private readonly Pack _pack = pack;
    private readonly PowerTracker _tracker = new(pack);
    private readonly SourceAllowance _allowance = new(pack);
    private bool _wasRunning;
    private float _urgency = 1f;

    /// <summary>The input voltage at which the stage starts, or idles, without drawing any current.</summary>
    public static float IdleInputVolts(Charger charger)
    {
        float volts = (IdlePart * charger.Source.Volts) + IdleVolts;
        return volts < ChargerSpecs.MaxInputVolts ? volts : ChargerSpecs.MaxInputVolts;
    }

    public void TakeUpSwitching()
    {
        bool isRunning = _pack.Charger.Output.IsRunning;
        if (isRunning && !_wasRunning)
        {
            _tracker.Start();
            _allowance.Start();
            _pack.Charger.Plan.Limit = ChargerLimit.Ramp;
        }

        _wasRunning = isRunning;
    }

    /// <summary>Chooses the input voltage for the next tick. Returns the highest bus from which the duty can reach it.</summary>
    public float Pull(bool mayGrow)
    {
        Pack pack = _pack;
        ChargerPlan plan = pack.Charger.Plan;
        float amps = pack.Bus.ChargerAmps;
        float duty = pack.Charger.Output.Duty;
        float shortAmps = _allowance.BusSideAmps() - amps;

        // A load step has pulled the input down with the bus, perhaps into the pulse limit, where the current no longer tells how far.
        float fromVolts = shortAmps < -OverdrawnAmps && plan.InputVolts * duty > pack.Bus.Volts ? plan.InputVolts * duty : pack.Bus.Volts;
        float packShortAmps = pack.Plan.ChargeRoomAmps + pack.Bus.ModuleAmps;
        shortAmps = mayGrow || shortAmps < 0f ? shortAmps : 0f;
        plan.Limit = packShortAmps < shortAmps ? ChargerLimit.Pack : _allowance.Limit;
        shortAmps = packShortAmps < shortAmps ? packShortAmps : shortAmps;

        _tracker.Mark(pack.Bus.Volts / duty);
        float inputVolts = (fromVolts - StepVolts(shortAmps)) / duty;
        float lowVolts = inputVolts;
        if (inputVolts <= _tracker.FloorVolts || (_tracker.IsSoft && shortAmps > ExcessAmps))
        {
            inputVolts = _tracker.Follow();
            lowVolts = _tracker.LowVolts;
            plan.Limit = _tracker.IsAtLeastVolts ? ChargerLimit.MinVolts : ChargerLimit.Source;
        }
        else
        {
            _tracker.Leave();
            if (amps < FlowingAmps && inputVolts > IdleInputVolts(pack.Charger))
            {
                lowVolts = inputVolts = IdleInputVolts(pack.Charger);
            }
        }

        plan.InputVolts = inputVolts < ChargerSpecs.MaxInputVolts ? inputVolts : ChargerSpecs.MaxInputVolts;
        return (pack.Config.Board.MaxDuty * lowVolts) - HeadroomVolts;
    }

    /// <summary>Call after <see cref="Pull"/>, with the bus voltage that the modules are about to make.</summary>
    public void SetDuty(float busVolts)
    {
        ChargerPlan plan = _pack.Charger.Plan;
        plan.Duty = busVolts / plan.InputVolts;
    }

    /// <summary>With no module running, the stage is a plain regulator, which folds back at its current limit.</summary>
    public void HoldBusAlone()
    {
        Pack pack = _pack;
        PackPlan plan = pack.Plan;
        Charger charger = pack.Charger;
        float volts = pack.Bus.Volts;
        float amps = pack.Bus.ChargerAmps;
        float stepVolts = AloneGain * ((pack.Status.CeilingVolts < AloneVolts ? pack.Status.CeilingVolts : AloneVolts) - volts);
        bool isRamping = stepVolts > PullVolts && charger.Output.DutyCounts < pack.Config.Board.MaxDutyCounts;
        plan.Limit = isRamping ? BusLimit.Ramp : BusLimit.SourceAlone;
        stepVolts = stepVolts > BusStep.UnloadedRampVolts ? BusStep.UnloadedRampVolts : stepVolts;

        _allowance.BusSideAmps();
        plan.CapacityAmps = _allowance.RatedAmps;
        plan.IsNearLimits = amps > plan.CapacityAmps;
        plan.SurplusAmps = plan.IsNearLimits ? amps - plan.CapacityAmps : 0f;
        if (plan.IsNearLimits)
        {
            stepVolts = -PullVolts;
            plan.Limit = BusLimit.FoldBack;
        }

        charger.Plan.Limit = plan.IsNearLimits ? ChargerLimit.Rating : ChargerLimit.Pack;
        charger.Plan.InputVolts = IdleInputVolts(charger);

        // Behind its diode the stage cannot draw an unloaded bus down. A duty that went on falling would pump its input into the trip.
        bool isAdrift = stepVolts < 0f && amps < FlowingAmps && charger.Output.Duty * charger.Plan.InputVolts < volts - PullVolts;
        charger.Plan.Duty = charger.Output.Duty + (isAdrift ? 0f : stepVolts / charger.Plan.InputVolts);
    }

    /// <summary>How much harder to pull, in volts on the bus side.</summary>
    private float StepVolts(float shortAmps)
    {
        Pack pack = _pack;
        float siemens = pack.Estimate.StiffSiemens;
        float volts = shortAmps * (siemens > 1f ? GainOhms + (ModuleOhmsPart / siemens) : GainOhms);
        if (shortAmps < -ExcessAmps)
        {
            volts *= _urgency;
            _urgency = _urgency < MostUrgency ? (pack.Bus.IsRippling && shortAmps > -2f * OverdrawnAmps ? 1.3f : 1.6f) * _urgency : _urgency;
            return volts > -ReleaseVolts ? volts : -ReleaseVolts;
        }

        _urgency = 1f;
        float amps = pack.Bus.ChargerAmps;
        bool isCreeping = volts < CreepVolts ? amps < FlowingAmps && shortAmps > FlowingAmps : amps < CreepAmps && pack.Charger.Plan.Limit == ChargerLimit.Ramp;
        return isCreeping ? (pack.Bus.IsRippling ? RipplingCreepVolts : CreepVolts) : volts > PullVolts ? PullVolts : volts;
    }
}
