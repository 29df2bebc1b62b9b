import { readFileSync } from "node:fs";

/** What a board said in a recorded session: the reply to each command, without its `ok`, and the telemetry under "rows". */
export function readTranscript(name: string): Record<string, string[]> {
  const replies = { rows: [] };
  let reply: string[] | undefined;
  for (const line of readFileSync(`${import.meta.dirname}/transcripts/${name}.txt`, "utf8").split("\n")) {
    if (/^(time_s|[\d.]+),/.test(line)) {
      replies.rows.push(line);
    } else if (line === "ok") {
      reply = undefined;
    } else if (reply) {
      reply.push(line);
    } else if (/^\w/.test(line)) {
      reply = replies[line] = [];
    }
  }

  return replies;
}
