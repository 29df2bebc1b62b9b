using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps.Gauges;

/// <summary>How much of the charge is used, how well it is known, and how a charge ends.</summary>
/// <param name="scale">Shrinks the capacities, and so the hours, for a quick run.</param>
internal sealed class GaugeSweep(double scale = 1) : Sweep
{
    private const double LoadAmps = 6;
    private const double StartSeconds = 15;

    private static readonly Figure s_lfpEnergy = new("LFP of 20, 14 and 8 Ah: used, energy", "%", 97, IsFloor: true);
    private static readonly Figure s_lfpSoc = new("The same, soc", "%", null, IsFloor: true);
    private static readonly Figure s_lfpEqual = new("The same, equal", "%", null, IsFloor: true);
    private static readonly Figure s_lfpStraight = new("The same, wired straight together", "%", null, IsFloor: true);
    private static readonly Figure s_nmcUsed = new("NMC from unknown SOCs: used", "%", 95, IsFloor: true);
    private static readonly Figure s_nmcSoc = new("NMC from unknown SOCs: SOC error", "points", 4);
    private static readonly Figure s_fillTapered = new("Charged, charger's voltage in reach: least full", "%", 98, IsFloor: true);
    private static readonly Figure s_fill = new("Charged, charger's voltage out of reach: least full", "%", 96, IsFloor: true);
    private static readonly Figure s_overVolts = new("Over the voltage limit", "%", 0.5);
    private static readonly Figure s_underVolts = new("Under the voltage limit", "%", 0.5);
    private static readonly Figure s_capacity = new("Label 30 % high: capacity after a cycle", "%", 5);
    private static readonly Figure s_offCurve = new("Curve 10 mV off: SOC error at full or empty", "points", 3);
    private static readonly Figure s_blamed = new("Healthy slots stopped by a fault", "", 0);

    public override int DefaultRuns => 10;

    public override IReadOnlyList<Figure> Figures =>
        [s_lfpEnergy, s_lfpSoc, s_lfpEqual, s_lfpStraight, s_nmcUsed, s_nmcSoc, s_fillTapered, s_fill, s_overVolts, s_underVolts, s_capacity, s_offCurve, s_blamed];

    public Scenario Pack(int seed, string name)
    {
        Draw draw = new(seed);
        ModuleSpec Module(ModuleChemistry chemistry, double capacityAh, double soc) => new()
        {
            Chemistry = chemistry,
            Cells = chemistry == ModuleChemistry.LeadAcid ? 6 : 4,
            CapacityAh = Math.Round(scale * capacityAh, 2),
            Soc = soc,
            Ohms = draw.Spread(0.3, 1.2) / capacityAh,
        };

        ModuleSpec[] modules = name switch
        {
            "lfp" => [Module(ModuleChemistry.Lfp, 20, 1), Module(ModuleChemistry.Lfp, 14, 1), Module(ModuleChemistry.Lfp, 8, 1)],
            "nmc" => [.. ((int[])[18, 12, 7]).Select(ah => Module(ModuleChemistry.Nmc, ah * draw.Between(0.8, 1.2), draw.Between(0.65, 0.97)))],
            _ => [Module(ModuleChemistry.Lfp, 14, 0.9), Module(ModuleChemistry.Nmc, 10, 0.8), Module(ModuleChemistry.LeadAcid, 18, 0.85)],
        };
        return new Scenario { DurationSeconds = 0, Seed = seed, Modules = modules };
    }

    public static Scenario Discharge(Scenario pack, double amps = LoadAmps) =>
        pack with { DurationSeconds = CycleSeconds(pack) * LoadAmps / amps, Events = [new LoadEvent(StartSeconds, new CurrentLoad(amps))] };

    /// <summary>From unlike SOCs that the firmware has to find out.</summary>
    public static Scenario Charge(Scenario pack, double chargerVolts, double chargerAmps = LoadAmps)
    {
        Draw draw = new(pack.Seed);
        return pack with
        {
            DurationSeconds = CycleSeconds(pack) * LoadAmps / chargerAmps,
            Modules = [.. pack.Modules.Select(module => module with { Soc = draw.Between(0.2, 0.6) })],
            Events = [new ChargerEvent(StartSeconds, new ChargerSpec(chargerAmps, chargerVolts))],
        };
    }

    /// <summary>Down to empty, and up to full.</summary>
    public static Scenario Cycle(Scenario pack) => pack with
    {
        DurationSeconds = 2 * CycleSeconds(pack),
        Events = [.. Discharge(pack).Events, new LoadEvent(CycleSeconds(pack), new NoLoad()), new ChargerEvent(CycleSeconds(pack), new ChargerSpec(LoadAmps, 17))],
    };

    public override void Run(int seed)
    {
        JudgeDischarges(seed);
        JudgeCharges(seed);
        JudgeWrongLabel(seed);
        JudgeWrongCurve(seed);
    }

    public void JudgeDischarges(int seed)
    {
        foreach ((string policy, Figure figure) in new[] { ("energy", s_lfpEnergy), ("soc", s_lfpSoc), ("equal", s_lfpEqual) })
        {
            CycleWatch lfp = Watch(Discharge(Pack(seed, "lfp")) with { Setup = [$"set policy {policy}"] }, $"lfp, {policy}", untilFirstLeave: true);
            Card.Note(figure, 100 * lfp.UsedAtFirstLeave, $"seed {seed}");
        }

        Card.Note(s_lfpStraight, 100 * UsedWiredStraight(Discharge(Pack(seed, "lfp"))), $"seed {seed}");
        CycleWatch nmc = Watch(Discharge(Pack(seed, "nmc")), "nmc", untilFirstLeave: true);
        Card.Note(s_nmcUsed, 100 * nmc.UsedAtFirstLeave, $"seed {seed}");
        Card.Note(s_nmcSoc, 100 * nmc.WorstSocError, $"seed {seed}");
    }

    public void JudgeCharges(int seed)
    {
        (string Pack, double Volts, Figure Fill)[] charges =
            [("lfp", 13.85, s_fillTapered), ("lfp", 14.6, s_fill), ("nmc", 16.2, s_fillTapered), ("nmc", 16.8, s_fill), ("mixed", 14.4, s_fill), ("mixed", 16.8, s_fill)];
        foreach ((string name, double volts, Figure fill) in charges)
        {
            string what = $"{name} on {volts} V";
            Card.Note(fill, 100 * Watch(Charge(Pack(seed, name), volts), what).LeastFill, $"seed {seed}, {what}");
        }
    }

    public void JudgeWrongLabel(int seed)
    {
        foreach (string name in new[] { "lfp", "nmc" })
        {
            Scenario pack = Pack(seed, name);
            int slot = seed % Scenario.SlotCount;
            double trueAh = pack.Modules[slot].CapacityAh;
            CycleWatch watch = Watch(Cycle(pack) with { Setup = [FormattableString.Invariant($"set m{slot + 1}.capacity_ah {1.3 * trueAh:F2}")] }, $"{name}, wrong label");
            double learnedAh = watch.Simulation.Processor.Controller?.Pack.Slots[slot].Gauge.CapacityAh ?? double.NaN;
            Card.Note(s_capacity, 100 * Math.Abs((learnedAh / trueAh) - 1), $"seed {seed}, {name}");
        }
    }

    public void JudgeWrongCurve(int seed)
    {
        foreach (string name in new[] { "lfp", "nmc" })
        {
            Scenario pack = Pack(seed, name);
            pack = pack with { Modules = [.. pack.Modules.Select((module, k) => module with { Soc = 0.7, OcvOffsetVolts = (seed + k) % 2 == 0 ? 0.01 : -0.01 })] };

            // A gauge that is far out leaves one module to finish alone, and one stage carries no more than 5 A.
            Card.Note(s_offCurve, 100 * Watch(Discharge(pack, 4.5), $"{name}, wrong curve, down").LastSocError, $"seed {seed}, {name}, empty");
            Card.Note(s_offCurve, 100 * Watch(Charge(pack, 17, 4.5), $"{name}, wrong curve, up").LastSocError, $"seed {seed}, {name}, full");
        }
    }

    /// <summary>Until the first module's terminals reach its lower limit.</summary>
    private static double UsedWiredStraight(Scenario scenario)
    {
        ModuleSpec[] modules = [.. scenario.Modules];
        Sample end = DirectWiring.Run(scenario).First(row => modules.Where((module, k) => row.Slots[k].Volts <= Rating.Of(module).MinVolts).Any());
        double UsableAh(Func<int, double?> soc) => modules.Select((module, k) => new UsableCharge(module).AhAt(soc(k))).Sum();
        return 1 - (UsableAh(k => end.Slots[k].Soc) / UsableAh(k => modules[k].Soc));
    }

    private static double CycleSeconds(Scenario pack) => 1800 + (1.35 * 3600 * pack.Modules.Sum(module => module.CapacityAh) / LoadAmps);

    private CycleWatch Watch(Scenario scenario, string what, bool untilFirstLeave = false)
    {
        CycleWatch watch = CycleWatch.Run(scenario with { Name = what }, untilFirstLeave, Prepare);
        Card.Note(s_overVolts, 100 * watch.MostOverVolts, $"seed {scenario.Seed}, {what}");
        Card.Note(s_underVolts, 100 * watch.MostUnderVolts, $"seed {scenario.Seed}, {what}");
        Card.Note(s_blamed, watch.HasBlamedASlot ? 1 : 0, $"seed {scenario.Seed}, {what}");
        return watch;
    }
}
