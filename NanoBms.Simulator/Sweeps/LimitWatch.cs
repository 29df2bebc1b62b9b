using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Sweeps;

internal enum Excess
{
    Current,
    Voltage,
    Temperature,
}

/// <summary>Times how long the board keeps any module outside a limit, at a stretch.</summary>
internal sealed class LimitWatch
{
    // One duty count moves up to this much, so currents are judged on a mean over a few ticks.
    private const double FlowingAmps = 0.25;
    private const double Smoothing = 0.3;

    private const double CurrentTolerance = 1.05;
    private const double OverVoltsTolerance = 1.005;
    private const double UnderVoltsTolerance = 0.99;
    private const double ToleranceKelvin = 2;

    private static readonly Excess[] s_kinds = Enum.GetValues<Excess>();

    private readonly PowerCircuit _circuit;
    private readonly Simulation _simulation;
    private readonly double[] _amps = new double[Scenario.SlotCount];
    private readonly int[] _rows = new int[Scenario.SlotCount * s_kinds.Length];
    private readonly (double Seconds, string Where)[] _longest = [.. s_kinds.Select(_ => (0.0, "never"))];

    public LimitWatch(Simulation simulation)
    {
        _circuit = simulation.Board.Circuit;
        _simulation = simulation;
        simulation.Sampled += Watch;
    }

    public (double Seconds, string Where) LongestOfAll => _longest.MaxBy(longest => longest.Seconds);

    public (double Seconds, string Where) Longest(Excess kind) => _longest[(int)kind];

    private void Watch(Sample row)
    {
        for (int slot = 0; slot < _amps.Length; slot++)
        {
            SlotSample sample = row.Slots[slot];
            double amps = _amps[slot] = sample.Amps == 0 ? 0 : double.Lerp(_amps[slot], sample.Amps, Smoothing);
            double moduleAmps = sample.On ? sample.Duty * amps : amps;
            BatteryModule? module = _circuit.Stages[slot].Module;
            double celsius = module?.Celsius ?? 0;
            Rating? rating = module is null ? null : Rating.At(module.Spec, celsius);

            // Until the board has heard of a new label, it may keep to the old one.
            rating = _simulation.LastLabelTold(slot + 1) is { } label && !ReferenceEquals(label, module?.Spec) ? rating?.Widened(Rating.At(label, celsius)) : rating;
            bool gives = moduleAmps > FlowingAmps;
            bool takes = moduleAmps < -FlowingAmps;
            Time(row.Seconds, slot, Excess.Current, Math.Abs(amps) > CurrentTolerance * Rating.Amps);
            Time(row.Seconds, slot, Excess.Voltage,
                (takes && sample.Volts > OverVoltsTolerance * rating?.MaxVolts) || (gives && sample.Volts < UnderVoltsTolerance * rating?.MinVolts));
            Time(row.Seconds, slot, Excess.Temperature,
                ((gives || takes) && (celsius > rating?.MaxCelsius + ToleranceKelvin || celsius < Rating.MinCelsius - ToleranceKelvin))
                || (takes && (celsius > rating?.MaxChargeCelsius + ToleranceKelvin || celsius < rating?.MinChargeCelsius - ToleranceKelvin)));
        }
    }

    private void Time(double seconds, int slot, Excess kind, bool stands)
    {
        ref int rows = ref _rows[(slot * s_kinds.Length) + (int)kind];
        rows = stands ? rows + 1 : 0;
        double length = rows * Recording.RowSeconds;
        if (length > _longest[(int)kind].Seconds)
        {
            _longest[(int)kind] = (length, $"slot {slot + 1}'s {kind.ToString().ToLowerInvariant()} from {seconds + Recording.RowSeconds - length:F2} s");
        }
    }
}
