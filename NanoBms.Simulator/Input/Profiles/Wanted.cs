namespace NanoBms.Simulator.Input.Profiles;

/// <summary>A quantity to read from a log.</summary>
/// <param name="Header">The user's choice of column: its header, or its number from 1.</param>
/// <param name="ChosenBy">The key or flag that makes that choice, for messages.</param>
internal sealed record Wanted(Quantity Quantity, string? Header = null, string? ChosenBy = null)
{
    /// <summary>The log may lack the column, and its gaps hold the value before them.</summary>
    public bool IsOptional { get; init; }

    public string HowToChoose => $"{(ChosenBy is null ? "" : $"choose one with {ChosenBy}, or ")}name it {Quantity.Header} in a header row";
}
