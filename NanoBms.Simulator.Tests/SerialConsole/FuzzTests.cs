using System.Text;

namespace NanoBms.Simulator.Tests.SerialConsole;

[TestClass]
public class FuzzTests
{
    private static readonly string[] s_words =
    [
        "help", "get", "set", "set", "set", "save", "defaults", "start", "stop", "eject", "soc", "faults", "clear", "stream", "calibrate", "health", "status",
        "volts", "amps", "off", "auto", "none", "m", "m1", "m1.", "m0.cells", "m-1.cells", "m1.5.cells", "m99999999999.cells", ".", "m1.cells", "m2.chemistry",
        "bus.min_v", "board", "lfp", "bench", "nan", "-inf", "1e9", "0", "-0", "1", "2", "3,3", "99999999999999999999999", "%", "v", "=", "#", "",
    ];

    [TestMethod]
    public void EveryLineOfRandomWordsGetsOneFinalLineAndLeavesSafeSettings()
    {
        Random random = new(1);
        Desk desk = Desk.Configured();
        for (int i = 0; i < 4000; i++)
        {
            string line = random.Next(3) == 0 ? RandomSettings.Line(random) : string.Join(' ', random.GetItems(s_words, random.Next(1, 5)));
            Assert.AreEqual(1, desk.Ask(line).Count(Desk.IsFinal), line);
            desk.Run(1);
            RandomSettings.AssertSafe(desk.Pack);
        }
    }

    [TestMethod]
    public void DamagedLinesAndNoiseLeaveSafeSettingsAndAConsoleThatAnswers()
    {
        Random random = new(2);
        Desk desk = Desk.Configured();
        for (int round = 0; round < 150; round++)
        {
            byte[] bytes = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, round % 10 == 0 ? 300 : 30).Select(_ => RandomSettings.Line(random) + "\r\n")));
            int damage = random.Next(2) == 0 ? 20 : bytes.Length;
            for (int i = 0; i < damage; i++)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            desk.Type(bytes);
            desk.Drain();
            desk.Type("\r");
            desk.Drain();
            RandomSettings.AssertSafe(desk.Pack);
            desk.Do("version");
        }
    }

    [TestMethod]
    public void AnyDumpPastesBackAtFullSpeedAndSurvivesAPowerCycle()
    {
        Random random = new(3);
        for (int round = 0; round < 40; round++)
        {
            Desk desk = new();
            for (int i = 0; i < 300; i++)
            {
                desk.Ask(RandomSettings.Line(random));
            }

            string dump = desk.Dump();
            desk.Do("defaults");
            Assert.AreEqual(new Desk().Dump(), desk.Dump());
            desk.Type(dump + "save\r\n");
            Assert.AreEqual("ok", desk.Drain().Where(Desk.IsFinal).Distinct().Single());
            Assert.AreEqual(dump, desk.Dump());
            Assert.AreEqual(dump, new Desk(desk.Files).Dump());
        }
    }
}
