import { numberOf, quantity } from "./numbers";

export interface Slot {
  number: number;
  state: string;
  volts?: number;
  /** On the bus side; positive when discharging. */
  amps?: number;
  percent?: number;
  doubtPercent?: number;
  isGuess: boolean;
  celsius?: number;
  label?: Label;
  notes: string[];
}

export interface Label {
  chemistry: string;
  cells?: number;
  capacityAh?: number;
}

export interface Fault {
  name: string;
  /** "pack", "charger" or such as "slot 2". */
  place: string;
  reaction: string;
  /** Paused, it is tried again an hour after its cause ends. */
  hold?: "latched" | "paused" | "mislabelled";
  cause: string;
}

export interface Charge {
  percent?: number;
  doubtPercent?: number;
  wattHours?: number;
  /** Until it is empty or full, at the present power. */
  time?: { hours: number; isToFull: boolean };
}

export interface Status {
  /** Such as "running" or "off, stopped by a fault". */
  pack: string;
  board?: string;
  busVolts?: number;
  busAmps?: number;
  /** Absent where the firmware does not measure the source, and null where none is plugged in. */
  source?: { volts?: number; amps?: number; watts?: number; limit?: string } | null;
  /** What firmware that does not measure the source says of its switch. */
  chargerInput?: string;
  /** Absent where the board has no load switch. */
  load?: { isOn: boolean; isAskedOff: boolean; why?: string };
  charge?: Charge;
  slots: Slot[];
  faults: Fault[];
  isUnsaved: boolean;
}

/** Reads the reply to `status`, by its keys and its table's header. What it does not know it leaves alone. */
export function readStatus(lines: string[]): Status | undefined {
  const keyed = (key: string): string | undefined => lines.find((line) => line.startsWith(`${key}: `))?.slice(key.length + 2);
  const [pack, bus, source, load, charge] = ["pack", "bus", "source", "load", "charge"].map(keyed);
  const slots = readSlots(lines);
  if (pack === undefined || bus === undefined || slots.length === 0) {
    return undefined;
  }

  return {
    pack,
    board: keyed("board")?.split(",")[0],
    busVolts: quantity(bus, "V"),
    busAmps: quantity(bus, "A"),
    source: source === undefined ? undefined : readSource(source),
    chargerInput: keyed("charger input"),
    load:
      load === undefined ? undefined : { isOn: /^on\b/.test(load), isAskedOff: load.includes("'load on'"), why: /, (.+)/.exec(load)?.[1] },
    charge: charge === undefined ? undefined : readCharge(charge),
    slots,
    faults: lines.flatMap((line, at) => readFault(line, lines[at + 1] ?? "") ?? []),
    isUnsaved: keyed("settings")?.startsWith("changed") ?? false,
  };
}

function readSource(text: string): Status["source"] {
  return text.startsWith("none")
    ? null
    : { volts: quantity(text, "V"), amps: quantity(text, "A"), watts: quantity(text, "W"), limit: /limit: (.+)/.exec(text)?.[1] };
}

function readCharge(text: string): Charge {
  const minutes = quantity(text, "min");
  return {
    percent: quantity(text, "%"),
    doubtPercent: numberOf(/\+-\s*([\d.]+)/.exec(text)?.[1]),
    wattHours: quantity(text, "Wh"),
    time: minutes === undefined ? undefined : { hours: (quantity(text, "h") ?? 0) + minutes / 60, isToFull: text.includes("to full") },
  };
}

function readSlots(lines: string[]): Slot[] {
  const header = lines.find((line) => /^slot\s+state\b/.test(line)) ?? "";
  const columns = header.replace("soc %", "soc").replace("deg C", "celsius").trim().split(/\s+/);
  return lines
    .filter((line) => /^\d+\s+[a-z]/.test(line) && columns.length > 1 && line.split(/\s+/).length >= columns.length)
    .map((line) => {
      const words = line.trim().split(/\s+/);
      const cell = (name: string): string | undefined => words[columns.indexOf(name)];
      const start = `slot ${words[0] ?? ""}: `;
      const notes = lines.filter((note) => note.startsWith(start)).map((note) => note.slice(start.length));
      const isGuess = (note: string): boolean => note.startsWith("SOC is a guess");
      return {
        number: Number(words[0]),
        state: cell("state") ?? "",
        volts: numberOf(cell("volts")),
        amps: numberOf(cell("amps")),
        percent: numberOf(cell("soc")),
        doubtPercent: numberOf(cell("+-")),
        isGuess: notes.some(isGuess),
        celsius: numberOf(cell("celsius")),
        label: readLabel(words.slice(columns.indexOf("label")).join(" ")),
        notes: notes.filter((note) => !isGuess(note)),
      };
    });
}

function readLabel(text: string): Label | undefined {
  const [, cells, chemistry] = /^(?:(\d+)s )?(\S+)/.exec(text) ?? [];
  return chemistry === undefined || chemistry === "none"
    ? undefined
    : { chemistry, cells: numberOf(cells), capacityAh: quantity(text, "Ah") };
}

function holdOf(detail: string): Fault["hold"] {
  return detail.includes("relabelled")
    ? "mislabelled"
    : detail.includes("latched")
      ? "latched"
      : detail.includes("an hour")
        ? "paused"
        : undefined;
}

function readFault(line: string, next: string): Fault | undefined {
  const [, place = "", name, detail = ""] = /^fault: (slot \d+|\S+) (\S+)(?: \((.*)\))?/.exec(line) ?? [];
  return name === undefined
    ? undefined
    : {
        name,
        place,
        reaction: detail.split(",")[0] ?? "",
        hold: holdOf(detail),
        cause: next.startsWith("  ") ? next.trim() : "",
      };
}
