using System.Text;
using NanoBms.Core.Ports;

namespace NanoBms.Simulator.Tests.Released;

/// <summary>
/// Any number of modules on the six ports of version 0.1.0, set up through the console. Just enough of a circuit to keep them all running.
/// It stands for users' own boards: where a change to Core would need a change here, Core is wrong.
/// </summary>
internal sealed class FakePack(int modules) : ISensorBus, IAnalogInputs, IPowerOutputs, ISerialLine, IDrive, ISystem, IDisposable
{
    private const double StageOhms = 0.1;

    // So light that the bus sensor can measure the load of 30.
    private const double LoadOhmsPerModule = 24;

    private readonly double[] _duties = new double[modules];
    private readonly bool[] _enabled = new bool[modules];
    private readonly int[] _configs = new int[modules + 1];
    private readonly Random _noise = new(1);
    private readonly MemoryStream _typed = new(Encoding.ASCII.GetBytes("set board reference\n" + string.Concat(
        Enumerable.Range(1, modules).Select(m => $"set m{m}.chemistry lfp\nset m{m}.cells 4\nset m{m}.capacity_ah 100\n")) + "save\n"));

    public BoardPorts Ports => new(modules, this, this, this, this, this, this);

    public double BusVolts =>
        _duties.Select((duty, k) => _enabled[k] ? duty * ModuleVolts(k) : 0).Sum() / (_enabled.Count(on => on) + (StageOhms * modules / LoadOhmsPerModule));

    public double StageAmps(int slot) => _enabled[slot] ? ((_duties[slot] * ModuleVolts(slot)) - BusVolts) / StageOhms : 0;

    public int Read(int sensor, int registerNumber) => registerNumber switch
    {
        0 => _configs[sensor],
        1 => (ushort)(short)(Math.Round(ShuntVolts(sensor) / 10e-6) + _noise.Next(-1, 2)),
        _ => (int)Math.Round(BusVolts / 0.004) << 3,
    };

    public bool ReadAll(int[] words)
    {
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = i <= modules ? Read(i, 1) : Read(modules, 2);
        }

        return true;
    }

    public int Write(int sensor, int registerNumber, int word)
    {
        _configs[sensor] = word;
        return Transfer.Done;
    }

    public int ReadModuleCounts(int slot) => (int)(((ModuleVolts(slot) * 15 / 115) - 0.142) / 0.000806);

    public int ReadThermistorCounts(int slot) => 1100;

    public void SetDuty(int slot, int counts) => _duties[slot] = counts / 1024.0;

    public void SetEnable(int slot, bool enabled) => _enabled[slot] = enabled;

    public void AllOff() => Array.Clear(_enabled);

    public bool IsLatchTripped() => false;

    public bool IsButtonPressed() => false;

    public int Waiting() => (int)(_typed.Length - _typed.Position);

    public void Read(byte[] buffer, int count) => _typed.ReadExactly(buffer, 0, count);

    public void Dispose() => _typed.Dispose();

    public int FreeBytes() => 0;

    public byte[]? Read(string name) => null;

    public bool Write(string name, byte[] content) => true;

    public void Reboot() => throw new InvalidOperationException("The controller rebooted.");

    public void SetConnect(int slot, bool connected) { }

    public void SetCharger(bool connected) { }

    public void ArmLatch() { }

    public void Heartbeat() { }

    public void Write(string text) { }

    public void SetLed(bool lit) { }

    public void ReleaseSupply(bool released) { }

    // Unlike, or all duties would change in the same ticks, as often as one fraction of a count happens to say.
    private static double ModuleVolts(int slot) => 13.1 + (0.2 * (slot * 0.618 % 1));

    private double ShuntVolts(int sensor) => sensor == modules ? BusVolts * modules / LoadOhmsPerModule * 0.004 : StageAmps(sensor) * 0.008;
}
