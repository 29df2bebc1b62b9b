using System.CommandLine;
using NanoBms.Simulator.Cost;
using NanoBms.Simulator.Input;

namespace NanoBms.Simulator.Commands;

/// <summary><c>nanobms cost</c>: what the firmware executes in a tick.</summary>
internal static class CostCommand
{
    private const int ShownMethods = 15;

    public static Command Create(Terminal terminal)
    {
        Argument<string> scenario = SharedOptions.Scenario();
        scenario.Arity = ArgumentArity.ZeroOrOne;
        scenario.Description += " Without one: three modules, with console replies, telemetry, a swap and a fault.";
        Option<bool> all = new("--all") { Description = $"List every method, not only the {ShownMethods} dearest." };
        Command command = new("cost", "Count the IL instructions, calls and allocations of the firmware's ticks.") { scenario, all };
        command.SetAction(parsed =>
        {
            CostProfile profile = new(parsed.GetValue(scenario), terminal.Cancel);
            if (profile.ByIl.Ticks == 0)
            {
                throw new InputException("the scenario ends before the firmware's loop has begun; give it a longer duration_s");
            }

            // Standard output starts with the figures, for scripts.
            if (parsed.GetValue(scenario) is { } name)
            {
                ScenarioFile.Open(name).Accounts.ToList().ForEach(terminal.Error.WriteLine);
            }

            CostReport.Write(profile, parsed.GetValue(all) ? int.MaxValue : ShownMethods, terminal.Out);
        });
        return command;
    }
}
