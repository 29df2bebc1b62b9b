using System.Globalization;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Running;

/// <summary>Types and saves the labels of modules that were plugged in, and sees it through a refusal or a reset.</summary>
internal sealed class Labeller(Uart uart, IReadOnlyList<ModuleSpec> commissioned)
{
    private const long RetryPause = 200 * Microseconds.PerMs;
    private const int MostTries = 30;

    private readonly Typist _typist = new(uart);
    private readonly SortedDictionary<int, ModuleSpec> _unsaved = [];
    private readonly Dictionary<int, ModuleSpec> _told = commissioned.Index().ToDictionary(each => each.Index + 1, each => each.Item);
    private readonly Queue<string> _lines = new();
    private bool _isOutdated;
    private bool _hasEjected;
    private long _notBefore;
    private int _tries;

    public bool IsBusy => _unsaved.Count > 0;

    /// <summary>All that the firmware is ever told of a module.</summary>
    public static IEnumerable<string> Label(int slotNumber, ModuleSpec module)
    {
        yield return $"set m{slotNumber}.chemistry {module.ChemistryName}";
        if (module.Chemistry != ModuleChemistry.Supply)
        {
            yield return $"set m{slotNumber}.cells {module.Cells}";
            yield return $"set m{slotNumber}.capacity_ah {module.CapacityAh.ToString("0.####", CultureInfo.InvariantCulture)}";
        }
    }

    /// <summary>The last module of this slot whose label the board has heard of, whether or not it took it.</summary>
    public ModuleSpec? LastTold(int slotNumber) => _told.GetValueOrDefault(slotNumber);

    public void Add(int slotNumber, ModuleSpec module)
    {
        _unsaved[slotNumber] = module;
        _isOutdated = _lines.Count > 0;
        _tries = 0;
    }

    /// <summary>Call when the scenario types a line itself.</summary>
    public void LetPass(string text) => _typist.LetPass(text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Length);

    public void Poll(long now)
    {
        while (_unsaved.Count > 0 && now >= _notBefore)
        {
            if (_lines.Count == 0)
            {
                Plan([]);
            }

            // A reset loses what was typed and not yet saved.
            _isOutdated |= !uart.IsOpen;
            if (_typist.Ask(now, _lines.Peek()) is not { } reply)
            {
                return;
            }

            Conclude(now, _lines.Dequeue(), reply);
        }
    }

    private void Plan(IEnumerable<string> first)
    {
        _isOutdated = false;
        _lines.Clear();
        IEnumerable<string> labels = _unsaved.SelectMany(slot => Label(slot.Key, slot.Value));
        foreach (string line in (string[])[.. first, .. labels, .. _hasEjected ? ["start"] : (string[])[], "save"])
        {
            _lines.Enqueue(line);
        }
    }

    private void Conclude(long now, string line, string reply)
    {
        foreach ((int slotNumber, ModuleSpec module) in _unsaved)
        {
            // The cells follow a chemistry that the board already has.
            if (reply != Typist.NoReply && Label(slotNumber, module).Take(2).Skip(reply == Typist.Ok ? 1 : 0).Contains(line))
            {
                _told[slotNumber] = module;
            }
        }

        if (reply != Typist.Ok && ++_tries < MostTries)
        {
            // The slot has started under its old label, and the reply says how to stop it.
            string[] ejects = [.. _unsaved.Keys.Select(slot => $"eject {slot}").Where(eject => eject != line && reply.Contains(eject, StringComparison.Ordinal))];
            _hasEjected |= ejects.Length > 0;
            _notBefore = uart.IsOpen ? now + RetryPause : now;
            Plan(ejects);
        }
        else if (_isOutdated)
        {
            Plan([]);
        }
        else if (_lines.Count == 0)
        {
            _unsaved.Clear();
            _hasEjected = false;
        }
    }
}
