using NanoBms.Simulator.Input;
using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Sweeps;
using NanoBms.Simulator.Sweeps.Gauges;
using NanoBms.Simulator.Sweeps.Loads;
using NanoBms.Simulator.Sweeps.Sources;

namespace NanoBms.Simulator.Tests.Control;

/// <summary>The first seeds of each sweep. <c>nanobms sweep</c> runs them all.</summary>
[TestClass]
public sealed class SweepTests
{
    private static readonly (string, double)[] s_sharingMisses = [("Mean over 4 s, ideal", 20), ("Current limits", 2.5)];

    [TestMethod]
    public void AnyBenchSettlesOnItsOptimum() => AssertMeetsItsBars(new BenchSweep(), 16);

    [TestMethod]
    public void ThePapersBenchSettlesOnItsOptimum()
    {
        BenchSweep sweep = new();

        sweep.Judge(ScenarioFile.Open("paper").Scenario);

        Assert.IsEmpty(sweep.Misses.Where(miss => !miss.Contains("typical", StringComparison.Ordinal)), string.Join('\n', sweep.Misses));
    }

    [TestMethod]
    public void UnlikeModulesShareWhereEveryBaselineFails()
    {
        SharingSweep sweep = new(null);

        AssertMeetsItsBars(sweep, 12, s_sharingMisses);

        Assert.IsTrue(sweep.Baselines.All(baseline => baseline.Card[sweep.Figures[0]]!.Misses > 0));
    }

    [TestMethod]
    public void TheyShareOverTheUs06DriveCycle()
    {
        Profile profile = ProfileReader.Read(Repository.OutsideData("us06.csv"));

        AssertMeetsItsBars(new SharingSweep(new ProfileLoad(profile.Seconds, profile.Values, 1.5)), 2, s_sharingMisses);
    }

    [TestMethod]
    public void TheChargeIsKnownAndUsed() => AssertMeetsItsBars(new GaugeSweep(scale: 0.3), 1);

    [TestMethod]
    public void IdleGaugesNeitherDriftNorMissADrain()
    {
        WeekSweep sweep = new(scale: 0.03);

        sweep.Run(1);

        Assert.IsEmpty(sweep.Card.Misses(sweep.Figures.Except([WeekSweep.HiddenDrain])), string.Join('\n', sweep.Misses));

        // The whole week meets its bar of 15. These five hours end at about 19.
        Assert.IsLessThan(20, sweep.Card[WeekSweep.HiddenDrain]!.Worst);
    }

    [TestMethod]
    public void ModulesComeAndGoUnderLoad() => AssertMeetsItsBars(new SwapSweep(), 8);

    [TestMethod]
    public void AHealthyPackIsLeftAlone() => AssertMeetsItsBars(new HealthySweep(), 25);

    [TestMethod]
    public void NoMayhemTakesAModuleOutsideItsLimits() => AssertMeetsItsBars(new MayhemSweep(), 80);

    [TestMethod]
    public void AnySourceFillsAnyPack() => AssertMeetsItsBars(new ChargingSweep(scale: 0.15), 4, ("Time to 95 %", 12));

    [TestMethod]
    public void TheSourceCarriesTheLoadBesideAFullOrColdPack() => AssertMeetsItsBars(new StandbySweep(hours: 0.25), 4);

    [TestMethod]
    public void LosingTheSourceNeverDropsTheLoad() => AssertMeetsItsBars(new SourceLossSweep(), 6);

    [TestMethod]
    public void ABmsThatOpensEarlyIsLearned() => AssertMeetsItsBars(new OwnBmsSweep(), 1);

    [TestMethod]
    [DataRow(13, DisplayName = "A lone module takes the board's supply with it")]
    [DataRow(152, DisplayName = "Its label is tried after it has woken the board")]
    [DataRow(51, DisplayName = "An LFP module rests behind its blocked charge")]
    public void ABmsThatOpensEarlyIsLearnedAcrossPowerCuts(int seed) => AssertSeedMeetsItsBars(new OwnBmsSweep(), seed);

    [TestMethod]
    [DataRow(311, DisplayName = "A sensor freezes under a ripple")]
    [DataRow(2082, DisplayName = "An empty module is left with the load")]
    [DataRow(2292, DisplayName = "A dead stage is no wrong label")]
    [DataRow(2707, DisplayName = "A charge grows beside a hot module under a ripple")]
    [DataRow(3628, DisplayName = "A taper swings under a ripple")]
    [DataRow(5725, DisplayName = "A source is slow to take the load back under a ripple")]
    public void RareMayhemKeepsToTheLimitsToo(int seed) => AssertSeedMeetsItsBars(new MayhemSweep(), seed);

    [TestMethod]
    public void LeadAcidFloatsAtItsTarget() => AssertMeetsItsBars(new FloatSweep(), 1);

    [TestMethod]
    public void APanelIsHeldAtItsBest() => AssertMeetsItsBars(new PanelSweep(null), 2);

    [TestMethod]
    public void HardLoadsStartAndOnesWithoutALockOutAsFarAsTheManualSays()
    {
        StartSweep sweep = new();

        Array.ForEach([1, 2, 3, 4, 5, 6, 23, 31], sweep.Run);

        Assert.IsEmpty(sweep.Card.Misses(sweep.Figures.Except([StartSweep.WithoutLockOut])), string.Join('\n', sweep.Misses));
        Assert.IsGreaterThanOrEqualTo(70, sweep.Card[StartSweep.WithoutLockOut]!.Worst);
    }

    [TestMethod]
    public void RippleUpsetsNothing() => AssertMeetsItsBars(new InverterSweep(minutes: 3), 4);

    [TestMethod]
    [DataRow(129)]
    [DataRow(193)]
    public void NorDoesARippleWithWhichTheBusSensorKeepsStep(int seed) => AssertSeedMeetsItsBars(new InverterSweep(minutes: 2), seed);

    [TestMethod]
    public void AShortIsRiddenOut() => AssertMeetsItsBars(new ShortSweep(), 4);

    [TestMethod]
    public void AWeakSourceIsNotWasted() => AssertMeetsItsBars(new WeakSourceSweep(hours: 1.5), 1);

    [TestMethod]
    public void AFigureThatIsMissedOrNeverMeasuredIsReported()
    {
        Figure[] figures = [new("met", "A", 1), new("missed", "A", 1), new("not a number", "A", 1), new("forgotten", "A", 1)];
        Scorecard card = new();

        card.Note(figures[0], 1, "here");
        card.Note(figures[1], 2, "there");
        card.Note(figures[1], 0, "here");
        card.Note(figures[2], double.NaN, "here");

        CollectionAssert.AreEqual(
            new[] { "missed: 2 A against 1, at there (1 of 2 cases)", "not a number: NaN A against 1, at here (1 of 1 cases)", "forgotten: not measured" }, card.Misses(figures).ToArray());
    }

    private static void AssertSeedMeetsItsBars(Sweep sweep, int seed)
    {
        sweep.Run(seed);

        Assert.IsEmpty(sweep.Misses, string.Join('\n', sweep.Misses));
    }

    /// <param name="sweep">The sweep.</param>
    /// <param name="runs">How many seeds.</param>
    /// <param name="knownMisses">Figures whose bars the manual says are missed, by how their names begin. They are held to the worst that it gives.</param>
    private static void AssertMeetsItsBars(Sweep sweep, int runs, params (string Name, double Worst)[] knownMisses)
    {
        for (int seed = 1; seed <= runs; seed++)
        {
            sweep.Run(seed);
        }

        Figure[] missed = [.. knownMisses.Select(miss => sweep.Figures.Single(figure => figure.Name.StartsWith(miss.Name, StringComparison.Ordinal)))];
        Assert.IsEmpty(sweep.Card.Misses(sweep.Figures.Except(missed)), string.Join('\n', sweep.Misses));
        Assert.IsTrue(missed.Zip(knownMisses).All(pair => sweep.Card[pair.First]!.Worst <= pair.Second.Worst), string.Join('\n', sweep.Misses));
    }
}
