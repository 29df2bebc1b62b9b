using System.IO.Ports;
using NanoBms.Core.LedAndButton;
using NanoBms.Core.Modbus;
using NanoBms.Core.Records;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>What the registers say, and the numbers that masters rely on.</summary>
[TestClass]
public sealed class RegisterTests
{
    [TestMethod]
    public void EveryAddressTypeAndStepStaysAsPublished() => Assert.AreEqual(
        "0 u16 1 Map version|1 u16 1 Slots|2 u32 1s Time since boot|4 u16 0.001V Bus voltage|5 s16 0.01A Pack current|6 s16 0.1W Pack power|" +
        "7 u16 0.1% Pack charge|8 u16 0.1Ah Remaining charge|9 u16 0.1Ah Full charge|10 u16 0.01A Charge limit|11 u16 0.01A Discharge limit|" +
        "12 u32 1 Pack faults|14 u16 1 Pack state|15 u16 1 Charger state|16 u32 1Wh Energy charged|18 u32 1Wh Energy discharged|" +
        "20 u16 0.001V Source voltage|21 u16 0.1W Source power|22 u32 1Wh Source energy|24,36,48 u16 1 State|25,37,49 u16 0.001V Voltage|" +
        "26,38,50 s16 0.01A Current|27,39,51 u16 0.1% Charge|28,40,52 s16 0.1°C Temperature|29,41,53 u16 0.1Ah Capacity|30,42,54 u16 0.1mΩ Resistance|" +
        "31,43,55 u16 1 Wait reason|32,44,56 u32 1 Faults|60 u16 1min Time to empty",
        string.Join('|', Register.Rows.Select(row => $"{string.Join(',', row.InEverySlot.Select(each => each.Address))} {row.Type} {row.Step}{row.Unit} {row.Name}")));

    // New ones may follow.
    [TestMethod]
    public void EveryStatesAndFaultsNumberStaysAsPublished()
    {
        static string Numbered<T>()
            where T : struct, Enum => string.Concat(Enum.GetValues<T>().Select(value => $"{value:D} {value}, "));

        Assert.StartsWith("0 Running, 1 Charging, 2 RunningWithFault, 3 Off, 4 OffWithFault, 5 NotConfigured, ", Numbered<PackCondition>());
        Assert.StartsWith("0 NoSource, 1 TooLow, 2 TooHigh, 3 Held, 4 Fault, 5 Resting, 6 Checking, 7 Connecting, 8 Running, ", Numbered<ChargerState>());
        Assert.StartsWith(
            "0 Unset, 1 Absent, 2 Stopped, 3 Ejected, 4 Fault, 5 Checking, 6 Waiting, 7 Approaching, 8 Connecting, 9 Joining, 10 Sharing, 11 Leaving, ",
            Numbered<SlotState>());
        Assert.StartsWith(
            "0 None, 1 PackFault, 2 Latch, 3 UnsavedLabel, 4 NotASupply, 5 TooLow, 6 Uncalibrated, 7 BusLive, 8 Drained, 9 NotRevisionB, ", Numbered<WaitReason>());
        Assert.StartsWith(
            "sensor-silent sensor-clipped over-current kirchhoff overload back-feed bus-low empty late latch i2c-jam sensor-frozen sensor-offset " +
            "sensor-reset stage-dead module-open wrong-voltage over-voltage under-voltage thermistor hot warm hot-charge cold-charge cold bus-high " +
            "restarts storage load-short switches no-charge wrong-label",
            string.Join(' ', FaultRules.All.Select(rule => rule.Name)));
    }

    [TestMethod]
    [DataRow(Map.PackAmps, -1.236f, 0xFF84)]
    [DataRow(Map.PackAmps, -0.004f, 0)]
    [DataRow(Map.PackAmps, -1e9f, 0x8001)]
    [DataRow(Map.PackAmps, 1e9f, 0x7FFF)]
    [DataRow(Map.BusVolts, 12.8396f, 12_840)]
    [DataRow(Map.BusVolts, -0.2f, 0)]
    [DataRow(Map.BusVolts, 65.535f, 0xFFFE)]
    public void AMeasureIsRoundedAndNeverReadsAsUnknown(int row, float value, int word)
    {
        RegisterImage image = new();
        image.Put(row, value, isKnown: true);

        Assert.AreEqual(word, (image.Bytes[2 * (row & Map.AddressMask)] * 256) + image.Bytes[(2 * (row & Map.AddressMask)) + 1]);
    }

    [TestMethod]
    public void TheRegistersFollowThePackThroughLoadFaultRemovalChargeAndStop()
    {
        Master master = Master.Watching(ThreeLfp(
            100,
            [
                .. Enumerable.Range(2, 6).Select(step => At.Amps(4 * step, step % 2 == 0 ? 2 : 9)),
                At.Fault(42, FaultKind.SensorSilent, 2), At.Heal(46, FaultKind.SensorSilent, 2), new RemoveEvent(50, 3),
                At.Amps(50, 1), At.Charger(60, 8, 14.4), At.Type(90, "stop"),
            ]));

        (Words loaded, Words faulty, Words charging, Words stopped) = (master.Before(40).Words, master.Before(46).Words, master.Before(88).Words, master.Before(100).Words);
        master.AssertTrueBefore(40);
        Assert.AreEqual((0, 0, 0L), (loaded.U16(14), loaded.U16(15), loaded.U32(12)));
        Assert.AreEqual((10, 200, 0, 0L), (loaded.U16(24), loaded.U16(29), loaded.U16(31), loaded.U32(32)));
        Assert.AreEqual(1200, loaded.U16(54).Value, 250.0, "resistance");
        Assert.AreEqual(250, loaded.S16(28).Value, 20.0, "temperature");
        Assert.AreEqual(420, loaded.U16(9).Value, 25.0, "20, 14 and 8 Ah");
        Assert.AreEqual(loaded.U16(9).Value * loaded.U16(7).Value / 1000.0, loaded.U16(8).Value, 15.0, "remaining");
        Assert.AreEqual(((20 * loaded.U16(27)) + (14 * loaded.U16(39)) + (8 * loaded.U16(51))).Value / 42.0, loaded.U16(7).Value, 30.0, "the pack's charge");
        Assert.IsNotNull(loaded.U16(60));
        Assert.AreEqual(1550, loaded.U16(11).Value, 100.0, "three modules of 5 A");

        Assert.AreEqual((2, 4, 1L, null), (faulty.U16(14), faulty.U16(36), faulty.U32(44), faulty.S16(38)));

        master.AssertTrueBefore(88);
        Assert.IsLessThan(-300, charging.S16(5).Value);
        Assert.AreEqual((1, 8, 1), (charging.U16(14), charging.U16(15), charging.U16(48)));
        CollectionAssert.AreEqual(new[] { 0xFFFF, 0x8000, 0xFFFF, 0x8000, 0xFFFF, 0xFFFF }, charging.Raw[49..55]);

        Assert.AreEqual((3, 2, 0, 0, 0), (stopped.U16(14), stopped.U16(24), stopped.S16(5), stopped.U16(10), stopped.U16(11)));
    }

    [TestMethod]
    public void ABlankBoardAnswersThatItIsNotConfigured()
    {
        Words words = Master.Watching(ThreeLfp(4) with { Commission = false }).Before(4).Words;

        Assert.AreEqual((5, 0, null, null, 0L), (words.U16(14), words.U16(24), words.S16(5), words.U16(7), words.U32(18)));
    }

    [TestMethod]
    public void EnergyTotalsAreTrueNeverFallOverASwapAndLoseLittleToAPowerCut()
    {
        const double CutAt = 700;
        Master master = Master.Watching(
            ThreeLfp(CutAt + 5, At.Amps(5, 10), new InsertEvent(200, 1, Lfp(10, 0.5, 0.05)), At.Amps(350, 0.5), At.Charger(350, 8, 14.4), new PowerCycleEvent(CutAt)));

        Poll[] before = [.. master.Polls.Where(poll => poll.Seconds < CutAt)];
        double TrueWh(Func<Sample, double> watts) => before.Zip(before.Skip(1), (one, next) => watts(one.Truth) * (next.Seconds - one.Seconds)).Sum() / 3600;
        static double ModuleWatts(Sample row) => row.Slots.Sum(slot => slot.ModuleAmps * (slot.Volts ?? 0));
        foreach ((int address, Func<Sample, double> watts) in new (int, Func<Sample, double>)[]
        {
            (16, row => Math.Max(0, -ModuleWatts(row))), (18, row => Math.Max(0, ModuleWatts(row))), (22, row => row.Source.Volts * row.Source.Amps),
        })
        {
            long[] totals = [.. before.Select(poll => poll.Words.U32(address).Value)];
            CollectionAssert.AreEqual(totals.Order().ToArray(), totals);
            Assert.IsGreaterThan(5, totals[^1]);
            Assert.AreEqual(TrueWh(watts), totals[^1], 1.3, $"register {address}");
            long saved = master.Before(CutAt - 180).Words.U32(address).Value;
            Assert.IsTrue(master.Polls[before.Length..].All(poll => poll.Words.U32(address) >= saved), $"register {address} after the cut");
        }
    }

    [TestMethod]
    public void TheSettingsActWithoutARestartAndAreKept()
    {
        Master master = null;
        Trace trace = Trace.Of(
            ThreeLfp(20, At.Type(3, "set modbus.address 17"), At.Type(4, "set modbus.baud 57600"), At.Type(5, "set modbus.parity even"), At.Type(8, "save"), new PowerCycleEvent(15)),
            prepare: simulation =>
            {
                master = new Master(simulation, fromSeconds: 1, pauseSeconds: 0.5) { NextRequest = () => Frames.Read(0, 1, address: 17) };
                simulation.Sampled += row => Assert.IsTrue(row.Seconds is < 7 or > 8 || (simulation.Board.Rs485.Baud, simulation.Board.Rs485.Parity) == (57_600, Parity.Even));
            });

        Assert.AreEqual(4, master.Polls[0].Seconds, 0.9);
        Assert.IsGreaterThan(19, master.Polls[^1].Seconds);
        Assert.AreEqual((57_600, Parity.Even), (trace.Simulation.Board.Rs485.Baud, trace.Simulation.Board.Rs485.Parity));
    }

    [TestMethod]
    public void TheBenchBoardAndRevisionAOpenNoPort()
    {
        Assert.IsEmpty(Master.Watching(Bench(3, [Supply(5, 3)])).Polls);
        Assert.IsEmpty(Master.Watching(ThreeLfp(3) with { IsRevisionA = true }).Polls);
    }
}
