using System.Text;
using NanoBms.Core;
using NanoBms.Core.Ports;
using NanoBms.Core.Records;
using NanoBms.Core.Sense;

namespace NanoBms.Simulator.Tests.SerialConsole;

/// <summary>The controller on a board with nothing plugged in: quick enough to boot thousands of times. Every tick checks the UART's rules.</summary>
internal sealed class Desk : ISensorBus, IAnalogInputs, IPowerOutputs, ISerialLine, IDrive, ISystem
{
    public const int TicksPerSecond = 1000 / TickTimer.PeriodMs;

    private const int LineBytesPerTick = 460;
    private const int OpenThermistorCounts = 4095;

    private readonly Controller _controller;
    private readonly TickTimer _timer = new() { ElapsedMs = TickTimer.PeriodMs, UptimeMs = 0 };
    private readonly Queue<byte> _typed = new();
    private readonly Queue<byte> _received = new();
    private readonly StringBuilder _sent = new();
    private readonly Dictionary<int, int> _configs = [];
    private int _sentInTick;

    public Desk(IReadOnlyDictionary<string, byte[]>? files = null, int slotCount = 3, int bootTicks = 8)
    {
        Files = new(files ?? new Dictionary<string, byte[]>());
        _controller = new Controller(new BoardPorts(slotCount, this, this, this, this, this, this));
        Run(bootTicks);
        Greeting = TakeSent();
    }

    public Dictionary<string, byte[]> Files { get; }

    public List<(double Seconds, string Name, byte[] Content)> Writes { get; } = [];

    public bool IsDriveRefusing { get; set; }

    /// <summary>Sees all that the board sends.</summary>
    public Action<string>? Listener { get; set; }

    public string Greeting { get; }

    public Pack Pack => _controller.Pack;

    /// <summary>A reference board with three labels, saved in both copies.</summary>
    public static Desk Configured(params string[] more)
    {
        Desk desk = new();
        desk.Do("set board reference", "set m1.chemistry lfp", "set m1.cells 4", "set m1.capacity_ah 20", "set m2.chemistry nmc", "set m2.cells 3");
        desk.Do(["set m2.capacity_ah 7.5", "set m3.chemistry supply", .. more, "save"]);
        desk.Run(5 * TicksPerSecond);
        desk.TakeSent();
        return desk;
    }

    public static bool IsFinal(string line) => line == "ok" || line.StartsWith("error: ", StringComparison.Ordinal);

    /// <summary>Types a line, and returns its reply without the echo and the announcements.</summary>
    public string[] Ask(string line)
    {
        TakeSent();
        Type(line + "\r\n");
        string[] lines = [];
        for (int tick = 0, heard = 0; !lines.Any(IsFinal); heard = _sent.Length, tick++)
        {
            Assert.IsLessThan(2000, tick, $"No reply to '{line}'.");
            Run(1);
            lines = _sent.Length == heard ? lines : _sent.ToString().Split("\r\n")[..^1];
        }

        TakeSent();
        string[] reply = [.. lines.Where(each => !each.StartsWith("# ", StringComparison.Ordinal))];
        return reply[0] == line ? reply[1..] : reply;
    }

    public void Do(params string[] lines)
    {
        foreach (string line in lines)
        {
            Assert.AreEqual("ok", Ask(line)[^1], line);
        }
    }

    public string Dump() => string.Join("\r\n", Ask("dump")[..^1]) + "\r\n";

    public void Type(string text) => Type(Encoding.UTF8.GetBytes(text));

    /// <summary>At full line speed.</summary>
    public void Type(IEnumerable<byte> bytes) => bytes.ToList().ForEach(_typed.Enqueue);

    /// <summary>Runs until all that was typed is answered, and returns the lines that were sent.</summary>
    public string[] Drain()
    {
        for (int heard = -1; _typed.Count + _received.Count > 0 || heard != _sent.Length; Run(2 * TicksPerSecond))
        {
            heard = _typed.Count + _received.Count > 0 ? -1 : _sent.Length;
        }

        return TakeSent().Split("\r\n")[..^1];
    }

    public string TakeSent()
    {
        string sent = _sent.ToString();
        _sent.Clear();
        return sent;
    }

    public void Run(int ticks)
    {
        for (int tick = 0; tick < ticks; tick++)
        {
            for (int i = 0; i < LineBytesPerTick && _typed.TryDequeue(out byte arrived); i++)
            {
                if (_received.Count < SerialLimits.ReceiveBytes)
                {
                    _received.Enqueue(arrived);
                }
            }

            _sentInTick = 0;
            _timer.UptimeMs += TickTimer.PeriodMs;
            _controller.Tick(_timer);
        }
    }

    int ISerialLine.Waiting() => _received.Count;

    void ISerialLine.Read(byte[] buffer, int count)
    {
        for (int i = 0; i < count; i++)
        {
            buffer[i] = _received.Dequeue();
        }
    }

    void ISerialLine.Write(string text)
    {
        _sentInTick += text.Length;
        Assert.IsTrue(text.Length > 0 && _sentInTick <= SerialLimits.SendBytesPerTick && Ascii.IsValid(text), text);
        _sent.Append(text);
        Listener?.Invoke(text);
    }

    byte[]? IDrive.Read(string name) => Files.GetValueOrDefault(name);

    bool IDrive.Write(string name, byte[] content)
    {
        Writes.Add((_timer.UptimeMs / 1000.0, name, content));
        if (!IsDriveRefusing)
        {
            Files[name] = content;
        }

        return !IsDriveRefusing;
    }

    int ISensorBus.Read(int sensor, int registerNumber) =>
        registerNumber == Ina219.ConfigRegister ? _configs.GetValueOrDefault(sensor, Ina219.PowerOnConfig) : 0;

    bool ISensorBus.ReadAll(int[] words)
    {
        Array.Clear(words);
        return true;
    }

    int ISensorBus.Write(int sensor, int registerNumber, int word)
    {
        _configs[sensor] = word;
        return Transfer.Done;
    }

    int IAnalogInputs.ReadModuleCounts(int slot) => 0;

    int IAnalogInputs.ReadThermistorCounts(int slot) => OpenThermistorCounts;

    void IPowerOutputs.SetEnable(int slot, bool enabled) => Assert.IsFalse(enabled, "A stage ran without a module.");

    bool IPowerOutputs.IsLatchTripped() => false;

    bool ISystem.IsButtonPressed() => false;

    int ISystem.FreeBytes() => 0;

    void IPowerOutputs.SetDuty(int slot, int counts) { }

    void IPowerOutputs.SetConnect(int slot, bool connected) { }

    void IPowerOutputs.SetCharger(bool connected) { }

    void IPowerOutputs.AllOff() { }

    void IPowerOutputs.ArmLatch() { }

    void IPowerOutputs.Heartbeat() { }

    void ISystem.SetLed(bool lit) { }

    void ISystem.ReleaseSupply(bool released) { }

    void ISystem.Reboot() { }
}
