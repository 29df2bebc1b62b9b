namespace NanoBms.Core;

/// <summary>
/// What the steps that not every tick has add to it, in hundreds of IL instructions as <c>nanobms cost</c> counts them.
/// A tick with too many of them leaves the console for the next.
/// </summary>
internal static class Effort
{
    public const int Examination = 5;
    public const int Turn = 6;
    public const int PackWatch = 9;
    public const int LongTurn = 14;
    public const int Control = 9;
    public const int ControlAndShares = 16;
    public const int Charger = 5;
    public const int Changes = 12;
    public const int Switching = 20;

    // With this much, the dearest job, or a row of telemetry, still ends within 5,000
    public const int LeavingAJob = 15;
    public const int LeavingARow = 23;
}
