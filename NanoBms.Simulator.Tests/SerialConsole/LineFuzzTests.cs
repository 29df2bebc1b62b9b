using System.Text;
using NanoBms.Simulator.Tests.Modbus;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.SerialConsole;

/// <summary>The line editor and the parser, under bytes that are split, joined, noisy or meant for another device.</summary>
[TestClass]
public sealed class LineFuzzTests
{
    private static readonly string[] s_lineEnds = ["\r", "\n", "\r\n"];
    private static readonly string[] s_slips = ["x\b", "yz\u007F\u007F", "\u001B[D", "\u001B[1;5C", "\u001B[200~", "\0"];

    [TestMethod]
    public void LinesMeanTheSameHoweverTheyAreSplitJoinedAndCorrected()
    {
        foreach (int seed in Fuzzing.Seeds(15))
        {
            Random random = new(seed);
            string[] lines = [.. Enumerable.Range(0, 30).Select(_ => RandomSettings.Line(random))];
            (Desk calm, Desk hasty) = (new(), new());
            string[] expected = [.. lines.Select(line => calm.Ask(line)[^1])];

            string lineEnd = s_lineEnds[seed % s_lineEnds.Length];
            Trickle(hasty, random, Encoding.UTF8.GetBytes(string.Concat(
                lines.Select(line => line.Insert(random.Next(line.Length + 1), s_slips[random.Next(s_slips.Length)]) + lineEnd))));

            CollectionAssert.AreEqual(expected, hasty.Drain().Where(Desk.IsFinal).ToArray(), $"seed {seed}");
            Assert.AreEqual(calm.Dump(), hasty.Dump(), $"seed {seed}");
        }
    }

    [TestMethod]
    public void NoiseAndOtherDevicesTrafficChangeNothingAndTheNextLineIsAnswered()
    {
        Desk desk = Desk.Configured();
        (string dump, string[] answer) = (desk.Dump(), desk.Ask("get m1.cells"));
        foreach (int seed in Fuzzing.Seeds(60))
        {
            Random random = new(seed);
            Trickle(desk, random, [.. Enumerable.Range(0, random.Next(1, 12)).SelectMany(_ => Foreign(random)), (byte)'\r']);
            desk.Drain();

            Assert.AreEqual(string.Join('\n', answer), string.Join('\n', desk.Ask("get m1.cells")), $"seed {seed}");
            Assert.AreEqual(dump, desk.Dump(), $"seed {seed}");
        }
    }

    private static byte[] Foreign(Random random) => random.Next(6) switch
    {
        0 => [.. Enumerable.Range(0, random.Next(400)).Select(_ => (byte)random.Next(256))],
        1 => random.GetItems("\r\n\b\t\u001B[O;=#.,- 09m\u007F\u0003\u0015"u8, random.Next(60)),
        2 => Frames.Read(random.Next(0x10000), random.Next(126), random.Next(248)),
        3 => Encoding.ASCII.GetBytes($"$GPGGA,{random.Next():D6},4807.038,N,01131.000,E,1,08*47\r\n"),
        4 => Encoding.ASCII.GetBytes($"\r\nV\t{random.Next(15_000)}\r\nSOC\t{random.Next(1000)}\r\nLOAD\tON\r\n"),
        _ => [.. "AT+CGMI\r"u8],
    };

    private static void Trickle(Desk desk, Random random, byte[] bytes)
    {
        for (int at = 0, count; at < bytes.Length; at += count)
        {
            count = Math.Min(bytes.Length - at, random.Next(1, random.Next(2) == 0 ? 4 : 200));
            desk.Type(bytes[at..(at + count)]);
            desk.Run(random.Next(1, 4));
        }
    }
}
