using NanoBms.Simulator.Board;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Tests.Model;

[TestClass]
public sealed class RippleTests
{
    [TestMethod]
    [DataRow(100.0, 11, 4260)]
    [DataRow(120.0, 11, 4260)]
    [DataRow(100.0, 8, 532)]
    [DataRow(120.0, 13, 17020)]
    [DataRow(9.0, 15, 68100)]
    [DataRow(2.0, 15, 68100)]
    public void ASensorSeesWhatItsWindowLeavesOfTheRipple(double hertz, int adcCode, int windowMicroseconds)
    {
        Rig rig = Rippling(3, hertz);
        int config = 0x3807 | (adcCode << 7) | (adcCode << 3);
        rig.Write(0x45, 0, (byte)(config >> 8), (byte)config);
        rig.Run(0.2);

        (double Amps, double Volts)[] readings = [.. Enumerable.Range(0, 400).Select(_ => (rig.Run(0.0407).Amps(0x45), rig.Volts(0x45)))];

        double halfRadians = Math.PI * hertz * windowMicroseconds * 1e-6;
        double swingAmps = 3 * Math.Abs(Math.Sin(halfRadians) / halfRadians);
        Assert.AreEqual(3 + swingAmps, readings.Max(each => each.Amps), 0.03);
        Assert.AreEqual(3 - swingAmps, readings.Min(each => each.Amps), 0.03);

        // The stages show the load about 50 mΩ.
        Assert.IsInRange(0.03 * swingAmps, 0.01 + (0.08 * swingAmps), 0.5 * (readings.Max(each => each.Volts) - readings.Min(each => each.Volts)));
    }

    [TestMethod]
    public void RowsShowTheMeanOfAFastRippleAndItCostsNoSteps()
    {
        Rig rig = Rippling(7.5, 120);

        foreach (Sample row in rig.Watch(0.01))
        {
            Assert.AreEqual(7.5, row.LoadAmps, 1e-6);
            Assert.AreEqual(7.5, row.BusAmps, 1e-5);
        }

        Assert.AreEqual(Microseconds.Never, rig.Board.Path.NextChangeAt);
    }

    [TestMethod]
    [DataRow(4.0, false)]
    [DataRow(7.0, true)]
    public void PeaksThatALoneStageCannotGiveDropTheLoad(double amps, bool drops) =>
        Assert.AreEqual(drops, Rippling(amps, 100, modules: 1).Run(0.2).Circuit.LoadSwitch.Tries > 1);

    [TestMethod]
    public void AHistoryKeepsEveryStepOfTheLongestWindow()
    {
        SignalHistory history = new();
        foreach (int step in Enumerable.Range(0, 2000))
        {
            history.Step(250 * step, step);
            if (step >= 900)
            {
                Assert.AreEqual(step - 750.5, history.Mean(250 * (step - 900), 250 * (step - 600)), 1e-9);
            }
        }
    }

    private static Rig Rippling(double amps, double hertz, int modules = 3) =>
        Rig.Running(12.9, Rig.ThreeOf(13.3)[..modules]).Plug(new CurrentLoad(amps) { RippleHertz = hertz }).Switch(Rig.Load, true).Run(0.1);
}
