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
    private double _secondsWithout;
    private int _dropOuts;
    private bool _wasSupplied;
    private bool _wasThere;

    public void Add(Sample sample, double seconds)
    {
        bool isThere = sample.Load is not NoLoad;
        bool isSupplied = sample.LoadVolts > SuppliedVolts;
        _joules += sample.LoadVolts * sample.LoadAmps * seconds;
        _secondsWithout += isThere && !isSupplied ? seconds : 0;
        _dropOuts += isThere && _wasSupplied && !isSupplied ? 1 : 0;
        _wasSupplied = isSupplied;
        _wasThere |= isThere;
    }

    public void Print(TextWriter output)
    {
        if (_wasThere)
        {
            string dropOuts = _dropOuts == 0 ? "never dropped out" : $"had {Wording.Count(_dropOuts, "drop-out")}";
            string wait = _secondsWithout == 0 ? "" : $" It waited {Wording.Span(_secondsWithout)} in all for power.";
            output.WriteLine($"The load took {_joules / 3600:0.00} Wh, and {dropOuts}.{wait}");
        }
    }
}
