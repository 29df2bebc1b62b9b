using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

/// <summary>Seeded choices of modules and loads.</summary>
internal sealed class Draw(Random random)
{
    private static readonly (ModuleChemistry Chemistry, int Cells)[] s_kinds =
        [(ModuleChemistry.Lfp, 4), (ModuleChemistry.Nmc, 4), (ModuleChemistry.Nmc, 3), (ModuleChemistry.LeadAcid, 6)];

    private readonly Random _random = random;

    // Near seeds start a Random on near values, so they are spread out first.
    public Draw(int seed)
        : this(new Random(unchecked((int)((uint)seed * 2654435761u >> 1))))
    {
    }

    public double Between(double low, double high) => low + ((high - low) * _random.NextDouble());

    /// <summary>Each factor of ten is as likely as any other.</summary>
    public double Spread(double low, double high) => Math.Exp(Between(Math.Log(low), Math.Log(high)));

    public bool Chance(double probability) => _random.NextDouble() < probability;

    public T OneOf<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    public int SlotNumber() => _random.Next(1, Scenario.SlotCount + 1);

    public ModuleSpec Supply() => new() { Chemistry = ModuleChemistry.Supply, Volts = Between(10.5, 16.8), Ohms = Spread(0.01, 0.35) };

    public ModuleSpec Battery(double lowestSoc, double highestSoc, double highestOhms) => Battery(s_kinds, lowestSoc, highestSoc, highestOhms);

    public ModuleSpec Lithium(double lowestSoc, double highestSoc, double highestOhms) => Battery(s_kinds[..3], lowestSoc, highestSoc, highestOhms);

    /// <summary>Of LFP or NMC, at 20-100 % and 10-150 mΩ.</summary>
    public ModuleSpec FourCells()
    {
        ModuleSpec module = Battery(s_kinds[..2], 0.2, 1, 0.15);
        return module with { Soc = Math.Min(module.Soc, Rating.FullSoc(module)) };
    }

    /// <summary>One to three modules.</summary>
    public ModuleSpec[] Pack(Func<ModuleSpec> module) => [.. Enumerable.Range(0, SlotNumber()).Select(_ => module())];

    /// <summary>A charger of up to 100 A and 13.5-26 V, a brick that hiccups, or a panel in full sun.</summary>
    public SourceSpec Source(double leastAmps) => Between(0, 100) switch
    {
        < 15 => Panel(18 * Spread(leastAmps, 12)),
        < 30 => new ChargerSpec(Spread(leastAmps, 10), OneOf(15, 19, 24)) { Ohms = Between(0.02, 0.1), Hiccup = true },
        _ => new ChargerSpec(Spread(leastAmps, 100), OneOf(13.5, 13.8, 14.4, 26, Between(13.5, 26), Between(13.5, 26))) { Ohms = OneOf(0, Between(0.005, 0.05)) },
    };

    public PanelSpec Panel(double watts)
    {
        double voc = Between(20, 26);
        double vmp = voc * Between(0.79, 0.85);
        return new PanelSpec(voc, vmp, watts / vmp * Between(1.05, 1.1), watts / vmp);
    }

    /// <summary>A load of any kind that draws this much at this voltage.</summary>
    public LoadSpec Load(double amps, double volts) => OneOf<LoadSpec>(new CurrentLoad(amps), new ResistorLoad(volts / amps), new PowerLoad(volts * amps));

    private ModuleSpec Battery((ModuleChemistry, int)[] kinds, double lowestSoc, double highestSoc, double highestOhms)
    {
        (ModuleChemistry chemistry, int cells) = OneOf(kinds);
        return new ModuleSpec
        {
            Chemistry = chemistry,
            Cells = cells,
            CapacityAh = Math.Round(Between(8, 20)),
            Soc = Between(lowestSoc, highestSoc),
            Ohms = Spread(0.01, highestOhms),
        };
    }
}
