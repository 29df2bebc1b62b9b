using System.Text;
using NanoBms.Simulator.Board;
using NanoBms.Simulator.Scenarios;

namespace NanoBms.Simulator.Running;

/// <summary>Does to a board and its pack what an event says.</summary>
internal static class BoardEvents
{
    public static void Apply(this VirtualBoard board, ScenarioEvent happening)
    {
        board.Circuit.Apply(happening, Microseconds.ToSeconds(board.Now));
        board.Disturb();
        switch (happening)
        {
            case ConsoleEvent console:
                board.Uart.Type(board.Now, Encoding.UTF8.GetBytes(console.Line + "\r\n"));
                break;
            case Rs485Event other:
                board.Rs485.Send(board.Now, other.Bytes);
                break;
            case PowerCycleEvent:
                board.CyclePower();
                break;
            case ButtonEvent button:
                board.ButtonReleasedAt = board.Now + Microseconds.Of(button.HeldSeconds);
                board.Wake();
                break;
            case InsertEvent:
                board.Wake();
                break;
            case FaultEvent fault:
                board.Apply(fault.Kind, fault.Slot, !fault.Heal);
                break;
        }
    }

    private static void Apply(this VirtualBoard board, FaultKind kind, int slotNumber, bool stands)
    {
        switch (kind)
        {
            case FaultKind.SensorReset when stands:
                board.Sensors.Sensor(slotNumber).Reset(board.Now);
                break;
            case FaultKind.SensorSilent or FaultKind.SensorFrozen or FaultKind.SensorOffset or FaultKind.SensorZero or FaultKind.SensorClipped:
                board.Sensors.Sensor(slotNumber).SetFault(board.Now, kind, stands);
                break;
            case FaultKind.I2cJam:
                board.Sensors.IsJammed = stands;
                break;
            case FaultKind.ExpanderSilent when board.Expander is not null:
                board.Expander.Answers = !stands;
                break;
            case FaultKind.ThermistorOpen or FaultKind.ThermistorShort:
                CircuitEvents.Indices(slotNumber).ToList().ForEach(slot => board.ThermistorFaults[slot] = stands ? kind : null);
                break;
            case FaultKind.StageDead:
                CircuitEvents.Indices(slotNumber).ToList().ForEach(slot => board.Path.IsStageDead[slot] = stands);
                break;

            // Where there is a watchdog, only its reset ends a hang.
            case FaultKind.FirmwareHang when stands || board.Latch is null:
                board.IsHung = stands;
                break;
            case FaultKind.FirmwareException when stands:
                board.IsExceptionDue = true;
                break;
        }
    }
}
