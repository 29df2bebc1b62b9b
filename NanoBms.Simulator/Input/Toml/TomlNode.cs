namespace NanoBms.Simulator.Input.Toml;

/// <summary>A TOML value and where it stands.</summary>
/// <param name="value">
/// A string, double, bool, <see cref="TomlEntries"/> or list of nodes; null for a date or time, which no key takes.
/// </param>
internal sealed class TomlNode(string key, Place place, object? value)
{
    /// <summary>The key that holds the value, or the list that it is in.</summary>
    public string Key => key;

    public Place Place => place;

    public object? Value => value;

    /// <summary>Given whole by <c>key = value</c>, so nothing may be added to it later.</summary>
    public bool IsClosed { get; init; }

    public InputException Error(string cause) => place.Error($"{Wording.Shorten(key, 60)}: {cause}");

    public double AsNumber(double min, double max)
    {
        double number = value as double? ?? throw WrongType(
            value is string text && Numbers.IsNumber(text) ? "a number without quotes" : $"a number from {min:0.######} to {max:0.######}");
        return number >= min && number <= max
            ? number
            : throw Error($"{number} is out of range; give a number from {min:0.######} to {max:0.######}");
    }

    public long AsInteger(long min, long max)
    {
        double number = AsNumber(min, max);
        return double.IsInteger(number) ? (long)number : throw WrongType("a whole number");
    }

    public bool AsBoolean() => value as bool? ?? throw WrongType("true or false");

    public string AsText() => value as string ?? throw WrongType("text in quotes");

    /// <summary>The member of <typeparamref name="T"/> that the value names in kebab case.</summary>
    /// <param name="synonym">Turns another name for a word, in lower case, into the word.</param>
    public T AsWord<T>(Func<string, string>? synonym = null)
        where T : struct, Enum
    {
        string word = value as string ?? throw WrongType($"{Wording.OneOf(Words<T>.All.Keys)}, in quotes");
        return Words<T>.All.TryGetValue(synonym?.Invoke(word.Trim().ToLowerInvariant()) ?? word.Trim(), out T member)
            ? member
            : throw Error($"{Wording.Quote(word)} is not known; {Wording.Suggest(word, Words<T>.All.Keys)}");
    }

    public IReadOnlyList<TomlNode> AsList(string example) => value as List<TomlNode> ?? throw WrongType($"a list, written {example}");

    /// <summary>The value as a table that holds no key but <paramref name="keys"/>.</summary>
    public TomlTable AsTable(string example, params string[] keys) =>
        new(this, value as TomlEntries ?? throw WrongType($"a table such as {example}"), keys);

    private InputException WrongType(string wanted)
    {
        string found = value switch
        {
            string text => Wording.Quote(text),
            double number => $"{number}",
            bool flag => flag ? "true" : "false",
            TomlEntries => "a table",
            List<TomlNode> => "a list",
            _ => "a date or time",
        };
        return Error($"found {found}; give {wanted}");
    }

    private static class Words<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<string, T> All = Enum.GetValues<T>().ToDictionary(
            member => Wording.Kebab(member),
            StringComparer.OrdinalIgnoreCase);
    }
}
