using NanoBms.Core.State;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Circuit;

namespace NanoBms.Simulator.Running;

/// <summary>Takes the rows of a trace.</summary>
internal static class Sampler
{
    public const long Period = 40 * Microseconds.PerMs;

    /// <param name="now">The row's time.</param>
    /// <param name="circuit">Solved for that time.</param>
    /// <param name="isLatchTripped">False where there is no latch.</param>
    /// <param name="view">What the firmware believes, where it runs.</param>
    public static Sample Take(long now, PowerCircuit circuit, bool isLatchTripped = false, Pack? view = null)
    {
        SlotSample[] slots = new SlotSample[circuit.Stages.Length];
        for (int k = 0; k < slots.Length; k++)
        {
            Stage stage = circuit.Stages[k];
            Slot? slot = view?.Slots[k];
            slots[k] = new SlotSample(
                stage.IsSwitching,
                stage.Duty,
                stage.Amps,
                stage.ModuleAmps,
                stage.TerminalVolts,
                stage.Module?.Soc,
                stage.Module?.SourceVolts,
                stage.Module?.Ohms,
                slot is null ? null : Words.Of(slot),
                slot is { Gauge.HasSoc: true } ? slot.Gauge.Soc : null,
                null,
                slot is { IsRunning: true } or { Resistance.IsLearned: true } ? slot.Resistance.Ohms : null);
        }

        return new Sample(
            Microseconds.ToSeconds(now),
            circuit.BusVolts,
            circuit.BusAmps,
            circuit.BusVolts,
            circuit.Load.AmpsAt(circuit.BusVolts),
            circuit.IsChargerConnected && circuit.Charger is not null,
            isLatchTripped,
            circuit.Load.Spec,
            default,
            slots);
    }
}
