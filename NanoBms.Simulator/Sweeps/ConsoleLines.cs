using System.Text;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Running;

namespace NanoBms.Simulator.Sweeps;

/// <summary>Cuts a run's console output into lines.</summary>
internal static class ConsoleLines
{
    /// <param name="simulation">The run.</param>
    /// <param name="heard">Takes each line that is not empty, and the second at which it ended.</param>
    public static void Follow(Simulation simulation, Action<double, string> heard)
    {
        StringBuilder line = new();
        simulation.ConsoleSent += bytes =>
        {
            foreach (char each in bytes.Select(code => (char)code))
            {
                if (each is not ('\r' or '\n'))
                {
                    line.Append(each);
                }
                else if (line.Length > 0)
                {
                    heard(Microseconds.ToSeconds(simulation.Board.Now), line.ToString());
                    line.Clear();
                }
            }
        };
    }
}
