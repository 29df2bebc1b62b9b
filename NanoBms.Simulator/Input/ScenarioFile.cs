using NanoBms.Simulator.Input.Profiles;
using NanoBms.Simulator.Input.Toml;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Input;

/// <summary>A scenario with the files that it came from.</summary>
internal sealed class ScenarioFile
{
    public const int MaxMegabytes = 10;

    private readonly TomlNode _document;
    private readonly string? _path;
    private readonly Dictionary<ProfileKeys, Profile> _profiles = [];

    private ScenarioFile(string text, string shownName, string? path)
    {
        _path = path;
        _document = TomlDocument.Parse(text, "the scenario", line => new Place(shownName, line));
        Scenario = ScenarioReader.Read(_document, Path.GetFileNameWithoutExtension(shownName), FindProfile);
    }

    public Scenario Scenario { get; }

    /// <summary>The files that were read, which no output may replace.</summary>
    public IEnumerable<string> Paths => _path is null ? [] : _profiles.Keys.Select(keys => keys.File).Prepend(_path);

    /// <summary>A line for each of the user's profiles, which says how it was read.</summary>
    public IEnumerable<string> Accounts => _path is null ? [] : _profiles.Values.Select(profile => Wording.Printable(profile.Account));

    /// <summary>Reads the file of that name, or else the built-in scenario.</summary>
    public static ScenarioFile Open(string pathOrName)
    {
        if (!File.Exists(pathOrName) && BuiltIns.Scenario(pathOrName) is { } builtIn)
        {
            return new ScenarioFile(builtIn, pathOrName.ToLowerInvariant(), path: null);
        }

        if (!Path.Exists(pathOrName))
        {
            string fix = File.Exists(pathOrName + ".toml")
                ? $"did you mean \"{pathOrName}.toml\"?"
                : Wording.Suggest(Path.GetFileNameWithoutExtension(pathOrName), BuiltIns.Scenarios);
            throw new Place(pathOrName).Error($"there is no such file or built-in scenario; {fix}");
        }

        return new ScenarioFile(TextFile.Read(pathOrName, MaxMegabytes), pathOrName, pathOrName);
    }

    /// <summary>Blames the setup line, or the module whose label it was, for a line that the board refused.</summary>
    public InputException Refused(string line, string reply)
    {
        IEnumerable<TomlNode> Items(string key) => (_document.Value as TomlEntries)?.GetValueOrDefault(key)?.Value as List<TomlNode> ?? [];

        TomlNode culprit = Items("setup").FirstOrDefault(item => item.AsText().Trim() == line.Trim())
            ?? Items("module").Where((_, index) => line.Contains($"m{index + 1}.", StringComparison.Ordinal)).FirstOrDefault()
            ?? _document;
        return culprit.Error($"the board refused {Wording.Quote(line)} with {reply.Trim().ReplaceLineEndings(" ")}");
    }

    private Profile FindProfile(ProfileKeys keys, double durationSeconds)
    {
        // A scenario written on Windows should run anywhere.
        ProfileKeys found = keys with { File = Path.Combine(Path.GetDirectoryName(_path) ?? "", keys.File.Replace('\\', '/')) };
        if (!_profiles.TryGetValue(found, out Profile? profile))
        {
            profile = _path is null && BuiltIns.File(keys.File) is { } builtIn
                ? ProfileReader.Parse(builtIn, keys.File, keys.Quantity, keys.Column, keys.TimeColumn)
                : found.Open();
            profile = profile.BeginningWithin(durationSeconds);
            _profiles.Add(found, profile);
        }

        return profile;
    }
}
