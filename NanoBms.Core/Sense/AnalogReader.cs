using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Sense;

/// <summary>Reads one module's voltage and temperature from the ADC, and so whether it is there.</summary>
internal sealed class AnalogReader(Pack pack, IAnalogInputs inputs)
{
    // Espressif's typical line for 11 dB of attenuation and a 1100 mV reference.
    private const float PinVoltsAtZero = 0.142f;
    private const float PinVoltsPerCount = 0.000806f;

    private const float PresentVolts = 2f;

    // A bigger change is real, not noise, and is followed at once.
    private const float JumpVolts = 0.3f;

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
        ModuleReading module = slot.Module;
        ReadVolts(slot);
        if (!slot.Output.IsConnected)
        {
            module.OpenRawVolts = module.SmoothRawVolts;
        }

        module.Thermistor = _pack.Config.Board.IsReference && slot.Config.HasThermistor ? ReadThermistor(slot) : Thermistor.None;
        if (module.HasVolts || module.Thermistor == Thermistor.Good)
        {
            module.IsAbsent = false;
        }
        else if (!module.IsAbsent)
        {
            module.IsAbsent = true;
            module.Removals++;
        }
    }

    public void ReadVolts(Slot slot)
    {
        ModuleReading module = slot.Module;
        float volts = (PinVoltsAtZero * BoardProfile.DividerRatio) + (_inputs.ReadModuleCounts(slot.Index) * (PinVoltsPerCount * BoardProfile.DividerRatio));
        float change = (module.RawVolts = (module.HasVolts = volts > PresentVolts) ? volts : 0f) - module.SmoothRawVolts;
        module.SmoothRawVolts += change < JumpVolts && change > -JumpVolts ? 0.3f * change : change;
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

    private Thermistor ReadThermistor(Slot slot)
    {
        int counts = _inputs.ReadThermistorCounts(slot.Index);
        if (counts > OpenThermistorCounts || counts < ShortedThermistorCounts)
        {
            return counts > OpenThermistorCounts ? Thermistor.Open : Thermistor.Shorted;
        }

        ModuleReading module = slot.Module;
        float pinVolts = (PinVoltsAtZero + (counts * PinVoltsPerCount)) * _pack.Estimate.AdcGain;
        float change = pinVolts - module.ThermistorVolts;
        if (change > NoiseVolts || change < -NoiseVolts)
        {
            module.ThermistorVolts = pinVolts;
            module.Celsius = CelsiusAt(pinVolts);
        }

        return Thermistor.Good;
    }
}
