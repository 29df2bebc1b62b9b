using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Circuit;

/// <summary>
/// The stages, the load and the charger on one bus. The filters settle in milliseconds, so each state is solved as a
/// static circuit; only the batteries, and a bus that nothing holds, have a memory.
/// </summary>
internal sealed class PowerCircuit(Stage[] stages) : ICurrentBalance
{
    private const double BusFarads = 1e-3;
    private const double BleedOhms = 4700;
    private const double ShortOhms = 0.005;
    private const double ChargerOhms = 0.001;
    private const double ClampOhms = 0.05;
    private const double InstantSeconds = 1e-7;

    private readonly FallingRoot _root = new();
    private double _seconds;
    private double _floatingSiemens;
    private double _floatingAmps;

    public Stage[] Stages { get; } = stages;

    public Load Load { get; set; } = new(new NoLoad(), 0);

    public SourceSpec? Charger { get; set; }

    public bool IsChargerConnected { get; set; }

    public bool IsShorted { get; set; }

    /// <summary>Between the stages and the load. The reference board's 4 mΩ counts as part of the load.</summary>
    public double ShuntOhms { get; init; }

    /// <summary>Where the TVS starts to conduct.</summary>
    public double ClampVolts { get; init; } = double.MaxValue;

    public double BusVolts { get; private set; }

    /// <summary>Through the bus shunt.</summary>
    public double BusAmps { get; private set; }

    public static PowerCircuit Of(StageKind kind) => kind switch
    {
        StageKind.Synchronous => new(Three<SynchronousStage>()) { ClampVolts = 20 },
        StageKind.Diode => new(Three<DiodeStage>()) { ShuntOhms = 0.1, ClampVolts = 26 },
        _ => new(Three<IdealStage>()) { ClampVolts = 26 },
    };

    public static PowerCircuit WiredStraight() => new(Three<StraightWire>()) { IsChargerConnected = true };

    /// <summary>Lets the last solution's currents flow until then, and solves the circuit as it now stands.</summary>
    public void SolveAt(double seconds)
    {
        double elapsed = seconds - _seconds;
        _seconds = seconds;
        bool isHeld = false;
        foreach (Stage stage in Stages)
        {
            stage.Module?.Pass(stage.ModuleAmps, elapsed);
            isHeld |= stage.HoldsBus;
        }

        double capacitorSiemens = isHeld ? 0 : BusFarads / Math.Max(elapsed, InstantSeconds);
        _floatingSiemens = isHeld ? 0 : capacitorSiemens + (1 / BleedOhms);
        _floatingAmps = capacitorSiemens * BusVolts;
        Load.MoveTo(seconds);

        BusVolts = _root.Find(this, BusVolts);
        double stageVolts = BusVolts + (ShuntOhms * DrawnAmps(BusVolts));
        BusAmps = 0;
        foreach (Stage stage in Stages)
        {
            stage.Settle(stageVolts);
            BusAmps += stage.Amps;
        }
    }

    public double SurplusAmps(double busVolts)
    {
        double drawnAmps = DrawnAmps(busVolts);
        double stageVolts = busVolts + (ShuntOhms * drawnAmps);
        double amps = -drawnAmps;
        foreach (Stage stage in Stages)
        {
            amps += stage.AmpsAt(stageVolts);
        }

        return amps;
    }

    private static Stage[] Three<T>()
        where T : Stage, new() => [new T(), new T(), new T()];

    private double DrawnAmps(double volts)
    {
        double amps = Load.AmpsAt(volts) + (_floatingSiemens * volts) - _floatingAmps;
        amps += IsShorted ? volts / ShortOhms : 0;
        amps += volts > ClampVolts ? (volts - ClampVolts) / ClampOhms : 0;
        return IsChargerConnected && Charger is ChargerSpec charger ? amps - Math.Clamp((charger.Volts - volts) / ChargerOhms, 0, charger.Amps) : amps;
    }
}
