import { numberOf } from "./numbers";

export interface Row {
  header: string;
  line: string;
  /** Since the firmware started. */
  seconds: number;
  values: Partial<Record<string, number>>;
}

/** Reads a row of `stream` by its header. One that was cut short, run into another or garbled is no row. */
export function readRow(header: string, line: string): Row | undefined {
  const [names, fields] = [header.split(","), line.split(",")];
  const values = Object.fromEntries(names.map((name, at) => [name, numberOf(fields[at])]));
  const isWhole = fields.length === names.length && /^[\w.,-]*$/.test(line);
  return isWhole && values.time_s !== undefined ? { header, line, seconds: values.time_s, values } : undefined;
}
