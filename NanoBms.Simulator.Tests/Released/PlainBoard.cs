using NanoBms.Core;
using NanoBms.Core.Ports;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Tests.Released;

/// <summary>
/// A user's board on the six ports of version 0.1.0, with revision A's shunts and a plain switch between charger and bus.
/// It has no latch and no load switch. Its modules are labelled as four LFP cells of 100 Ah.
/// </summary>
internal sealed class PlainBoard : ISensorBus, IAnalogInputs, IPowerOutputs
{
    private readonly PowerCircuit _circuit = PowerCircuit.Of(StageKind.Synchronous);
    private readonly AnalogFrontEnd _analog = new(new Tolerances(1, isIdeal: true));
    private readonly Tolerances _noise = new(1, isIdeal: false);
    private readonly int[] _configs;

    private PlainBoard(int modules) => _configs = new int[modules + 1];

    private int BusSensor => _configs.Length - 1;

    /// <summary>A row for each tick.</summary>
    public static List<Sample> Run(double seconds, ModuleSpec[] modules, params ScenarioEvent[] events)
    {
        PlainBoard board = new(modules.Length);
        using FakePack others = new(modules.Length);
        Controller controller = new(new BoardPorts(modules.Length, board, board, board, others, others, others));
        TickTimer timer = new();
        long ms = 0;
        board.AllOff();
        return
        [
            .. DirectWiring.Run(new Scenario { DurationSeconds = seconds, Modules = modules, Events = events }, board._circuit, _ =>
            {
                timer.Start(ms, 1000 * ms);
                controller.Tick(timer);
                timer.Finish(1000 * ms);
                ms += timer.SleepMs(ms);
            }),
        ];
    }

    public int Read(int sensor, int registerNumber) => registerNumber switch
    {
        0 => _configs[sensor],
        1 => (ushort)(short)Math.Clamp(Math.Round((ShuntVolts(sensor) / 10e-6) + _noise.Noise(1)), -8000, 8000),
        _ => (int)Math.Round(_circuit.BusVolts / 0.004) << 3,
    };

    public bool ReadAll(int[] words)
    {
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = i <= BusSensor ? Read(i, 1) : Read(BusSensor, 2);
        }

        return true;
    }

    public int Write(int sensor, int registerNumber, int word)
    {
        _configs[sensor] = word;
        return Transfer.Done;
    }

    public int ReadModuleCounts(int slot) => _analog.ModuleCounts(slot, _circuit.Stages[slot].InputVolts(_circuit.BusVolts));

    public int ReadThermistorCounts(int slot) => _analog.ThermistorCounts(slot, _circuit.Stages[slot].Module.Celsius);

    public void SetDuty(int slot, int counts) => _circuit.Stages[slot].Duty = counts / 1024.0;

    public void SetEnable(int slot, bool enabled) => _circuit.Stages[slot].IsSwitching = enabled;

    public void SetConnect(int slot, bool connected) => _circuit.Stages[slot].IsConnected = connected;

    public void SetCharger(bool connected) => _circuit.IsChargerConnected = connected;

    public void AllOff()
    {
        Array.ForEach(_circuit.Stages, stage => stage.IsSwitching = stage.IsConnected = false);
        SetCharger(false);
    }

    public bool IsLatchTripped() => false;

    public void ArmLatch() { }

    public void Heartbeat() { }

    private double ShuntVolts(int sensor) => sensor == BusSensor ? _circuit.BusAmps * 0.004 : _circuit.Stages[sensor].Amps * 0.008;
}
