import { faultTitle } from "./faults";
import { capitalised } from "./format";
import { inPlainWords } from "./labels";

const kinds = new Map([
  ["fault", "Fault"],
  ["fault latched", "Fault, held until cleared"],
  ["recovered", "Recovered"],
]);

/** An entry of the log, or an announcement. */
export function eventText(text: string): string {
  const [, place = "", kind = "", name, rest = ""] = /^(slot \d+|\w+) (fault|fault latched|recovered): ([\w-]+)(.*)/.exec(text) ?? [];
  return name === undefined ? capitalised(inPlainWords(text)) : `${kinds.get(kind) ?? ""} (${faultTitle(place, name)})${rest}`;
}
