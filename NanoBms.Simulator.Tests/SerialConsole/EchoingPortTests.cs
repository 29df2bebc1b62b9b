namespace NanoBms.Simulator.Tests.SerialConsole;

/// <summary>On a port that sends back all it gets, the board says just what it says on any other, and one line about the port.</summary>
[TestClass]
public class EchoingPortTests
{
    private const string Notice = "# this port sends back";

    private static readonly string[] s_lines =
    [
        "stop", "stop", "", "# note", "status", "help", "dump", "get", "stauts", "set m1.weight 2", "set m1.weight 3", "set m1.capacity_ah 1,200", "help set", "version",
    ];

    public static IEnumerable<(bool IsTty, int DelayTicks, string Echo)> Ports =>
        from isTty in new[] { false, true }
        from delayTicks in new[] { 0, 1, 4 }
        from echo in new[] { "on", "off" }
        select (isTty, delayTicks, echo);

    [TestMethod]
    [DynamicData(nameof(Ports))]
    public void WhateverComesFirstIsAnsweredOnce(bool isTty, int delayTicks, string echo)
    {
        foreach (string line in s_lines.Distinct())
        {
            Desk plain = Desk.Configured($"set echo {echo}");
            plain.Type(line + "\n");

            string[] heard = new Port(Desk.Configured($"set echo {echo}"), isTty, delayTicks).Send(line + "\n");

            CollectionAssert.AreEqual(plain.Drain(), heard.Where(each => !IsNotice(each)).ToArray(), $"'{line}':\n{string.Join('\n', heard)}");
        }
    }

    [TestMethod]
    [DynamicData(nameof(Ports))]
    public void LinesSentOneByOneOrAllAtOnceAreEachObeyedOnce(bool isTty, int delayTicks, string echo)
    {
        Port slow = new(Desk.Configured($"set echo {echo}"), isTty, delayTicks);
        Port quick = new(Desk.Configured($"set echo {echo}"), isTty, delayTicks);

        foreach (string[] heard in new[] { [.. s_lines.SelectMany(line => slow.Send(line + "\n"))], quick.Send(string.Join('\n', s_lines) + "\n") })
        {
            Assert.AreEqual(s_lines.Length, heard.Count(Desk.IsFinal), string.Join('\n', heard));
        }

        // Its own replies overflowed the board's buffer, so it cannot know that the next line is whole.
        Assert.ContainsSingle(quick.Send("version\n").Where(Desk.IsFinal));
        Assert.StartsWith("m1.weight = 3 ", quick.Send("get m1.weight\n").First(line => line.Contains('=', StringComparison.Ordinal)));
    }

    [TestMethod]
    [DynamicData(nameof(Ports))]
    public void AStreamRunsAndCanBeStopped(bool isTty, int delayTicks, string echo)
    {
        Port port = new(Desk.Configured($"set echo {echo}"), isTty, delayTicks);

        string[] heard = [.. port.Send("stream 25\n"), .. port.Send("stream off\n")];

        Assert.IsGreaterThan(30, heard.Count(line => line.Split(',').Length > 10));
        Assert.AreEqual("ok ok", string.Join(' ', heard.Where(Desk.IsFinal)));
        Assert.IsEmpty(port.Send(""));
    }

    [TestMethod]
    public void TheGreetingIsNotAnsweredAndTheUserIsToldOnce()
    {
        Port port = new(new Desk(bootTicks: 0), true, 0);

        string[] heard = [.. port.Send(""), .. port.Send("version\n")];

        Assert.ContainsSingle(heard.Where(Desk.IsFinal));
        Assert.ContainsSingle(heard.Where(IsNotice));
    }

    [TestMethod]
    public void APortThatIsSetRawGetsItsEchoBack()
    {
        Desk desk = Desk.Configured();
        new Port(desk, true, 0).Send("stop\n");
        desk.Listener = null;
        desk.Do("stop");
        desk.Drain();

        desk.Type("stop\n");

        CollectionAssert.AreEqual(new[] { "stop", "ok" }, desk.Drain());
    }

    [TestMethod]
    [DataRow("on")]
    [DataRow("off")]
    public void OnAPlainPortNoLineIsTakenForAnEcho(string echo)
    {
        Random random = new(4);
        Desk desk = Desk.Configured($"set echo {echo}");
        string[] lines = ["stop", "stop", "", "", "clear", "# note", "stauts", "set board reference", "set policy energy"];
        List<string> typed = [];
        for (int i = 0; i < 600; i++)
        {
            typed.Add(random.GetItems(lines, 1)[0]);
            desk.Type(typed[^1] + "\r\n");
            desk.Run(random.Next(12));
        }

        string[] heard = desk.Drain();

        Assert.AreEqual(typed.Count, heard.Count(Desk.IsFinal));
        CollectionAssert.AreEqual(echo == "on" ? typed : [], heard.Where(line => !Desk.IsFinal(line)).ToList());
    }

    private static bool IsNotice(string line) => line.StartsWith(Notice, StringComparison.Ordinal);

    /// <summary>A tty turns each CR into LF, and sends each LF back as CR LF.</summary>
    private sealed class Port
    {
        private readonly Desk _desk;
        private readonly Queue<string> _underWay;
        private string _heardInTick = "";

        public Port(Desk desk, bool isTty, int delayTicks)
        {
            (_desk, _underWay) = (desk, new(Enumerable.Repeat("", delayTicks)));
            desk.Listener = text => _heardInTick += isTty ? text.Replace('\r', '\n').Replace("\n", "\r\n", StringComparison.Ordinal) : text;
        }

        /// <summary>Returns what the board sends in the next 30 s.</summary>
        public string[] Send(string text)
        {
            _desk.Type(text);
            for (int tick = 0; tick < 30 * Desk.TicksPerSecond; tick++)
            {
                _desk.Run(1);
                _underWay.Enqueue(_heardInTick);
                _heardInTick = "";
                _desk.Type(_underWay.Dequeue());
            }

            return _desk.TakeSent().Split("\r\n")[..^1];
        }
    }
}
