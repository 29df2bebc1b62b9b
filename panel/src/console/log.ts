/** Reads the reply to `log`: boot, uptime, volts, amps, temperature and event. A line of another form is all event. */
export function readLog(lines: string[]): string[][] {
  return lines
    .filter((line) => !/^\s*boot\s+uptime/.test(line))
    .map((line) => /^\s*(\d+)\s+(.*?\d\d:\d\d:\d\d)\s+(\S+)\s+(\S+)\s+(\S+)\s+(.*)$/.exec(line)?.slice(1) ?? ["", "", "", "", "", line]);
}
