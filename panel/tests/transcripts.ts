import { readFileSync } from "node:fs";

/** The reply to each command, without its `ok`, and the telemetry under "rows". */
export type Replies = Record<string, string[]> & Record<"rows" | "status" | "get" | "dump", string[]>;

/** What a board said in a recorded session. */
export function readTranscript(name: string): Replies {
  const replies: Replies = { rows: [], status: [], get: [], dump: [] };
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
