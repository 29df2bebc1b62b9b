using System.Device.I2c;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Tests.Model;

/// <summary>The reference board with no firmware: a test works its pins and its I2C bus, and the heartbeat runs by itself.</summary>
internal sealed class Rig : ITimeline
{
    public const int Charger = 3;
    public const int Modules = 0b0000_1110;
    public const int Source = 0b0001_0000;
    public const int Load = 0b0010_0000;
    public const int Arm = 0b0100_0000;
    public const int Fault = 0b1000_0000;

    private static readonly int[] s_pwm = [25, 26, 27, 4];
    private static readonly int[] s_enable = [18, 19, 23, 13];

    private readonly Esp32 _chip;
    private bool _beat;

    public Rig(ModuleSpec[] modules, Scenario? scenario = null)
    {
        Board = new VirtualBoard(scenario ?? new Scenario { DurationSeconds = 0, Sensors = SensorQuality.Ideal }, new FlashDrive());
        Board.Circuit.Fill(modules);
        _chip = new Esp32(Board, this, slowdown: 0, uptime: 0);
        _chip.OpenI2c(21, 22);
    }

    public VirtualBoard Board { get; }

    public ReferenceCircuit Circuit => Board.Reference;

    public Sample Row => Sampler.Take(Board.Now, Circuit);

    public long NextAt => Microseconds.Never;

    /// <summary>Armed, with every module's stage at the duty that would give this bus with no load.</summary>
    public static Rig Running(double busVolts, params ModuleSpec[] modules)
    {
        Rig rig = new(modules);
        rig.Start(Modules | Source);
        for (int slot = 0; slot < modules.Length; slot++)
        {
            rig.Drive(slot, busVolts / rig.Circuit.Stages[slot].Module.SourceVolts);
        }

        return rig.Run(0.01);
    }

    public static ModuleSpec[] ThreeOf(double volts, double ohms = 0.02) => [.. Enumerable.Repeat(Support.Modules.Supply(volts, ohms), 3)];

    public bool Reach(long now) => true;

    public Rig Start(int outputs)
    {
        Write(0x20, 1, 0);
        Write(0x20, 3, Fault);
        Run(0.05);
        Write(0x20, 1, (byte)(outputs | Arm));
        return Run(0.1);
    }

    public Rig Switch(int bits, bool on)
    {
        int outputs = Read(0x20, 1, 1).Value;
        Write(0x20, 1, (byte)(on ? outputs | bits : outputs & ~bits));
        return this;
    }

    public Rig Drive(int stage, double duty)
    {
        Board.Pins.Duty[s_pwm[stage]] = duty;
        _chip.DrivePin(s_enable[stage], true);
        Board.Disturb();
        return this;
    }

    public Rig Do(ScenarioEvent happening)
    {
        Board.Apply(happening);
        return this;
    }

    public Rig Plug(LoadSpec load) => Do(new LoadEvent(0, load));

    public Rig Plug(SourceSpec source) => Do(new ChargerEvent(0, source));

    public Rig Run(double seconds)
    {
        for (long left = Microseconds.Of(seconds); left > 0; left -= 20_000)
        {
            Board.Latch.Beat(Board.Now, _beat = !_beat);
            Board.Wait(Math.Min(left, 20_000), this);
            Board.Settle();
        }

        return this;
    }

    /// <summary>A row for each quarter of a millisecond, with its time counted from now.</summary>
    public List<Sample> Watch(double seconds) =>
        [.. Enumerable.Range(1, (int)(seconds * 4000)).Select(step => Run(0.00025).Row with { Seconds = step / 4000.0 })];

    public bool Write(int address, params byte[] bytes) => Transfer(address, bytes, []);

    /// <summary>Null where nothing answers.</summary>
    public int? Read(int address, byte register, int length = 2)
    {
        byte[] bytes = new byte[length];
        return Transfer(address, [register], bytes) ? bytes.Aggregate(0, (word, next) => (word << 8) | next) : null;
    }

    public double Amps(int address) => (short)Read(address, 1).Value * 10e-6 / (address == 0x45 ? 0.004 : 0.006);

    public double Volts(int address) => (Read(address, 2).Value >> 3) * 0.004;

    private bool Transfer(int address, byte[] written, byte[] read) =>
        Board.Sensors.Transfer(Board.Now, address, new SpanByte(written), new SpanByte(read)) == I2cTransferStatus.FullTransfer;
}
