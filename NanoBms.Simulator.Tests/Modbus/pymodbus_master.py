"""Ask the board on the given port, and print what pymodbus makes of it."""

import sys

from pymodbus.client import ModbusSerialClient


def show(name, reply):
    if not reply.isError():
        print(name, *reply.registers)
    else:
        print(name, getattr(reply, "exception_code", "silence"))


client = ModbusSerialClient(sys.argv[1], baudrate=19200, timeout=2, retries=0)
client.connect()
show("holding", client.read_holding_registers(0, 61, slave=1))
show("input", client.read_input_registers(0, 2, slave=1))
show("write", client.write_register(4, 1, slave=1))
show("writes", client.write_registers(4, [1, 2, 3], slave=1))
show("coils", client.write_coils(0, [True, False], slave=1))
show("range", client.read_holding_registers(60, 2, slave=1))
show("count", client.read_holding_registers(0, 126, slave=1))
client.close()

client = ModbusSerialClient(sys.argv[1], baudrate=19200, timeout=1, retries=0)
client.connect()
show("broadcast", client.read_holding_registers(0, 1, slave=0))
