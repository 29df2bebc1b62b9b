using System.Globalization;
using System.Text;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Tests.Hardware;

/// <summary>
/// A whole board at switching level, with one sample's sources and duties. It is told none of the sample's currents:
/// the inductors start empty, and only the capacitors start charged, to save time.
/// </summary>
internal static class OperatingPointDeck
{
    // Ten switching periods.
    private const double WindowSeconds = 160e-6;

    // The bus shunt, the closed load switch, the fuse and copper.
    private const double LoadPathOhms = 0.013;
    private const double BenchShuntOhms = 0.1;

    /// <summary>Measures each stage's mean current as <c>final1</c> and so on, and as <c>earlier1</c>, a fifth of the run before.</summary>
    public static string Write(StageKind stage, Sample sample)
    {
        bool isReference = stage == StageKind.Synchronous;
        double seconds = isReference ? 0.0048 : 0.0096;
        double earlierSeconds = 0.8 * seconds;
        StringBuilder deck = new();
        void Line(FormattableString text) => deck.AppendLine(text.ToString(CultureInfo.InvariantCulture));

        Line($"Operating point");
        Line($".include {(isReference ? "reference" : "bench")}.lib");
        void Stage(int k, double duty, double inputVolts)
        {
            Line($"Xdriver{k} high{k} {(isReference ? $"low{k}" : "")} driver duty={duty}");
            Line($"Xstage{k} input{k} near high{k} {(isReference ? $"low{k} one cin{k}" : "")} amps{k} stage input_v={inputVolts} bus_v={sample.BusVolts}");
            Line($".meas tran final{k} avg v(amps{k}) from={seconds - WindowSeconds} to={seconds}");
            Line($".meas tran earlier{k} avg v(amps{k}) from={earlierSeconds - WindowSeconds} to={earlierSeconds}");
        }

        for (int k = 1; k <= sample.Slots.Length; k++)
        {
            SlotSample slot = sample.Slots[k - 1];
            Line($"Vcell{k} cell{k} 0 {slot.SourceVolts}");
            Line($"Rcell{k} cell{k} input{k} {slot.Ohms}");
            Stage(k, slot.Duty, slot.Volts ?? 0);
        }

        if (sample.Source is { On: true } source)
        {
            Line($"Vsource input4 0 {source.Volts}");
            Stage(4, source.Duty, source.Volts);
        }

        Line($"Vone one 0 1");
        Line($"Rpath near load {(isReference ? LoadPathOhms : BenchShuntOhms)}");
        Line(sample.Load switch
        {
            ResistorLoad load => $"Rload load 0 {load.Ohms}",
            CurrentLoad load => $"Iload load 0 {load.Amps}",
            PowerLoad load => $"Bload load 0 i={load.Watts}/max(v(load),8)",
            NoLoad => $"Rload load 0 1g",
            _ => throw new ArgumentException("The load must be steady.", nameof(sample)),
        });
        Line($".tran 0.1u {seconds} 0 1u uic");
        Line($".end");
        return deck.ToString();
    }
}
