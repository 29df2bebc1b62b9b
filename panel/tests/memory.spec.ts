import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { historySeconds } from "../src/board/History";
import { expect, expectRunning, nanobms, test } from "./rig";
import { SerialPort } from "./serial";
import type { Replies } from "./transcripts";

// The hour starts once the chart is full.
const [startSeconds, endSeconds] = [1.2 * historySeconds, 1.2 * historySeconds + 3600];

// The rows pause for each reply, and those between two replies must last long enough to make the page ask again.
const pollSeconds = 7;

// Compiled code is on the heap too, and takes an hour to settle.
test.use({
  launchOptions: [
    ({ launchOptions }, use) => use({ ...launchOptions, args: [...(launchOptions.args ?? []), "--js-flags=--jitless"] }),
    { scope: "worker" },
  ],
});

/** Runs the firmware in the simulator. Each turn is the rows of some seconds, and the reply to the `status` that followed them. */
function recordTurns(scenarioPath: string, transcriptPath: string) {
  const events = Array.from({ length: Math.ceil(endSeconds / pollSeconds) + 3 }, (_, at) => {
    return `[[event]]\nat_s = ${(at + 1) * pollSeconds}\nconsole = "${at === 0 ? "stream 2" : "status"}"\n`;
  });
  const pack = readFileSync(`${import.meta.dirname}/scenarios/running.toml`, "utf8");
  writeFileSync(scenarioPath, [pack.replace(/duration_s = \d+/, `duration_s = ${endSeconds + 5 * pollSeconds}`), ...events].join("\n"));
  execFileSync("dotnet", [nanobms, "run", scenarioPath, "--transcript", transcriptPath]);
  return readFileSync(transcriptPath, "utf8")
    .split("\r\nok\r\n")
    .map((text) => text.split("\r\n"))
    .filter((lines) => lines.includes("status"))
    .map((lines) => ({ rows: lines.slice(0, lines.indexOf("status")), status: lines.slice(lines.indexOf("status") + 1) }));
}

// The board waits for the page at every turn, so the page does the same work on any machine.
test("an hour of streaming leaves memory flat", async ({ page, context }, info) => {
  test.slow();
  const [first, ...turns] = recordTurns(info.outputPath("hour.toml"), info.outputPath("hour.txt"));
  const replies: Replies = { version: ["NanoBms 0.1.0"], "stream 2": [], help: [], get: [], dump: [], rows: [], status: [], ...first };
  const seen = { seconds: 0, rows: 0, statuses: 0 };
  let [stopSeconds, hasStopped] = [0, () => {}];
  const takeTurn = () => {
    const turn = seen.seconds < stopSeconds ? turns.shift() : undefined;
    if (turn) {
      replies.status = turn.status;
      Object.assign(seen, { seconds: parseFloat(turn.rows.at(-1) ?? ""), rows: seen.rows + turn.rows.length, statuses: seen.statuses + 1 });
      void port.say(turn.rows);
    } else {
      hasStopped();
    }
  };
  const port = await SerialPort.replay(page, replies, (command) => command === "status" && takeTurn());
  await expectRunning(page, 1, 2, 3);

  const chromium = await context.newCDPSession(page);
  const measureAt = async (seconds: number) => {
    await new Promise<void>((resolve) => {
      [stopSeconds, hasStopped] = [seconds, resolve];
      takeTurn();
    });
    await chromium.send("HeapProfiler.collectGarbage");
    const { usedSize } = await chromium.send("Runtime.getHeapUsage");
    return { kilobytes: Math.round(usedSize / 1000), ...(await chromium.send("Memory.getDOMCounters")), ...seen };
  };
  const before = await measureAt(startSeconds);
  const after = await measureAt(endSeconds);
  console.log({ before, after });

  expect(after.seconds).toBeGreaterThanOrEqual(endSeconds);
  expect(after.rows - before.rows).toBeGreaterThan(3600);
  expect(after.kilobytes - before.kilobytes).toBeLessThan(100);
  expect(after.nodes - before.nodes).toBeLessThan(50);
  expect(after.jsEventListeners - before.jsEventListeners).toBeLessThan(10);
  await expectRunning(page, 1, 2, 3);
});
