using System.CommandLine;
using NanoBms.Simulator.Input;
using NanoBms.Simulator.Output;
using NanoBms.Simulator.Plots;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Commands;

/// <summary><c>nanobms run</c>: a scenario, as fast as it goes.</summary>
internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> scenario = SharedOptions.Scenario();
        Option<string> trace = new("--trace") { HelpName = "FILE.csv", Description = "Write the true values of every tick." };
        Option<string> every = new("--trace-every") { HelpName = "SECONDS", Description = "Thin the trace to one row in this time." };
        Option<string> transcript = new("--transcript") { HelpName = "FILE", Description = "Save all that the console sent after commissioning." };
        Option<string> plot = SharedOptions.Plot();
        Option<string> flash = SharedOptions.Flash();
        Command command = new("run", "Run a scenario as fast as possible.") { scenario, trace, every, transcript, plot, flash };
        command.SetAction(parsed => Run(
            new Request(
                parsed.GetRequiredValue(scenario),
                parsed.GetValue(trace),
                ReadInterval(parsed.GetValue(every)),
                parsed.GetValue(transcript),
                parsed.GetValue(plot),
                parsed.GetValue(flash)),
            terminal));
        return command;
    }

    private static double ReadInterval(string? text) =>
        text is null ? 0
        : Numbers.TryParse(text, out double seconds) && seconds > 0 ? seconds
        : throw new InputException($"--trace-every: found {Wording.Quote(text)}; give a number of seconds above 0");

    private static void Run(Request request, Terminal terminal)
    {
        ScenarioFile file = ScenarioFile.Open(request.Scenario);
        Scenario scenario = file.Scenario;
        using OutputFiles outputs = new(file.Paths);
        PlotFile? plot = request.Plot is null ? null : new PlotFile(outputs, request.Plot);
        TraceWriter? trace = request.Trace is null ? null : new TraceWriter(outputs.Open("--trace", request.Trace), request.TraceEverySeconds);
        Stream? transcript = request.Transcript is null ? null : outputs.Open("--transcript", request.Transcript);
        BoardRun run = new(file, request.Flash);

        RunSummary summary = new(scenario);
        PackHistory? history = plot is null ? null : new PackHistory();
        run.Simulation.ConsoleSent += summary.Hear;
        run.Simulation.ConsoleSent += bytes => transcript?.Write(bytes);
        run.Simulation.Sampled += sample =>
        {
            summary.Add(sample);
            trace?.Add(sample);
            history?.Add(sample);
        };
        ProgressBar.While(terminal, "Simulating", scenario.DurationSeconds, reached =>
        {
            run.Simulation.Sampled += sample => reached(sample.Seconds);
            run.Run(terminal.Cancel);
        });
        if (history is not null)
        {
            plot?.Write(Figures.OfRun(scenario, history, RunDirectWiring(scenario, terminal)));
        }

        terminal.Cancel.ThrowIfCancellationRequested();
        outputs.Commit();
        file.Accounts.ToList().ForEach(terminal.Out.WriteLine);
        summary.Print(terminal.Rich());
        if (scenario.Events.Count(e => e.AtSeconds > scenario.DurationSeconds) is > 0 and int late)
        {
            terminal.Out.WriteLine($"{Wording.Count(late, "event")} after duration_s did not happen.");
        }
    }

    private static PackHistory RunDirectWiring(Scenario scenario, Terminal terminal)
    {
        PackHistory history = new();
        ProgressBar.While(terminal, "The same pack wired straight together", scenario.DurationSeconds, reached =>
        {
            foreach (Sample sample in DirectWiring.Run(scenario))
            {
                terminal.Cancel.ThrowIfCancellationRequested();
                history.Add(sample);
                reached(sample.Seconds);
            }
        });
        return history;
    }

    private sealed record Request(string Scenario, string? Trace, double TraceEverySeconds, string? Transcript, string? Plot, string? Flash);
}
