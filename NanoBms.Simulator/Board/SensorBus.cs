using System.Device.I2c;
using System.Numerics;
using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Board;

/// <summary>The I2C bus and the chips on it.</summary>
internal sealed class SensorBus
{
    // The reference board's bus is where its stages meet. Their sensors sit before some copper, and the bus sensor after its shunt.
    private const double CopperOhms = 0.009;
    private const double BusShuntOhms = 0.004;

    // What a sensor's input takes from the middle of the source's bleeder.
    private const double InputOhms = 320e3;

    private readonly Expander? _expander;

    // In the order of Wiring.SensorAddresses.
    private readonly Ina219Chip[] _sensors;
    private readonly double _sourceDivider;

    /// <param name="expander">Null on the bench board.</param>
    /// <param name="isRevisionA">Leaves the charger's two sensors out.</param>
    /// <param name="tolerances">The parts' errors.</param>
    public SensorBus(Expander? expander, bool isRevisionA, Tolerances tolerances)
    {
        _expander = expander;
        (double stageOhms, double busOhms) = expander is null ? (0.1, 0.1) : (isRevisionA ? 0.008 : 0.006, BusShuntOhms);
        Ina219Chip[] slots = [.. Enumerable.Range(0, Scenario.SlotCount).Select(_ => new Ina219Chip(stageOhms, tolerances))];
        _sensors = [new(busOhms, tolerances), .. slots];
        if (expander is not null && !isRevisionA)
        {
            _sensors = [.. _sensors, new(stageOhms, tolerances), new(0, tolerances)];
            double upperOhms = 0.5 * ChargerStage.BleedOhms * (1 + tolerances.Within(0.01));
            double lowerOhms = 0.5 * ChargerStage.BleedOhms * (1 + tolerances.Within(0.01));
            _sourceDivider = 1 / (1 + (upperOhms / lowerOhms) + (upperOhms / InputOhms));
        }
    }

    public bool IsJammed { get; set; }

    public bool IsSupplyReleased => _expander?.IsHigh(Wiring.PowerOff) == true;

    /// <summary>By the slot of a <see cref="FaultEvent"/>: 0 is the bus.</summary>
    public Ina219Chip Sensor(int slotNumber) => _sensors[slotNumber];

    public void PowerUp(long now)
    {
        _expander?.PowerUp();
        foreach (Ina219Chip sensor in _sensors)
        {
            sensor.Reset(now);
        }
    }

    public void Sense(long now, PowerCircuit circuit)
    {
        Ripple ripple = Ripple.Of(circuit);
        Wave shunt = circuit.ShuntCurrent;
        Wave stageVolts = Sum(circuit.Bus, circuit.ShuntOhms, shunt);
        double copperOhms = _expander is null ? 0 : CopperOhms;
        _sensors[0].Sense(now, ripple.AtShunt(shunt), ripple.OnBus(Sum(circuit.Bus, _expander is null ? 0 : -BusShuntOhms, shunt)));
        for (int slot = 0; slot < Scenario.SlotCount; slot++)
        {
            Wave amps = circuit.Stages[slot].Current;
            _sensors[slot + 1].Sense(now, ripple.OnBus(amps), ripple.OnBus(Sum(stageVolts, copperOhms, amps)));
        }

        if (_sensors.Length > FaultEvent.SourceSensor && circuit is ReferenceCircuit { Input: var input })
        {
            _sensors[FaultEvent.ChargerStage].Sense(now, ripple.OnBus(input.Current), ripple.OnBus(Sum(stageVolts, copperOhms, input.Current)));
            _sensors[FaultEvent.SourceSensor].Sense(now, 0, ripple.OnBus(Sum(default, _sourceDivider, input.TerminalVolts)));
        }
    }

    public I2cTransferStatus Transfer(long now, int address, SpanByte written, SpanByte read)
    {
        if (address == Wiring.ExpanderAddress && _expander is not null)
        {
            return _expander.Transfer(written, read);
        }

        int index = Array.IndexOf(Wiring.SensorAddresses, address, 0, _sensors.Length);
        if (index < 0 || !_sensors[index].Answers)
        {
            return I2cTransferStatus.SlaveAddressNotAcknowledged;
        }

        if (written.Length == 3)
        {
            _sensors[index].Write(now, written[0], (written[1] << 8) | written[2]);
        }

        if (read.Length == 2)
        {
            int word = _sensors[index].Read(now, written[0]);
            read[0] = (byte)(word >> 8);
            read[1] = (byte)word;
        }

        return I2cTransferStatus.FullTransfer;
    }

    private static Wave Sum(Wave first, double factor, Wave second) => new(first.Mean + (factor * second.Mean), first.Swing + (factor * second.Swing));

    /// <summary>What the capacitors leave of a swing, and how late: they lie across the resistance that the stages show the load.</summary>
    private readonly record struct Ripple(double RadiansPerSecond, Complex BusPart, Complex ShuntPart)
    {
        public static Ripple Of(PowerCircuit circuit)
        {
            if (circuit.ShuntCurrent.Swing == 0)
            {
                return default;
            }

            double radiansPerSecond = circuit.Load.RippleRadiansPerSecond;
            double perFarad = radiansPerSecond * Math.Abs(circuit.Bus.Swing / circuit.ShuntCurrent.Swing);
            Complex busPart = Complex.Reciprocal(new(1, perFarad * (circuit.BusFarads + circuit.Load.Spec.Farads)));
            return new(radiansPerSecond, busPart, circuit is ReferenceCircuit ? busPart * new Complex(1, perFarad * circuit.BusFarads) : busPart);
        }

        public Signal OnBus(Wave wave) => new(wave.Mean, wave.Swing * BusPart, RadiansPerSecond);

        public Signal AtShunt(Wave wave) => new(wave.Mean, wave.Swing * ShuntPart, RadiansPerSecond);
    }
}
