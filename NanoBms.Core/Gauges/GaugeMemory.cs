using System;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Gauges;

/// <summary>What of a gauge outlives a power cut, as whole numbers. The flash stores those from <see cref="Doubt"/> on by their places: add new ones at the end.</summary>
internal static class GaugeMemory
{
    // In millionths, unless named otherwise. A doubt or a voltage of 0 is not known.
    public const int Soc = 0;
    public const int CapacityAh = 1;
    public const int FirstCapacityAh = 2;
    public const int FixSoc = 3;
    public const int MilliampHoursSinceFix = 4;
    public const int Doubt = 5;
    public const int CapacityDoubt = 6;
    public const int FixDoubt = 7;
    public const int RestVolts = 8;
    public const int CorrectionVolts = 9;
    public const int FirstKnot = 10;
    public const int Count = FirstKnot + OcvCurve.MostKnots;

    private const float Million = 1e6f;

    public static int[] Save(Gauge gauge)
    {
        CapacityMeter capacity = gauge.Capacity;
        Fix fix = capacity.Latest;
        int[] values = new int[Count];
        if (!gauge.HasSoc || !gauge.IsBattery)
        {
            return values;
        }

        values[Soc] = Millionths(gauge.Soc);
        values[CapacityAh] = Millionths(capacity.Ah);
        values[FirstCapacityAh] = Millionths(capacity.FirstAh);
        values[FixSoc] = Millionths(fix.Soc);
        values[MilliampHoursSinceFix] = (int)(1000f * (gauge.Odometer.GivenAh - fix.GivenAh));
        values[Doubt] = Millionths(gauge.Doubt);
        values[CapacityDoubt] = Millionths(capacity.Doubt);
        values[FixDoubt] = Millionths(fix.Doubt + ((gauge.Odometer.DriftAh - fix.DriftAh) / capacity.Ah));
        values[RestVolts] = gauge.IsVoltageTelling ? Millionths(gauge.Rest.Volts) : 0;
        values[CorrectionVolts] = Millionths(gauge.Rest.CorrectionVolts);
        Array.Copy(gauge.Curve.Knots, 0, values, FirstKnot, OcvCurve.MostKnots);
        return values;
    }

    /// <summary>The gauge must have its label. A figure that cannot be true is left out.</summary>
    public static void Restore(Gauge gauge, int[] values)
    {
        float soc = Within(values[Soc], 0f, 1f, -1f);
        if (!gauge.IsBattery || soc < 0f)
        {
            return;
        }

        CapacityMeter capacity = gauge.Capacity;
        float leastAh = capacity.LabelAh / CapacityMeter.MostTimesLabel;
        float mostAh = capacity.LabelAh * CapacityMeter.MostTimesLabel;
        float firstAh = Within(values[FirstCapacityAh], leastAh, mostAh, 0f);
        if (firstAh > 0f)
        {
            capacity.Restore(Within(values[CapacityAh], leastAh, mostAh, firstAh), Within(values[CapacityDoubt], 0.001f, 1f, CapacityMeter.LabelDoubt), firstAh);
        }

        Odometer odometer = gauge.Odometer;
        float givenAh = values[MilliampHoursSinceFix] / 1000f;
        capacity.Latest.Set(Within(values[FixSoc], 0f, 1f, 0f), Within(values[FixDoubt], 0.001f, 1f, Fix.Unknown), odometer.GivenAh - givenAh, odometer.DriftAh);
        gauge.Curve.Restore(values, FirstKnot);
        gauge.Rest.Volts = Within(values[RestVolts], 0f, 5f, 0f);
        gauge.Rest.CorrectionVolts = Within(values[CorrectionVolts], -1f, 1f, 0f);
        gauge.Resume(soc, Within(values[Doubt], 0.001f, 1f, 1f));
    }

    private static int Millionths(float value) => value > 2147f ? int.MaxValue : value < -2147f ? -int.MaxValue : (int)(value * Million);

    private static float Within(int millionths, float min, float max, float otherwise)
    {
        float value = millionths / Million;
        return value >= min && value <= max ? value : otherwise;
    }
}
