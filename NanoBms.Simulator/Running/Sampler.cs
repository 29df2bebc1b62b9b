using NanoBms.Core;
using NanoBms.Core.Records;
using NanoBms.Core.Terminal;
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
    /// <param name="firmware">Null where it does not run.</param>
    public static Sample Take(long now, PowerCircuit circuit, bool isLatchTripped = false, Controller? firmware = null)
    {
        SlotSample[] slots = new SlotSample[circuit.Stages.Length];
        for (int k = 0; k < slots.Length; k++)
        {
            Stage stage = circuit.Stages[k];
            (string? state, double? soc, double? socDoubt, double? ohms) = firmware is null ? default : ViewOf(firmware, k);
            slots[k] = new SlotSample(
                stage.IsSwitching,
                stage.Duty,
                stage.Amps,
                stage.ModuleAmps,
                stage.TerminalVolts,
                stage.Module?.Soc,
                stage.Module?.SourceVolts,
                stage.Module?.Ohms,
                state,
                soc,
                socDoubt,
                ohms);
        }

        return new Sample(
            Microseconds.ToSeconds(now),
            circuit.BusVolts,
            circuit.BusAmps,
            circuit.LoadVolts,
            circuit.LoadCurrent.Mean,
            circuit.IsChargerConnected && circuit.Source is not null,
            isLatchTripped,
            circuit.Load.Spec,
            SourceOf(circuit, firmware is { Pack.Config.Board.HasChargerAndLoad: true } ? PackSummary.OfCharger(firmware.Pack) : null),
            slots);
    }

    /// <summary>What the firmware believes of a slot.</summary>
    private static (string? State, double? Soc, double? SocDoubt, double? Ohms) ViewOf(Controller firmware, int index)
    {
        Slot slot = firmware.Pack.Slots[index];
        return (
            Words.Of(slot),
            slot.Gauge.HasSoc ? slot.Gauge.Soc : null,
            slot.Gauge.HasSoc ? slot.Gauge.Doubt : null,
            slot.Output.IsRunning || slot.Estimate.AreOhmsLearned ? slot.Estimate.Ohms : null);
    }

    private static SourceSample SourceOf(PowerCircuit circuit, string? reason)
    {
        double bestWatts = circuit.Source is { Spec.Reversed: false } source ? source.BestWatts : 0;
        if (circuit is ReferenceCircuit { Input: var input })
        {
            return new(input.TerminalVolts.Mean, input.TerminalAmps.Mean, bestWatts, input.IsSwitching, input.Duty, input.Current.Mean, reason);
        }

        double amps = circuit.IsChargerConnected ? circuit.Source?.AmpsAt(circuit.BusVolts) ?? 0 : 0;
        return new(amps > 0 ? circuit.BusVolts : circuit.Source?.OpenVolts ?? 0, amps, bestWatts, On: false, Duty: 0, amps, reason);
    }
}
