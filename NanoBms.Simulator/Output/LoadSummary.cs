using NanoBms.Simulator.Input;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Output;

/// <summary>Adds up what a load behind the load switch took, and how often it lost its supply.</summary>
internal sealed class LoadSummary
{
    // The load switch lets no lower bus through.
    private const double SuppliedVolts = 8;

    private double _joules;
    private double? _firstSuppliedSeconds;
    private int _dropOuts;
    private DropOut? _present;
    private DropOut _longest;
    private bool _wasSupplied;
    private bool _wasThere;

    public void Add(Sample sample, double seconds)
    {
        bool isThere = sample.Load is not NoLoad;
        bool isSupplied = sample.LoadVolts > SuppliedVolts;
        _joules += sample.LoadVolts * sample.LoadAmps * seconds;
        _firstSuppliedSeconds ??= isThere && isSupplied ? sample.Seconds : null;
        if (!isThere || isSupplied)
        {
            _present = null;
        }
        else if (_wasSupplied || _present is not null)
        {
            _dropOuts += _wasSupplied ? 1 : 0;
            DropOut present = new(_present?.AtSeconds ?? sample.Seconds, (_present?.Seconds ?? 0) + seconds);
            _present = present;
            _longest = present.Seconds > _longest.Seconds ? present : _longest;
        }

        _wasSupplied = isSupplied;
        _wasThere |= isThere;
    }

    public void Print(TextWriter output)
    {
        string longest = $"{(_longest.Seconds < 1 ? $"{_longest.Seconds:0.##} s" : Wording.Span(_longest.Seconds))} at {_longest.AtSeconds:0.#} s";
        string dropOuts = _dropOuts switch
        {
            0 => "no drop-out",
            1 => $"1 drop-out, of {longest}",
            _ => $"{_dropOuts} drop-outs, the longest of {longest}",
        };
        if (_wasThere)
        {
            output.WriteLine(_firstSuppliedSeconds is { } first
                ? $"The load took {_joules / 3600:0.00} Wh from {first:0.#} s on, with {dropOuts}."
                : "The load never had power.");
        }
    }

    private readonly record struct DropOut(double AtSeconds, double Seconds);
}
