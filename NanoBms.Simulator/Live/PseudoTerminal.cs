using System.Runtime.InteropServices;
using NanoBms.Simulator.Input;

namespace NanoBms.Simulator.Live;

/// <summary>A serial port without hardware. Like a UART it never blocks: what nobody reads is lost.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    // About what 115200 baud carries in a tick. A client that sends more waits, as it would on a wire.
    private readonly byte[] _received = new byte[460];
    private readonly int _master;
    private readonly int _slave;

    /// <param name="option">The one that asked for it.</param>
    public PseudoTerminal(string option = "--pty")
    {
        if (OperatingSystem.IsWindows())
        {
            throw new InputException($"{option}: Windows has no pseudo-terminals; leave the option out");
        }

        _master = Check(Libc.OpenPseudoTerminal(Libc.OpenFlags));
        Check(Libc.Grant(_master));
        Check(Libc.Unlock(_master));
        nint name = Libc.SlaveName(_master);
        Path = Marshal.PtrToStringUTF8(name) ?? throw Failure();

        // Held open so that clients may come and go, and raw so that the board does not hear its own words echoed.
        _slave = Check(Libc.Open(name, Libc.OpenFlags));
        byte[] termios = new byte[256];
        Check(Libc.GetAttributes(_slave, termios));
        Libc.MakeRaw(termios);
        Check(Libc.SetAttributes(_slave, when: 0, termios));
    }

    public string Path { get; }

    public ReadOnlySpan<byte> Read() => _received.AsSpan(0, (int)Math.Max(0, Libc.Read(_master, _received, _received.Length)));

    public void Write(byte[] bytes) => Libc.Write(_master, bytes, bytes.Length);

    public void Dispose()
    {
        _ = Libc.Close(_slave);
        _ = Libc.Close(_master);
    }

    private static int Check(int result) => result >= 0 ? result : throw Failure();

    private static IOException Failure() => new($"cannot open a pseudo-terminal: {Marshal.GetLastPInvokeErrorMessage()}");
}
