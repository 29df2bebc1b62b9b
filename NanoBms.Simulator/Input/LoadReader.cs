using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Input.Toml;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Input;

/// <summary>Reads an event's <c>load</c>.</summary>
internal static class LoadReader
{
    public const double MaxAmps = 1000;

    private static readonly string[] Kinds = ["ohms", "amps", "watts", "profile"];

    public static LoadSpec Read(TomlNode node, Func<ProfileKeys, Profile> findProfile)
    {
        TomlTable table = node.AsTable("{ ohms = 4 }, { amps = 3 } or {}", [.. Kinds, .. ProfileKeys.Options, "farads", "on_v", "off_v", "ripple_hz"]);
        if (table["profile"] is null && table.Entries.FirstOrDefault(entry => ProfileKeys.Options.Contains(entry.Key)) is { } option)
        {
            throw option.Error($"only a profile has a {option.Key}; add profile = \"file.csv\" or remove this key");
        }

        // One threshold alone serves for both.
        double? onVolts = table["on_v"]?.AsNumber(0, ModuleReader.MaxVolts);
        double? offVolts = table["off_v"]?.AsNumber(0, ModuleReader.MaxVolts);
        if (offVolts > onVolts)
        {
            throw table["off_v"]!.Error($"{offVolts} is above on_v; a load switches off at a lower voltage than it switches on");
        }

        return ReadKind(table, findProfile) with
        {
            Farads = ReadFarads(table["farads"]),
            OnVolts = onVolts ?? offVolts ?? 0,
            OffVolts = offVolts ?? onVolts ?? 0,
            RippleHertz = table["ripple_hz"]?.AsNumber(0, 100_000) ?? 0,
        };
    }

    private static double ReadFarads(TomlNode? node) => node?.Value is double and > 1
        ? throw node.Error($"{node.Value} is out of range; give farads up to 1, as in 0.00047 for 470 uF")
        : node?.AsNumber(0, 1) ?? 0;

    private static LoadSpec ReadKind(TomlTable table, Func<ProfileKeys, Profile> findProfile) =>
        table.Entries.Where(entry => Kinds.Contains(entry.Key)).ToList() switch
        {
            [] when table.Entries.FirstOrDefault(entry => entry.Key != "farads") is { } idle =>
                throw idle.Error($"this load draws nothing; add {Wording.OneOf(Kinds)}"),
            [] => new NoLoad(),
            [{ Key: "ohms" } ohms] => new ResistorLoad(ohms.AsNumber(0.001, 1e9)),
            [{ Key: "amps" } amps] => new CurrentLoad(amps.AsNumber(-MaxAmps, MaxAmps)),
            [{ Key: "watts" } watts] => new PowerLoad(watts.AsNumber(0, 100_000)),
            [_] => ReadProfile(table, findProfile),
            [var first, var second, ..] => throw second.Error($"this load already has {first.Key}; give one of {Wording.OneOf(Kinds)}"),
        };

    private static ProfileLoad ReadProfile(TomlTable table, Func<ProfileKeys, Profile> findProfile)
    {
        (Profile profile, double scale) = ProfileKeys.Read(table, Quantity.Amps, findProfile);
        return new ProfileLoad(profile.Seconds, profile.Values, scale) { Name = Path.GetFileName(table["profile"]!.AsText()) };
    }
}
