namespace NanoBms.Core.Terminal;

/// <summary>A row of the <see cref="CommandTable"/>.</summary>
internal sealed class Command(string usage, int leastArguments, int mostArguments, Handler handler, string meaning)
{
    public readonly string Usage = usage;
    public readonly int LeastArguments = leastArguments;
    public readonly int MostArguments = mostArguments;
    public readonly Handler Handler = handler;
    public readonly string Meaning = meaning;
}
