namespace NanoBms.Core.Text;

/// <summary>Numbers that people type, held in ten-thousandths, so that each prints and is stored exactly as it was given.</summary>
internal static class FixedPoint
{
    public const int One = 10_000;

    /// <summary>What a larger number reads as. It is past every range.</summary>
    public const int Huge = 100_000 * One;

    public const int LongestNumber = 24;

    public static int From(float value) => (int)((value * One) + (value < 0f ? -0.5f : 0.5f));

    public static float ToFloat(int value) => (float)value / One;

    /// <summary>Takes a sign, digits with a point or a comma, and then nothing or <paramref name="unit"/>, with or without a space. All is in lower case.</summary>
    public static bool TryRead(string text, string unit, out int value)
    {
        char[] chars = text.ToCharArray();
        value = 0;
        if (chars.Length == 0 || chars.Length > LongestNumber)
        {
            return false;
        }

        int at = chars[0] is '-' or '+' ? 1 : 0;
        int size = 0;
        int place = -1;
        bool hasDigit = false;
        for (; at < chars.Length; at++)
        {
            int digit = chars[at] - '0';
            if (digit is >= 0 and <= 9)
            {
                hasDigit = true;
                if (place < 0)
                {
                    size = size < Huge / 10 ? (size * 10) + (digit * One) : Huge;
                }
                else if (place > 0)
                {
                    place /= 10;
                    size += place > 0 ? digit * place : digit / 5;
                }
            }
            else if (place < 0 && chars[at] is '.' or ',')
            {
                place = One;
            }
            else
            {
                break;
            }
        }

        value = chars[0] == '-' ? -size : size;
        return hasDigit && (at == chars.Length || text.Substring(chars[at] == ' ' ? at + 1 : at) == unit);
    }

    /// <summary>Whether a number's <paramref name="mark"/> might also part its thousands, as in 1,200.</summary>
    public static bool MayGroupThousands(string text, char mark)
    {
        int at = text.IndexOf(mark);
        if (at is < 1 or > 3 || text[0] == '0')
        {
            return false;
        }

        string decimals = text.Substring(at + 1);
        return decimals.Length - AfterDigits(decimals).Length == 3;
    }

    public static string AfterDigits(string text) => text.TrimStart("0123456789".ToCharArray());

    /// <summary>With as few decimals as it takes.</summary>
    public static string Format(int value)
    {
        int size = value < 0 ? -value : value;
        if (size % One == 0)
        {
            return (value / One).ToString();
        }

        string decimals = (One + (size % One)).ToString().Substring(1).TrimEnd('0');
        return (value < 0 ? "-" : "") + (size / One).ToString() + "." + decimals;
    }
}
