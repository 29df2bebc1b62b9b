using NanoBms.Core.Gauges;
using NanoBms.Core.Specs;

namespace NanoBms.Tests.Gauges;

[TestClass]
public sealed class GaugeTests
{
    private const float Ohms = 0.02f;

    [TestMethod]
    public void OnTheFlatOfTheCurveTheSocIsAGuessUntilItIsGiven()
    {
        Gauge gauge = Started(Chemistry.Lfp, 3.3f);
        Assert.IsTrue(gauge.IsGuess);

        gauge.Give(0.65f);
        Rest(gauge, 3.3f);

        Assert.IsFalse(gauge.IsGuess);
        Check.Near(0.65f, gauge.Soc, 1e-6f);
    }

    [TestMethod]
    public void ChargeTooSmallForAFloatIsStillCounted()
    {
        Gauge gauge = Started(Chemistry.Nmc, 4.185f);
        gauge.Count(18_000f, 3_600_000);

        for (int i = 0; i < 2000; i++)
        {
            gauge.Count(0.0005f, 2000);
        }

        Check.Near(5f + (1f / 3600f), gauge.Odometer.GivenAh, 1e-5f);
    }

    [TestMethod]
    public void AVoltageOffTheTableDoesNotMoveABetterCount()
    {
        Gauge gauge = Started(Chemistry.Nmc, 4.185f);
        float fullDoubt = gauge.Doubt;

        Give(gauge, 5f);
        Rest(gauge, 3.9f);

        Check.Near(0.5f, gauge.Soc, 0.01f);
        Assert.IsTrue(fullDoubt < 0.06f && gauge.Doubt > fullDoubt + 0.1f);
    }

    [TestMethod]
    public void FixesAtBothEndsMeasureTheCapacityAndPlaceTheRestsBetween()
    {
        Gauge gauge = Cycled();

        Check.Near(7f, gauge.CapacityAh, 0.1f);
        Check.Near(gauge.CapacityAh, gauge.Capacity.FirstAh, 0f);
        Check.Near(0.53f, gauge.Curve.SocAt(3.9f), 0.02f);
    }

    [TestMethod]
    public void ASecondMeasurementIsWeighedAgainstTheFirst()
    {
        Gauge gauge = Cycled();

        Give(gauge, -6.9f);
        Rest(gauge, 4.185f);

        Assert.IsTrue(gauge.CapacityAh > 7.1f && gauge.CapacityAh < 7.3f);
    }

    [TestMethod]
    public void ChargeThatWasNotCountedIsNoMeasurement()
    {
        Gauge gauge = Cycled();

        Rest(gauge, 4.185f);
        Give(gauge, 6.58f);
        Rest(gauge, 3.185f);

        Check.Near(7f, gauge.CapacityAh, 0.1f);
    }

    [TestMethod]
    public void ASinkingRestVoltageIsADrainThoughTheTableCouldExplainIt()
    {
        Gauge gauge = Started(Chemistry.Nmc, 3.872f);
        gauge.Give(0.71f);

        for (float cellVolts = 3.872f; cellVolts > 3.81f; cellVolts -= 0.02f)
        {
            Rest(gauge, cellVolts);
        }

        Check.Near(0.61f, gauge.Soc, 0.03f);
    }

    [TestMethod]
    [DataRow(-2f, false)]
    [DataRow(-0.15f, true)]
    public void LeadAcidIsFullOnlyWhenItsCurrentHasTailedOff(float amps, bool isFull)
    {
        Gauge gauge = Started(Chemistry.LeadAcid, 2.05f);
        Give(gauge, -2f);

        for (int step = 0; step < 8; step++)
        {
            gauge.Count(2f * amps, 2000);
            Show(gauge, 2.4f, amps);
        }

        Assert.AreEqual(isFull, gauge.Soc > 0.95f);
    }

    [TestMethod]
    public void CorrectingTheLabelsCapacityKeepsWhatIsKnown()
    {
        Gauge gauge = Cycled();
        float soc = gauge.Soc;

        Assert.IsFalse(gauge.Relabel(Packs.Label(new ModuleConfig(), Chemistry.Nmc, 8f)));

        Check.Near(soc, gauge.Soc, 0f);
        Check.Near(7f, gauge.CapacityAh, 0.1f);
    }

    [TestMethod]
    [DataRow(3.283f, true)]
    [DataRow(3.338f, false)]
    public void AStoredSocHoldsOnlyAtTheVoltageThatItWasStoredAt(float cellVolts, bool isSame)
    {
        Gauge before = Started(Chemistry.Lfp, 3.283f);
        before.Give(0.33f);
        Gauge after = Labelled(Chemistry.Lfp);
        GaugeMemory.Restore(after, GaugeMemory.Save(before));

        Assert.AreEqual(isSame, Start(after, cellVolts));

        Check.Near(isSame ? 0.33f : 0.84f, after.Soc, 0.01f);
        Assert.AreEqual(!isSame, after.IsGuess);
    }

    private static Gauge Labelled(Chemistry chemistry)
    {
        Gauge gauge = new();
        gauge.Relabel(Packs.Label(new ModuleConfig(), chemistry, 10f));
        return gauge;
    }

    private static Gauge Started(Chemistry chemistry, float cellVolts)
    {
        Gauge gauge = Labelled(chemistry);
        Start(gauge, cellVolts);
        return gauge;
    }

    private static bool Start(Gauge gauge, float cellVolts)
    {
        gauge.Start(4f * cellVolts, 0f, Ohms, Ohms, 25f, true, false);
        return FinishLook(gauge);
    }

    private static void Show(Gauge gauge, float cellVolts, float amps)
    {
        gauge.Rest.Read(cellVolts, amps);
        gauge.Observe();
        FinishLook(gauge);
    }

    private static bool FinishLook(Gauge gauge)
    {
        bool isSame = true;
        while (gauge.Next != Chore.None)
        {
            isSame &= gauge.Work();
        }

        return isSame;
    }

    /// <summary>A module of 7 Ah whose curve lies over the table's, from full to 6 %.</summary>
    private static Gauge Cycled()
    {
        Gauge gauge = Started(Chemistry.Nmc, 4.185f);
        Rest(gauge, 4.185f);
        Give(gauge, 3.29f);
        Rest(gauge, 3.9f);
        Give(gauge, 3.29f);
        Rest(gauge, 3.185f);
        return gauge;
    }

    private static void Give(Gauge gauge, float ampHours) => gauge.Count(3600f * ampHours, 3_600_000);

    private static void Rest(Gauge gauge, float cellVolts)
    {
        for (int step = 0; step < 120; step++)
        {
            gauge.Count(0f, 30_000);
            Show(gauge, cellVolts, 0f);
        }
    }
}
