using NanoBms.Core.Protect;
using NanoBms.Core.Sense;
using NanoBms.Core.Specs;

namespace NanoBms.Core.State;

/// <summary>All that is known of the pack. Each step of a tick reads what the steps before it wrote here.</summary>
internal sealed class Pack
{
    /// <summary>Starting on a bus under this, the 10 % error of an uncalibrated ADC rings a stage by less than 3 A.</summary>
    public const float DeadBusVolts = 6.5f;

    // The charger's disconnect opens under this.
    private const float LeastChargerVolts = 8.9f;

    // For the sag when the charger is cut off.
    private const float ChargeFloorMarginVolts = 0.5f;

    public readonly PackConfig Config = new();
    public readonly EventQueue Events = new();
    public readonly CurrentSensor BusSensor = new();
    public readonly FaultSet Faults;
    public readonly Slot[] Slots;

    /// <summary>The first <see cref="RunningCount"/> are the slots whose stages switch.</summary>
    public readonly Slot[] Running;

    public int RunningCount;

    /// <summary>The configured board, and the bench board until there is one. Nothing runs until then.</summary>
    public BoardProfile Board = BoardProfile.Bench;

    /// <summary>Of this tick, so far.</summary>
    public int Effort;

    // Orders
    public bool IsStopped;
    public bool UsesTrialWeights;

    /// <summary>Since the settings last changed. Nothing starts in the middle of a paste.</summary>
    public int SettledMs;

    // Sensed
    public float BusVolts;
    public float BusAmps;

    /// <summary>Before <see cref="VoltsScale"/>.</summary>
    public float RawBusVolts;

    public float VoltsScale = 1f;

    /// <summary>The sum of the running stages' currents. Sharing this, not <see cref="BusAmps"/>, keeps the bus sensor's error out.</summary>
    public float TotalAmps;

    /// <summary>The sum of their sizes, whatever their signs.</summary>
    public float GrossAmps;

    /// <summary>Whether this tick's readings are complete and agree. The duties hold while they do not.</summary>
    public bool IsTrusted;

    /// <summary>Whether the load stood nearly still, so that readings taken moments apart belong together.</summary>
    public bool IsSteady;

    public bool IsBusJammed;

    /// <summary>True volts per volt that the ADC reads, as far as all its channels share it.</summary>
    public float AdcGain = 1f;

    public bool IsAdcCalibrated;

    // Protection
    public Fault SlowSymptoms;

    /// <summary>Faults that storage and start-up hold until they are mended or cleared.</summary>
    public Fault HeldSymptoms;

    /// <summary>Whether every slot runs at a usual current with no fault being timed, so that none needs a closer look.</summary>
    public bool AreSlotsCalm;

    public bool IsArmed;

    // Scheduling
    public BusLimit Limit;
    public Slot? BindingSlot;

    /// <summary>Since the start-up ramp ended; 0 until then.</summary>
    public int BusUpMs;

    /// <summary>The sum of the running stages' limits, in the direction that the current flows.</summary>
    public float CapacityAmps;

    /// <summary>How far the current's size is beyond <see cref="CapacityAmps"/>; 0 within it.</summary>
    public float SurplusAmps;

    public bool IsCharging;
    public bool IsNearLimits;

    /// <summary>The shares of the modules that are under their limits, together: they take any change in the load.</summary>
    public float FreeShare = 1f;

    // The sums of the running slots' weights
    public float DischargeWeights;
    public float ChargeWeights;
    public int WeightsAgeMs;

    // Within these currents no limit is near, and the shares stand
    public float SharesHoldAmps;
    public float SharesHoldFromAmps;
    public float SharesHoldToAmps;

    /// <summary>The running stages in parallel, as a stiff source on the bus meets them. Zero on the bench board, which has none.</summary>
    public float StiffSiemens;

    /// <summary>The lowest of bus.max_v, what a joining module needs and <see cref="ChargerCeilingVolts"/>.</summary>
    public float CeilingVolts;

    public BusLimit CeilingLimit;

    // Charging
    public ChargerState Charger;

    /// <summary>How many times in a row the latch tripped as the input closed.</summary>
    public int ChargerTrips;

    public float ChargerCeilingVolts = float.MaxValue;

    /// <summary>How far the bus may be folded back under a charger.</summary>
    public float ChargeFloorVolts;

    /// <summary>What the running stages could take from the bus.</summary>
    public float ChargeRoomAmps;

    /// <summary>Whether it is its voltage that limits any module's charge.</summary>
    public bool IsTapering;

    public bool IsToppingUp;
    public float TopUpFloorVolts;

    /// <summary>Counts down from when a charger last showed itself.</summary>
    public int ChargeOfferedMs;

    public Pack(int slotCount)
    {
        Faults = new FaultSet(0, Events);
        Slots = new Slot[slotCount];
        Running = new Slot[slotCount];
        for (int k = 0; k < slotCount; k++)
        {
            Slots[k] = new Slot(k, Events);
        }
    }

    /// <summary>On the bench board that is no fault: three stages together can fill its range.</summary>
    public bool IsBusSensorClipped => BusSensor.SymptomsWithin(Board.SensorClipCounts) != Fault.None;

    /// <summary>Call after any change to <see cref="Config"/> or a slot's.</summary>
    public void ApplyConfig()
    {
        BoardProfile board = Board = Config.Board ?? BoardProfile.Bench;
        SettledMs = 0;
        IsArmed &= board.IsReference;
        ChargeFloorVolts = ChargeFloorMarginVolts + (Config.MinBusVolts > LeastChargerVolts ? Config.MinBusVolts : LeastChargerVolts);
        BusSensor.AmpsPerCount = Ina219.ShuntVoltsPerCount * Config.BusAmpsGain / board.BusShuntOhms;
        foreach (Slot slot in Slots)
        {
            ModuleConfig module = slot.Config;
            bool isBattery = module.Chemistry?.Curve != null;
            slot.Sensor.AmpsPerCount = Ina219.ShuntVoltsPerCount * module.AmpsGain / board.StageShuntOhms;
            slot.MaxDuty = (float)board.MaxDutyCounts / BoardProfile.FullDutyCounts;
            float minVolts = isBattery ? module.MinCellVolts * module.Cells : board.MinModuleVolts;
            float maxVolts = isBattery ? module.MaxCellVolts * module.Cells : board.MaxModuleVolts;
            maxVolts = maxVolts < board.MaxModuleVolts ? maxVolts : board.MaxModuleVolts;
            slot.IsEmpty &= minVolts >= slot.MinVolts;
            slot.IsFull &= maxVolts <= slot.MaxVolts;
            slot.MinVolts = minVolts;
            slot.MaxVolts = maxVolts;
            slot.Resistance.UseBoard(board);
            if (slot.Gauge.Relabel(module))
            {
                slot.ForgetModule();
            }
        }
    }

    /// <summary>Has the shares worked out again in the next schedule.</summary>
    public void ExpireShares() => SharesHoldToAmps = float.MinValue;

    /// <summary>Forgets every fault and its retries, and a charger that was too big. One whose cause is still there comes back.</summary>
    public void ClearFaults()
    {
        Charger = Charger == ChargerState.TooBig ? ChargerState.Open : Charger;
        ChargerTrips = 0;
        AreSlotsCalm = false;
        Faults.Clear(Fault.All);
        foreach (Slot slot in Slots)
        {
            slot.Faults.Clear(Fault.All);
        }
    }
}
