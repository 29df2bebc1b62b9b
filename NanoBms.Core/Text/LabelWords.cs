namespace NanoBms.Core.Text;

/// <summary>Turns what a battery's label says into the settings' own words. All is in lower case.</summary>
internal static class LabelWords
{
    /// <summary>The chemistry's name, or the text as it came. "lithium" alone stays, since it may be either kind.</summary>
    public static string Chemistry(string text)
    {
        string joined = " ";
        foreach (string part in text.Split(' ', '-', '_'))
        {
            joined += part;
        }

        // A subscript 4 is dropped on the way in, as all that is not ASCII.
        joined += " ";
        return " lifepo4 lifepo lifep04 life lithiumiron lithiumironphosphate ".Contains(joined) ? "lfp"
            : " liion lion lithiumion lipo lipolymer lithiumpolymer ncm nca linmc ".Contains(joined) ? "nmc"
            : " leadacid lead pb agm gel sla vrla efb flooded wet sealedleadacid ".Contains(joined) ? "lead-acid"
            : text;
    }

    /// <summary>4s and 4s2p are 4 cells in series. Other text stays as it came.</summary>
    public static string Cells(string text)
    {
        int series = text.IndexOf('s');
        string parallel = text.Substring(series + 1).TrimStart(' ');
        bool isCode = series > 0 && text[0] <= '9' && (parallel == "" || FixedPoint.AfterDigits(parallel) == "p");
        return isCode ? text.Substring(0, series).TrimEnd(' ') : text;
    }
}
