using NanoBms.Core.Text;

namespace NanoBms.Core.Terminal;

/// <summary>
/// Runs one step of a command and returns a line of its reply: "" for none in this tick, or null for none and the next step
/// at once. It is called with <see cref="Request.Step"/> counting up until it returns <see cref="Request.Ok"/> or <see cref="Request.Fail"/>.
/// </summary>
internal delegate string? Handler(Request request);

/// <summary>A typed line, and how far its reply has come.</summary>
internal sealed class Request
{
    /// <summary>What <see cref="ArgumentCount"/> stops at.</summary>
    public const int MostArguments = 4;

    private const int LongestQuote = 20;

    private static readonly char[] s_separators = new[] { ' ', '=' };

    private readonly string[] _words = { "", "", "", "", "" };
    private NearestName? _search;

    public readonly int ArgumentCount = -1;

    public Handler Handler = Close;
    public int Step;
    public bool IsDone;

    /// <summary>How a word was taken that could have been meant otherwise. It is said before the ok.</summary>
    public string? Understood;

    /// <summary>Set by a handler that only waits for other work, which may then have its ticks.</summary>
    public bool IsWaiting;

    public Request(string line)
    {
        int comment = line.IndexOf('#');
        string rest = (comment < 0 ? line : line.Substring(0, comment)).ToLower().Trim(s_separators);
        while (ArgumentCount < MostArguments)
        {
            string[] parts = rest.Split(s_separators, 2);
            _words[++ArgumentCount] = parts[0];
            if (parts.Length < 2)
            {
                break;
            }

            rest = parts[1].TrimStart(s_separators);
        }
    }

    /// <summary>The command is word 0. A word that is not there is "".</summary>
    public string Word(int index) => _words[index];

    /// <summary>That word and those after it, with a space between each two.</summary>
    public string WordsFrom(int index)
    {
        string text = _words[index];
        while (index < ArgumentCount)
        {
            text += " " + _words[++index];
        }

        return text;
    }

    /// <summary>Reads the last argument as a number. Its unit, in any letter case, may follow with or without a space.</summary>
    public bool TryNumber(int index, string unit, out int value)
    {
        bool isNumber = FixedPoint.TryRead(WordsFrom(index), unit.ToLower(), out value);
        if (isNumber && FixedPoint.MayGroupThousands(_words[index], ','))
        {
            Understood = FixedPoint.Format(value) + " " + unit + "; a comma is a decimal point";
        }

        return isNumber;
    }

    public static string Quote(string word) => "'" + (word.Length > LongestQuote ? word.Substring(0, LongestQuote) + "...'" : word + "'");

    /// <summary>Ends an error's cause. A name of "" is no suggestion.</summary>
    public static string Suggestion(string name, string otherwise) => name == "" ? "; " + otherwise : "; did you mean '" + name + "'?";

    /// <summary>Hands the request on. The new handler begins at step 0.</summary>
    public void Restart(Handler handler)
    {
        Handler = handler;
        Step = -1;
    }

    public string Ok()
    {
        if (Understood is string understood)
        {
            Understood = null;
            Restart(Close);
            return "understood: " + understood;
        }

        IsDone = true;
        return "ok";
    }

    public string Fail(string cause)
    {
        IsDone = true;
        return "error: " + cause;
    }

    /// <summary>Searches on at each call. Returns null until it has the name nearest to a wrong one, or "" where none is near.</summary>
    public string? Nearest(NameList names, string typed)
    {
        if (_search == null)
        {
            _search = new NearestName(names, typed);
            return null;
        }

        return _search.Step() ? _search.Best : null;
    }

    /// <summary>Reads a word as a slot's number, written 2 or m2. Returns 0 where it is none.</summary>
    public static int SlotNumber(string word, int slotCount)
    {
        char[] chars = word.ToCharArray();
        int number = 0;
        for (int at = chars.Length > 1 && chars[0] == 'm' ? 1 : 0; at < chars.Length; at++)
        {
            number = (10 * number) + chars[at] - '0';
            if (chars[at] is < '0' or > '9' || number is 0 || number > slotCount)
            {
                return 0;
            }
        }

        return number;
    }

    public string FailForSlot(string word, int slotCount) => Fail("no slot " + Quote(word) + "; the slots are 1 to " + slotCount.ToString());

    private static string Close(Request request) => request.Ok();
}
