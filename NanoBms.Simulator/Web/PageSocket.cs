using System.Net.WebSockets;
using System.Threading.Channels;
using Message = (byte[] Bytes, System.Net.WebSockets.WebSocketMessageType Type);

namespace NanoBms.Simulator.Web;

/// <summary>A page's socket as the simulation needs it. Like a UART it never blocks: what the page does not read is lost.</summary>
internal sealed class PageSocket(WebSocket socket)
{
    /// <summary>Tells a page that another has taken the board, so that it does not take it back unasked.</summary>
    public const WebSocketCloseStatus Replaced = (WebSocketCloseStatus)4000;

    /// <summary>What 115200 baud carries in a tick, and the longest event.</summary>
    private const int LongestMessage = 460;

    private readonly Channel<Message> _received = Channel.CreateBounded<Message>(64);
    private readonly Channel<Message> _unsent = Channel.CreateBounded<Message>(4096);
    private WebSocketCloseStatus _farewell = WebSocketCloseStatus.NormalClosure;

    public void Send(byte[] bytes, WebSocketMessageType type) => _unsent.Writer.TryWrite((bytes, type));

    public Message? Take() => _received.Reader.TryRead(out Message message) ? message : null;

    public void Close(WebSocketCloseStatus why)
    {
        _farewell = why;
        _unsent.Writer.TryComplete();
        _received.Writer.TryComplete();
    }

    /// <summary>Ends when the socket has closed.</summary>
    public async Task RunAsync()
    {
        try
        {
            await Task.WhenAll(SendAllAsync(), ReceiveAllAsync());
        }
        catch (Exception e) when (e is WebSocketException or ChannelClosedException or OperationCanceledException or IOException)
        {
            // A tab may go without a word.
        }
    }

    private async Task SendAllAsync()
    {
        await foreach ((byte[] bytes, WebSocketMessageType type) in _unsent.Reader.ReadAllAsync())
        {
            await socket.SendAsync(bytes, type, endOfMessage: true, CancellationToken.None);
        }

        await socket.CloseOutputAsync(_farewell, null, CancellationToken.None);
    }

    private async Task ReceiveAllAsync()
    {
        byte[] buffer = new byte[LongestMessage];
        try
        {
            while (await socket.ReceiveAsync(buffer, CancellationToken.None) is { MessageType: not WebSocketMessageType.Close } part)
            {
                if (part is { MessageType: WebSocketMessageType.Text, EndOfMessage: false })
                {
                    Close(WebSocketCloseStatus.MessageTooBig);
                }

                await _received.Writer.WriteAsync((buffer[..part.Count], part.MessageType));
            }
        }
        finally
        {
            _unsent.Writer.TryComplete();
        }
    }
}
