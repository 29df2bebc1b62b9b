using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Tests.Support;

namespace NanoBms.Simulator.Tests.Model;

/// <summary>The expander, and the latch and the supply behind it.</summary>
[TestClass]
public sealed class ExpanderTests
{
    [TestMethod]
    public void ItStartsWithInputsAndOnesSoThatDirectionsWrittenFirstCutTheSupply()
    {
        Rig rig = new(Rig.ThreeOf(13));
        Assert.AreEqual((0xFF, 0, 0xFF), (rig.Read(0x20, 1, 1), rig.Read(0x20, 2, 1), rig.Read(0x20, 3, 1)));
        Assert.AreEqual(0, rig.Read(0x20, 0, 1) & ~Rig.Fault);

        rig.Write(0x20, 3, Rig.Fault);

        Assert.IsFalse(rig.Run(0.2).Board.IsPowered);
    }

    [TestMethod]
    public void ItsInputsReadBackItsOutputsAndTheLoadSwitchsFault()
    {
        Rig rig = Rig.Running(12, Rig.ThreeOf(13));
        Assert.AreEqual(Rig.Modules | Rig.Source | Rig.Arm, rig.Read(0x20, 0, 1));

        Assert.AreEqual(0, rig.Switch(Rig.Load, true).Run(0.035).Read(0x20, 0, 1) & Rig.Fault);
        Assert.AreEqual(Rig.Fault, rig.Run(0.002).Read(0x20, 0, 1) & Rig.Fault);
    }

    [TestMethod]
    public void OnADeadBusTheLoadSwitchShowsNoFault() => Assert.AreEqual(Rig.Fault, new Rig([]).Start(0).Read(0x20, 0, 1) & Rig.Fault);

    [TestMethod]
    public void ItOutlivesTheWatchdogsResetButNotAPowerCycle()
    {
        Rig rig = Rig.Running(12, Rig.ThreeOf(13));

        rig.Board.Wait(10_000_000, rig);
        Assert.AreEqual((1, "no heartbeat"), (rig.Board.Resets, rig.Board.Latch.Cause));
        Assert.AreEqual(Rig.Modules | Rig.Source | Rig.Arm, rig.Read(0x20, 1, 1));
        Assert.IsFalse(rig.Circuit.Stages.Any(stage => stage.IsConnected));

        Assert.AreEqual(0xFF, rig.Do(new PowerCycleEvent(0)).Read(0x20, 3, 1));
    }

    [TestMethod]
    public void ASilentOneKeepsItsOutputs()
    {
        Rig rig = Rig.Running(12, Rig.ThreeOf(13)).Do(At.Fault(0, FaultKind.ExpanderSilent));

        Assert.IsFalse(rig.Write(0x20, 1, 0));
        Assert.IsNull(rig.Read(0x20, 0, 1));
        Assert.IsTrue(rig.Run(0.1).Circuit.Stages.All(stage => stage.IsConnected));
    }

    [TestMethod]
    public void OnlyARisingEdgeArmsAndOnlyWithAHeartbeat()
    {
        Rig rig = new(Rig.ThreeOf(13));
        rig.Write(0x20, 1, Rig.Arm);
        rig.Write(0x20, 3, Rig.Fault);
        Assert.IsTrue(rig.Run(0.1).Switch(Rig.Modules, true).Board.Latch.IsTripped);

        Assert.IsFalse(rig.Switch(Rig.Arm, false).Switch(Rig.Arm, true).Board.Latch.IsTripped);

        rig.Board.Wait(700_000, rig);
        Assert.IsFalse(rig.Board.Latch.IsTripped);
        rig.Board.Wait(100_000, rig);
        Assert.IsTrue(rig.Board.Latch.IsTripped);
    }

    [TestMethod]
    [DataRow(2.5, false)]
    [DataRow(4.0, true)]
    public void ABigStepDownInDutyRingsTheFilterIntoTheTrip(double stepVolts, bool trips)
    {
        Rig rig = Rig.Running(12, Modules.Supply(13, 0.05));

        rig.Drive(0, (12 - stepVolts) / 13).Run(0.01);

        Assert.AreEqual(trips, rig.Board.Latch.IsTripped);
    }

    [TestMethod]
    public void AShortOfTheBusIsHeldAtThePulseLimitAndTripsNothing()
    {
        Rig rig = Rig.Running(12, Rig.ThreeOf(13)).Do(At.Fault(0, FaultKind.BusShort)).Run(0.1);

        Assert.IsFalse(rig.Board.Latch.IsTripped);
        Assert.AreEqual(9.9, rig.Amps(0x40), 0.15);
        Assert.IsLessThan(1.2, rig.Row.Slots[0].ModuleAmps);
    }

    [TestMethod]
    [DataRow(0.0, false)]
    [DataRow(0.1, false)]
    [DataRow(50.0, true)]
    public void APanelKeepsTheLogicUpAndWakesItOnlyInEnoughLight(double sun, bool isUp)
    {
        Rig rig = new Rig(Rig.ThreeOf(13)).Plug(new PanelSpec(22, 18, 6, 5.5)).Do(new SunEvent(0, sun)).Start(1).Run(0.5);
        Assert.AreEqual((isUp, isUp ? 0 : 1), (rig.Board.IsPowered, rig.Board.Resets));

        Assert.IsTrue(rig.Do(new SunEvent(0, 50)).Run(0.1).Board.IsPowered);
    }

    [TestMethod]
    public void TheLogicDrainsTheHighestOfTheModulesAndTheSource()
    {
        Rig rig = new Rig([Modules.Supply(12, 0.05), Modules.Supply(16, 0.05), Modules.Supply(13, 0.05)]).Run(0.5);
        double[] Milliamps() => [.. rig.Row.Slots.Select(slot => Math.Round(1000 * slot.ModuleAmps)), Math.Round(1000 * rig.Row.Source.Amps)];

        CollectionAssert.AreEqual(new double[] { 0, 32, 0, 0 }, Milliamps());
        rig.Plug(new ChargerSpec(5, 14.2)).Run(0.5);
        CollectionAssert.AreEqual(new double[] { 0, 32, 0, 3 }, Milliamps());
        rig.Plug(new ChargerSpec(5, 19)).Run(0.5);
        CollectionAssert.AreEqual(new double[] { 0, 0, 0, 30 }, Milliamps());
        rig.Plug(new ChargerSpec(0.02, 19)).Run(0.5);
        CollectionAssert.AreEqual(new double[] { 0, 15, 0, 20 }, Milliamps());
    }

    [TestMethod]
    public void RevisionALacksTheChargersSensors()
    {
        Rig rig = new([], new Scenario { DurationSeconds = 0, IsRevisionA = true });

        CollectionAssert.AreEqual(new[] { 0x20, 0x40, 0x41, 0x44, 0x45 }, Enumerable.Range(0, 128).Where(address => rig.Read(address, 0) is not null).ToArray());
    }
}
