using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Hardware;
using NanoBms.Simulator.Tests.Support;
using static NanoBms.Simulator.Tests.Support.Modules;

namespace NanoBms.Simulator.Tests.Model;

/// <summary>The board with no firmware, against ngspice: single stages at switching level, and the load switch's decks.</summary>
[TestClass]
public sealed class SpiceTests
{
    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    [DataRow(14.4, 0.75, 10.76, DisplayName = "The current reverses in each cycle")]
    [DataRow(14.4, 0.75, 10.4, DisplayName = "Discharging")]
    [DataRow(14.4, 0.75, 11.2, DisplayName = "Charging")]
    [DataRow(14.4, 0.976, 12.0, DisplayName = "At the limit")]
    [DataRow(16.8, 0.75, 10.0, DisplayName = "At the limit, with more ripple")]
    [DataRow(13.3, 0.9, 1.0, DisplayName = "Into a short")]
    public async Task AModulesStageAgrees(double moduleVolts, double duty, double busVolts)
    {
        Circuit.SynchronousStage stage = new() { Module = new(Supply(moduleVolts, 1e-6)), Duty = duty, IsSwitching = true };
        stage.Settle(busVolts, Circuit.Phase.Steady);

        await AssertStageAsync("cin amps armed guarded_stage", moduleVolts, duty, busVolts, stage.Amps, stage.ModuleAmps);
    }

    [TestMethod]
    [DataRow(14.4, 0.9, 12.5, DisplayName = "From a charger")]
    [DataRow(26.0, 0.5, 12.45, DisplayName = "From the highest source")]
    [DataRow(19.0, 0.75, 12.0, DisplayName = "At the limit")]
    [DataRow(26.0, 0.976, 12.0, DisplayName = "At the limit from the highest source, at full duty")]
    public async Task TheChargerStageAgrees(double sourceVolts, double duty, double busVolts)
    {
        Circuit.ChargerStage stage = new() { Source = Circuit.Source.Of(new ChargerSpec(100, sourceVolts) { Ohms = 0.02 }), Duty = duty, IsSwitching = true, IsConnected = true };
        stage.Settle(busVolts, Circuit.Phase.Steady);

        await AssertStageAsync("cin source_a amps armed charger", sourceVolts, duty, busVolts, stage.Current.Mean, stage.TerminalAmps.Mean);
    }

    [TestMethod]
    public async Task ThePrechargeAgrees()
    {
        Measurements spice = await Ngspice.RunFileAsync("reference-precharge.cir");
        Rig empty = Closing(12.9, new NoLoad());
        Rig loaded = Closing(12.9, new PowerLoad(180) { OnVolts = 8 });

        Agree(spice["ready_s"], empty.Watch(0.055).First(row => row.LoadVolts > 12.6).Seconds, 0.05);
        Agree(spice["eight_stage_a"], loaded.Watch(0.055).Max(row => row.Slots.Max(slot => slot.Amps)), 0.1);
        Agree(spice["fet_j"], empty.Circuit.LoadSwitch.Joules, 0.1);
        Agree(spice["eight_fet_j"], loaded.Circuit.LoadSwitch.Joules, 0.1);
        Agree(spice["full_fet_j"], Closing(16.3, new NoLoad()).Run(0.055).Circuit.LoadSwitch.Joules, 0.1);
        Agree(spice["ten_fet_j"], Closing(12.9, new PowerLoad(180) { OnVolts = 10 }).Run(0.055).Circuit.LoadSwitch.Joules, 0.1);
    }

    [TestMethod]
    public async Task ACapacitorPluggedInLiveAgrees()
    {
        Measurements spice = await Ngspice.RunFileAsync("reference-plug-in.cir");
        Rig rig = Closed(12.9).Plug(new ResistorLoad(100) { Farads = 0.01 });

        Agree(spice["back_s"], rig.Watch(0.085).First(row => row.LoadVolts > 12.6).Seconds, 0.05);
        Agree(spice["fet_j"], rig.Circuit.LoadSwitch.WorstTryJoules, 0.1);
    }

    [TestMethod]
    public async Task AShortAtTheLoadAgrees()
    {
        Measurements spice = await Ngspice.RunFileAsync("reference-load-short.cir");
        Rig rig = Closed(12.9).Do(At.Fault(0, FaultKind.LoadShort));
        rig.Board.Settle();
        Agree(spice["bus_peak_v"], rig.Circuit.BusVolts + rig.Circuit.OvershootVolts, 0.02);

        Sample[] tries = [.. rig.Watch(0.11).Where(row => row.LoadAmps > 5)];

        Agree(spice["retry_s"], tries.First(row => row.Seconds > 0.065).Seconds - tries.First(row => row.Seconds > 0.01).Seconds, 0.05);
        Agree(spice["try_j"], rig.Circuit.LoadSwitch.WorstTryJoules, 0.1);
        Agree(spice["full_try_j"], Pack(16.3).Do(At.Fault(0, FaultKind.LoadShort)).Switch(Rig.Load, true).Run(0.06).Circuit.LoadSwitch.Joules, 0.1);
    }

    [TestMethod]
    [DataRow(12.9, "four_j")]
    [DataRow(16.3, "full_four_j")]
    public async Task ATryThatTheChargerStageFeedsTooAgrees(double busVolts, string heat)
    {
        Ngspice.SkipUnlessAllDecksAreWanted();
        Measurements spice = await Ngspice.RunFileAsync("reference-load-short-worst.cir");
        Rig rig = Pack(busVolts).Plug(new ChargerSpec(100, 19) { Ohms = 0.02 }).Run(0.05).Drive(Rig.Charger, busVolts / 19).Run(0.01);

        rig.Do(At.Fault(0, FaultKind.LoadShort)).Switch(Rig.Load, true).Run(0.06);

        Agree(spice[heat], rig.Circuit.LoadSwitch.WorstTryJoules, 0.1);
    }

    /// <summary>The decks' pack.</summary>
    private static Rig Pack(double busVolts) => busVolts < 13
        ? Rig.Running(busVolts, Supply(13.3, 0.02), Supply(13.3, 0.02), Supply(16, 0.02))
        : Rig.Running(busVolts, Rig.ThreeOf(16.8));

    private static Rig Closed(double busVolts) => Pack(busVolts).Switch(Rig.Load, true).Run(0.1);

    /// <summary>At the end of the switch's delay, with 10 mF.</summary>
    private static Rig Closing(double busVolts, LoadSpec load) => Pack(busVolts).Plug(load with { Farads = 0.01 }).Switch(Rig.Load, true).Run(0.036);

    private async Task AssertStageAsync(string subcircuit, double inputVolts, double duty, double busVolts, double amps, double inputAmps)
    {
        Ngspice.SkipUnlessAllDecksAreWanted();
        Measurements spice = await Ngspice.RunAsync(FormattableString.Invariant($"""
            One stage between two stiff voltages
            .include reference.lib
            Vinput input 0 {inputVolts}
            Vbus bus 0 {busVolts}
            Xstage input bus {subcircuit} duty={duty} input_v={inputVolts} bus_v={busVolts}
            .tran 0.1u 4m 0 0.2u uic
            .meas tran bus_a avg v(amps) from=3.52m
            .meas tran input_a avg i(Vinput) from=3.52m
            .end
            """));

        Agree(spice["bus_a"], amps, 0.03, floor: 0.1);
        Agree(-spice["input_a"], inputAmps, 0.04, floor: 0.1);
    }

    private void Agree(double spice, double simulated, double part, double floor = 0)
    {
        TestContext.WriteLine($"ngspice {spice:G4}, simulator {simulated:G4}");
        Assert.AreEqual(spice, simulated, Math.Max(floor, part * Math.Abs(spice)));
    }
}
