using NanoBms.Core.Estimate;
using NanoBms.Core.Specs;

namespace NanoBms.Tests.Estimate;

[TestClass]
public sealed class ResistanceTests
{
    [TestMethod]
    public void OneStepOfCurrentTeachesIt()
    {
        Resistance resistance = AtRest();

        resistance.Sample(12.6f, 2f, 1f, 320);

        Assert.IsTrue(resistance.IsLearned);
        Check.Near(0.2f, resistance.Ohms, 0.002f);
    }

    [TestMethod]
    [DataRow(0.1f, 320)]
    [DataRow(2f, 5000)]
    public void NeitherDitherNorAStaleSampleTeachesAnything(float amps, int elapsedMs)
    {
        Resistance resistance = AtRest();

        resistance.Sample(12f, amps, 1f, elapsedMs);

        Check.Near(BoardProfile.Reference.FirstOhms, resistance.Ohms, 0f);
    }

    [TestMethod]
    [DataRow(13.05f, 0.002f)]
    [DataRow(14f, 0.03f)]
    public void AVoltageThatRisesWithTheCurrentCannotMakeItNegativeAndALeapIsIgnored(float volts, float ohms)
    {
        Resistance resistance = AtRest();

        resistance.Sample(volts, 2f, 1f, 320);

        Check.Near(ohms, resistance.Ohms, 0f);
    }

    private static Resistance AtRest()
    {
        Resistance resistance = new();
        resistance.UseBoard(BoardProfile.Reference);
        resistance.Sample(13f, 0f, 1f, 320);
        return resistance;
    }
}
