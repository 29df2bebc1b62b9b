using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Sense;

/// <summary>Reads every current and the bus voltage, once a tick.</summary>
internal sealed class SensorReader(Pack pack, BoardPorts ports, AnalogReader analog)
{
    // A probe of a jammed bus halts the loop for a second; more often would starve the console and the watchdog.
    private const int TicksBetweenProbes = 50;

    private const float SteadyNoises = 20f;
    private const float SteadyPart = 0.02f;

    // What the long window leaves of an inverter's ripple.
    private const float RipplingSteadyPart = 0.15f;

    private readonly Pack _pack = pack;
    private readonly BusReading _reading = pack.Bus;
    private readonly ISensorBus _bus = ports.Sensors;
    private readonly IPowerOutputs _outputs = ports.Outputs;
    private readonly AnalogReader _analog = analog;
    private readonly RippleDetector _ripple = new(pack);
    private readonly SensorAudit _audit = new(pack, ports.Sensors);
    private readonly ChargerAndLoadReader _chargerAndLoad = new(pack, ports);
    private readonly int[] _words = new int[pack.Slots.Length + 2];
    private int _jammedTicks;

    public void TakeUpChanges()
    {
        BoardProfile board = _pack.Config.Board;
        _reading.Current.AmpsPerCount = Ina219.ShuntVoltsPerCount * _pack.Config.BusAmpsGain / board.BusShuntOhms;
        _pack.Charger.Current.AmpsPerCount = Ina219.ShuntVoltsPerCount / board.StageShuntOhms;
        foreach (Slot slot in _pack.Slots)
        {
            slot.Current.AmpsPerCount = Ina219.ShuntVoltsPerCount * slot.Config.AmpsGain / board.StageShuntOhms;
        }
    }

    public void Read()
    {
        BusReading reading = _reading;
        if (reading.IsJammed && ++_jammedTicks < TicksBetweenProbes)
        {
            return;
        }

        reading.IsJammed = reading.HasIdleStage = false;
        reading.IsWhole = reading.IsUsual = true;
        if (!_bus.ReadAll(_words) || (_pack.Charger.Status.State >= ChargerState.Checking && !_chargerAndLoad.ReadCharger()))
        {
            NoteJam();
            return;
        }

        DecodeRunningStages(reading);
        DecodeBus(reading);
        if (!reading.IsSteady || reading.HasLoadTripped)
        {
            ReadSwitches();
        }
    }

    /// <summary>Checks one more register, of those that <see cref="Read"/> does not need. Call once a round.</summary>
    public void Audit()
    {
        if (!_reading.IsJammed && _audit.CheckNext() == Transfer.TimedOut)
        {
            NoteJam();
        }
    }

    /// <summary>Call once a round.</summary>
    public void ReadSourceAndSwitches()
    {
        if (!_reading.IsJammed && !_chargerAndLoad.ReadSource())
        {
            NoteJam();
        }

        ReadSwitches();
    }

    private void ReadSwitches()
    {
        if (!_reading.IsJammed && !_chargerAndLoad.ReadSwitches())
        {
            NoteJam();
        }
    }

    private void NoteJam()
    {
        // Not left to the protection step: nothing may come between the time-out and this.
        _outputs.AllOff();
        _reading.IsJammed = true;
        _reading.IsWhole = _reading.IsUsual = false;
        _jammedTicks = 0;
    }

    private void DecodeRunningStages(BusReading bus)
    {
        Pack pack = _pack;
        int[] words = _words;
        Slot[] running = pack.Outputs.Running;
        int count = pack.Outputs.RunningCount;
        int tick = pack.Clock.Ticks;
        float noiseAmps = pack.Config.Board.NoiseAmps;
        float usualAmps = pack.Config.Board.UsualAmps;
        float moduleAmps = 0f;
        float chargerAmps = bus.ChargerAmps = pack.Charger.Output.IsRunning ? pack.Charger.Current.Amps : 0f;
        float grossAmps = chargerAmps > 0f ? chargerAmps : 0f;
        if (count < running.Length)
        {
            DecodeIdleStages(bus);
        }

        while (--count >= 0)
        {
            Slot slot = running[count];
            CurrentReading current = slot.Current;
            int word = words[slot.Index];
            if (word != current.Word)
            {
                current.Word = word;
                current.ChangedAtTick = tick;
            }

            if (word < 0)
            {
                bus.IsWhole = bus.IsUsual = false;
                continue;
            }

            float amps = current.Amps = ((short)word - current.ZeroCounts) * current.AmpsPerCount;
            moduleAmps += amps;
            amps = amps < 0f ? -amps : amps;
            grossAmps += amps;
            if (amps < noiseAmps)
            {
                NoteIdle(slot);
            }
            else if (amps > usualAmps)
            {
                bus.IsUsual = false;
            }
        }

        float change = moduleAmps - bus.ModuleAmps;
        bus.IsSteady = (change < 0f ? -change : change) < (SteadyNoises * noiseAmps) + ((bus.IsRippling ? RipplingSteadyPart : SteadyPart) * grossAmps);
        bus.ModuleAmps = moduleAmps;
        bus.GrossAmps = grossAmps;
    }

    private void NoteIdle(Slot slot)
    {
        _reading.HasIdleStage = true;

        // Only its input tells a dead stage from a module that does not conduct.
        if (slot.Faults.IsStalling)
        {
            _analog.ReadVolts(slot);
        }
    }

    private void DecodeIdleStages(BusReading bus)
    {
        foreach (Slot slot in _pack.Slots)
        {
            if (!slot.Output.IsRunning)
            {
                int word = _words[slot.Index];
                Shunt.Decode(slot.Current, word, !slot.Output.IsConnected, _pack.Clock.Ticks);
                bus.IsUsual &= word >= 0;
            }
        }

        // With the source alone, no module's current shows that the load switch keeps opening.
        if (_pack.Outputs.RunningCount == 0 && _pack.Outputs.IsLoadOn && !bus.HasLoadTripped)
        {
            ReadSwitches();
        }
    }

    private void DecodeBus(BusReading bus)
    {
        Pack pack = _pack;
        CurrentReading current = bus.Current;
        int sensor = _words.Length - 2;
        int voltsWord = _words[sensor + 1];
        float lastAmps = current.Amps;
        if (!Shunt.Decode(current, voltsWord < 0 ? voltsWord : _words[sensor], !pack.Outputs.IsLive, pack.Clock.Ticks))
        {
            bus.IsWhole = bus.IsUsual = false;
            return;
        }

        float amps = current.Amps;
        BoardProfile board = pack.Config.Board;
        bus.RawVolts = ((voltsWord >> Ina219.BusFlagBits) * Ina219.BusVoltsPerCount) + (board.IsReference ? amps * board.BusShuntOhms : 0f);
        bus.Volts = bus.RawVolts * pack.Estimate.VoltsScale;

        float gapAmps = bus.ModuleAmps + bus.ChargerAmps - amps;
        float loadChange = amps - lastAmps;

        // The bus sensor's own clock may keep step with the ripple, and then only the stages show it.
        if (loadChange > RippleDetector.LeastJumpAmps || loadChange < -RippleDetector.LeastJumpAmps || bus.IsRippling || !pack.Safety.IsTrusted)
        {
            FollowRipple(gapAmps - bus.GapAmps);
        }

        bus.GapAmps = gapAmps;
    }

    private void FollowRipple(float gapChangeAmps)
    {
        if (_ripple.HasChanged(gapChangeAmps) && _audit.ConfigureAll() == Transfer.TimedOut)
        {
            NoteJam();
        }
    }
}
