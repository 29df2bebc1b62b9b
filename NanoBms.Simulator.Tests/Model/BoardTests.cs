using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Pwm;
using NanoBms.Firmware.Drivers;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using NanoBms.StandIns;
using nanoFramework.Hardware.Esp32;
using Environment = NanoBms.StandIns.Environment;
using Thread = NanoBms.StandIns.Thread;

namespace NanoBms.Simulator.Tests.Model;

/// <summary>The virtual board and the stand-ins, driven by hand rather than by the controller.</summary>
[TestClass]
public sealed class BoardTests
{
    [TestMethod]
    public void ThePwmTruncatesTwiceAndTheDriverMakesUpForIt()
    {
        VirtualBoard board = Boot();
        PwmChannel channel = StartChannel(25, DeviceFunction.PWM1);
        int lowCounts = Enumerable.Range(0, 1025).Count(counts =>
        {
            channel.DutyCycle = counts / 1024.0;
            return board.Pins.Duty[25] < counts / 1024.0;
        });
        PowerOutputs outputs = Outputs();

        Assert.AreEqual(1008, lowCounts);
        foreach (int counts in Enumerable.Range(0, 1025))
        {
            outputs.SetDuty(1, counts);
            Assert.AreEqual(counts / 1024.0, board.Pins.Duty[26]);
        }
    }

    [TestMethod]
    public void StoppingOneChannelFreezesTheOthers()
    {
        VirtualBoard board = Boot();
        PwmChannel first = StartChannel(25, DeviceFunction.PWM1);
        first.DutyCycle = 0.5;

        StartChannel(26, DeviceFunction.PWM3).Stop();
        first.DutyCycle = 0;

        Assert.AreEqual(0.5, board.Pins.Duty[25]);
        Assert.IsNull(PwmChannel.CreateFromPin(27));
    }

    [TestMethod]
    [DataRow(1, 10L)]
    [DataRow(10, 10L)]
    [DataRow(11, 20L)]
    public void ASleepEndsOnAStepOfTheClock(int milliseconds, long endMs)
    {
        Boot();

        Thread.Sleep(milliseconds);

        Assert.AreEqual(endMs, Environment.TickCount64);
    }

    [TestMethod]
    public void AFailedTransferLeavesTheOldBytesAndAJamTakesASecond()
    {
        VirtualBoard board = Boot();
        _ = new Firmware.Drivers.SensorBus();
        byte[] word = [1, 2];
        board.Sensors.IsJammed = true;

        I2cTransferStatus status = Firmware.Drivers.SensorBus.Open(0x40).WriteRead(new SpanByte([0]), new SpanByte(word)).Status;

        Assert.AreEqual(I2cTransferStatus.ClockStretchTimeout, status);
        CollectionAssert.AreEqual(new byte[] { 1, 2 }, word);
        Assert.AreEqual(1000, Environment.TickCount64);
    }

    [TestMethod]
    public void TheIna219AveragesOverItsWindowRepeatsItselfAndClips()
    {
        Ina219Chip chip = new(0.01, new Tolerances(1, isIdeal: true));
        chip.Write(0, 0, 0x2CDF);
        chip.Sense(0, 0, 12);
        chip.Sense(2130, 2, 12);

        Assert.AreEqual(1000, chip.Read(4300, 1));
        Assert.AreEqual(1000, chip.Read(9500, 1));
        Assert.AreEqual(2000, chip.Read(9600, 1));
        chip.Sense(10_000, -20, 12);
        Assert.AreEqual(-8000, (short)chip.Read(30_000, 1));
        Assert.AreEqual(3000, chip.Read(30_000, 2) >> 3);
    }

    [TestMethod]
    public void TheAdcIsUpToATenthOutAndReadsNothingNearGround()
    {
        AnalogFrontEnd ideal = new(new Tolerances(0, isIdeal: true));
        AnalogFrontEnd[] typical = [.. Enumerable.Range(1, 200).Select(seed => new AnalogFrontEnd(new Tolerances(seed, isIdeal: false)))];

        double[] ratios = [.. typical.Select(adc => (double)adc.ModuleCounts(0, 13) / ideal.ModuleCounts(0, 13))];

        Assert.IsInRange(0.87, 0.92, ratios.Min());
        Assert.IsInRange(1.08, 1.13, ratios.Max());
        Assert.IsTrue(typical.All(adc => adc.ModuleCounts(0, 0.7) == 0));
    }

    [TestMethod]
    public void TheSameScenarioGivesTheSameRowsAndAnotherSeedOthers()
    {
        Scenario scenario = Modules.ThreeLfp(10, At.Amps(0, 5));
        static SlotSample[] Slots(Scenario scenario) => [.. Trace.Of(scenario).Rows.SelectMany(row => row.Slots)];

        CollectionAssert.AreEqual(Slots(scenario), Slots(scenario));
        CollectionAssert.AreNotEqual(Slots(scenario), Slots(scenario with { Seed = 2 }));
    }

    [TestMethod]
    [DataRow(12.1)]
    [DataRow(12.3)]
    [DataRow(12.5)]
    public void ALabelThatAResetCutsOffIsTypedAgain(double resetSeconds)
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(25, new RemoveEvent(10, 1), new InsertEvent(12, 1, Modules.Nmc(9, 0.7, 0.05, cells: 3)), new PowerCycleEvent(resetSeconds)));

        Assert.AreEqual(("nmc", 3, 9f), (trace.Pack.Slots[0].Config.Chemistry.Name, trace.Pack.Slots[0].Config.Cells, trace.Pack.Slots[0].Config.CapacityAh));
    }

    private static VirtualBoard Boot()
    {
        VirtualBoard board = new(Modules.ThreeLfp(0), new Board.FlashDrive());
        board.Circuit.Fill([Modules.Supply(13, 0.05)]);
        Chip.Current = new Esp32(board, new NothingHappens(), slowdown: 0, uptime: 0);
        return board;
    }

    private static PowerOutputs Outputs()
    {
        GpioController gpio = new();
        _ = new NanoBms.Firmware.Drivers.SensorBus();
        return new PowerOutputs(gpio, new Gates(gpio), new NanoBms.Firmware.Drivers.Expander());
    }

    private static PwmChannel StartChannel(int pin, DeviceFunction function)
    {
        Configuration.SetPinFunction(pin, function);
        PwmChannel channel = PwmChannel.CreateFromPin(pin, 62_500, 0);
        channel.Start();
        return channel;
    }

    private sealed class NothingHappens : ITimeline
    {
        public long NextAt => Microseconds.Never;

        public bool Reach(long now) => true;
    }
}
