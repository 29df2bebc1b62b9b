using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Board;

/// <summary>An INA219 and its shunt, down to the registers (TI SBOS448).</summary>
internal sealed class Ina219Chip
{
    private const int PowerOnConfig = 0x399F;
    private const double ShuntVoltsPerCount = 10e-6;
    private const double BusVoltsPerCount = 0.004;
    private const double ShuntNoiseVolts = 25e-6;
    private const double BusNoiseVolts = 0.002;
    private const double OffsetFaultAmps = 0.122;
    private const double OffsetFaultVolts = 1;

    // By ADC code: 9 to 12 bits, twice over, and then averages of 1 to 128 samples.
    private static readonly int[] s_conversionMicroseconds = [84, 148, 276, 532, 84, 148, 276, 532, 532, 1060, 2130, 4260, 8510, 17020, 34050, 68100];
    private static readonly double[] s_typicalOffsetVolts = [10e-6, 20e-6, 30e-6, 40e-6];
    private static readonly double[] s_largestOffsetVolts = [100e-6, 125e-6, 150e-6, 200e-6];

    private readonly Tolerances _tolerances;
    private readonly double _voltsPerAmp;
    private readonly double _busGain;
    private readonly double _offsetDeviations;
    private readonly double _clockRatio;
    private readonly SignalHistory _amps = new();
    private readonly SignalHistory _volts = new();
    private readonly HashSet<FaultKind> _faults = [];
    private int _config;
    private long _cyclesFrom;
    private (long EndsAt, int Word) _shunt;
    private (long EndsAt, int Word) _bus;

    public Ina219Chip(double shuntOhms, Tolerances tolerances)
    {
        _tolerances = tolerances;
        _voltsPerAmp = shuntOhms * (1 + tolerances.Within(0.01)) * (1 + tolerances.Typically(0.002, 0.005));
        _busGain = 1 + tolerances.Typically(0.002, 0.005);
        _offsetDeviations = tolerances.Noise(1);
        _clockRatio = 1 + Math.Abs(tolerances.Within(0.1));
        Reset(0);
    }

    public bool Answers => !Has(FaultKind.SensorSilent);

    /// <summary>Its inputs are tied together, so a fault of its input shows in the voltage.</summary>
    private bool IsVoltmeter => _voltsPerAmp == 0;

    private int Range => (_config >> 11) & 3;

    public void Sense(long now, in Signal amps, in Signal volts)
    {
        _amps.Step(now, amps);
        _volts.Step(now, volts);
    }

    public void Reset(long now)
    {
        Write(now, 0, PowerOnConfig);
        _shunt.Word = _bus.Word = 0;
    }

    public void SetFault(long now, FaultKind kind, bool stands)
    {
        // What freezes is the latest conversion, whether or not it was read.
        Read(now, 1);
        Read(now, 2);
        _ = stands ? _faults.Add(kind) : _faults.Remove(kind);
    }

    public void Write(long now, int register, int word)
    {
        if (register == 0)
        {
            _config = (word & 0x8000) != 0 ? PowerOnConfig : word;
            _cyclesFrom = now;
        }
    }

    /// <summary>The current and power registers stay zero, as they do until the chip is calibrated.</summary>
    public int Read(long now, int register)
    {
        if (Has(FaultKind.SensorZero) || register > 2)
        {
            return 0;
        }

        // The two channels convert in turn, and a read gives the last result that is complete.
        int shuntCode = (_config >> 3) & 15;
        long shuntTime = (long)(s_conversionMicroseconds[shuntCode] * _clockRatio);
        long busTime = (long)(s_conversionMicroseconds[(_config >> 7) & 15] * _clockRatio);
        long firstEnd = _cyclesFrom + shuntTime + (register == 2 ? busTime : 0);
        long end = now - ((now - firstEnd) % (shuntTime + busTime));
        bool converts = now >= firstEnd && (_config & 7) == 7 && !Has(FaultKind.SensorFrozen);
        if (converts && register == 1 && end != _shunt.EndsAt)
        {
            _shunt = (end, ShuntWord(_amps.Mean(end - shuntTime, end), shuntCode > 8 ? 1 << (shuntCode - 8) : 1));
        }
        else if (converts && register == 2 && end != _bus.EndsAt)
        {
            _bus = (end, BusWord(_volts.Mean(end - busTime, end)));
        }

        return register == 0 ? _config : register == 1 ? _shunt.Word : _bus.Word;
    }

    private bool Has(FaultKind kind) => _faults.Count > 0 && _faults.Contains(kind);

    private int ShuntWord(double amps, int samples)
    {
        int clipCounts = 4000 << Range;
        double offsetVolts = Math.Clamp(_offsetDeviations * s_typicalOffsetVolts[Range], -s_largestOffsetVolts[Range], s_largestOffsetVolts[Range]);
        double volts = ((amps + (Has(FaultKind.SensorOffset) ? OffsetFaultAmps : 0)) * _voltsPerAmp) + offsetVolts + _tolerances.Noise(ShuntNoiseVolts / Math.Sqrt(samples));
        double counts = Has(FaultKind.SensorClipped) ? clipCounts : Math.Clamp(Math.Round(volts / ShuntVoltsPerCount), -clipCounts, clipCounts);
        return (int)counts & 0xFFFF;
    }

    private int BusWord(double volts)
    {
        const int ConversionReady = 2;
        int clipCounts = (_config & 0x2000) != 0 ? 8000 : 4000;
        if (IsVoltmeter)
        {
            volts = Has(FaultKind.SensorClipped) ? 2 * clipCounts * BusVoltsPerCount : volts + (Has(FaultKind.SensorOffset) ? OffsetFaultVolts : 0);
        }

        return ((int)Math.Clamp(Math.Round(((volts * _busGain) + _tolerances.Noise(BusNoiseVolts)) / BusVoltsPerCount), 0, clipCounts) << 3) | ConversionReady;
    }
}
