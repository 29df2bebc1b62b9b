using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Input.Toml;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Input;

/// <summary>Reads an event's <c>charger</c> and <c>sun</c>.</summary>
internal static class SourceReader
{
    // What the input's switch can stand, so that a source which is too high can be tried.
    private const double MaxVolts = 60;
    private const double MaxSun = 2000;

    private static readonly string[] ChargerKeys = ["amps", "volts", "ohms", "hiccup"];
    private static readonly string[] PanelKeys = ["voc", "vmp", "isc", "imp"];

    /// <summary>Null for none.</summary>
    public static SourceSpec? Read(TomlNode node)
    {
        TomlTable table = node.AsTable("{ amps = 6, volts = 14.2 }, { voc = 22, vmp = 18, isc = 6, imp = 5.5 } or {}", [.. ChargerKeys, .. PanelKeys, "reversed"]);
        TomlNode? ofPanel = table.Entries.FirstOrDefault(entry => PanelKeys.Contains(entry.Key));
        if (ofPanel is not null && table.Entries.FirstOrDefault(entry => ChargerKeys.Contains(entry.Key)) is { } ofCharger)
        {
            throw ofCharger.Error($"this belongs to a charger, and {ofPanel.Key} to a solar panel; give amps and volts, or voc, vmp, isc and imp");
        }

        SourceSpec? source = table.Entries.Count == 0 ? null : ofPanel is null ? ReadCharger(table) : ReadPanel(table);
        return source is null ? null : source with { Reversed = table["reversed"]?.AsBoolean() ?? false };
    }

    public static SunEvent ReadSun(TomlNode node, double atSeconds, Func<ProfileKeys, Profile> findProfile)
    {
        if (node.Value is not TomlEntries)
        {
            return new SunEvent(atSeconds, node.AsNumber(-MaxSun, MaxSun));
        }

        (Profile profile, double scale) = ProfileKeys.Read(node.AsTable("", ["profile", .. ProfileKeys.Options]), Quantity.Irradiance, findProfile);
        double[] sun = Array.ConvertAll(profile.Values, value => scale * value);
        return sun.Max() is > MaxSun and double most
            ? throw node.Error($"the profile reaches {most:0} W/m2, past the limit of {MaxSun}; check its column and its unit")
            : new SunEvent(atSeconds, profile.Seconds, sun);
    }

    private static ChargerSpec ReadCharger(TomlTable table) =>
        new(table.Require("amps", "6").AsNumber(0, LoadReader.MaxAmps), table.Require("volts", "14.2").AsNumber(0, MaxVolts))
        {
            Ohms = table["ohms"]?.AsNumber(0, 1000) ?? 0,
            Hiccup = table["hiccup"]?.AsBoolean() ?? false,
        };

    private static PanelSpec ReadPanel(TomlTable table)
    {
        double voc = table.Require("voc", "22").AsNumber(1, MaxVolts);
        double isc = table.Require("isc", "6").AsNumber(0.001, LoadReader.MaxAmps);
        return new PanelSpec(voc, ReadBestPoint(table.Require("vmp", "18"), "voc", voc), isc, ReadBestPoint(table.Require("imp", "5.5"), "isc", isc));
    }

    private static double ReadBestPoint(TomlNode node, string limitKey, double limit)
    {
        double value = node.AsNumber(0, LoadReader.MaxAmps);
        return value >= 0.3 * limit && value < limit
            ? value
            : throw node.Error($"{value} does not fit {limitKey} = {limit}; on a panel's label it is a little under {limitKey}");
    }
}
