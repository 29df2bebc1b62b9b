using NanoBms.Simulator.Running;

namespace NanoBms.Simulator.Tests.Modbus;

internal static class Truth
{
    /// <summary>The measured registers against the circuit, within what the sensors allow. Addresses and scales are spelled out, to pin them.</summary>
    /// <param name="words">The reply.</param>
    /// <param name="recent">The circuit while the registers were filled. A current steps with each count of a duty, so one sample would not do.</param>
    public static void AssertAgrees(Words words, IReadOnlyList<Sample> recent)
    {
        void Near(Func<Sample, double?> truth, int? counts, double step, double tolerance, string what)
        {
            Assert.AreEqual(truth(recent[^1]) is null, counts is null, $"whether {what} is unknown");
            Assert.IsInRange((recent.Min(truth) ?? 0) - tolerance, (recent.Max(truth) ?? 0) + tolerance, (counts ?? 0) * step, what);
        }

        Assert.AreEqual((1, 3), (words.U16(0), words.U16(1)));
        Assert.IsInRange(recent[^1].Seconds - 5, recent[^1].Seconds, words.U32(2).Value, "the boot, the rounding and the reply's age");
        Near(truth => truth.BusVolts, words.U16(4), 0.001, 0.1, "bus volts");
        Near(truth => truth.BusAmps, words.S16(5), 0.01, 0.15, "pack amps");
        Near(truth => truth.BusAmps * truth.BusVolts, words.S16(6), 0.1, 2, "pack watts");
        Near(truth => truth.Source.Volts, words.U16(20), 0.001, 0.3, "source volts");
        Near(truth => truth.Source.Volts * truth.Source.Amps, words.U16(21), 0.1, 4, "source watts");
        foreach (int index in Enumerable.Range(0, 3))
        {
            int at = 24 + (12 * index);
            Near(truth => truth.Slots[index].Volts, words.U16(at + 1), 0.001, 0.25, $"module {index + 1}'s volts");
            Near(truth => truth.Slots[index].Volts is null ? null : truth.Slots[index].Amps, words.S16(at + 2), 0.01, 0.1, $"module {index + 1}'s amps");
            Near(truth => truth.Slots[index].SocEstimate, words.U16(at + 3), 0.001, 0.02, $"module {index + 1}'s charge");
            Assert.IsNull(words.U32(at + 10), "reserved");
        }
    }
}
