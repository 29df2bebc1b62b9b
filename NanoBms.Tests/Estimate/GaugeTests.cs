using NanoBms.Core.Estimate;
using NanoBms.Core.Specs;

namespace NanoBms.Tests.Estimate;

[TestClass]
public sealed class GaugeTests
{
    private const int MicrocoulombsPerCentiAh = 36_000_000;

    [TestMethod]
    public void OnTheFlatOfTheCurveTheSocIsAGuessUntilItIsGiven()
    {
        Gauge gauge = Started(Chemistry.Lfp, 3.3f);
        Assert.IsTrue(gauge.IsGuess);

        gauge.Give(0.42f);

        Assert.IsFalse(gauge.IsGuess);
        Check.Near(0.42f, gauge.Soc, 1e-6f);
    }

    [TestMethod]
    public void WhereTheCurveIsSteepTheRestVoltageSettlesIt()
    {
        Gauge gauge = Started(Chemistry.Nmc, 3.972f);

        Assert.IsFalse(gauge.IsGuess);
        Check.Near(0.81f, gauge.Soc, 0.005f);
    }

    [TestMethod]
    public void ChargeTooSmallForAFloatIsStillCounted()
    {
        Gauge gauge = Started(Chemistry.Nmc, 3.972f);
        long before = gauge.ChargeMicrocoulombs;

        for (int i = 0; i < 100; i++)
        {
            gauge.Count(1);
        }

        Assert.AreEqual(before - 100, gauge.ChargeMicrocoulombs);
    }

    [TestMethod]
    public void RestOnTheFlatLeavesAPlausibleCountAlone()
    {
        Gauge gauge = Started(Chemistry.Lfp, 3.3f);
        gauge.Give(0.65f);

        Rest(gauge, 3.3f);

        Check.Near(0.65f, gauge.Soc, 1e-6f);
    }

    [TestMethod]
    public void FixesAtBothEndsMeasureTheCapacity()
    {
        Gauge gauge = Started(Chemistry.Nmc, 4.126f);
        for (int centiAh = 0; centiAh < 630; centiAh++)
        {
            gauge.Count(MicrocoulombsPerCentiAh);
        }

        Rest(gauge, 3.185f);

        Check.Near(7f, gauge.CapacityAh, 0.05f);
        Check.Near(gauge.CapacityAh, gauge.FirstCapacityAh, 0f);
    }

    [TestMethod]
    [DataRow(3.98f, true)]
    [DataRow(3.6f, false)]
    public void AModuleAtAnotherVoltageIsAnotherModule(float cellVolts, bool isKnown) =>
        Assert.AreEqual(isKnown, Started(Chemistry.Nmc, 3.972f).Recognises(4f * cellVolts, 0.05f, 0f));

    private static Gauge Started(Chemistry chemistry, float cellVolts)
    {
        Gauge gauge = new();
        gauge.Relabel(Packs.Label(new ModuleConfig(), chemistry, 10f));
        gauge.Forget();
        gauge.Start(4f * cellVolts);
        return gauge;
    }

    private static void Rest(Gauge gauge, float cellVolts)
    {
        for (int step = 0; step < 120; step++)
        {
            gauge.Observe(4f * cellVolts, 0f, 0f, 0.05f, 5000);
        }
    }
}
