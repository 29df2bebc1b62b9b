using System.Net;
using System.Net.NetworkInformation;
using System.Net.WebSockets;
using System.Text;
using NanoBms.Simulator.Running;
using NanoBms.Simulator.Scenarios;
using NanoBms.Simulator.Web;

namespace NanoBms.Simulator.Tests.Cli;

/// <summary>The server's guards. What the page does through it is tested in a browser, from panel/.</summary>
[TestClass]
public sealed class PanelServerTests : IDisposable
{
    private readonly Simulation _simulation = new(new Scenario { DurationSeconds = 1e6, Commission = false });
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromSeconds(60));
    private readonly PanelServer _server;
    private readonly Uri _address;

    public PanelServerTests()
    {
        _server = new PanelServer(0, new PanelLink(_simulation, StageKind.Synchronous));
        _address = new Uri(_server.Address);
    }

    public void Dispose()
    {
        _server.Dispose();
        _client.Dispose();
        _patience.Dispose();
    }

    [TestMethod]
    public async Task ItServesThePageMarkedAsSimulatedOnLoopbackAlone()
    {
        Assert.Contains("<body data-board=\"simulated\">", await _client.GetStringAsync(_address, _patience.Token));

        IEnumerable<IPEndPoint> listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(listener => listener.Port == _address.Port);
        Assert.AreEqual(IPAddress.Loopback, listeners.Single().Address);
    }

    [TestMethod]
    [DataRow("localhost:PORT", HttpStatusCode.OK)]
    [DataRow("other.test:PORT", HttpStatusCode.Forbidden)]
    [DataRow("127.0.0.1.other.test:PORT", HttpStatusCode.Forbidden)]
    [DataRow("127.0.0.1", HttpStatusCode.Forbidden)]
    public async Task ItAnswersOnlyToItsOwnName(string host, HttpStatusCode expected)
    {
        using HttpRequestMessage request = new(HttpMethod.Get, _address) { Headers = { Host = host.Replace("PORT", $"{_address.Port}") } };

        using HttpResponseMessage response = await _client.SendAsync(request, _patience.Token);

        Assert.AreEqual(expected, response.StatusCode);
    }

    [TestMethod]
    [DataRow("http://other.test")]
    [DataRow("http://127.0.0.1:1")]
    [DataRow("null")]
    [DataRow(null)]
    public async Task NoOtherPageGetsTheBoard(string origin)
    {
        using ClientWebSocket socket = new();

        await Assert.ThrowsAsync<WebSocketException>(() => ConnectAsync(socket, origin));

        Assert.AreEqual(HttpStatusCode.Forbidden, socket.HttpStatusCode);
    }

    [TestMethod]
    [DataRow("load = { profile = \"trip.csv\" }", "the panel cannot open files")]
    [DataRow("remove = 9", "from 1 to 3")]
    public async Task ABadEventIsRefusedWithItsCause(string text, string cause)
    {
        using ClientWebSocket socket = new();
        await ConnectAsync(socket, $"http://{_address.Authority}");
        await socket.SendAsync(Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text, endOfMessage: true, _patience.Token);
        _simulation.Sampled += _ => Thread.Sleep(1);
        Task run = Task.Run(() => _simulation.Run(_patience.Token));

        byte[] buffer = new byte[4096];
        string message;
        do
        {
            message = Encoding.UTF8.GetString(buffer, 0, (await socket.ReceiveAsync(buffer, _patience.Token)).Count);
        }
        while (!message.StartsWith("{\"refusal\"", StringComparison.Ordinal));
        await _patience.CancelAsync();

        Assert.Contains(cause, message);
        await Assert.ThrowsAsync<OperationCanceledException>(() => run);
    }

    [TestMethod]
    public void APortThatCannotBeHadIsRefused()
    {
        Workspace.Run("live", "sandbox", "--web", $"{_address.Port}").WasRefused($"cannot listen on port {_address.Port}", "0 for any free one");
        Workspace.Run("live", "sandbox", "--web", "65536").WasRefused("--web: must be from 0 to 65535");
        Workspace.Run("live", "sandbox", "--speed", "0").WasRefused("--speed: must be from 1 to 1000");
    }

    private Task ConnectAsync(ClientWebSocket socket, string origin)
    {
        socket.Options.CollectHttpResponseDetails = true;
        if (origin is not null)
        {
            socket.Options.SetRequestHeader("Origin", origin);
        }

        return socket.ConnectAsync(new Uri($"ws://{_address.Authority}/board"), _client, _patience.Token);
    }
}
