using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NanoBms.Simulator.Input;

namespace NanoBms.Simulator.Web;

/// <summary>Serves the panel to this computer alone, and hands each page's socket to the <see cref="PanelLink"/>.</summary>
internal sealed class PanelServer : IDisposable
{
    private const int DefaultHttpPort = 80;

    private readonly byte[] _page = ReadPage();
    private readonly PanelLink _link;
    private readonly WebApplication _app;

    /// <param name="port">0 takes any free one.</param>
    public PanelServer(int port, PanelLink link)
    {
        _link = link;

        // The empty builder reads no environment or settings file, so nothing can add another address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        _app = builder.Build();
        _app.UseWebSockets();
        _app.Run(AnswerAsync);
        try
        {
            _app.Start();
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            ((IDisposable)_app).Dispose();
            throw new InputException($"--web: cannot listen on port {port} ({e.GetBaseException().Message}); give another, or 0 for any free one");
        }

        Address = _app.Urls.Single() + "/";
    }

    public string Address { get; }

    public void Dispose()
    {
        _link.Close();
        using CancellationTokenSource patience = new(TimeSpan.FromSeconds(1));
        _app.StopAsync(patience.Token).GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
    }

    private static byte[] ReadPage()
    {
        using StreamReader reader = new(typeof(PanelServer).Assembly.GetManifestResourceStream("panel.html") ?? throw new InvalidOperationException("the panel is not embedded"));
        return Encoding.UTF8.GetBytes(reader.ReadToEnd().Replace("<body data-board=\"serial\">", "<body data-board=\"simulated\">", StringComparison.Ordinal));
    }

    /// <summary>Any site can send a browser here, openly or under a name of its own that resolves to 127.0.0.1.</summary>
    private static bool IsOwn(HttpContext context)
    {
        HostString host = context.Request.Host;
        string? origin = context.Request.Headers.Origin;
        return host.Host is "127.0.0.1" or "localhost"
            && (host.Port ?? DefaultHttpPort) == context.Connection.LocalPort
            && (origin is null ? !context.WebSockets.IsWebSocketRequest : origin == $"http://{host}");
    }

    private async Task AnswerAsync(HttpContext context)
    {
        HttpResponse response = context.Response;
        if (!IsOwn(context))
        {
            response.StatusCode = StatusCodes.Status403Forbidden;
            await response.WriteAsync($"The panel answers only its own page, at {Address}\n");
        }
        else if (context.Request.Path == "/board" && context.WebSockets.IsWebSocketRequest)
        {
            using WebSocket socket = await context.WebSockets.AcceptWebSocketAsync();
            await _link.ServeAsync(socket);
        }
        else if (context.Request.Path == "/" && (HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method)))
        {
            response.ContentType = "text/html; charset=utf-8";
            response.Headers.CacheControl = "no-store";
            response.Headers.ContentSecurityPolicy = "frame-ancestors 'none'";
            await response.Body.WriteAsync(_page);
        }
        else
        {
            response.StatusCode = StatusCodes.Status404NotFound;
        }
    }

    /// <summary>The host's own lifetime would take Ctrl-C and SIGTERM from the command.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
