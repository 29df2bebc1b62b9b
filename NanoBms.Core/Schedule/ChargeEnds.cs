using NanoBms.Core.Gauges;
using NanoBms.Core.Records;

namespace NanoBms.Core.Schedule;

/// <summary>Decides when a module is full or empty, and when it no longer is.</summary>
internal sealed class ChargeEnds(Pack pack, Slot slot)
{
    // The end of a taper: it has stayed under C/50. Lead-acid turns about that much into gas, and takes hours to get there.
    private const float EndAmpsPerAh = 0.02f;
    private const float LeadEndAmpsPerAh = 0.024f;
    private const float EndMinAmps = 0.03f;
    private const float EndMaxAmps = 0.3f;

    // Behind a high resistance, that current would leave lithium this part of its voltage short at most.
    private const float ShortVoltsPart = 0.0007f;

    private const int EndMs = 2000;
    private const int LeadEndMs = 60_000;

    private const float AbsorbingPart = 0.99f;
    private const float TailSmoothing = 0.02f;

    // Under this, an own BMS that lets nothing out has an empty cell. Above, it may as well have seen a surge.
    private const float WornEmptySoc = 0.5f;
    private const int RefusalMs = 3_600_000;

    // How far the charge must move back
    private const float FullHysteresisSoc = 0.01f;
    private const float EmptyHysteresisSoc = 0.02f;

    private readonly Pack _pack = pack;
    private readonly Slot _slot = slot;
    private int _atEndMs;
    private int _absorbedMs;
    private float _tailAmps;
    private int _refusals;

    // Where it is empty only because its own BMS let nothing out: since when, and how often the faults had been cleared then
    private long _refusedAtMs = -1;
    private int _clears;

    // Where it ended: its SOC, and the voltage limit that stood then
    private float _endSoc;
    private float _endVolts;

    private bool IsAbsorbing => _slot.Config.FloatVolts > 0f && _slot.Estimate.Volts > AbsorbingPart * _slot.Estimate.MaxVolts;

    /// <summary>Call in each of the slot's turns to act, with the currents that its voltage limits allow.</summary>
    public void Track(float dischargeAmps, float chargeAmps, int elapsedMs)
    {
        Slot slot = _slot;
        SlotPlan plan = slot.Plan;
        Gauge gauge = slot.Gauge;
        if (plan.IsFull || plan.IsEmpty)
        {
            // An end that a faulty stage or sensor showed may not have been one.
            bool stands = gauge.HasSoc && ((slot.Faults.Active | _pack.Safety.Active) & Fault.Deceptive) == 0;
            _endSoc = plan.IsFull == (gauge.Soc > _endSoc) ? gauge.Soc : _endSoc;
            plan.IsFull &= stands && gauge.Soc > _endSoc - FullHysteresisSoc && slot.Config.MaxVolts <= _endVolts;
            plan.IsEmpty &= stands && gauge.Soc < _endSoc + EmptyHysteresisSoc && slot.Config.MinVolts >= _endVolts
                && (_refusedAtMs < 0 || (_pack.Clock.Ms - _refusedAtMs < RefusalMs && _clears == _pack.Orders.Clears));
        }
        else if (_refusals != slot.Faults.DischargeRefusals)
        {
            _refusals = slot.Faults.DischargeRefusals;
            if (gauge.HasSoc && gauge.Soc < WornEmptySoc)
            {
                End(false);
                _refusedAtMs = _pack.Clock.Ms;
                _clears = _pack.Orders.Clears;
            }
        }
        else if (gauge.HasSoc && slot.Estimate.IsVoltsPrecise)
        {
            if (gauge.Soc >= slot.OwnBms.FullSoc || gauge.Soc <= slot.OwnBms.EmptySoc)
            {
                End(gauge.Soc >= slot.OwnBms.FullSoc);
            }
            else if (dischargeAmps < EndMaxAmps || chargeAmps < EndMaxAmps || _absorbedMs > 0 || IsAbsorbing)
            {
                TimeTaper(dischargeAmps, chargeAmps, elapsedMs);
            }
            else
            {
                _atEndMs = 0;
            }
        }
    }

    private void TimeTaper(float dischargeAmps, float chargeAmps, int elapsedMs)
    {
        Slot slot = _slot;
        float capacityAh = slot.Gauge.CapacityAh;
        float endAmps = (EndAmpsPerAh * capacityAh) + EndMinAmps;
        endAmps = endAmps < EndMaxAmps ? endAmps : EndMaxAmps;
        bool isLead = slot.Config.FloatVolts > 0f;
        bool isAbsorbing = IsAbsorbing;
        bool isAtEmpty = dischargeAmps < endAmps;

        // A small battery's tail is lost in the dither of a single reading.
        _tailAmps = _absorbedMs <= 0 ? capacityAh : _tailAmps + (TailSmoothing * ((isAbsorbing ? -slot.Estimate.BatteryAmps : capacityAh) - _tailAmps));
        bool isAtFull = isLead ? isAbsorbing && _tailAmps < LeadEndAmpsPerAh * capacityAh
            : chargeAmps < endAmps && (chargeAmps - EndMinAmps) * slot.Estimate.Ohms < ShortVoltsPart * slot.Estimate.MaxVolts;

        // A cloud does not undo the absorption so far, but a discharge does.
        _absorbedMs += isAbsorbing ? elapsedMs : slot.Estimate.BatteryAmps > endAmps && _absorbedMs > 0 ? -elapsedMs : 0;
        _atEndMs = isAtEmpty || isAtFull ? _atEndMs + elapsedMs : 0;
        if (_atEndMs >= (isLead && isAtFull ? LeadEndMs : EndMs) || (isAbsorbing && _absorbedMs >= slot.Config.AbsorptionMs))
        {
            End(!isAtEmpty);
        }
    }

    private void End(bool isFull)
    {
        Slot slot = _slot;
        slot.Plan.IsFull = isFull;
        slot.Plan.IsEmpty = !isFull;
        _endSoc = slot.Gauge.Soc;
        _endVolts = isFull ? slot.Config.MaxVolts : slot.Config.MinVolts;
        _atEndMs = _absorbedMs = 0;
        _refusedAtMs = -1;
    }
}
