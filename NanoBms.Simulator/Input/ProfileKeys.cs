using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Input.Toml;

namespace NanoBms.Simulator.Input;

/// <summary>The keys with which a load or the sun names a profile.</summary>
internal sealed record ProfileKeys(string File, Quantity Quantity, string? Column, string? TimeColumn)
{
    /// <summary>Those that go with <c>profile</c>.</summary>
    public static string[] Options { get; } = ["scale", "column", "time_column"];

    public static (Profile Profile, double Scale) Read(TomlTable table, Quantity quantity, Func<ProfileKeys, Profile> findProfile)
    {
        TomlNode file = table.Require("profile", "\"file.csv\"");
        ProfileKeys keys = new(file.AsText(), quantity, table["column"]?.AsText(), table["time_column"]?.AsText());
        double scale = table["scale"]?.AsNumber(-1000, 1000) ?? 1;
        try
        {
            return (findProfile(keys), scale);
        }
        catch (InputException e)
        {
            throw file.Error(e.Message);
        }
    }

    public Profile Open() => ProfileReader.Read(File, Quantity, Column, TimeColumn);
}
