using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Schedule;

/// <summary>How far the bus moves in one tick: towards the optimum, unless a ramp, a ceiling or the current limits say less.</summary>
internal sealed class BusStep(Pack pack)
{
    /// <summary>The start-up ramp behind an open load switch, where only the bus's own capacitors are to be filled.</summary>
    public const float UnloadedRampVolts = 0.75f;

    private const float RampDutyPerTick = (float)BoardProfile.RampCounts / BoardProfile.FullDutyCounts;

    // Leaves each stage a part of its 0.25 V step for correcting its share.
    private const float FallVolts = 0.2f;

    // A stiff source answers each volt with some ten amperes a stage.
    private const float GentleVolts = 0.04f;

    // As fast, from fewer steps that each go only part of the way.
    private const float RipplingGentleVolts = 0.12f;

    // Lets a pack whose limits are all zero hold an unloaded bus.
    private const float LeastCapacityAmps = 0.1f;

    // A motor that is starting needs its voltage. Folding back begins after this.
    private const int SurgeTicks = 5;

    // Folding by this much shows whether it helps.
    private const float TrialPart = 0.02f;

    // Folding stops just under bus.min_v, where that is a fault, and short of where the load switch would open by itself.
    private const float LoadSwitchVolts = 9f;
    private const float UnderFloorVolts = 0.1f;

    private readonly Pack _pack = pack;
    private float _stepVolts;
    private int _surgeTicks;

    // The bus and the load when folding began
    private float _unfoldedVolts;
    private float _unfoldedAmps;
    private bool _isFoldingFutile;

    /// <param name="stepVolts">The whole way to the optimum.</param>
    /// <param name="binding">The lane at its duty ceiling there.</param>
    /// <param name="sourceCeilingVolts">The highest bus into which the source can give what is wanted of it.</param>
    public float Towards(float stepVolts, Lane binding, float sourceCeilingVolts)
    {
        Pack pack = _pack;
        pack.Plan.BindingSlot = binding.Slot;
        pack.Plan.Limit = BusLimit.Duty;

        // A charger that is wired to the bus makes it stiff: a step changes the current, not the voltage, and the whole of it would overshoot by this gain.
        float stiffGain = pack.Charger.Output.IsConnected && !pack.Config.Board.HasChargerAndLoad ? binding.Share * binding.Ohms * pack.Estimate.StiffSiemens : 0f;
        _stepVolts = stepVolts = stiffGain > 1f && pack.Status.IsBusUp ? stepVolts / stiffGain : stepVolts;
        if (stepVolts > 0.01f)
        {
            Hold(pack.Config.Board.HasChargerAndLoad && !pack.Status.IsBusUp ? UnloadedRampVolts : RampDutyPerTick * binding.SourceVolts / binding.VoltsPerBusVolt, BusLimit.Ramp);
        }

        float nextVolts = pack.Bus.Volts + _stepVolts;
        if (pack.Status.CeilingVolts < nextVolts)
        {
            HoldUnder(pack.Status.CeilingVolts, pack.Status.CeilingVolts < pack.Config.MaxBusVolts ? BusLimit.Join : BusLimit.MaxVolts);
        }

        if (sourceCeilingVolts < nextVolts)
        {
            HoldUnder(sourceCeilingVolts, BusLimit.Source);
        }

        if (pack.Plan.IsNearLimits)
        {
            HoldWithinLimits();
        }

        return _stepVolts < -FallVolts && pack.Config.Board.IsReference ? -FallVolts : _stepVolts;
    }

    private void Hold(float stepVolts, BusLimit limit)
    {
        if (stepVolts < _stepVolts)
        {
            _stepVolts = stepVolts;
            _pack.Plan.Limit = limit;
        }
    }

    private void HoldUnder(float ceilingVolts, BusLimit limit)
    {
        float stepVolts = ceilingVolts - _pack.Bus.Volts;
        float gentleVolts = _pack.Bus.IsRippling ? RipplingGentleVolts : GentleVolts;
        Hold(stepVolts < -gentleVolts && (limit != BusLimit.MaxVolts || _pack.Plan.IsCharging) ? -gentleVolts : stepVolts, limit);
    }

    private void HoldWithinLimits()
    {
        Pack pack = _pack;
        float amps = pack.Bus.ModuleAmps;
        float capacityAmps = pack.Plan.CapacityAmps > LeastCapacityAmps ? pack.Plan.CapacityAmps : LeastCapacityAmps;
        if (amps <= 0.5f * capacityAmps)
        {
            _surgeTicks = 0;
            _isFoldingFutile = false;
            return;
        }

        // Half of the way, because a lower duty also raises the bus-side value of a battery's limit.
        float chargerAmps = pack.Bus.ChargerAmps > 0f ? pack.Bus.ChargerAmps : 0f;
        float stepVolts = 0.5f * pack.Bus.Volts * (capacityAmps - amps) / (amps + chargerAmps);
        _surgeTicks = pack.Plan.Limit == BusLimit.Ramp && !pack.Status.IsBusUp ? SurgeTicks : stepVolts < 0f ? _surgeTicks + 1 : amps < 0.9f * capacityAmps ? 0 : _surgeTicks;
        if (stepVolts < 0f && pack.Config.Board.HasChargerAndLoad && pack.Outputs.IsLoadOn)
        {
            if (IsFoldingFutile(amps + chargerAmps))
            {
                return;
            }

            float floorVolts = (pack.Config.MinBusVolts > LoadSwitchVolts ? pack.Config.MinBusVolts - UnderFloorVolts : LoadSwitchVolts - UnderFloorVolts) - pack.Bus.Volts;
            stepVolts = _surgeTicks < SurgeTicks ? 0f : stepVolts > floorVolts ? stepVolts : floorVolts;
        }

        _isFoldingFutile &= stepVolts < 0f && pack.Outputs.IsLoadOn;
        Hold(stepVolts, BusLimit.FoldBack);
    }

    /// <summary>A load of constant power takes more from a lower bus. It is left its voltage, and fits or is shed.</summary>
    private bool IsFoldingFutile(float loadAmps)
    {
        float volts = _pack.Bus.Volts;
        if (_surgeTicks <= SurgeTicks || loadAmps > (1f + TrialPart) * _unfoldedAmps * _unfoldedVolts / volts)
        {
            _unfoldedVolts = volts;
            _unfoldedAmps = loadAmps;
        }

        return _isFoldingFutile |= volts < (1f - TrialPart) * _unfoldedVolts && loadAmps > (1f + (0.5f * TrialPart)) * _unfoldedAmps && !_pack.Bus.IsRippling;
    }
}
