using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Sense;

/// <summary>
/// The registers that a tick does not need, in rotation: every sensor's configuration, which shows a reset, and every stage
/// sensor's bus voltage, which shows a sensor that lies and averages out the bus sensor's gain error.
/// </summary>
internal sealed class SensorAudit(Pack pack, ISensorBus bus)
{
    private const float DisagreementVolts = 0.5f;
    private const float LargestGainError = 0.015f;
    private const int RatioMemorySamples = 32;

    // Above this, an error in the resistance of the stage's copper would pass for a gain error.
    private const float RatioMaxAmps = 2.5f;

    private const int ChargerSensors = 2;

    private readonly Pack _pack = pack;
    private readonly ISensorBus _bus = bus;
    private readonly int[] _writtenConfigs = new int[pack.Slots.Length + 1 + ChargerSensors];
    private BoardProfile? _configuredBoard;
    private int _next;
    private bool _isInDoubt;

    private int SensorCount => _writtenConfigs.Length - (_pack.Config.Board.HasChargerAndLoad ? 0 : ChargerSensors);

    /// <summary>Returns a negative <see cref="Transfer"/> result where the transaction failed.</summary>
    public int CheckNext()
    {
        if (_pack.Config.Board != _configuredBoard)
        {
            return ConfigureAll();
        }

        int count = SensorCount;
        int step = _next;
        _next = (step + 1) % (count + _pack.Slots.Length);
        int result = step < count ? CheckConfig(step) : CheckVolts(_pack.Slots[step - count]);
        return _isInDoubt && result != Transfer.TimedOut ? CheckAllVolts() : result;
    }

    /// <summary>At once, because a sensor's zero depends on its range, and the sensors agree only over like windows.</summary>
    public int ConfigureAll()
    {
        for (int sensor = SensorCount - 1; sensor >= 0; sensor--)
        {
            if (Configure(sensor) == Transfer.TimedOut)
            {
                return Transfer.TimedOut;
            }
        }

        _configuredBoard = _pack.Config.Board;
        _next = 0;
        return Transfer.Done;
    }

    private int WantedConfig(int sensor)
    {
        BoardProfile board = _pack.Config.Board;
        int config = _pack.Bus.IsRippling ? Ina219.WithLongWindow(board.SensorConfig) : board.SensorConfig;
        return sensor == _pack.Slots.Length && board.BusClipCounts > board.SensorClipCounts ? Ina219.WithTwiceTheRange(config) : config;
    }

    private int Configure(int sensor)
    {
        int wanted = WantedConfig(sensor);
        int result = _bus.Write(sensor, Ina219.ConfigRegister, wanted);
        if (result == Transfer.Done)
        {
            _writtenConfigs[sensor] = wanted;
            _pack.Charger.Source.IsFitted |= sensor > _pack.Slots.Length;
        }

        return result;
    }

    private int CheckConfig(int sensor)
    {
        int word = _bus.Read(sensor, Ina219.ConfigRegister);
        if (word < 0)
        {
            return word;
        }

        Slot[] slots = _pack.Slots;
        int wanted = WantedConfig(sensor);
        CurrentReading current = sensor < slots.Length ? slots[sensor].Current : sensor == slots.Length ? _pack.Bus.Current : _pack.Charger.Current;
        current.WasReset = word != wanted && _writtenConfigs[sensor] == wanted;
        return word == wanted && _writtenConfigs[sensor] == wanted ? Transfer.Done : Configure(sensor);
    }

    /// <summary>One disagreement does not say who lies, so all are asked, each time until they agree again.</summary>
    private int CheckAllVolts()
    {
        bool anyDisagrees = false;
        bool allDisagree = true;
        foreach (Slot slot in _pack.Slots)
        {
            int result = CheckVolts(slot);
            if (result == Transfer.TimedOut)
            {
                return result;
            }

            anyDisagrees |= slot.Current.DisagreesOnVolts;
            allDisagree &= slot.Current.DisagreesOnVolts || result == Transfer.NoAnswer;
        }

        _isInDoubt = anyDisagrees;
        _pack.Bus.Current.DisagreesOnVolts = anyDisagrees && allDisagree;
        return Transfer.Done;
    }

    private int CheckVolts(Slot slot)
    {
        CurrentReading sensor = slot.Current;
        BusReading bus = _pack.Bus;
        int word = _bus.Read(slot.Index, Ina219.BusRegister);
        if (word < 0 || bus.Current.Word < 0)
        {
            sensor.DisagreesOnVolts = false;
            return word;
        }

        BoardProfile board = _pack.Config.Board;
        float amps = sensor.Amps;
        float gap = Ina219.BusVolts(word) - (amps * board.StageDropOhms) - bus.RawVolts;

        // The bench's bus shunt drops more than the tolerance.
        _isInDoubt |= sensor.DisagreesOnVolts = gap > DisagreementVolts + (bus.GrossAmps * board.BusShuntOhms) || gap < -DisagreementVolts;
        if (bus.RawVolts > BusReading.DeadVolts && amps < RatioMaxAmps && amps > -RatioMaxAmps && !bus.IsRippling)
        {
            float error = gap / bus.RawVolts;
            if (error < LargestGainError && error > -LargestGainError)
            {
                sensor.VoltsErrorSamples += sensor.VoltsErrorSamples < RatioMemorySamples ? 1 : 0;
                sensor.VoltsError += (error - sensor.VoltsError) / sensor.VoltsErrorSamples;
            }
        }

        return Transfer.Done;
    }
}
