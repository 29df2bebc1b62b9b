using System;
using NanoBms.Core.Records;
using NanoBms.Core.Settings;
using NanoBms.Core.Text;

namespace NanoBms.Core.Calibration;

/// <summary>
/// Matches the stages' current sensors to the bus sensor, with no meter. The stage currents add up to the bus current however
/// they are shared, so one uneven sharing for each stage gives as many equations as there are gains.
/// </summary>
internal sealed class SensorMatching(Pack pack, Gains gains)
{
    private const int SettleMs = 1600;
    private const int TrialMs = 9600;

    // How many samples a trial gets depends on what else the ticks have to do.
    private const int LeastSamples = 20;
    private const int MostUnsteadySamples = 100;

    // As parts of a stage's rating. On the reference board: a load of 2 A less the sensor's doubt, and a shift of 0.5 A.
    private const float LeastLoad = 0.36f;
    private const float LeastShift = 0.1f;

    private readonly Pack _pack = pack;
    private readonly Gains _gains = gains;
    private Slot[] _slots = new Slot[0];
    private LinearSystem _system = new(0);
    private bool _isHeavyLoad;
    private int _trial;
    private int _step;
    private int _unsteadySamples;
    private long _trialStartMs;

    public bool IsRunning;

    public int Seconds => 1 + (_slots.Length * TrialMs / 1000);

    /// <summary>Returns why it cannot begin, or null.</summary>
    public string? Begin()
    {
        Pack pack = _pack;
        _slots = new Slot[pack.Outputs.RunningCount];
        Array.Copy(pack.Outputs.Running, 0, _slots, 0, _slots.Length);
        if (!AreAllSharing())
        {
            return "the modules must be sharing first; see 'status'";
        }

        float amps = pack.Bus.Current.Amps < 0f ? -pack.Bus.Current.Amps : pack.Bus.Current.Amps;
        if (amps < LeastLoad * pack.Config.Board.StageLimitAmps)
        {
            return "this needs a steady load of " + Digits.Of(0.4f * pack.Config.Board.StageLimitAmps, 0) + " A or more; the bus carries " + Digits.Of(amps, 2) + " A";
        }

        // One stage can take a light load whole. A heavy one moves further when one stage is spared.
        _isHeavyLoad = amps > 0.5f * pack.Plan.CapacityAmps;
        _system = new LinearSystem(_slots.Length);
        BeginTrial(0);
        IsRunning = true;
        return null;
    }

    /// <summary>Returns false where there is nothing to do.</summary>
    public bool Step()
    {
        bool wasRunning = IsRunning;
        if (IsRunning && _trial < _slots.Length)
        {
            Sample();
        }
        else if (IsRunning)
        {
            Conclude(_step++);
        }

        return wasRunning;
    }

    private void Sample()
    {
        Pack pack = _pack;
        float leastAmps = 0.5f * LeastLoad * pack.Config.Board.StageLimitAmps;
        if (!AreAllSharing())
        {
            End("a module came or went");
        }
        else if ((pack.Bus.Current.Amps < leastAmps && pack.Bus.Current.Amps > -leastAmps) || pack.Bus.Current.IsClipped(pack.Config.Board.BusClipCounts))
        {
            End("the load went out of range");
        }
        else if (pack.Clock.Ms >= _trialStartMs + SettleMs)
        {
            Add();
        }
    }

    private void Add()
    {
        Pack pack = _pack;
        if (pack.Safety.IsTrusted && pack.Bus.IsSteady)
        {
            // Solving for each gain's error, not the gain, keeps the precision of a float where it is needed.
            // The row holds running means.
            float[] row = _system.Rows[_trial];
            float weight = 1f / ++_step;
            for (int k = 0; k < _slots.Length; k++)
            {
                row[k] = row[k] + (weight * (_slots[k].Current.Amps - row[k]));
            }

            row[_slots.Length] = row[_slots.Length] + (weight * (pack.Bus.Current.Amps - pack.Bus.ModuleAmps - row[_slots.Length]));
            if (_step >= LeastSamples && pack.Clock.Ms >= _trialStartMs + TrialMs)
            {
                BeginTrial(_trial + 1);
            }
        }
        else if (++_unsteadySamples > MostUnsteadySamples)
        {
            End("the load was not steady");
        }
    }

    /// <summary>Solves a column a step, checks, and then sets a gain a step.</summary>
    private void Conclude(int step)
    {
        int count = _slots.Length;
        if (step < count)
        {
            if (!_system.Eliminate(step, LeastShift * _pack.Config.Board.StageLimitAmps))
            {
                End("limits kept the currents fixed");
            }
        }
        else if (step == count)
        {
            for (int k = 0; k < count && IsRunning; k++)
            {
                if (!_gains.CanScale(SettingKey.AmpsGain, _slots[k].Index + 1, 1f + _system.Solution(k)))
                {
                    End("a sensor is more than 10 % off");
                }
            }
        }
        else if (step <= 2 * count)
        {
            int k = step - count - 1;
            _gains.Scale(SettingKey.AmpsGain, _slots[k].Index + 1, 1f + _system.Solution(k));
        }
        else
        {
            End(null);
        }
    }

    private bool AreAllSharing()
    {
        bool all = _slots.Length > 0 && _pack.Outputs.RunningCount == _slots.Length;
        foreach (Slot slot in _slots)
        {
            all &= slot.Status.State == SlotState.Sharing;
        }

        return all;
    }

    private void BeginTrial(int trial)
    {
        _trial = trial;
        _step = 0;
        _trialStartMs = _pack.Clock.Ms;
        _pack.Trial.OddOne = trial < _slots.Length ? _slots[trial] : null;
        _pack.Trial.IsSpared = _isHeavyLoad;
    }

    private void End(string? failure)
    {
        IsRunning = false;
        _pack.Trial.OddOne = null;
        _unsteadySamples = 0;
        _pack.Events.Post(failure == null ? EventKind.Calibrated : EventKind.CalibrationFailed, 0, failure ?? "");
    }
}
