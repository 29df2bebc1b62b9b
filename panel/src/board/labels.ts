import type { Values } from "../console/backup";

export interface Chemistry {
  /** The console's word. */
  word: string;
  name: string;
  /** What batteries' labels call it. */
  alias: string;
  /** Absent for a supply. */
  cellVolts?: number;
  /** Of a "12 V" battery. Lithium-ion has none: three cells and four are both sold as that. */
  usualCells?: number;
}

export const chemistries: Chemistry[] = [
  { word: "lfp", name: "LiFePO4", alias: "LFP, lithium iron phosphate", cellVolts: 3.2, usualCells: 4 },
  { word: "nmc", name: "Li-ion", alias: "NMC, NCA, LiPo", cellVolts: 3.7 },
  { word: "lead-acid", name: "Lead-acid", alias: "AGM, gel, flooded", cellVolts: 2, usualCells: 6 },
  { word: "supply", name: "Power supply", alias: "not a battery" },
];

export function chemistryOf(word: string): Chemistry | undefined {
  return chemistries.find((chemistry) => chemistry.word === word);
}

/** A label as the user enters it. An empty chemistry leaves the slot without one. */
export interface LabelDraft {
  chemistry: string;
  cells: string;
  capacity: string;
}

/** The counts of cells that suit a bus of about 12 V. The settings take any other. */
export function cellChoices(cellVolts: number): number[] {
  return Array.from({ length: 12 }, (_, at) => at + 1).filter((cells) => cells * cellVolts >= 7 && cells * cellVolts <= 16);
}

/** The settings that give a slot its label. Throws what is wrong with the draft. */
export function labelValues(slot: number, { chemistry, cells, capacity }: LabelDraft): Values {
  const values: Values = new Map([[`m${slot}.chemistry`, chemistry || "none"]]);
  const cellVolts = chemistryOf(chemistry)?.cellVolts;
  if (cellVolts === undefined) {
    return values;
  }

  if (cells === "") {
    throw new Error("Choose the voltage that is printed on the battery.");
  }

  return values.set(`m${slot}.cells`, cells).set(`m${slot}.capacity_ah`, String(ampHours(capacity, Number(cells) * cellVolts)));
}

/** Labels give a capacity in Ah, mAh, Wh or kWh. */
export function ampHours(text: string, nominalVolts: number): number {
  const [, digits, unit = "ah"] = /^(\d*[.,]?\d+)\s*(ah|mah|wh|kwh)?$/.exec(text.trim().toLowerCase()) ?? [];
  if (digits === undefined) {
    throw new Error("Give the capacity as it is printed, such as 100 Ah, 5200 mAh or 1280 Wh.");
  }

  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) {
    throw new Error(`${digits} can be read in two ways. Write it without a mark for thousands, or with fewer decimals.`);
  }

  const perUnit = { ah: 1, mah: 0.001, wh: 1 / nominalVolts, kwh: 1000 / nominalVolts }[unit] ?? 1;
  return Number((Number(digits.replace(",", ".")) * perUnit).toFixed(2));
}
