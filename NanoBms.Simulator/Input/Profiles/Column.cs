namespace NanoBms.Simulator.Input.Profiles;

internal enum Content
{
    Text,
    Number,
    Date,
    Clock,
    DateAndClock,
}

/// <summary>A column of a table, judged by its header and its first rows.</summary>
internal sealed record Column(int Index, Label Label, Content Content)
{
    public bool HoldsStamps => Content is Content.Date or Content.Clock or Content.DateAndClock;

    public static Content ContentOf(string cell) => Numbers.IsNumber(cell) && !Stamp.IsCompact(cell) ? Content.Number : Stamp.Parse(cell) switch
    {
        null => Content.Text,
        { Seconds: null } => Content.Date,
        { Date: "" } => Content.Clock,
        _ => Content.DateAndClock,
    };

    public override string ToString() => Label.Name.Length > 0 ? Wording.Quote(Label.Name) : $"column {Index + 1}";
}
