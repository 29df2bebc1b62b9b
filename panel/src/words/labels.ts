import { chemistryOf } from "../board/labels";
import type { Label } from "../console/status";
import { amount } from "./format";

/** As a battery's own label has it: "LiFePO4 12.8 V 20 Ah". */
export function labelText({ chemistry, cells, capacityAh }: Label): string {
  const { name = chemistry, cellVolts } = chemistryOf(chemistry) ?? {};
  const volts = cellVolts !== undefined && cells ? nominalVolts(cells, cellVolts) : "";
  return [name, volts, capacityAh ? `${capacityAh}\u00A0Ah` : ""].join(" ").trim();
}

export function nominalVolts(cells: number, cellVolts: number): string {
  return amount(cells * cellVolts, Number.isInteger(cells * cellVolts) ? 0 : 1, "V");
}

/** The board's words, with "module 2" for "slot 2" and "LiFePO4 12.8 V" for "4s lfp". */
export function inPlainWords(text: string): string {
  return text
    .replace(/\bslot (\d)/g, "module $1")
    .replace(/\b(\d+)s (lfp|nmc|lead-acid)\b/g, (_, cells: string, chemistry: string) => labelText({ chemistry, cells: Number(cells) }));
}
