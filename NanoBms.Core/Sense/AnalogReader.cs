using NanoBms.Core.Ports;
using NanoBms.Core.Specs;
using NanoBms.Core.State;

namespace NanoBms.Core.Sense;

internal enum Thermistor
{
    Good,
    Open,
    Shorted,

    /// <summary>The board has none, or the slot is set to do without.</summary>
    None,
}

/// <summary>Reads one module's voltage and temperature from the ADC.</summary>
internal sealed class AnalogReader(Pack pack, IAnalogInputs inputs)
{
    // Espressif's typical line for 11 dB of attenuation and a 1100 mV reference.
    private const float PinVoltsAtZero = 0.142f;
    private const float PinVoltsPerCount = 0.000806f;

    private const float PresentVolts = 2f;
    private const int OpenThermistorCounts = 3850;
    private const int ShortedThermistorCounts = 8;

    // A smaller change is not worth converting: 0.2 K in the cold, 0.7 K at 60 °C.
    private const float NoiseVolts = 0.008f;
    private const float ColdestCelsius = -30f;
    private const float CelsiusPerRow = 10f;

    // A 10 kΩ NTC with B = 3435 under 22 kΩ to 3.3 V, from -30 to 90 °C.
    private static readonly float[] s_thermistorPinVolts =
        new[] { 2.839f, 2.570f, 2.237f, 1.868f, 1.503f, 1.175f, 0.902f, 0.685f, 0.518f, 0.394f, 0.301f, 0.232f, 0.180f };

    private readonly Pack _pack = pack;
    private readonly IAnalogInputs _inputs = inputs;

    public void Read(Slot slot)
    {
        Voltmeter meter = slot.Voltmeter;
        int counts = _inputs.ReadModuleCounts(slot.Index);
        float rawVolts = (PinVoltsAtZero + (counts * PinVoltsPerCount)) * BoardProfile.DividerRatio;
        slot.HasVolts = rawVolts > PresentVolts;
        meter.Take(slot.HasVolts ? rawVolts : 0f);
        slot.Volts = meter.SmoothRawVolts * (meter.IsCalibrated ? meter.Gain : _pack.AdcGain);

        if (_pack.Board.IsReference && slot.Config.HasThermistor)
        {
            ReadThermistor(slot);
        }
        else
        {
            slot.Thermistor = Thermistor.None;
        }
    }

    private static float CelsiusAt(float pinVolts)
    {
        float[] table = s_thermistorPinVolts;
        int row = 0;
        while (pinVolts < table[row + 1] && row < table.Length - 2)
        {
            row++;
        }

        return ColdestCelsius + (CelsiusPerRow * (row + ((table[row] - pinVolts) / (table[row] - table[row + 1]))));
    }

    private void ReadThermistor(Slot slot)
    {
        int counts = _inputs.ReadThermistorCounts(slot.Index);
        if (counts > OpenThermistorCounts || counts < ShortedThermistorCounts)
        {
            slot.Thermistor = counts > OpenThermistorCounts ? Thermistor.Open : Thermistor.Shorted;
            return;
        }

        float pinVolts = (PinVoltsAtZero + (counts * PinVoltsPerCount)) * _pack.AdcGain;
        float change = pinVolts - slot.ThermistorVolts;
        slot.Thermistor = Thermistor.Good;
        if (change > NoiseVolts || change < -NoiseVolts)
        {
            slot.ThermistorVolts = pinVolts;
            slot.Celsius = CelsiusAt(pinVolts);
        }
    }
}
