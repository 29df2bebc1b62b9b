using NanoBms.Core.Estimate;
using NanoBms.Core.Gauges;
using NanoBms.Core.Records;
using NanoBms.Core.Specs;
using Gauge = NanoBms.Core.Gauges.Gauge;

namespace NanoBms.Simulator.Grading;

/// <summary>One row of a measured log. Positive amps discharge.</summary>
internal readonly record struct Reading(double Seconds, double Volts, double Amps, double Celsius);

/// <summary>Feeds a measured log to the firmware's gauge and its learner of resistance, at about the pace that the board would.</summary>
internal sealed class LogReplay
{
    // Across a gap the current is taken to have run on, if the gap is short, or not too long and its ends agree.
    private const double ShortGapSeconds = 600;
    private const double LongestGapSeconds = 6 * 3600;

    private const double StepSeconds = 2;
    private const int MostStepsInAGap = 60;

    // Rows this near can show a resistance. Over seconds it includes some polarisation.
    private const double PairSeconds = 61;

    // The firmware expects the board's modules, so a log of any size is scaled to one of those.
    private const double ModuleVolts = 14;
    private const double ModuleAh = 10;
    private const double RestAmps = 0.01 * ModuleAh;

    private static readonly BoardProfile s_board = BoardProfile.Reference(hasChargerAndLoad: true);

    private readonly ModuleEstimate _estimate = new();
    private readonly Resistance _resistance;
    private readonly ModuleLabel _label;
    private readonly double _voltsScale;
    private readonly double _ampsScale;
    private Reading? _last;
    private double _uncountedCoulombs;
    private double _uncountedSeconds;
    private double _unsureCoulombs;

    // The squared errors of the steps in about the last capacity's worth of charge
    private double _stepVariance;

    public LogReplay(ModuleLabel label)
    {
        _label = label;
        Chemistry chemistry = label.Chemistry;
        int boardCells = (int)Math.Ceiling(ModuleVolts / chemistry.MaxCellVolts);
        _voltsScale = (double)boardCells / label.Cells;
        _ampsScale = ModuleAh / label.CapacityAh;
        _resistance = new Resistance(_estimate);
        _resistance.UseBoard(s_board);
        Gauge.Relabel(new ModuleConfig
        {
            Chemistry = chemistry,
            Cells = boardCells,
            CapacityAh = (float)ModuleAh,
            MinCellVolts = chemistry.MinCellVolts,
            MaxCellVolts = chemistry.MaxCellVolts,
        });
    }

    public Gauge Gauge { get; } = new();

    /// <summary>Breaks in the log, after which the gauge started as after a power cut.</summary>
    public int Gaps { get; private set; }

    /// <summary>Rows whose voltage no such module could have, as when a lead is off.</summary>
    public int SkippedRows { get; private set; }

    public double CapacityAh => Gauge.CapacityAh / _ampsScale;

    /// <summary>Null until the current has stepped enough to show it.</summary>
    public double? Ohms => _estimate.AreOhmsLearned ? _estimate.Ohms * _ampsScale / _voltsScale : null;

    /// <summary>Whether the resistance is the most that the firmware allows a module, so that the true one may be higher.</summary>
    public bool AreOhmsAtLimit => _estimate.Ohms > 0.98 * s_board.MaxOhms;

    public void Add(Reading logged)
    {
        if (!_label.CouldShow(logged.Volts))
        {
            SkippedRows++;
            return;
        }

        Reading row = logged with { Volts = logged.Volts * _voltsScale, Amps = logged.Amps * _ampsScale };
        if (_last is not { } last || IsBreak(last, row))
        {
            Gaps += _last is null ? 0 : 1;
            Gauge.Start((float)row.Volts, (float)row.Amps, _estimate.Ohms, _resistance.MostOhms, (float)row.Celsius, hasJustBegun: false, mayHaveCharged: true);
            FinishLook();
        }
        else
        {
            LearnResistance(last, row);
            DoubtStep(last, row);
            double seconds = row.Seconds - last.Seconds;
            int steps = Math.Clamp((int)(seconds / StepSeconds), 1, MostStepsInAGap);
            for (int step = 1; step <= steps; step++)
            {
                _uncountedCoulombs += double.Lerp(last.Amps, row.Amps, (step - 0.5) / steps) * seconds / steps;
                _uncountedSeconds += seconds / steps;
                Feed(double.Lerp(last.Volts, row.Volts, (double)step / steps), double.Lerp(last.Amps, row.Amps, (double)step / steps), row.Celsius);
            }
        }

        _last = row;
    }

    private static bool HasStepped(Reading last, Reading row) => Math.Abs(row.Amps - last.Amps) > RestAmps + (0.5 * Math.Max(Math.Abs(row.Amps), Math.Abs(last.Amps)));

    private static bool IsBreak(Reading last, Reading row)
    {
        const double NoiseVolts = 0.1;
        double seconds = row.Seconds - last.Seconds;
        bool hasGoneBack = Math.Abs(row.Amps) > RestAmps && Math.Sign(row.Amps) * (row.Volts - last.Volts) > NoiseVolts;
        return seconds > LongestGapSeconds || (seconds > ShortGapSeconds && (HasStepped(last, row) || hasGoneBack));
    }

    private void LearnResistance(Reading last, Reading row)
    {
        // A charge that tapers under a held voltage would pass for no resistance at all.
        if (row.Seconds - last.Seconds < PairSeconds && (HasStepped(last, row) || last.Amps > 0 || row.Amps > 0))
        {
            // A drive cycle's steps are far larger than the board's, and each would else outweigh all before it.
            float trust = (float)(1 / Math.Max(1, Math.Pow(row.Amps - last.Amps, 2)));
            _resistance.BreakPair();
            _resistance.Sample((float)last.Volts, (float)last.Amps, trust, 0);
            _resistance.Sample((float)row.Volts, (float)row.Amps, trust, 0);
        }
    }

    /// <summary>The log does not say when between two rows the current stepped. Such errors partly cancel, so their squares are summed.</summary>
    private void DoubtStep(Reading last, Reading row)
    {
        double seconds = row.Seconds - last.Seconds;
        double before = _stepVariance * Math.Exp(-Math.Abs(row.Amps) * seconds / (3600 * ModuleAh));
        _stepVariance = before + Math.Pow(0.5 * (row.Amps - last.Amps) * seconds, 2);
        _unsureCoulombs += Math.Sqrt(_stepVariance) - Math.Sqrt(before);
    }

    private void Feed(double volts, double amps, double celsius)
    {
        if (_uncountedSeconds >= 0.45 * StepSeconds)
        {
            Gauge.Count((float)_uncountedCoulombs, (int)Math.Round(1000 * _uncountedSeconds), (float)_unsureCoulombs);
            (_uncountedCoulombs, _uncountedSeconds, _unsureCoulombs) = (0, 0, 0);
            if (Gauge.WantsLook)
            {
                Gauge.Rest.Describe(_estimate.Ohms / Gauge.Cells, _resistance.MostOhms / Gauge.Cells, (float)celsius);
                Gauge.Rest.Read((float)volts / Gauge.Cells, (float)amps);
                Gauge.Observe();
                FinishLook();
            }
        }
    }

    private void FinishLook()
    {
        while (Gauge.Next != Chore.None)
        {
            Gauge.Work();
        }
    }
}
