using NanoBms.Core.Estimate;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;

namespace NanoBms.Tests.Estimate;

[TestClass]
public sealed class ResistanceTests
{
    [TestMethod]
    public void OneStepOfCurrentTeachesIt()
    {
        ModuleEstimate estimate = new();
        Resistance resistance = AtRest(estimate);

        resistance.Sample(12.6f, 2f, 1f, 320);

        Assert.IsTrue(estimate.AreOhmsLearned);
        Check.Near(0.2f, estimate.Ohms, 0.002f);
    }

    [TestMethod]
    [DataRow(0.1f, 320)]
    [DataRow(2f, 5000)]
    public void NeitherDitherNorAStaleSampleTeachesAnything(float amps, int elapsedMs)
    {
        ModuleEstimate estimate = new();
        Resistance resistance = AtRest(estimate);

        resistance.Sample(12f, amps, 1f, elapsedMs);

        Check.Near(BoardProfile.Reference(true).FirstOhms, estimate.Ohms, 0f);
    }

    [TestMethod]
    [DataRow(13.05f, 0.002f)]
    [DataRow(14f, 0.03f)]
    public void AVoltageThatRisesWithTheCurrentCannotMakeItNegativeAndALeapIsIgnored(float volts, float ohms)
    {
        ModuleEstimate estimate = new();
        Resistance resistance = AtRest(estimate);

        resistance.Sample(volts, 2f, 1f, 320);

        Check.Near(ohms, estimate.Ohms, 0f);
    }

    private static Resistance AtRest(ModuleEstimate estimate)
    {
        Resistance resistance = new(estimate);
        resistance.UseBoard(BoardProfile.Reference(true));
        resistance.Sample(13f, 0f, 1f, 320);
        return resistance;
    }
}
