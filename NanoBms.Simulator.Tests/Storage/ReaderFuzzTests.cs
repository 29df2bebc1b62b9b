using NanoBms.Simulator.Tests.SerialConsole;

namespace NanoBms.Simulator.Tests.Storage;

[TestClass]
public class ReaderFuzzTests
{
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void NoContentOfTheDriveThrowsOrGivesAnUnsafeValue(bool hasSoundChecksums)
    {
        Random random = new(4);
        Dictionary<string, byte[]> sample = FormatSampleTests.Files("v1-curves");
        for (int round = 0; round < 600; round++)
        {
            Dictionary<string, byte[]> files = sample.ToDictionary(
                file => file.Key,
                file => hasSoundChecksums ? Records.Seal(file.Key[0], random.Next(), Damage(random, Records.BodyOf(file.Value))) : Damage(random, file.Value));
            Desk desk = new(files, bootTicks: 0);
            RandomSettings.AssertSafe(desk.Pack);
            desk.Run(4);
            desk.Do("status", "health", "log", "save", "reboot");
            desk.Run(2);
            RandomSettings.AssertSafe(new Desk(desk.Files).Pack);
        }
    }

    private static byte[] Damage(Random random, byte[] sound)
    {
        byte[] bytes = [.. sound];
        Array.Resize(ref bytes, random.Next(4) == 0 ? random.Next(3 * sound.Length) : sound.Length);
        for (int left = random.GetItems([0, 1, 10, 1000], 1)[0]; left > 0 && bytes.Length > 0; left--)
        {
            bytes[random.Next(bytes.Length)] = random.GetItems<byte>([0, 0x7F, 0x80, 0xFF, (byte)random.Next(256)], 1)[0];
        }

        return bytes;
    }
}
