using System.Device.I2c;
using NanoBms.Simulator.Cost;
using NanoBms.StandIns;

namespace NanoBms.Proof.Player;

internal delegate void LineHandler(string line);

/// <summary>Writes down all that the firmware puts out, as one line for each sleep that ends.</summary>
internal sealed class Witness(Chip chip, LineHandler write) : ChipTap(chip)
{
    public const string Start = "tick";
    public const string Duty = " duty";
    public const string Sent = " sent=";
    public const string Replied = " rs485=";
    public const string File = " file";

    private string _line = Start;

    public override void Sleep(int milliseconds)
    {
        base.Sleep(milliseconds);
        string line = _line + " sleep=" + milliseconds;
        _line = Start;
        write(line);
    }

    public override void DrivePin(int pin, bool high)
    {
        _line += " pin" + pin + (high ? "=1" : "=0");
        base.DrivePin(pin, high);
    }

    public override void ReleasePin(int pin)
    {
        _line += " pin" + pin + "=free";
        base.ReleasePin(pin);
    }

    public override void DrivePwm(int pin, int hertz, int counts)
    {
        _line += Duty + pin + "=" + counts;
        base.DrivePwm(pin, hertz, counts);
    }

    public override I2cTransferStatus Transfer(int address, SpanByte written, SpanByte read)
    {
        for (int i = 0; read.Length == 0 && i < written.Length; i++)
        {
            _line += " i2c" + address + "=" + written[i];
        }

        return base.Transfer(address, written, read);
    }

    public override void WriteUart(byte[] buffer, int offset, int count)
    {
        _line += Sent + Escape(buffer, offset, count);
        base.WriteUart(buffer, offset, count);
    }

    public override void WriteRs485(byte[] buffer, int offset, int count)
    {
        _line += Replied + Escape(buffer, offset, count);
        base.WriteRs485(buffer, offset, count);
    }

    public override void WriteFile(string path, byte[] content)
    {
        _line += File + path + "=" + Escape(content, 0, content.Length);
        base.WriteFile(path, content);
    }

    public override void RequestReboot()
    {
        _line += " reboot";
        base.RequestReboot();
    }

    /// <summary>As in a URL: all but printable ASCII becomes % and two hexadecimal digits.</summary>
    private static string Escape(byte[] bytes, int offset, int count)
    {
        const string Digits = "0123456789ABCDEF";
        char[] text = new char[3 * count];
        int length = 0;
        for (int i = offset; i < offset + count; i++)
        {
            int code = bytes[i];
            bool isPlain = code is > ' ' and <= '~' and not '%';
            text[length++] = isPlain ? (char)code : '%';
            if (!isPlain)
            {
                text[length++] = Digits[code >> 4];
                text[length++] = Digits[code & 15];
            }
        }

        return new string(text, 0, length);
    }
}
