using NanoBms.Core.Ports;
using NanoBms.Core.Terminal;

namespace NanoBms.Tests.Terminal;

[TestClass]
public class LineEditorTests
{
    [TestMethod]
    [DataRow("one\rtwo\r", "one|two|")]
    [DataRow("one\ntwo\n", "one|two|")]
    [DataRow("one\r\ntwo\r\n", "one|two|")]
    [DataRow("one\n\rtwo\n\r", "one|two|")]
    [DataRow("\r\n\r\none\r\n", "||one|")]
    [DataRow("a\tb\r", "a b|")]
    [DataRow("\b\bstapp\b\u007ftus\r", "status|")]
    [DataRow("sta\u001b[Dt\u001bOAu\u001b[1;5Cs\u001b[3~\r", "status|")]
    [DataRow("\u001b[200~stop\u001b[201~\r", "stop|")]
    [DataRow("\u001bstop\u001b[\r", "stop|")]
    [DataRow("\u00ef\u00bb\u00bfst\u00ff\u0001op\r", "stop|")]
    [DataRow("a\u00c2\u00a0\u00e2\u0088\u00925\r", "a -5|")]
    [DataRow("reboot\u0003stop\r", "stop|")]
    public void GivesTheLinesThatWereMeantHoweverTheBytesArrive(string typed, string expected)
    {
        Assert.AreEqual(expected, Lines(typed, 1));
        Assert.AreEqual(expected, Lines(typed, 1000));
    }

    [TestMethod]
    public void RefusesALongLineWholeAndTakesTheNext()
    {
        string longest = new('x', LineEditor.LongestLine);
        Assert.AreEqual(longest + "|", Lines(longest + "\r", 1000));
        Assert.AreEqual("too long|stop|", Lines(longest + "x\b\rstop\r", 1000));
    }

    [TestMethod]
    public void EchoRubsOutOnlyWhatItHasShown()
    {
        Keys keys = new("ab\b\b\bc\r");
        LineEditor editor = new(keys);
        string echo = "";
        while (!editor.HasLine)
        {
            editor.Read(1);
            echo += editor.TakeEcho();
        }

        Assert.AreEqual("ab\b \b\b \bc\r\n", echo);
    }

    [TestMethod]
    public void ALineThatWasDroppedLeavesNothingToEraseFromTheNext()
    {
        LineEditor editor = new(new Keys("a\b\rc\r"));
        editor.Read(1);
        editor.TakeEcho();
        editor.Read(1);
        editor.Read(1);
        editor.Clear();

        editor.Read(1);
        editor.Read(1);

        Assert.AreEqual("c\r\n", editor.TakeEcho());
    }

    [TestMethod]
    public void ARequestIsItsWordsInLowerCaseWithoutTheComment()
    {
        Request request = new("  SET  M1.Cells = 4  # four = 4");
        Assert.AreEqual(2, request.ArgumentCount);
        Assert.AreEqual("set|m1.cells|4|", request.Word(0) + "|" + request.Word(1) + "|" + request.Word(2) + "|" + request.Word(3));
    }

    private static string Lines(string typed, int bytesAtOnce)
    {
        Keys keys = new(typed);
        LineEditor editor = new(keys);
        string lines = "";
        while (keys.Waiting() > 0 || editor.ChunkBytes > 0)
        {
            editor.Read(keys.Waiting() < bytesAtOnce ? keys.Waiting() : bytesAtOnce);
            if (editor.HasLine)
            {
                lines += (editor.IsTooLong ? "too long" : editor.Text) + "|";
                editor.Clear();
            }
        }

        return lines;
    }

    /// <summary>Each letter stands for one byte.</summary>
    private sealed class Keys(string typed) : ISerialLine
    {
        private int _at;

        public int Waiting() => typed.Length - _at;

        public void Read(byte[] buffer, int count)
        {
            for (int i = 0; i < count; i++)
            {
                buffer[i] = (byte)typed[_at++];
            }
        }

        public void Write(string text) => Assert.IsNull(text, "The editor only reads.");
    }
}
