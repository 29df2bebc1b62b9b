export interface Setting {
  name: string;
  /** As `set` takes it: "auto" where the board decides. */
  value: string;
  /** What "auto" comes to. */
  autoValue?: string;
  /** Empty for a number. */
  choices: string[];
  /** Such as "0 to 10". */
  range: string;
  unit: string;
  meaning: string;
}

/** Reads the reply to `get`. */
export function readSettings(lines: string[]): Setting[] {
  return lines.flatMap((line) => {
    const [, name, value = "", auto, allowed = "", meaning = ""] = /^(\S+) = (\S+) \((auto; )?(.*?)\): (.*)$/.exec(line) ?? [];
    const [, range, unit = ""] = /^(\S+ to \S+) ?(.*)$/.exec(allowed) ?? [];
    return name === undefined
      ? []
      : {
          name,
          value: auto ? "auto" : value,
          autoValue: auto ? value : undefined,
          choices: range === undefined ? allowed.split("|") : [],
          range: range ?? "",
          unit,
          meaning,
        };
  });
}

/** Whether a setting says what hardware there is, and so cannot change while that runs. */
export function isLabel(name: string): boolean {
  return /^(board|m\d+\.(chemistry|cells|capacity_ah))$/.test(name);
}

export function isForLeadAcid(name: string): boolean {
  return /\.(float_cell_v|absorb_h)$/.test(name);
}

/** "m2" for "m2.cells", and "" for "policy". */
export function groupOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf(".")));
}
