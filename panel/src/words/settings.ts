import { capitalised } from "./format";

const groups = new Map([
  ["", "Pack"],
  ["bus", "Output (the bus)"],
  ["charger", "Source"],
  ["load", "Load"],
  ["modbus", "Modbus (RS-485)"],
]);

const titles = new Map([
  ["board", "Board"],
  ["policy", "Sharing"],
  ["echo", "Console echo"],
  ["bus.min_v", "Lowest voltage"],
  ["bus.max_v", "Highest voltage"],
  ["bus.volts_gain", "Voltage correction"],
  ["bus.amps_gain", "Current correction"],
  ["charger.max_a", "Most current"],
  ["charger.min_v", "Lowest voltage"],
  ["load.resume_soc", "Back on at"],
  ["modbus.address", "Address"],
  ["modbus.baud", "Baud rate"],
  ["modbus.parity", "Parity"],
  ["mN.chemistry", "Type"],
  ["mN.cells", "Cells"],
  ["mN.capacity_ah", "Capacity"],
  ["mN.weight", "Weight"],
  ["mN.float_cell_v", "Float voltage"],
  ["mN.absorb_h", "Absorption time"],
  ["mN.discharge_a", "Discharge limit"],
  ["mN.charge_a", "Charge limit"],
  ["mN.min_cell_v", "Empty cell"],
  ["mN.max_cell_v", "Full cell"],
  ["mN.min_c", "Coldest in use"],
  ["mN.max_c", "Hottest in use"],
  ["mN.charge_min_c", "Coldest to charge"],
  ["mN.charge_max_c", "Hottest to charge"],
  ["mN.thermistor", "Temperature probe"],
  ["mN.amps_gain", "Current correction"],
]);

const tips = new Map([
  ["policy", "With energy, all modules run empty together; with equal, each gives the same current."],
  ["charger.max_a", "Lower it to spare a laptop brick."],
  ["charger.min_v", "Raise it to spare a starter battery."],
]);

/** What an owner would change it for, where the board's own words leave that open. */
export function settingTip(name: string): string {
  return tips.get(name) ?? "";
}

export function groupTitle(group: string): string {
  return groups.get(group) ?? capitalised(group.replace(/^m(\d+)$/, "Module $1"));
}

/** A setting that is not listed goes by its own name, less its group and its unit. */
export function settingTitle(name: string): string {
  return titles.get(name.replace(/^m\d+\./, "mN.")) ?? capitalised(name.replace(/^.*\.|_(v|a|ah|c|h|s)$/g, "").replaceAll("_", " "));
}
