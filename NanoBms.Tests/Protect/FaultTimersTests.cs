using NanoBms.Core.Protect;
using NanoBms.Core.Records;

namespace NanoBms.Tests.Protect;

[TestClass]
public sealed class FaultTimersTests
{
    [TestMethod]
    [DataRow((int)Fault.SensorSilent, "sensor-silent")]
    [DataRow((int)Fault.Empty, "empty")]
    [DataRow((int)Fault.Thermistor, "thermistor")]
    [DataRow((int)Fault.NoCharge, "no-charge")]
    public void AFaultsBitIsItsRow(int fault, string name) => Assert.AreEqual(name, FaultTable.Row(FaultTable.FirstRowOf((Fault)fault)).Name);

    [TestMethod]
    public void ASymptomThatBreaksOffStartsItsDebounceAgain()
    {
        Place place = new();

        place.Hold(Fault.Hot, 360);
        place.Hold(Fault.None, 40);
        place.Hold(Fault.Hot, 360);
        Assert.IsTrue(place.Faults.Active == Fault.None);

        place.Hold(Fault.Hot, 40);
        Assert.IsTrue(place.Faults.Active == Fault.Hot && place.Faults.Reactions == Reaction.Stop);
    }

    [TestMethod]
    public void AFaultThatCouldDoHarmLatchesOnceItsRetriesAreUsedUp()
    {
        Place place = new();
        for (int trip = 0; trip < 5; trip++)
        {
            Assert.AreEqual(5, place.SecondsUntilCleared(Fault.Hot));
        }

        Assert.AreEqual(Place.Never, place.SecondsUntilCleared(Fault.Hot));
        place.Timers.Clear(Fault.All);
        Assert.IsTrue(place.Faults.Active == Fault.None && place.Faults.Reactions == Reaction.None);
    }

    [TestMethod]
    public void AnyOtherIsTriedAgainOnceItsCauseHasBeenGoneForAnHour()
    {
        Place place = new();
        for (int trip = 0; trip < 5; trip++)
        {
            Assert.AreEqual(2, place.SecondsUntilCleared(Fault.Thermistor));
        }

        place.Timers.Raise(Fault.Thermistor);
        place.Timers.Recover(Fault.None, 3_000_000);
        place.Timers.Recover(Fault.Thermistor, 320);
        Assert.AreEqual(3600, place.SecondsUntilCleared(Fault.Thermistor));
    }

    [TestMethod]
    public void AShortIsTriedAgainWithAGrowingPauseForEver()
    {
        Place place = new();
        for (int trip = 0; trip < 300; trip++)
        {
            Assert.AreEqual(trip < 3 ? 5 << trip : 40, place.SecondsUntilCleared(Fault.LoadShort));
        }
    }

    [TestMethod]
    public void TenQuietMinutesGiveTheRetriesBack()
    {
        Place place = new();
        for (int trip = 0; trip < 8; trip++)
        {
            Assert.AreEqual(5, place.SecondsUntilCleared(Fault.Hot));
            place.Timers.Recover(Fault.None, 600_000);
        }
    }

    private sealed class Place
    {
        public const int Never = 4000;

        public readonly Faults Faults = new();
        public readonly FaultTimers Timers;

        public Place() => Timers = new FaultTimers(new Pack(1), Faults, 1);

        public void Hold(Fault symptoms, int milliseconds)
        {
            for (int elapsedMs = 0; elapsedMs < milliseconds; elapsedMs += 40)
            {
                Timers.Detect(Fault.All, symptoms, 40);
            }
        }

        public int SecondsUntilCleared(Fault fault)
        {
            Timers.Raise(fault);
            int seconds = 0;
            for (; Faults.Active != Fault.None && seconds < Never; seconds++)
            {
                Timers.Recover(Fault.None, 1000);
            }

            return seconds;
        }
    }
}
