using NanoBms.Core.Gauges;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Estimate;

/// <summary>Sums the gauges of the batteries that can work, each weighted by its energy.</summary>
internal sealed class PackGauge(Pack pack)
{
    // Under this the pack is as good as idle, and a time would be days of guesswork.
    private const float LeastWatts = 1f;
    private const int MostMinutes = 60_000;

    // The power is smoothed over some twenty seconds, unless it has changed by this part.
    private const float Smoothing = 0.125f;
    private const float NewLoadPart = 0.2f;

    private readonly Pack _pack = pack;
    private float _watts;

    /// <summary>Call every few seconds.</summary>
    public void SumCharge()
    {
        float wholeWh = 0f;
        float heldWh = 0f;
        float doubtWh = 0f;
        float leftAh = 0f;
        float usableAh = 0f;
        foreach (Slot slot in _pack.Slots)
        {
            Gauge gauge = slot.Gauge;
            if (gauge.HasSoc && gauge.Chemistry is Chemistry chemistry && slot.Status.State is SlotState.Stopped or > SlotState.Fault)
            {
                float emptySoc = slot.EmptySoc;
                float moduleWh = gauge.Cells * gauge.CapacityAh * chemistry.MeanCellVolts;
                wholeWh += moduleWh;
                heldWh += gauge.Soc * moduleWh;
                doubtWh += gauge.Doubt * moduleWh;
                leftAh += gauge.Soc > emptySoc ? (gauge.Soc - emptySoc) * gauge.CapacityAh : 0f;
                usableAh += (slot.FullSoc - emptySoc) * gauge.CapacityAh;
            }
        }

        PackCharge charge = _pack.Charge;
        charge.HasSoc = wholeWh > 0f;
        charge.Soc = charge.HasSoc ? heldWh / wholeWh : 0f;
        charge.Doubt = charge.HasSoc ? doubtWh / wholeWh : 1f;
        charge.AmpHours = leftAh < usableAh ? leftAh : usableAh;
        charge.FullAmpHours = usableAh;
    }

    /// <summary>Call as often, in another tick.</summary>
    public void SumEnergy()
    {
        float leftWh = 0f;
        float roomWh = 0f;
        float watts = 0f;
        foreach (Slot slot in _pack.Slots)
        {
            Gauge gauge = slot.Gauge;
            if (gauge.HasSoc && gauge.Chemistry is Chemistry chemistry && slot.Status.State is SlotState.Stopped or > SlotState.Fault)
            {
                float left = gauge.Soc - slot.EmptySoc;
                float room = slot.FullSoc - gauge.Soc;
                float cellAh = gauge.Cells * gauge.CapacityAh;

                // The lower part of a charge comes at a lower voltage.
                leftWh += left > 0f ? left * cellAh * (chemistry.MeanCellVolts - (0.5f * chemistry.CellVoltsPerSoc * (1f - gauge.Soc))) : 0f;
                roomWh += room > 0f && !slot.Plan.IsFull ? room * cellAh * chemistry.MeanCellVolts : 0f;
                watts += slot.Estimate.MeanAmps * slot.Estimate.Volts;
            }
        }

        PackCharge charge = _pack.Charge;
        charge.WattHours = leftWh;
        float change = watts - _watts;
        _watts += change * change > NewLoadPart * NewLoadPart * _watts * _watts ? change : Smoothing * change;
        charge.MinutesToEmpty = Minutes(leftWh, _watts);
        charge.MinutesToFull = roomWh > 0f ? Minutes(roomWh, -_watts) : PackCharge.NoTime;
    }

    private static int Minutes(float wattHours, float watts) => watts > LeastWatts && 60f * wattHours < MostMinutes * watts ? (int)(60f * wattHours / watts) : PackCharge.NoTime;
}
