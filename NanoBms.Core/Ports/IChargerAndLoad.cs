namespace NanoBms.Core.Ports;

/// <summary>
/// What revision B of the reference board adds: a charger stage, a load switch, and an expander that works them and the disconnects.
/// The stage's INA219 answers on the <see cref="ISensorBus"/> as the sensor after the bus's, and the source's voltage as the one after that.
/// With this port, <see cref="IPowerOutputs.SetConnect"/> and <see cref="IPowerOutputs.SetCharger"/> may wait for <see cref="Commit"/>.
/// </summary>
public interface IChargerAndLoad
{
    /// <summary>Sets the duty in 1024ths.</summary>
    void SetChargerDuty(int counts);

    /// <summary>Lets the stage switch. <see cref="IPowerOutputs.AllOff"/> takes that back, and opens the load switch too.</summary>
    void SetChargerEnable(bool enabled);

    void SetLoad(bool closed);

    /// <summary>Moves the switches to where they were last set. Returns a <see cref="Transfer"/> result.</summary>
    int Commit();

    /// <summary>Returns <see cref="SwitchReport"/> bits, or a negative <see cref="Transfer"/> result.</summary>
    int ReadSwitches();
}

/// <summary>What the expander's pins say.</summary>
public static class SwitchReport
{
    /// <summary>The load switch is open, whether or not it was asked to be.</summary>
    public const int LoadOpen = 1;

    /// <summary>A switch is not where it was committed. The next commit puts it there.</summary>
    public const int Astray = 2;
}
