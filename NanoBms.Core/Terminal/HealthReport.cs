using NanoBms.Core.Gauges;
using NanoBms.Core.Records;
using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>health: each module against its first figures, and each slot's totals.</summary>
internal sealed class HealthReport(Pack pack)
{
    private const int LinesPerSlot = 8;
    private const float MicroPerHour = 3.6e9f;

    private readonly Pack _pack = pack;

    public string? Health(Request request)
    {
        int tailLine = request.Step - (LinesPerSlot * _pack.Slots.Length);
        if (tailLine >= 0)
        {
            return tailLine > 0 || !_pack.Config.Board.HasChargerAndLoad ? request.Ok()
                : "source: " + Digits.Of(_pack.Charger.Estimate.LifetimeMicrojoules / MicroPerHour, 1) + " Wh in its lifetime";
        }

        Slot slot = _pack.Slots[request.Step / LinesPerSlot];
        bool hasModule = slot.Config.Chemistry != null && !slot.Module.IsAbsent;
        return (request.Step % LinesPerSlot) switch
        {
            0 => Words.OfPlace(slot.Index + 1) + ": " + (slot.Module.IsAbsent ? "empty" : Words.LabelOf(slot.Config)),
            1 => hasModule && slot.Gauge.IsBattery ? "  capacity: " + Capacity(slot.Gauge) : null,
            2 => hasModule && slot.Gauge.Capacity.IsMeasured ? AgainstLabel(slot.Gauge.Capacity) : null,
            3 => hasModule && slot.Gauge.Capacity.IsMeasured ? "  curve: " + Digits.Of(100f * slot.Gauge.Curve.LearnedPart, 0) + " % of it learned from its rests" : null,
            4 => hasModule ? "  resistance: " + Ohms(slot.Estimate) : null,
            5 => hasModule && slot.OwnBms.FullSoc <= 1f ? OwnBmsEnd("charging", slot.OwnBms.FullSoc, slot.OwnBms.FullVolts) : null,
            6 => hasModule && slot.OwnBms.EmptySoc >= 0f ? OwnBmsEnd("discharging", slot.OwnBms.EmptySoc, slot.OwnBms.EmptyVolts) : null,
            _ => "  lifetime: " + Totals(slot.Lifetime),
        };
    }

    private static string Capacity(Gauge gauge) => gauge.Capacity.FirstAh > 0f
        ? AgainstFirst(gauge.CapacityAh, gauge.Capacity.FirstAh, 2, " Ah")
        : "not measured yet; that takes a run between full and empty";

    /// <summary>No module gains capacity, and few lose more than half.</summary>
    private static string AgainstLabel(CapacityMeter capacity)
    {
        float part = capacity.Ah / capacity.LabelAh;
        bool isFarOff = part * (1f - capacity.Doubt) > 1.2f || part * (1f + capacity.Doubt) < 0.5f;
        return "  that is " + Digits.Of(100f * part, 0) + " % of its label, to within " + Digits.Of(100f * capacity.Doubt, 0) + " %" + (isFarOff ? "; the label looks wrong" : "");
    }

    private static string Ohms(ModuleEstimate estimate)
    {
        if (!estimate.AreOhmsLearned)
        {
            return "not measured yet; that takes a changing load";
        }

        return estimate.FirstOhms > 0f
            ? AgainstFirst(1000f * estimate.Ohms, 1000f * estimate.FirstOhms, 0, " mOhm")
            : Digits.Of(1000f * estimate.Ohms, 0) + " mOhm so far";
    }

    private static string OwnBmsEnd(string what, float soc, float volts) =>
        "  own BMS: opens early, so " + what + " stops at " + Digits.Of(100f * soc, 0) + " % or " + Digits.Of(volts, 2) + " V";

    private static string AgainstFirst(float now, float first, int decimals, string unit) =>
        Digits.Of(now, decimals) + unit + ", " + Digits.Of(100f * now / first, 0) + " % of the first " + Digits.Of(first, decimals) + unit;

    private static string Totals(Lifetime lifetime) =>
        Digits.Of(lifetime.DischargedMicrocoulombs / MicroPerHour, 2) + " Ah and " + Digits.Of(lifetime.DischargedMicrojoules / MicroPerHour, 1) + " Wh out, "
        + Digits.Of(lifetime.ChargedMicrocoulombs / MicroPerHour, 2) + " Ah and " + Digits.Of(lifetime.ChargedMicrojoules / MicroPerHour, 1) + " Wh in";
}
