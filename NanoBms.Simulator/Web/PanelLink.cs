using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using NanoBms.Simulator.Input;
using NanoBms.Simulator.Input.Toml;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Web;

/// <summary>
/// Joins a page to a simulation. Binary messages are the console's bytes. Text from the page is an event, written as in a scenario;
/// text to it is JSON: the world around the board, or why an event was refused. As on a serial port, one page has the board at a time.
/// </summary>
internal sealed class PanelLink
{
    private const double WorldPeriodSeconds = 1;

    private readonly Simulation _simulation;
    private readonly StageKind _stage;
    private readonly EventReader _events;
    private PageSocket? _page;
    private double _worldDueSeconds;

    public PanelLink(Simulation simulation, StageKind stage)
    {
        _simulation = simulation;
        _stage = stage;
        _events = new EventReader(stage, _ => throw new InputException("the panel cannot open files"));
        simulation.ConsoleSent += bytes => _page?.Send(bytes, WebSocketMessageType.Binary);
        simulation.Sampled += Advance;
    }

    public Task ServeAsync(WebSocket socket)
    {
        PageSocket page = new(socket);
        Interlocked.Exchange(ref _page, page)?.Close(PageSocket.Replaced);
        return page.RunAsync();
    }

    public void Close() => _page?.Close(WebSocketCloseStatus.EndpointUnavailable);

    private static void Tell(PageSocket page, object news) =>
        page.Send(JsonSerializer.SerializeToUtf8Bytes(news, JsonSerializerOptions.Web), WebSocketMessageType.Text);

    /// <summary>One message a tick, which is about what the wire would carry.</summary>
    private void Advance(Sample sample)
    {
        if (_page is not { } page)
        {
            return;
        }

        if (sample.Seconds >= _worldDueSeconds)
        {
            _worldDueSeconds = sample.Seconds + WorldPeriodSeconds;
            Tell(page, new { World = World.Of(_simulation.Board.Circuit, sample, _stage) });
        }

        switch (page.Take())
        {
            case (byte[] typed, WebSocketMessageType.Binary):
                _simulation.Type(typed);
                break;
            case (byte[] text, _):
                Post(page, Encoding.UTF8.GetString(text), sample.Seconds);
                break;
        }
    }

    private void Post(PageSocket page, string text, double seconds)
    {
        try
        {
            TomlNode document = TomlDocument.Parse(text, "the event", _ => new Place("not done"));
            foreach (ScenarioEvent happening in _events.Read(document.AsTable("", EventReader.Keys), seconds))
            {
                // Whoever has the page labels the module, as on a real board.
                _simulation.Post(happening is InsertEvent insert ? insert with { IsLabelled = false } : happening);
            }

            _worldDueSeconds = seconds;
        }
        catch (InputException e)
        {
            Tell(page, new { Refusal = e.Message });
        }
    }
}
