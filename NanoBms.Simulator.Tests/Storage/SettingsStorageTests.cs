using NanoBms.Core.Settings;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.SerialConsole;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Storage;

[TestClass]
public class SettingsStorageTests
{
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void APowerCutAtAnyByteOfASaveLeavesTheOldSetOrTheNew(bool keepsOldTail)
    {
        Desk desk = Desk.Configured("set m1.weight 2", "set bus.max_v 14");
        Dictionary<string, byte[]> files = new(desk.Files);
        desk.Writes.Clear();
        desk.Do("set m1.weight 3", "set bus.max_v 15", "save");
        desk.Run(5 * Desk.TicksPerSecond);
        Assert.HasCount(2, desk.Writes);

        (float, float) expected = (2, 14);
        foreach ((_, string name, byte[] content) in desk.Writes)
        {
            byte[] old = files[name];
            for (int length = 0; length <= content.Length; length++)
            {
                files[name] = [.. content[..length], .. keepsOldTail ? old[length..] : []];
                expected = files[name].SequenceEqual(content) ? (3, 15) : expected;
                Desk booted = new(files);
                Assert.AreEqual(expected, (booted.Pack.Slots[0].Config.Weight, booted.Pack.Config.MaxBusVolts));
                Assert.IsFalse(booted.Pack.Orders.IsHeldOff);
            }
        }
    }

    [TestMethod]
    public void AnEmptyFirstFileIsABlankBoardNotADamagedOne() =>
        Assert.Contains("not configured", new Desk(new Dictionary<string, byte[]> { ["settings.a"] = [] }).Greeting);

    [TestMethod]
    [DataRow("settings.a")]
    [DataRow("settings.b")]
    public void OneRottenCopyLosesNothingAndIsMended(string name)
    {
        Desk desk = Desk.Configured();
        byte[] sound = desk.Files[name];
        desk.Files[name] = [.. sound[..40], 0xAA, .. sound[41..]];
        Desk booted = new(desk.Files);
        Assert.AreEqual(desk.Dump(), booted.Dump());
        booted.Run(5 * Desk.TicksPerSecond);
        CollectionAssert.AreEqual(sound, booted.Files[name]);
    }

    [TestMethod]
    public void ShortSettingsOverTheTailOfLongOnesLoad()
    {
        Desk desk = Desk.Configured();
        Dictionary<string, byte[]> files = desk.Files.ToDictionary(file => file.Key, file => (byte[])[.. file.Value, .. file.Value]);
        Assert.AreEqual(desk.Dump(), new Desk(files).Dump());
    }

    [TestMethod]
    public void WithBothCopiesBadTheBoardStaysOffAndSaysSoUntilItIsSetUpAgain()
    {
        FlashDrive drive = new();
        Trace.Of(Modules.ThreeLfp(12), drive);
        drive.Files["settings.a"][20] ^= 1;
        drive.Files["settings.b"] = [];
        string setup = "set board reference\rset m1.chemistry lfp\rset m1.cells 4\rset m1.capacity_ah 20";
        Trace trace = Trace.Of(Modules.ThreeLfp(32, At.Type(2, setup), At.Type(5, "clear"), At.Type(5, "start"), At.Type(8, "faults"), At.Type(20, "save")) with { Commission = false }, drive);
        Assert.Contains("# off, the stored settings are damaged", trace.Console);
        Assert.Contains("fault: pack storage", trace.ReplyTo("faults"));
        Assert.IsTrue(trace.IsAllOff(0, 20));
        Assert.IsTrue(trace[31].Slots[0].On);
    }

    [TestMethod]
    public void UnknownKeysAreKeptAndMissingOnesTakeTheirDefaults()
    {
        byte[] unknown = [.. Records.Entry(0, 200, 123), .. Records.Entry(9, (int)SettingKey.Weight, 5)];
        Desk desk = Boot([.. unknown, .. Records.Entry(0, (int)SettingKey.MaxBusVolts, 144_000)]);
        Assert.AreEqual(new Desk().Dump().Replace("bus.max_v 17", "bus.max_v 14.4", StringComparison.Ordinal), desk.Dump());
        desk.Do("set policy soc", "save");
        CollectionAssert.AreEqual(unknown, Records.BodyOf(desk.Writes.Last(write => write.Name[0] == 's').Content)[^unknown.Length..]);
    }

    [TestMethod]
    public void AStoredValueThatIsNotAllowedHoldsThePackOffRatherThanPassForItsDefault()
    {
        Desk desk = Boot([.. Records.BodyOf(Desk.Configured().Files["settings.a"]), .. Records.Entry(1, (int)SettingKey.ChargeAmps, -1)]);
        Assert.Contains("some stored settings are not valid", desk.Greeting);
        Assert.IsTrue(desk.Pack.Orders.IsHeldOff);
        desk.Do("save");
        Assert.IsFalse(desk.Pack.Orders.IsHeldOff);
    }

    [TestMethod]
    public void TheNewerCopyWinsAcrossTheWrapOfItsNumber()
    {
        Desk desk = new(new Dictionary<string, byte[]>
        {
            ["settings.a"] = Records.Seal('s', int.MaxValue, Records.Entry(1, (int)SettingKey.Weight, 20_000)),
            ["settings.b"] = Records.Seal('s', int.MinValue, Records.Entry(1, (int)SettingKey.Weight, 30_000)),
        });
        Assert.AreEqual(3f, desk.Pack.Slots[0].Config.Weight);
    }

    [TestMethod]
    public void ARefusedWriteIsReportedAndTheNextSaveTriesAgain()
    {
        Desk desk = Desk.Configured();
        desk.IsDriveRefusing = true;
        desk.Do("set m1.weight 3");
        Assert.StartsWith("error: the flash refused", desk.Ask("save").Single());
        desk.IsDriveRefusing = false;
        desk.Do("save");
        Assert.AreEqual(3f, new Desk(desk.Files).Pack.Slots[0].Config.Weight);
    }

    [TestMethod]
    public void ASaveWithNothingNewWritesNothing()
    {
        Desk desk = Desk.Configured();
        desk.Writes.Clear();
        desk.Do("set m1.cells 4", "save", "save");
        desk.Run(5 * Desk.TicksPerSecond);
        Assert.IsEmpty(desk.Writes);
    }

    [TestMethod]
    public void SavingWhileThePackRunsKeepsTheBusUpAndOnlyWhatWasSaved()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(
            27,
            At.Amps(11, 6),
            At.Type(13, "set m1.weight 3"),
            At.Type(13, "save"),
            At.Type(13, "set m2.weight 4"),
            new PowerCycleEvent(16)));
        Assert.IsTrue(trace.IsAllOn(10, 16) && trace.Between(12, 16).TrueForAll(row => row.BusVolts > 12));
        CollectionAssert.AreEqual(new[] { 3f, 1f, 1f }, trace.Pack.Slots.Select(slot => slot.Config.Weight).ToArray());
    }

    private static Desk Boot(byte[] body) => new(new Dictionary<string, byte[]> { ["settings.a"] = Records.Seal('s', 1, body) });
}
