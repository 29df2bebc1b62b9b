using NanoBms.Core.Records;
using NanoBms.Core.Sense;

namespace NanoBms.Tests.Sense;

/// <summary>Each case is a mistake that some public driver has made.</summary>
[TestClass]
public sealed class Ina219Tests
{
    [TestMethod]
    [DataRow(0x8002, 16.384f)]
    [DataRow(0xBB82, 24f)]
    [DataRow(0x5DC3, 12f)]
    public void TheBusWordIsUnsignedAndItsFlagsSayNothingOfTheVoltage(int word, float volts) => Check.Near(volts, Ina219.BusVolts(word), 1e-4f);

    [TestMethod]
    [DataRow(0xFFFF, -10f)]
    [DataRow(0xFDF8, -5200f)]
    public void ASmallReverseCurrentStaysSmall(int word, float microvolts) => Check.Near(microvolts, AmpsOf(Sensor(10f), word), 1e-3f);

    [TestMethod]
    [DataRow(32000, true)]
    [DataRow(0x8300, true)]
    [DataRow(31999, false)]
    [DataRow(0x8301, false)]
    public void EitherEndOfTheRangeCountsAsClipped(int word, bool isClipped) => Assert.AreEqual(isClipped, new CurrentReading { Word = word }.IsClipped(32000));

    [TestMethod]
    [DataRow(0.0001f, 3200f)]
    [DataRow(100f, 0.0032f)]
    public void NoShuntOverflowsTheScaling(float shuntOhms, float amps) =>
        Check.Near(amps, AmpsOf(Sensor(Ina219.ShuntVoltsPerCount / shuntOhms), 32000), 1e-5f * amps);

    [TestMethod]
    public void TheZeroIsLearnedAtRestAndKeptUnderCurrent()
    {
        CurrentReading sensor = Sensor(0.001f);
        while (!sensor.IsZeroed)
        {
            Shunt.Decode(sensor, 12, true, 0);
        }

        AmpsOf(sensor, 1012);

        Check.Near(1f, AmpsOf(sensor, 1012), 1e-4f);
    }

    private static CurrentReading Sensor(float ampsPerCount) => new() { AmpsPerCount = ampsPerCount };

    private static float AmpsOf(CurrentReading sensor, int word)
    {
        Shunt.Decode(sensor, word, false, 0);
        return sensor.Amps;
    }
}
