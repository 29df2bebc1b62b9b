namespace NanoBms.Simulator.Tests.SerialConsole;

[TestClass]
public class TypingTests
{
    [TestMethod]
    [DataRow("set bus.max_v 14.4\r")]
    [DataRow("set bus.max_v 14.4\n")]
    [DataRow("SET Bus.Max_V 14.4\r\n")]
    [DataRow(" \t set   bus.max_v\t14.40  \r\n")]
    [DataRow("set bus.max_v=14,4\r\n")]
    [DataRow("set bus.max_v = 14.4 V # for the fridge\r\n")]
    [DataRow("set bus.max_v 14.4V\r\n")]
    [DataRow("\uFEFFset\u00A0bus.max_v 14.4\r\n")]
    [DataRow("\0\u001b[Aset bus.min\b\bax_v\u001b[D\u001b[C 14.4\r\n")]
    public void ALineAsPeopleTypeItActsLikeACleanOne(string typed)
    {
        Desk desk = new();
        desk.Type(typed);
        Assert.AreEqual("ok", desk.Drain().Single(Desk.IsFinal));
        Assert.AreEqual(14.4f, desk.Pack.Config.MaxBusVolts);
    }

    [TestMethod]
    [DataRow("set bus.max_v nan", "bus.max_v must be a number from 1 to 17.5 V")]
    [DataRow("set bus.max_v 1e400", "must be a number")]
    [DataRow("set bus.max_v 429511.1296", "must be a number")]
    [DataRow("set bus.max_v 1 4", "must be a number")]
    [DataRow("set bus.max_v 14 A", "must be a number")]
    [DataRow("set m1.charge_a \u22122", "from 0 to 10 A")]
    [DataRow("set m1.discharge_a 10.5", "from 0 to 10 A")]
    [DataRow("set m1.cells 4.5", "a whole number")]
    [DataRow("set policy fair", "equal|soc|energy|manual")]
    [DataRow("set bus.max_v 8", "bus.min_v (9 V) must stay under bus.max_v (8 V)")]
    [DataRow("set m1.max_cell_v 4.1", "lfp cells must stay within 2.5 to 3.65 V")]
    [DataRow("set m1.min_cell_v 3.5", "must stay 0.2 V under full")]
    [DataRow("set m3.max_cell_v 4.1", "cell limits need a battery")]
    [DataRow("set bus.max_v", "usage: set NAME VALUE")]
    [DataRow("save now", "usage: save")]
    [DataRow("set m2.capcity 3", "did you mean 'm2.capacity_ah'?")]
    [DataRow("set m4.cells 3", "slots are 1 to 3")]
    [DataRow("get cells", "did you mean 'm1.cells'?")]
    [DataRow("stauts", "did you mean 'status'?")]
    [DataRow("policy equal", "put 'get' or 'set' before it")]
    [DataRow("eject 0", "the slots are 1 to 3")]
    [DataRow("eject 1", "slot 1 is empty")]
    [DataRow("soc 1 101", "from 0 to 100 %")]
    [DataRow("stream 26", "0.01 to 25 Hz")]
    [DataRow("calibrate", "must be sharing first")]
    [DataRow("calibrate volts 12", "the pack must run")]
    [DataRow("calibrate ohms 12", "usage:")]
    public void ABadLineGetsOneErrorWithItsCauseAndChangesNothing(string line, string cause)
    {
        Desk desk = Desk.Configured("set echo off");
        string before = desk.Dump();
        string reply = desk.Ask(line).Single();
        Assert.StartsWith("error: ", reply);
        Assert.Contains(cause, reply);
        Assert.AreEqual(before, desk.Dump());
    }

    [TestMethod]
    public void ALimitPastTheBenchShuntsRangeIsRefusedInEitherOrder()
    {
        Desk desk = new();
        desk.Do("set m2.charge_a 4");
        Assert.Contains("m2.charge_a would be past the 3.2 A", desk.Ask("set board bench").Single());
        desk.Do("set m2.charge_a 3", "set board bench");
        Assert.Contains("m2.charge_a would be past the 3.2 A", desk.Ask("set m2.charge_a 4").Single());
    }

    [TestMethod]
    public void ANewChemistryDropsTheOldOnesLimits()
    {
        Desk desk = Desk.Configured("set m2.max_cell_v 4.2");
        desk.Do("set m2.chemistry lfp");
        Assert.AreEqual(3.55f, desk.Pack.Slots[1].Config.MaxCellVolts);
        Assert.StartsWith("m2.max_cell_v = 3.55 (auto;", desk.Ask("get m2.max_cell_v")[0]);
    }

    [TestMethod]
    public void GetOfASlotListsJustItsSettings()
    {
        Desk desk = Desk.Configured();
        CollectionAssert.AreEqual(desk.Ask("get").Where(line => line.StartsWith("m2.", StringComparison.Ordinal)).Append("ok").ToArray(), desk.Ask("get M2"));
    }

    [TestMethod]
    public void BlankLinesAndCommentsGetOk()
    {
        Desk desk = Desk.Configured("set echo off");
        desk.Type("\r\n  \r\n# stop\r\n");
        CollectionAssert.AreEqual(new[] { "ok", "ok", "ok" }, desk.Drain());
    }

    [TestMethod]
    public void EchoShowsEachKeyAsItComesUnlessItIsOff()
    {
        Desk desk = Desk.Configured();
        foreach (char key in "verz\bsion\r")
        {
            desk.Type($"{key}");
            desk.Run(2);
        }

        desk.Run(5);
        Assert.AreEqual($"verz\b \bsion\r\nNanoBms {typeof(Desk).Assembly.GetName().Version!.ToString(3)}\r\nok\r\n", desk.TakeSent());
        desk.Do("set echo off");
        desk.Type("stop\r");
        CollectionAssert.AreEqual(new[] { "ok" }, desk.Drain());
    }

    [TestMethod]
    public void AThousandBytesWithoutALineEndAreRefusedOnce()
    {
        Desk desk = Desk.Configured("set echo off");
        desk.Type("set policy equal" + new string(' ', 1000) + "\r\nget policy\r\n");
        string[] lines = desk.Drain();
        Assert.AreEqual("error: the line is longer than 160 characters", lines[0]);
        Assert.StartsWith("policy = energy ", lines[1]);
    }

    [TestMethod]
    public void ALineThatLostBytesToAnOverflowIsNeverActedOn()
    {
        // A line spliced from these, or cut short, would still parse.
        for (int offset = 0; offset < 30; offset++)
        {
            Desk desk = Desk.Configured("set echo off", "set m1.weight 11");
            desk.Type(new string(' ', offset) + string.Concat(Enumerable.Repeat("set m1.weight 00000000011\r\n", 400)));
            for (int tick = 0; tick < 800; tick++)
            {
                desk.Run(1);
                Assert.AreEqual(11f, desk.Pack.Slots[0].Config.Weight);
            }

            desk.Type("\r\n");
            string[] replies = desk.Drain();
            Assert.IsTrue(replies.Take(140).All(reply => reply == "ok"));
            Assert.AreEqual("error: input came too fast and part of this line was lost; send it again", replies.Where(reply => reply != "ok").Distinct().Single());
            desk.Do("set m1.weight 2");
        }
    }

    [TestMethod]
    public void AStreamWaitsForATypistButNotForAStrayKey()
    {
        Desk desk = Desk.Configured();
        desk.Do("stream 25");
        desk.Run(3);
        desk.TakeSent();
        desk.Type("ver");
        desk.Run(2 * Desk.TicksPerSecond);
        Assert.AreEqual("ver", desk.TakeSent());
        desk.Run(2 * Desk.TicksPerSecond);
        Assert.MatchesRegex(@"^\r\n(\d+\.\d\d,.*\r\n){20,}$", desk.TakeSent());
        desk.Type("s");
        desk.Run(2);
        Assert.AreEqual("vers", desk.TakeSent());
        desk.Type("\u0003");
        desk.Run(5 * Desk.TicksPerSecond);
        Assert.AreEqual("\b\b\b\b    \b\b\b\b", desk.TakeSent());
    }

    [TestMethod]
    public void ThirtySlotsAreSetSavedAndStreamed()
    {
        Desk desk = new(slotCount: 30);
        desk.Do("set m30.weight 3", "save", "status", "stream 1");
        desk.Run(40);
        Assert.IsTrue(desk.TakeSent().Split("\r\n").Where(line => !line.StartsWith('#')).ToArray()[..2].All(line => line.Split(',').Length == 123));
        Assert.AreEqual(3f, new Desk(desk.Files, 30).Pack.Slots[29].Config.Weight);
    }
}
