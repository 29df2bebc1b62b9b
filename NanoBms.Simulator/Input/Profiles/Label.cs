using System.Text.RegularExpressions;

namespace NanoBms.Simulator.Input.Profiles;

/// <summary>What a header says of its column.</summary>
internal sealed partial class Label
{
    private static readonly string[] CounterWords = ["no", "nr", "n", "num", "number", "index", "idx", "id", "row", "line", "record", "sample", "unnamed"];

    private readonly string[] _bracketed;

    /// <param name="unit">From a row of units under the names.</param>
    public Label(string name, string unit = "")
    {
        Name = name.TrimStart('#', '/', ' ').ReplaceLineEndings(" ");
        Text = unit.Length == 0 ? Name : $"{Name} ({unit.Trim('(', ')', '[', ']')})";
        Words = Split(Text);
        _bracketed = [.. Brackets().Matches(Text).SelectMany(match => Split(match.Value))];

        // A unit in brackets is surest. After that the last noun counts: "current_time" is a time.
        Quantity = LastOf(_bracketed, IsUnit)
            ?? (Words.Any(word => IsUnit(Quantity.Other, word)) ? Quantity.Other : null)
            ?? LastOf(Words.Where(word => word.Length > 1), IsName)
            ?? LastOf(Words.Where(word => word.Length > 1 && word != "min"), IsUnit)
            ?? (Words is ["t", "c" or "f"] ? Quantity.Celsius : null)
            ?? LastOf(Words, IsName)
            ?? LastOf(Words.Where(word => word is "a" or "v" or "s"), IsUnit)
            ?? LastOf(Words is [_] ? Words : Words.Where(word => word is "min" or "h"), IsUnit);
    }

    public string Name { get; }

    /// <summary>The name with its unit.</summary>
    public string Text { get; }

    public string[] Words { get; }

    /// <summary>Null if the words are not known.</summary>
    public Quantity? Quantity { get; }

    public bool CountsRows => Words.Length > 0 && Words.All(CounterWords.Contains);

    /// <summary>Its unit has a factor, as in "(10 ms)" or "(1/100 s)".</summary>
    public bool HasFactor => Factor().IsMatch(Text);

    public bool IsOnlyAUnit => Words.All(word => word is not ("t" or "i") && (word.Length <= 3 || Quantity.All.Any(quantity => IsUnit(quantity, word))));

    public Unit? UnitOf(Quantity quantity) => Words.Concat(_bracketed).Select(quantity.UnitCalled).LastOrDefault(unit => unit is not null);

    public bool IsCalled(string header) => Same(Name, header) || Same(Text, header);

    private static bool Same(string one, string other) => one.Replace(" ", "").Equals(other.Replace(" ", ""), StringComparison.OrdinalIgnoreCase);

    private static bool IsName(Quantity quantity, string word) => quantity.Words.Contains(word);

    private static bool IsUnit(Quantity quantity, string word) => quantity.UnitCalled(word) is not null;

    private static Quantity? LastOf(IEnumerable<string> words, Func<Quantity, string, bool> means) =>
        words.SelectMany(word => Quantity.All.Where(quantity => means(quantity, word))).LastOrDefault();

    private static string[] Split(string text)
    {
        string words = string.Join(' ', Word().Matches(PerSquareMetre().Replace(text.Replace("%", " percent "), " ${watts}persqm "))
            .Select(match => match.Value.ToLowerInvariant()));
        return Compound().Replace(words, "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    // Splits "timeMs", "currentmA" and "Current(mA)" into two words each.
    [GeneratedRegex(@"\p{L}+persqm|\p{Lu}?\p{Ll}{2,}?(?=m[AV]\b)|\p{Lu}?\p{Ll}{2,}|\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<watts>k?W(hr?)?)(atts?)?[ _/.·]*(per[ _])?(m[ ^]*[-⁻]?[2²]|sq(uare)?[ _.]*m(et(er|re))?)", RegexOptions.IgnoreCase)]
    private static partial Regex PerSquareMetre();

    // The space in "milli amps", "m A" and "amp hours", and in PVGIS's "G(i)" and "H_sun", the sun's height.
    [GeneratedRegex(@"(?<=\b(milli|micro|kilo)) | (?<=\bamp )(?=hour)|(?<=\bm) (?=[av]$)|(?<=^g) (?=i$)|(?<=^h) (?=sun$)")]
    private static partial Regex Compound();

    [GeneratedRegex(@"[(\[][x×*]?\s*(?!1\s*\p{L})\d[\d.,/]*\s*(m?s|sec|min)[)\]]")]
    private static partial Regex Factor();

    [GeneratedRegex(@"[(\[][^)\]]*|°\s*\p{L}")]
    private static partial Regex Brackets();
}
