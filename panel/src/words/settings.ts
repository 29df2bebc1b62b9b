import { capitalised } from "./format";

const groups = new Map([
  ["", "Pack"],
  ["bus", "Output (the bus)"],
  ["charger", "Source"],
]);

const titles = new Map([
  ["policy", "Sharing"],
  ["bus.min_v", "Lowest voltage"],
  ["bus.max_v", "Highest voltage"],
  ["bus.volts_gain", "Voltage correction"],
  ["bus.amps_gain", "Current correction"],
  ["charger.max_a", "Most current"],
  ["charger.min_v", "Lowest voltage"],
  ["load.resume_soc", "Back on at"],
  ["mN.chemistry", "Type"],
  ["mN.float_cell_v", "Float (lead-acid)"],
  ["mN.absorb_h", "Absorption (lead-acid)"],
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

export function groupTitle(group: string): string {
  return groups.get(group) ?? capitalised(group.replace(/^m(\d+)$/, "Module $1"));
}

/** A setting that is not listed goes by its own name, less its group and its unit. */
export function settingTitle(name: string): string {
  return titles.get(name.replace(/^m\d+\./, "mN.")) ?? capitalised(name.replace(/^.*\.|_(v|a|ah|c|h|s)$/g, "").replaceAll("_", " "));
}
