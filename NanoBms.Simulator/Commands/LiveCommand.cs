using System.CommandLine;
using System.Text;
using NanoBms.Simulator.Input;
using NanoBms.Simulator.Live;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Web;

namespace NanoBms.Simulator.Commands;

/// <summary><c>nanobms live</c>: a scenario in real time, with the board's console to talk to.</summary>
internal static class LiveCommand
{
    private const int FastestSpeed = 1000;

    public static Command Create(Terminal terminal)
    {
        Argument<string> scenario = SharedOptions.Scenario();
        Option<bool> pty = new("--pty") { Description = "Put the console on a pseudo-terminal, for a serial program, and print its path." };
        Option<string> rs485 = new("--rs485") { HelpName = "PATH", Description = "Make PATH a link to a pseudo-terminal on the board's Modbus port." };
        Option<int?> web = new("--web") { HelpName = "PORT", Description = "Serve the panel on 127.0.0.1, joined to the board's console, and print its address. Port 0 is any free one." };
        Option<int> speed = new("--speed") { HelpName = "TIMES", Description = "Run this many times as fast as real time.", DefaultValueFactory = _ => 1 };
        Option<string> flash = SharedOptions.Flash();
        Command command = new("live", "Run a scenario in real time, with the board's console.") { scenario, pty, rs485, web, speed, flash };
        command.SetAction(parsed => Run(
            ScenarioFile.Open(parsed.GetRequiredValue(scenario)),
            parsed.GetValue(pty),
            parsed.GetValue(rs485),
            parsed.GetValue(web) is { } port ? Within(port, 0, ushort.MaxValue, web) : null,
            Within(parsed.GetValue(speed), 1, FastestSpeed, speed),
            parsed.GetValue(flash),
            terminal));
        return command;
    }

    private static int Within(int value, int least, int most, Option option) =>
        value >= least && value <= most ? value : throw new InputException($"{option.Name}: must be from {least} to {most}, not {value}");

    private static void Run(ScenarioFile file, bool usePty, string? rs485Path, int? webPort, int speed, string? flashFolder, Terminal terminal)
    {
        using PseudoTerminal? pty = usePty ? new PseudoTerminal() : null;
        BoardRun run = new(file, flashFolder);
        Simulation simulation = run.Simulation;
        using Rs485Link? rs485 = rs485Path is null ? null : new Rs485Link(rs485Path, simulation.Board);
        using PanelServer? web = webPort is { } port ? new PanelServer(port, new PanelLink(simulation, file.Scenario.Stage)) : null;
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(terminal.Cancel);
        UserInput input = new(terminal);
        Operator user = new(file.Scenario.Stage, bytes => simulation.Type(bytes), simulation.Post, terminal.Error)
        {
            Echoes = terminal.HasKeyboard,
            ReachesBoard = pty is null && web is null,
        };
        simulation.ConsoleSent += bytes =>
        {
            user.NoteBoardOutput();
            pty?.Write(bytes);
            if (user.ReachesBoard)
            {
                terminal.Out.Write(Encoding.UTF8.GetString(bytes));
            }
        };

        Pacer? pacer = null;
        simulation.Sampled += sample =>
        {
            // Not before the first sample, since commissioning may still refuse the scenario.
            if (pacer is null)
            {
                Greet(file, pty, web, terminal);
                pacer = new Pacer(speed);
            }

            pacer.WaitUntil(sample.Seconds);
            simulation.Type(pty is null ? [] : pty.Read());
            rs485?.Receive();
            user.Advance(sample.Seconds, input.Next);
            if (user.HasLeft)
            {
                stop.Cancel();
            }
        };
        try
        {
            run.Run(stop.Token);
            terminal.Error.WriteLine($"{Environment.NewLine}The scenario ended after {file.Scenario.DurationSeconds:0.##} s.");
        }
        catch (OperationCanceledException)
        {
            // Ctrl-C and !quit are the usual ways out.
            terminal.Error.WriteLine();
        }
    }

    private static void Greet(ScenarioFile file, PseudoTerminal? pty, PanelServer? web, Terminal terminal)
    {
        string console = "Type help for the board's commands";
        if (pty is not null)
        {
            terminal.Out.WriteLine(pty.Path);
            console = $"Connect with picocom -b 115200 {pty.Path}";
        }

        if (web is not null)
        {
            terminal.Out.WriteLine(web.Address);
            console = $"Open {web.Address} in a browser";
        }

        file.Accounts.ToList().ForEach(terminal.Error.WriteLine);
        terminal.Error.WriteLine($"{Wording.Printable(file.Scenario.Name)} runs for {file.Scenario.DurationSeconds:0.##} s. {console}");
        terminal.Error.WriteLine("Type !help here to change the load and the modules; Ctrl-C ends the run.");
    }
}
