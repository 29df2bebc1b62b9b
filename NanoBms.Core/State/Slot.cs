using NanoBms.Core.Estimate;
using NanoBms.Core.Protect;
using NanoBms.Core.Schedule;
using NanoBms.Core.Sense;
using NanoBms.Core.Specs;

namespace NanoBms.Core.State;

/// <summary>All that is known of one slot. Positive current discharges.</summary>
internal sealed class Slot(int index, EventQueue events) : Stage
{
    private const int BriefFaultMs = 10_000;

    /// <summary>From 0. Users count from 1.</summary>
    public readonly int Index = index;

    public readonly ModuleConfig Config = new();
    public readonly CurrentSensor Sensor = new();
    public readonly Voltmeter Voltmeter = new();
    public readonly Resistance Resistance = new();
    public readonly RestVoltageFit Fit = new();
    public readonly Gauge Gauge = new();
    public readonly Lifetime Lifetime = new();
    public readonly FaultSet Faults = new(index + 1, events);

    // Where it stands
    public SlotState State;
    public WaitReason Wait;
    public int StateMs;
    public bool IsRunning;
    public bool WasAbsent;
    public int TooLowMs;
    public bool IsEjectAsked;

    /// <summary>It is to leave, be checked and zeroed, and join again.</summary>
    public bool IsRecheckAsked;

    public bool IsFull;
    public bool IsEmpty;

    // Sensed and estimated
    public float Amps;
    public float BatteryAmps;
    public float UncountedAmpMs;
    public int UnaccountedMs;

    /// <summary>At the module's terminals.</summary>
    public float Volts;

    /// <summary>Whether <see cref="Volts"/> comes from the INA219s rather than the ADC.</summary>
    public bool IsVoltsPrecise;

    public bool HasVolts;
    public Thermistor Thermistor = Thermistor.Open;
    public float ThermistorVolts;
    public float Celsius;

    // Protection
    public Fault SlowSymptoms;
    public bool IsOffDuty;
    public bool HasStalled;

    /// <summary>Whether its last voltage was one that no module could have reached. A load step can fake one, but not two in a row.</summary>
    public bool HasJumped;

    public float StallSourceVolts;
    public int StallTicks;

    // Limits, in battery amps but for the stage's
    public float MinVolts;
    public float MaxVolts;
    public float DischargeTaperAmps;
    public float ChargeTaperAmps;
    public float BusFloorAmps;
    public float DischargeLimitAmps;
    public float ChargeLimitAmps;
    public float StageLimitAmps;
    public CurrentLimit DischargeCause;
    public CurrentLimit ChargeCause;
    public int AtEndMs;
    public float EndSoc;

    /// <summary>From 0 to 1: how much of the stage's rating it may use while it joins or leaves.</summary>
    public float Admission;

    // Scheduling
    public float DischargeWeight = 1f;
    public float ChargeWeight = 1f;

    /// <summary>Takes the policy's place while <see cref="Pack.UsesTrialWeights"/>.</summary>
    public float TrialWeight = 1f;

    // On the bus side, in the direction that the pack's current flows
    public float LimitAmps;
    public bool IsLimited;

    // Driving
    public int DutyCounts;
    public float AppliedDuty;
    public float CarryCounts;
    public int RiseCounts;
    public int FallCounts;

    public bool MayDischarge => !IsEmpty && (Faults.Reactions & Reaction.BlockDischarge) == 0;

    /// <summary>Whether it is off for now, but may well run again in a moment.</summary>
    public bool IsComingBack => State switch
    {
        SlotState.Fault => Faults.Latched == Fault.None && StateMs < BriefFaultMs,
        SlotState.Waiting => Wait == WaitReason.Full,
        _ => State >= SlotState.Checking && !IsRunning,
    };

    public void Enter(SlotState state)
    {
        if (State != state)
        {
            State = state;
            StateMs = 0;
        }
    }

    /// <summary>Which limit keeps this module under its share now.</summary>
    public CurrentLimit BindingLimit(bool charging)
    {
        if (!IsRunning || !IsLimited)
        {
            return CurrentLimit.None;
        }

        if (LimitAmps < StageLimitAmps)
        {
            return charging ? ChargeCause : DischargeCause;
        }

        return Admission < 1f ? CurrentLimit.Admission : CurrentLimit.Stage;
    }

    /// <summary>Drops all that was learned of the module, because another may take its place.</summary>
    public void ForgetModule()
    {
        UncountedAmpMs = 0f;
        Gauge.Forget();
        Resistance.Forget();
        IsFull = false;
        IsEmpty = false;
    }
}
