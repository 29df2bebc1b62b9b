/** Settings by name, in the order in which they are to be set. */
export type Values = Map<string, string>;

export const largestBackupBytes = 64 * 1024;

// What a terminal's log of `dump` holds beside the settings.
const harmless = /^(ok|dump|save|stop|start|defaults|(time_s|\d+\.\d+),.*,.*|=~=~=.*)?$/;

// eslint-disable-next-line no-control-regex -- colours, padding and the end-of-file mark
const terminalCodes = /\x1b\[[\d;]*[A-Za-z]|[\0\x1a]/g;

export function writeBackup(version: string, dump: string[]): string {
  return [`# Settings of ${version}. Restore them in the panel, or paste them into the console and type 'save'.`, ...dump, ""].join("\n");
}

/** Reads `set` lines as the console would. Any other command is refused, so a file can never work the pack. */
export function readValues(lines: string[]): Values {
  const values: Values = new Map();
  lines.forEach((raw, at) => {
    const line = raw.replace(/#.*/, "").trim().toLowerCase();
    const [, name, value] = /^set[\s=]+([\w.-]+)[\s=]+([^\s=]+(?:\s+[a-z%]+)?)$/.exec(line) ?? [];
    if (name !== undefined && value !== undefined) {
      values.set(name, /^-?\d+[.,]\d{1,2}$/.test(value) ? String(Number(value.replace(",", "."))) : value);
    } else if (!harmless.test(line)) {
      throw new Error(`line ${at + 1} is not a setting: "${raw.trim().slice(0, 60)}"`);
    }
  });
  return values;
}

/** Reads a backup as editors and terminals save it: UTF-8 or UTF-16, with any line ends. */
export function readBackup(bytes: Uint8Array): Values {
  const encoding = bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes).replace(terminalCodes, "");
  const values = readValues(text.split(/\r*\n|\r/));
  if (values.size === 0) {
    throw new Error("the file holds no settings");
  }

  return values;
}
