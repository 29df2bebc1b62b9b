using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>The firmware settles on the simulator's averaged circuit; ngspice then switches the board at the same duties.</summary>
[TestClass]
public sealed class SpiceAgreementTests
{
    private const double SettledSeconds = 20;

    private static readonly ModuleSpec[] s_mixed = [Lfp(20, 0.6, 0.02), Nmc(10, 0.7, 0.15), LeadAcid(12, 0.7, 0.06)];
    private static readonly ModuleSpec[] s_farApart = [Supply(10.5, 0.03), Supply(14.4, 0.06), Supply(16.6, 0.25)];
    private static readonly ModuleSpec[] s_paper = [Supply(5, 3), Supply(5, 4.5), Supply(5, 6)];
    private static readonly ModuleSpec[] s_unlikeSupplies = [Supply(5, 3), Supply(9, 4.5), Supply(12, 6)];

    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    [DataRow(1.0, DisplayName = "The inductor's current reverses in each cycle")]
    [DataRow(2.4, DisplayName = "The dead time's drop sets in")]
    [DataRow(13.0, DisplayName = "Near full load")]
    public Task ModulesFarApartDischargeAlike(double amps) => AssertAgreementAsync(StageKind.Synchronous, s_farApart, At.Amps(0, amps));

    [TestMethod]
    public Task MixedBatteriesFeedAResistorAlike() => AssertAgreementAsync(StageKind.Synchronous, s_mixed, At.Ohms(0, 1.5));

    [TestMethod]
    public Task ModulesFarApartChargeAlike() => AssertAgreementAsync(StageKind.Synchronous, s_farApart, At.Charger(8, 2, 14.4));

    [TestMethod]
    public Task MixedBatteriesChargeAlikeBesideALoad() => AssertAgreementAsync(StageKind.Synchronous, s_mixed, At.Watts(0, 25), At.Charger(8, 10, 14.4));

    [TestMethod]
    public Task AHighSourceChargesAlike() =>
        AssertAgreementAsync(StageKind.Synchronous, [Supply(12, 0.03), Supply(13, 0.06), Supply(14.4, 0.1)], At.Charger(8, 10, 24));

    [TestMethod]
    [DataRow(10.0)]
    [DataRow(40.0)]
    public Task ThePapersBenchSharesAlike(double ohms) => AssertAgreementAsync(StageKind.Diode, s_paper, At.Ohms(0, ohms));

    [TestMethod]
    [DataRow(6.0, DisplayName = "Continuous conduction")]
    [DataRow(25.0, DisplayName = "At the edge of continuous conduction")]
    [DataRow(60.0, DisplayName = "Discontinuous conduction")]
    public Task UnlikeBenchSuppliesShareAlike(double ohms) => AssertAgreementAsync(StageKind.Diode, s_unlikeSupplies, At.Ohms(0, ohms));

    private async Task AssertAgreementAsync(StageKind stage, ModuleSpec[] modules, params ScenarioEvent[] events)
    {
        Ngspice.SkipUnlessAllDecksAreWanted();
        Scenario scenario = new() { DurationSeconds = SettledSeconds, Stage = stage, Setup = ["set policy equal"], Modules = modules, Events = events };
        Sample settled = Trace.Of(scenario).Rows[^1];
        bool isCharging = events.OfType<ChargerEvent>().Any();
        double floorAmps = stage == StageKind.Synchronous ? 0.1 : 0.003;
        foreach (SlotSample slot in settled.Slots)
        {
            Assert.AreEqual("sharing", slot.State);
            Assert.IsGreaterThan(floorAmps, isCharging ? -slot.Amps : slot.Amps, "A current this small would agree with anything.");
        }

        Measurements spice = await Ngspice.RunAsync(OperatingPointDeck.Write(stage, settled));

        double[] simulated = [.. settled.Slots.Select(slot => slot.Amps), .. isCharging ? [settled.Source.StageAmps] : Array.Empty<double>()];
        double[] amps = [.. simulated.Select((_, k) => spice[$"final{k + 1}"])];
        foreach ((double simulatedAmps, double spiceAmps) in simulated.Zip(amps))
        {
            TestContext.WriteLine($"simulator {simulatedAmps:F4} A, ngspice {spiceAmps:F4} A");
        }

        for (int k = 0; k < amps.Length; k++)
        {
            double allowedAmps = Math.Max(floorAmps, 0.03 * Math.Abs(amps[k]));
            Assert.AreEqual(spice[$"earlier{k + 1}"], amps[k], 0.2 * allowedAmps, $"ngspice has not settled in stage {k + 1}.");
            Assert.AreEqual(amps[k], simulated[k], allowedAmps, $"Stage {k + 1}.");
        }
    }
}
