using NanoBms.Core.Records;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.SerialConsole;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Storage;

[TestClass]
public class LogTests
{
    [TestMethod]
    public void BootsSwapsAndFaultsOutliveAPowerCutWithTheirReadings()
    {
        Trace trace = Trace.Of(Modules.ThreeLfp(
            48,
            At.Amps(11, 6),
            new RemoveEvent(13, 2),
            new InsertEvent(18, 2, Modules.Lfp(14, 0.6, 0.06)),
            new TemperatureEvent(35, 3, 50),
            new PowerCycleEvent(38),
            At.Type(44, "log")));
        Assert.MatchesRegex(
            @"(?s)(\d+) +00:00:00 .*?boot\n.*slot 2 removed\n.*slot 2 inserted\n.* +00:00:3[45] +12\.\d\d +[12]\.\d\d +(49|50|51)  slot 3 fault: hot-charge\n +\d+ +00:00:00 [ -]+boot\n",
            trace.ReplyTo("log"));
    }

    [TestMethod]
    public void AFullLogDropsItsOldestEntries()
    {
        Desk desk = Desk.Configured();
        for (int i = 0; i < 200; i++)
        {
            desk.Pack.Events.Post(EventKind.Fault, 1, $"number-{i}");
            desk.Run(2);
        }

        desk.Do("reboot");
        desk.Run(2);
        string[] faults = [.. new Desk(desk.Files).Ask("log").Where(line => line.Contains("number-", StringComparison.Ordinal))];
        Assert.IsGreaterThan(30, faults.Length);
        CollectionAssert.AreEqual(Enumerable.Range(200 - faults.Length, faults.Length).Select(i => $"{i}").ToArray(), faults.Select(line => line[^3..]).ToArray());
    }

    [TestMethod]
    public void AnAnnouncementNeverBreaksIntoAReply()
    {
        Desk desk = Desk.Configured("set echo off");
        desk.Type("dump\r");
        desk.Run(10);
        desk.Pack.Events.Post(EventKind.Ejected, 2, "");
        string[] lines = desk.Drain();
        CollectionAssert.AreEqual(new[] { "ok", "# slot 2 can be pulled" }, lines[^2..]);
        Assert.IsTrue(lines[..^2].All(line => line.StartsWith("set ", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void AnyCrashMessageIsLoggedAsOneShortLineOfPlainText()
    {
        Desk desk = Desk.Configured();
        desk.Pack.Events.Post(EventKind.Crash, 0, "two\r\nok \u00e9\u010a" + new string('x', 500));
        desk.Run(3);
        Assert.EndsWith("crash: two??ok ??" + new string('x', 22), desk.Ask("log")[^2]);
    }
}
