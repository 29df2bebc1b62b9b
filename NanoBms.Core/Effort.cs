namespace NanoBms.Core;

/// <summary>
/// What the steps that not every tick has add to it, in hundreds of IL instructions as <c>nanobms cost</c> counts them.
/// A tick with too many of them leaves the console, and then the duties, for the next.
/// </summary>
internal static class Effort
{
    public const int Examination = 5;
    public const int Stalls = 3;
    public const int ShortTurn = 7;
    public const int Turn = 10;
    public const int LongTurn = 16;
    public const int Control = 12;
    public const int Shares = 10;
    public const int Charger = 7;
    public const int Ramp = 5;
    public const int Event = 4;
    public const int Changes = 14;
    public const int Switches = 4;
    public const int Switching = 20;

    // With this much, a tick still ends within 5,000: by itself, with the dearest job, and with a row of telemetry
    public const int Most = 34;
    public const int LeavingAJob = 14;
    public const int LeavingARow = 17;
}
