using NanoBms.Simulator.Input;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Output;

/// <summary>Adds up what the source gave, and for how long each cause kept it from giving more.</summary>
internal sealed class SourceSummary
{
    private const int MostCauses = 4;

    // A cause of less than this part of the time is the firmware on its way to another.
    private const double LeastPart = 0.02;

    private readonly Dictionary<string, double> _secondsByCause = [];
    private double _seconds;
    private double _givenJoules;
    private double _bestJoules;

    public void Add(Sample sample, double seconds)
    {
        SourceSample source = sample.Source;
        if (source is { Volts: 0, BestWatts: 0 })
        {
            return;
        }

        _seconds += seconds;
        _givenJoules += Math.Max(0, source.Volts) * source.Amps * seconds;
        _bestJoules += source.BestWatts * seconds;

        // The board's sensor cannot tell a reversed source from none.
        string cause = source.Volts < 0 ? "plugged in the wrong way round" : source.Reason ?? "the firmware is not running";
        _secondsByCause[cause] = _secondsByCause.GetValueOrDefault(cause) + seconds;
    }

    public void Print(Scenario scenario, TextWriter output)
    {
        if (_seconds == 0)
        {
            if (scenario.Events.Any(e => e is ChargerEvent { Charger: not null } && e.AtSeconds < scenario.DurationSeconds))
            {
                output.WriteLine("The source gave nothing: it never had a voltage, as a panel in the dark has none.");
            }

            return;
        }

        output.WriteLine($"The source gave {_givenJoules / 3600:0.00} Wh of the {_bestJoules / 3600:0.00} Wh that it had. Why it gave no more:");
        foreach ((string cause, double seconds) in _secondsByCause.Where(each => each.Value >= LeastPart * _seconds).OrderByDescending(each => each.Value).Take(MostCauses))
        {
            output.WriteLine($"{Wording.Span(seconds),12}  {cause}");
        }
    }
}
