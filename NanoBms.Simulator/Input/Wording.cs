using System.Globalization;
using System.Text;
using System.Text.Json;
using Fastenshtein;

namespace NanoBms.Simulator.Input;

/// <summary>The parts that messages about users' text are made of.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    public static string Quote(string text) => $"\"{Shorten(text, LongestQuote)}\"";

    public static string Shorten(string text, int length) => text.Length <= length ? text : text[..length] + "...";

    /// <summary>Replaces what a terminal would obey, or XML refuse, by a question mark.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned
            ? "?"
            : rune.ToString()));

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Span(double seconds) => seconds switch
    {
        < 120 => $"{seconds:0.#} s",
        < 7200 => $"{seconds / 60:0.#} min",
        _ => $"{seconds / 3600:0.##} h",
    };

    /// <summary>As a scenario spells it.</summary>
    public static string Kebab(Enum member) => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    public static string OneOf(IReadOnlyCollection<string> words) =>
        words.Count == 1 ? words.First() : $"{string.Join(", ", words.SkipLast(1))} or {words.Last()}";

    /// <summary>The fix for a wrong word: the nearest right one, or else all of them.</summary>
    public static string Suggest(string wrong, IReadOnlyCollection<string> words) =>
        Nearest(wrong, words) is { } nearest ? $"did you mean \"{nearest}\"?" : $"use {OneOf(words)}";

    public static string? Nearest(string wrong, IEnumerable<string> words)
    {
        string typed = Shorten(wrong, LongestQuote).ToLowerInvariant();
        return words
            .Select(word => (Word: word, Distance: Levenshtein.Distance(typed, word)))
            .Where(match => match.Distance <= Math.Max(typed.Length > 3 ? 2 : 1, match.Word.Length / 3) || SharesStem(typed, match.Word))
            .OrderBy(match => match.Distance)
            .Select(match => match.Word)
            .FirstOrDefault();
    }

    // A forgotten or a wrong unit: "duration" and "duration_min" both mean duration_s.
    private static bool SharesStem(string typed, string word) => typed.Split('_', '-')[0] == word.Split('_', '-')[0];
}
