using System.CommandLine;
using NanoBms.Simulator.Input;

namespace NanoBms.Simulator.Commands;

/// <summary>The <c>nanobms</c> command. Its subcommands throw <see cref="InputException"/> for bad input.</summary>
internal static class CommandLine
{
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    public static int Run(string[] args, Terminal terminal)
    {
        RootCommand root = new("Runs the NanoBms firmware on a simulated board and pack.")
        {
            RunCommand.Create(terminal),
            LiveCommand.Create(terminal),
            PlotCommand.Create(terminal),
            GaugeCommand.Create(terminal),
            CostCommand.Create(terminal),
            SweepCommand.Create(terminal),
        };
        try
        {
            // A file's name may start with @.
            ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0 && args.Length > 0)
            {
                throw new InputException(Mistake(parsed));
            }

            int status = parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
            return parsed.Errors.Count > 0 ? BadInput : status;
        }
        catch (InputException e)
        {
            return Report(terminal, e.Message, BadInput);
        }
        catch (OperationCanceledException)
        {
            return Report(terminal, "interrupted", Interrupted);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return Report(terminal, e.Message, Failed);
        }
        catch (Exception e) when (Environment.GetEnvironmentVariable("NANOBMS_DEBUG") is null)
        {
            return Report(terminal, $"internal error: {e.GetBaseException().Message} (set NANOBMS_DEBUG=1 to see where)", Failed);
        }
    }

    private static string Mistake(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string help = $"see nanobms {(command is RootCommand ? "" : command.Name + " ")}--help";

        // A mistyped option before the scenario is taken for the scenario, which is then left over.
        IEnumerable<string> names = command.Options.Select(option => option.Name).Concat(command.Subcommands.Select(sub => sub.Name));
        string? stray = parsed.Tokens.Select(token => token.Value).FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal) && !names.Contains(word))
            ?? (parsed.UnmatchedTokens is [var first, ..] ? first : null);
        if (stray is null)
        {
            return $"{parsed.Errors[0].Message.TrimEnd('.')}; {help}";
        }

        Dictionary<string, string> byWord = names.ToDictionary(name => name.TrimStart('-'));
        string fix = Wording.Nearest(stray.TrimStart('-'), byWord.Keys) is { } nearest ? $"did you mean {byWord[nearest]}?" : help;
        return $"{Wording.Quote(stray)} was not expected; {fix}";
    }

    private static int Report(Terminal terminal, string message, int status)
    {
        terminal.Error.WriteLine($"nanobms: {Wording.Printable(message)}");
        return status;
    }
}
