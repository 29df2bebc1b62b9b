using System;
using System.Device.Gpio;
using System.Threading;
using NanoBms.Core;
using NanoBms.Core.Ports;
using NanoBms.Firmware.Drivers;
using nanoFramework.Hardware.Esp32;

namespace NanoBms.Firmware;

/// <summary>The firmware's one thread. Gates off is its first act, and its answer to any exception.</summary>
internal sealed class Supervisor
{
    // The I2C library leaves some 3 kB of garbage a tick. Collecting it in the slack keeps the pause out of a tick.
    private const int TicksPerCollection = 8;

    private Gates? _gates;

    // The interpreter takes a cast ulong for unsigned until it has been through a signed field.
    private long _microseconds;

    /// <summary>Null until the board is set up.</summary>
    public Controller? Controller;

    /// <summary>What ended the loop.</summary>
    public Exception? Crash;

    /// <summary>Does not return.</summary>
    public void Run()
    {
        try
        {
            // Outputs run on through a reboot, so they may be live now.
            GpioController gpio = new();
            _gates = new Gates(gpio);
            BoardPorts ports = OpenPorts(gpio, _gates);
            Loop(Controller = new Controller(ports), (BoardSystem)ports.System);
        }
        catch (Exception crash)
        {
            Crash = crash;
            StopAndRecord(crash);
        }

        // Were this thread to end, the runtime would wait for a debugger for ever.
        BoardSystem.Restart();
    }

    private static BoardPorts OpenPorts(GpioController gpio, Gates gates)
    {
        SensorBus sensors = new();
        Expander expander = new();
        PowerOutputs outputs = new(gpio, gates, expander);

        // The switches too stay as they were through a reboot.
        outputs.Commit();
        return new BoardPorts(PinMap.SlotCount, sensors, new AnalogInputs(), outputs, new SerialLine(), new FlashDrive(), new BoardSystem(gpio, expander))
        {
            ChargerAndLoad = outputs,

            // On revision A the port's pins work disconnects.
            Modbus = sensors.FindsRevisionB() ? new ModbusLine() : null,
        };
    }

    private void Loop(Controller controller, BoardSystem system)
    {
        TickTimer timer = new();
        while (true)
        {
            for (int tick = 1; tick <= TicksPerCollection; tick++)
            {
                _microseconds = (long)HighResTimer.GetCurrent();
                timer.Start(Environment.TickCount64, _microseconds);
                controller.Tick(timer);
                _microseconds = (long)HighResTimer.GetCurrent();
                timer.Finish(_microseconds);

                if (tick == TicksPerCollection)
                {
                    system.Collect();
                    _microseconds = (long)HighResTimer.GetCurrent();
                    timer.NoteCollection(_microseconds);
                }

                Thread.Sleep(timer.SleepMs(Environment.TickCount64));
            }
        }
    }

    private void StopAndRecord(Exception crash)
    {
        try
        {
            _gates?.AllOff();
            Controller?.RecordCrash(crash.Message);
        }
        catch (Exception)
        {
            // The heartbeat has stopped, so the latch has the gates, and the restart tries again.
        }
    }
}
