/** A number as the board prints it. A dash, a blank or anything else is not known. */
export function numberOf(text: string | undefined): number | undefined {
  return text !== undefined && /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : undefined;
}

/** The number before a unit, as 12.5 in "bus: 12.5 V, 3 A". */
export function quantity(text: string, unit: string): number | undefined {
  return numberOf(new RegExp(`(-?[\\d.]+) ${unit}(?![A-Za-z])`).exec(text)?.[1]);
}
