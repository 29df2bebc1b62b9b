using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Proof;

/// <summary>The first half of the workout, under a Modbus master that asks for things right and wrong.</summary>
internal static class Polling
{
    private const double Seconds = 300;
    private const double SecondsPerFrame = 0.33;

    private static readonly string[] Frames =
    [
        "01030000001445C5", // the first registers
        "010400100010F003", // some in the middle
        "01030000007D85EB", // as many as may be asked for
        "0103700000019ECA", // one that does not exist
        "010600000001480A", // a write
        "070300000002C46D", // for another device
        "0103000000010000", // a wrong CRC
        "FF00FE", // noise
    ];

    public static Scenario Scenario { get; } = Workout.Scenario with
    {
        Name = "polling",
        DurationSeconds = Seconds,
        Events =
        [
            .. Workout.Scenario.Events.Where(each => each.AtSeconds < Seconds),
            .. Enumerable.Range(1, (int)(Seconds / SecondsPerFrame)).Select(n => new Rs485Event(n * SecondsPerFrame, Convert.FromHexString(Frames[n % Frames.Length]))),
        ],
    };
}
