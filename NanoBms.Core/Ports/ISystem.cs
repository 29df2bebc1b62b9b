namespace NanoBms.Core.Ports;

/// <summary>The rest of the board: its LED and button, its runtime and its own supply.</summary>
public interface ISystem
{
    void SetLed(bool lit);

    /// <summary>The button shares the LED's pin, so this is false while the LED is lit.</summary>
    bool IsButtonPressed();

    /// <summary>The heap that is free once garbage is collected. Only `status` asks, so it may take milliseconds.</summary>
    int FreeBytes();

    /// <summary>Lets the logic supply go off, or takes that back. A charger or USB keeps it on regardless.</summary>
    void ReleaseSupply(bool released);

    /// <summary>Does not return. The gates must be off first: outputs run on through a reboot.</summary>
    void Reboot();
}
