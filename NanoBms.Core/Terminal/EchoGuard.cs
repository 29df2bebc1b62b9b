namespace NanoBms.Core.Terminal;

/// <summary>
/// Tells the board's own lines from a user's, on a port that sends back all it gets, as a Linux tty does until it is set raw.
/// A line that only the board would send proves such a port. One that a user might also send, such as the last command
/// again, is held until the next line or a silence shows which it is.
/// </summary>
internal sealed class EchoGuard
{
    /// <summary>An echo is back within this, so a repeated command waits no longer.</summary>
    public const int RoundTripMs = 250;

    // The lines past this many are only counted.
    private const int Remembered = 64;

    // The search skips this many lines that came back garbled.
    private const int LookAhead = 6;

    // The lowest bit of a remembered hash says that a user sent the line first.
    private const int Typed = 1;

    private readonly int[] _hashes = new int[Remembered];
    private int _sent;
    private int _returned;
    private string _held = "";

    /// <summary>Whether the port is known to echo.</summary>
    public bool IsEchoing;

    /// <summary>Whether lines may still come back. <see cref="GiveUp"/> ends that.</summary>
    public bool IsWatching;

    public long GiveUpMs;

    /// <summary>How many lines are held: one, and then blank ones, since a tty doubles each line end.</summary>
    public int HeldCount;

    /// <summary>Whether the held lines have turned out to be a user's, and wait for <see cref="TakeHeld"/>.</summary>
    public bool IsReleasing;

    public bool HasAllBack => _returned == _sent;

    public void NoteSent(string line, bool wasTyped, long nowMs)
    {
        if (_returned == _sent)
        {
            _returned = _sent = 0;
            IsWatching = true;
            GiveUpMs = nowMs + RoundTripMs;
        }

        if (_sent < Remembered)
        {
            _hashes[_sent] = (line.GetHashCode() & ~Typed) | (wasTyped ? Typed : 0);
        }

        _sent++;
    }

    /// <summary>Nothing is coming in. A port that still owes lines does not echo.</summary>
    public void GiveUp()
    {
        IsEchoing &= _returned == _sent;
        IsWatching = false;
        IsReleasing = HeldCount > 0;
        _returned = _sent;
    }

    /// <summary>Returns true where the line is the board's own, or is now held. Otherwise it is a user's, and comes after any that are released.</summary>
    public bool Takes(string line, bool isDamaged, long nowMs)
    {
        int at = Find(line);
        if (IsEchoing)
        {
            bool isCounted = _returned >= Remembered && _returned < _sent;
            return line == "" || (at >= 0 || isCounted ? TakeBack(isCounted ? _returned : at, nowMs) : isDamaged);
        }

        // The lines of a dump are commands too.
        bool isOnlyOurs = at >= 0 && (_hashes[at] & Typed) == 0 && (line.Length < 4 || line.Substring(0, 4) != "set ");
        if (isOnlyOurs || (HeldCount > 0 && at == _returned + 1))
        {
            IsEchoing = true;
            HeldCount = 0;
            return TakeBack(at, nowMs);
        }

        if (HeldCount > 0 ? line == "" : at == _returned)
        {
            _held = HeldCount++ == 0 ? line : _held;
            GiveUpMs = nowMs + RoundTripMs;
            return true;
        }

        IsReleasing = HeldCount > 0;
        return false;
    }

    public string TakeHeld()
    {
        string line = _held;
        _held = "";
        IsReleasing = --HeldCount > 0;
        return line;
    }

    private bool TakeBack(int at, long nowMs)
    {
        _returned = at + 1;
        GiveUpMs = nowMs + RoundTripMs;
        return true;
    }

    private int Find(string line)
    {
        int hash = line.GetHashCode() | Typed;
        int end = _sent < Remembered ? _sent : Remembered;
        for (int at = _returned; at < end && at < _returned + LookAhead; at++)
        {
            if ((_hashes[at] | Typed) == hash)
            {
                return at;
            }
        }

        return -1;
    }
}
