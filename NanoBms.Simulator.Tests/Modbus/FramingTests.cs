namespace NanoBms.Simulator.Tests.Modbus;

[TestClass]
public sealed class FramingTests
{
    private readonly ServerRig _rig = new();

    [TestMethod]
    public void AKnownRequestGetsItsKnownReply()
    {
        (_rig.Registers[8], _rig.Registers[9]) = (0x32, 0x28);

        Assert.AreEqual("0103023228AD3A", _rig.Ask(Convert.FromHexString("010300040001C5CB")));
        Assert.AreEqual("0183030131", _rig.Ask(Frames.Read(0, 126)));
    }

    [TestMethod]
    public void EveryRangeIsAnsweredOrRefusedInTheTickAfterItsRequest()
    {
        int[] edges = [.. Enumerable.Range(0, 64), 125, 126, 256, 0x7FFF, 0x8000, 0xFFFF];
        foreach (byte[] request in from first in edges from count in edges select Frames.Read(first, count, function: 3 + (first & 1)))
        {
            _rig.Replies.Clear();
            _rig.Tick(request);
            Assert.IsEmpty(_rig.Replies);
            _rig.Tick();
            CollectionAssert.AreEqual(Frames.Answer(request, _rig.Registers), _rig.Replies.Single());
        }
    }

    [TestMethod]
    [DataRow("0101 0000 0008")]
    [DataRow("0105 0000 FF00")]
    [DataRow("0106 0004 0001")]
    [DataRow("0108 0000 1234")]
    [DataRow("010F 0000 0008 01 FF")]
    [DataRow("0110 0004 0002 04 00010002")]
    [DataRow("0111")]
    [DataRow("0116 0004 00F2 0025")]
    [DataRow("0117 0000 0001 0004 0001 02 0001")]
    [DataRow("012B 0E01 00")]
    public void EveryOtherFunctionIsIllegal(string hex)
    {
        byte[] request = Frames.Sealed(Convert.FromHexString(hex.Replace(" ", "")));
        string illegal = Convert.ToHexString(Frames.Sealed(1, (byte)(request[1] + 0x80), 1));

        Assert.AreEqual(illegal, _rig.Ask(request));
        Assert.AreEqual(illegal, _rig.Ask([0xFF, .. request, 0xFE]));
    }

    [TestMethod]
    public void TheLongestWriteIsRefusedToo() => Assert.AreEqual("0190018DC0", _rig.Ask([.. Frames.WriteMany(new byte[246]).Chunk(77)]));

    [TestMethod]
    public void BroadcastsOtherAddressesAndExceptionsGetSilence()
    {
        byte[][] frames = [Frames.Read(0, 1, address: 0), Frames.Read(0, 1, address: 2), Frames.WriteMany([0, 1], address: 0), Frames.Sealed(1, 0x83, 2)];

        Assert.AreEqual("", string.Concat(frames.Select(frame => _rig.Ask(frame))));
    }

    [TestMethod]
    public void AnyFlippedBitGetsSilence()
    {
        foreach (byte[] request in new[] { Frames.Read(4, 2), Frames.WriteMany([1, 2, 3, 4]) })
        {
            for (int bit = 0; bit < 8 * request.Length; bit++)
            {
                byte[] damaged = [.. request];
                damaged[bit / 8] ^= (byte)(1 << (bit % 8));
                Assert.AreEqual("", _rig.Ask(damaged), $"bit {bit}");
            }
        }
    }

    [TestMethod]
    public void ARequestThatPausesForATickIsForgotten() => Assert.AreEqual("", _rig.Ask(Frames.Read(0, 1)[..4], [], Frames.Read(0, 1)[4..]));

    [TestMethod]
    public void AReplyIsDroppedOnceTheMasterHasMovedOn() => Assert.AreEqual("", _rig.Ask(Frames.Read(0, 61), Frames.Read(0, 1, address: 2)));

    [TestMethod]
    public void ARequestBeforeLostBytesIsStale() => Assert.AreEqual("", _rig.Ask([.. new byte[1016], .. Frames.Read(0, 1), .. Frames.Read(0, 1, address: 2)]));

    [TestMethod]
    public void AReplyHoldsTheRegistersOfOneMoment()
    {
        string expected = _rig.AnswerTo(Frames.Read(0, 61));
        _rig.Tick(Frames.Read(0, 61));
        Array.Clear(_rig.Registers);

        Assert.AreEqual(expected, _rig.Ask());
    }

    [TestMethod]
    [DataRow(33, 25)]
    [DataRow(20, 50)]
    public void TheSameReadGetsTheSameReplyForASecondOrTwoWhileBusy(int room, int keptTicks)
    {
        ServerRig rig = new() { Room = () => room };
        for (int tick = 0; tick < 120; tick += 2)
        {
            rig.Registers[0] = (byte)tick;
            rig.Tick(Frames.Read(0, 61));
            rig.Tick();
            Assert.IsInRange(tick - keptTicks + 1, tick, (int)rig.Replies[^1][3]);
        }

        Assert.HasCount(60, rig.Replies);
        Assert.HasCount(1 + (119 / (keptTicks + (keptTicks % 2))), rig.Replies.DistinctBy(reply => reply[3]));
    }

    [TestMethod]
    [DataRow(new[] { 0, 33 })]
    [DataRow(new[] { 33, -5 })]
    [DataRow(new[] { 6, -2, 27 })]
    [DataRow(new[] { 12, 0, 15 })]
    public void TheLongestReplyGoesInTheFirstQuietTickThatItsRoomAllows(int[] rooms)
    {
        Queue<int> left = new(rooms);
        ServerRig rig = new() { Room = left.Dequeue };
        for (rig.Tick(Frames.Read(0, 61)); left.Count > 0; rig.Tick())
        {
            Assert.IsEmpty(rig.Replies);
        }

        CollectionAssert.AreEqual(Frames.Answer(Frames.Read(0, 61), rig.Registers), rig.Replies.Single());
    }

    [TestMethod]
    public void AKeptReplyAnswersNoOtherRequest()
    {
        byte[][] requests = [Frames.Read(0, 2), Frames.Read(1, 2), Frames.Read(0, 1), Frames.Read(0, 2, function: 4), Frames.Read(0, 2, function: 6), Frames.Read(0, 0), Frames.Read(0, 2, address: 9)];
        foreach (byte[] request in from one in requests from other in requests from each in new[] { one, other } select each)
        {
            _rig.Address = request[0];
            _rig.Tick(request);
            _rig.Tick();
            CollectionAssert.AreEqual(Frames.Answer(request, _rig.Registers), _rig.Replies[^1]);
        }
    }
}
