using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Core.Sense;

/// <summary>Reads revision B's charger stage, source and expander. Each method returns false where the bus is jammed.</summary>
internal sealed class ChargerAndLoadReader(Pack pack, BoardPorts ports)
{
    // Under this the source may have gone, so its voltage cannot wait for its turn.
    private const float FlowingAmps = 0.1f;

    // The load switch's start delay, during which it reports itself open.
    private const int LoadDelayTicks = 2;

    private readonly Pack _pack = pack;
    private readonly ISensorBus _bus = ports.Sensors;
    private readonly IChargerAndLoad? _port = ports.ChargerAndLoad;

    /// <summary>Call on every tick in which the stage is being checked or runs.</summary>
    public bool ReadCharger()
    {
        Pack pack = _pack;
        if (_port == null)
        {
            return true;
        }

        Charger charger = pack.Charger;
        CurrentReading current = charger.Current;
        int word = _bus.Read(pack.Slots.Length + 1, Ina219.ShuntRegister);
        if (!Shunt.Decode(current, word, !charger.Output.IsConnected, pack.Clock.Ticks))
        {
            pack.Bus.IsWhole = !charger.Output.IsRunning;
            pack.Bus.IsUsual = false;
            return word != Transfer.TimedOut;
        }

        if (current.Amps > StageModel.PulseLimitedAmps + 0.5f || current.Amps < -1f)
        {
            pack.Bus.IsUsual = false;
        }

        return current.Amps > FlowingAmps || ReadSource();
    }

    public bool ReadSource()
    {
        Pack pack = _pack;
        if (!pack.Config.Board.HasChargerAndLoad)
        {
            return true;
        }

        SourceReading source = pack.Charger.Source;
        int word = _bus.Read(pack.Slots.Length + 2, Ina219.BusRegister);
        source.IsSilent = word < 0;
        source.Volts = word < 0 ? 0f : (word >> Ina219.BusFlagBits) * (Ina219.BusVoltsPerCount * ChargerSpecs.DividerRatio);
        return word != Transfer.TimedOut;
    }

    public bool ReadSwitches()
    {
        Pack pack = _pack;
        if (_port == null || !pack.Config.Board.HasChargerAndLoad)
        {
            return true;
        }

        int report = _port.ReadSwitches();
        BusReading bus = pack.Bus;
        bus.AreSwitchesInDoubt = report < 0 || (report & SwitchReport.Astray) != 0;
        bus.HasLoadTripped = report == SwitchReport.LoadOpen && pack.Outputs.IsLoadOn && pack.Clock.Ticks - pack.Outputs.LoadSwitchedAtTick >= LoadDelayTicks;
        return report != Transfer.TimedOut;
    }
}
