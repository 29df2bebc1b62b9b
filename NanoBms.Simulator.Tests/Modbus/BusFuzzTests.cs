using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Modbus;

/// <summary>A shared, noisy bus, cut into ticks at random.</summary>
[TestClass]
public sealed class BusFuzzTests
{
    [TestMethod]
    public void OnlyRequestsAreAnsweredAndTheNextGoodOneAlwaysIs()
    {
        foreach (int seed in Fuzzing.Seeds(100))
        {
            Random random = new(seed);
            ServerRig rig = new() { Address = random.GetItems([1, 1, 3, 16, 247], 1)[0], Room = () => random.Next(7, 32) };
            for (int round = 0; round < 50; round++)
            {
                byte[] traffic = [.. Enumerable.Range(0, random.Next(6)).SelectMany(_ => Traffic(random, rig.Address))];
                byte[] request = Frames.Read(random.Next(64), random.Next(64), rig.Address, random.Next(1, 7));
                byte[] stray = Noise(random, random.Next(2));
                string where = $"seed {seed}, round {round}";
                if (random.Next(2) == 0)
                {
                    Assert.AreEqual(rig.AnswerTo(request), rig.Ask(Cut(random, [.. traffic, .. request, .. stray])), where);
                    continue;
                }

                // Once in 65,536 times, damaged bytes that begin with our address have a sound CRC. No server could tell.
                string replies = rig.Ask(Cut(random, traffic));
                Assert.IsTrue(replies == "" || RequestsEnding(traffic, rig.Address).Any(chance => rig.AnswerTo(chance) == replies), where);
                request = random.Next(2) == 0 ? request : Frames.WriteMany(Noise(random, 2 * random.Next(1, 124)), rig.Address);
                Assert.AreEqual(rig.AnswerTo(request), rig.Ask(Cut(random, [.. request, .. stray])), where);
            }
        }
    }

    private static IEnumerable<byte[]> RequestsEnding(byte[] traffic, int address) =>
        from end in new[] { traffic.Length, traffic.Length - 1 }
        from start in Enumerable.Range(0, end)
        where traffic[start] == address && Frames.IsSound(traffic[start..end])
        select traffic[start..end];

    internal static byte[] Traffic(Random random, int address)
    {
        byte other = (byte)((address + random.Next(1, 248)) % 248);
        byte[] ours = Frames.Read(0, random.Next(1, 62), address);
        byte[] data = Noise(random, 2 * random.Next(1, 124));
        return random.Next(9) switch
        {
            0 => Noise(random, random.Next(600)),
            1 => random.GetItems<byte>([0, 0xFF, 3, 16, (byte)address], random.Next(20)),
            2 => Frames.Read(random.Next(100), random.Next(130), other),
            3 => Frames.Sealed([other, 3, (byte)data.Length, .. data]),
            4 => Frames.Sealed(other, 0x83, 2),
            5 => Frames.WriteMany(data, other),
            6 => Frames.Sealed([other, 3, 8, .. ours]),
            7 => ours[..random.Next(7)],
            _ => [.. ours[..2], (byte)random.Next(1, 256), .. ours[3..]],
        };
    }

    private static byte[] Noise(Random random, int count)
    {
        byte[] bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }

    internal static byte[][] Cut(Random random, byte[] bytes)
    {
        List<byte[]> pieces = [];
        for (int at = 0; at < bytes.Length; at += pieces[^1].Length)
        {
            int most = random.GetItems([4, 80, 1000], 1)[0];
            pieces.Add(bytes[at..Math.Min(bytes.Length, at + random.Next(1, most))]);
        }

        return [.. pieces];
    }
}
