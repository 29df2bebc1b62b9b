using NanoBms.Simulator.Board;
using NanoBms.Simulator.Input;

namespace NanoBms.Simulator.Live;

/// <summary>The board's RS-485 port on a pseudo-terminal, under a path that the user chose.</summary>
internal sealed class Rs485Link : IDisposable
{
    private const string Option = "--rs485";

    private readonly PseudoTerminal _terminal = new(Option);
    private readonly VirtualBoard _board;
    private readonly string _path;

    public Rs485Link(string path, VirtualBoard board)
    {
        try
        {
            _path = board.Reference is null
                ? throw new InputException($"{Option}: the bench board has no RS-485 port; set stage = \"synchronous\"")
                : Link(path, _terminal.Path);
        }
        catch
        {
            _terminal.Dispose();
            throw;
        }

        _board = board;
        board.Rs485.IsTimed = false;
        board.Rs485.Replied += reply => _terminal.Write(reply.Bytes);
    }

    /// <summary>Puts what the master has sent on the bus.</summary>
    public void Receive() => _board.Rs485.Send(_board.Now, _terminal.Read());

    public void Dispose()
    {
        // Another run may have taken the path over.
        if (new FileInfo(_path).LinkTarget == _terminal.Path)
        {
            File.Delete(_path);
        }

        _terminal.Dispose();
    }

    private static string Link(string path, string target)
    {
        try
        {
            // A run that was killed leaves its link behind. Anything else there is the user's.
            FileInfo link = new(path);
            if (link.LinkTarget?.StartsWith(target.TrimEnd("0123456789".ToCharArray()), StringComparison.Ordinal) == true)
            {
                link.Delete();
            }
            else if (link.LinkTarget is not null || Path.Exists(path))
            {
                throw new InputException($"{Option}: {Wording.Quote(path)} exists already; give a new name, such as /tmp/rs485");
            }

            return File.CreateSymbolicLink(link.FullName, target).FullName;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{Option}: cannot make the link {Wording.Quote(path)}; give a new name in a folder that you may write to, such as /tmp/rs485");
        }
    }
}
