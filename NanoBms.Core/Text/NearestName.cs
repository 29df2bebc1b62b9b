namespace NanoBms.Core.Text;

/// <summary>Gives names by their place, and null after the last.</summary>
internal delegate string? NameList(int index);

/// <summary>
/// Finds the name most like a mistyped one, a few names a tick. Likeness is the longest common subsequence,
/// found with one bit for each typed letter (Allison and Dix, 1986).
/// </summary>
internal sealed class NearestName
{
    private const int LongestTyped = 24;
    private const int LettersPerStep = 14;

    // The remainders by this keep the letters, '_', '.' and '-' apart, in a third of ASCII's room.
    private const int Letters = 41;

    // Two letters swapped in a word of three just pass.
    private const int NearScore = 70;

    private readonly NameList _names;
    private readonly char[] _typed;
    private readonly int[] _placesOfLetter = new int[Letters];
    private int _next;
    private int _bestScore = NearScore - 1;

    /// <summary>"" where no name is near.</summary>
    public string Best = "";

    public NearestName(NameList names, string typed)
    {
        _names = names;
        _typed = (typed.Length > LongestTyped ? typed.Substring(0, LongestTyped) : typed).ToCharArray();
        for (int i = 0; i < _typed.Length; i++)
        {
            int letter = _typed[i] % Letters;
            _placesOfLetter[letter] = _placesOfLetter[letter] | (1 << i);
        }
    }

    /// <summary>Returns true once <see cref="Best"/> is final.</summary>
    public bool Step()
    {
        for (int letters = 0; letters < LettersPerStep;)
        {
            if (_names(_next++) is not string name)
            {
                return true;
            }

            char[] chars = name.ToCharArray();
            letters += chars.Length;
            int score = Score(chars);
            if (score > _bestScore)
            {
                _bestScore = score;
                Best = name;
            }
        }

        return false;
    }

    private int Score(char[] name)
    {
        int length = _typed.Length;
        int all = (1 << length) - 1;
        int unmatched = all;
        foreach (char letter in name)
        {
            int matches = unmatched & _placesOfLetter[letter % Letters];
            unmatched = ((unmatched + matches) | (unmatched - matches)) & all;
        }

        int common = 0;
        for (int bits = all - unmatched; bits != 0; bits &= bits - 1)
        {
            common++;
        }

        // Mistakes are rare in the first letter, and a name is often cut short or spelled out.
        bool startsAlike = length > 0 && name[0] == _typed[0];
        bool isStart = startsAlike && common > 2 && (common == length || common == name.Length) && name[common - 1] == _typed[common - 1];
        return (200 * common / (length + name.Length)) + (startsAlike ? 5 : 0) + (isStart ? 30 : 0);
    }
}
