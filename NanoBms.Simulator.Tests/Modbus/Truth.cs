using NanoBms.Simulator.Running;

namespace NanoBms.Simulator.Tests.Modbus;

internal static class Truth
{
    /// <summary>The measured registers against the circuit, within what the sensors allow. Addresses and scales are spelled out, to pin them.</summary>
    public static void AssertAgrees(Words words, Sample truth)
    {
        static void Near(double? expected, int? counts, double step, double tolerance, string what)
        {
            Assert.AreEqual(expected is null, counts is null, $"whether {what} is unknown");
            Assert.AreEqual(expected ?? 0, (counts ?? 0) * step, tolerance, what);
        }

        Assert.AreEqual((1, 3), (words.U16(0), words.U16(1)));
        Assert.IsInRange(truth.Seconds - 5, truth.Seconds, words.U32(2).Value, "the boot, the rounding and the reply's age");
        Near(truth.BusVolts, words.U16(4), 0.001, 0.1, "bus volts");
        Near(truth.BusAmps, words.S16(5), 0.01, 0.15, "pack amps");
        Near(truth.BusAmps * truth.BusVolts, words.S16(6), 0.1, 2, "pack watts");
        Near(truth.Source.Volts, words.U16(20), 0.001, 0.3, "source volts");
        Near(truth.Source.Volts * truth.Source.Amps, words.U16(21), 0.1, 4, "source watts");
        foreach ((int index, SlotSample slot) in truth.Slots.Index())
        {
            int at = 24 + (12 * index);
            Near(slot.Volts, words.U16(at + 1), 0.001, 0.25, $"module {index + 1}'s volts");
            Near(slot.Volts is null ? null : slot.Amps, words.S16(at + 2), 0.01, 0.1, $"module {index + 1}'s amps");
            Near(slot.SocEstimate, words.U16(at + 3), 0.001, 0.02, $"module {index + 1}'s charge");
            Assert.IsNull(words.U32(at + 10), "reserved");
        }
    }
}
