using NanoBms.Simulator.Circuit;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Board;

/// <summary>From the pins to the circuit. This is the bench board's: an enable switches its stage, and that is all.</summary>
internal class PowerPath(PowerCircuit circuit, Pins pins)
{
    public PowerCircuit Circuit { get; } = circuit;

    /// <summary>The slots', and then the charger's.</summary>
    public bool[] IsStageDead { get; } = new bool[Scenario.SlotCount + 1];

    /// <summary>When something will switch by itself.</summary>
    public long NextChangeAt { get; protected set; } = Microseconds.Never;

    protected Pins Pins { get; } = pins;

    public virtual void Settle(long now)
    {
        DriveStages(true);
        Circuit.SolveAt(Microseconds.ToSeconds(now));
        NextChangeAt = Microseconds.Of(Circuit.ChangesAtSeconds);
    }

    protected void DriveStages(bool isAllowed)
    {
        for (int slot = 0; slot < Circuit.Stages.Length; slot++)
        {
            Stage stage = Circuit.Stages[slot];
            stage.Duty = Pins.Duty[Wiring.Pwm[slot]];
            stage.IsSwitching = isAllowed && Pins.IsHigh[Wiring.Enable[slot]] && !IsStageDead[slot] && IsPresent(stage);
        }
    }

    protected virtual bool IsPresent(Stage stage) => true;
}
