import { historySeconds } from "../src/board/History";
import { expect, expectRunning, test } from "./rig";

test("an hour of streaming leaves memory flat", async ({ page, context, start }) => {
  test.setTimeout(process.env.SPEED ? 0 : 300_000);
  const seen = { seconds: 0, rows: 0, statuses: 0 };
  page.on("websocket", (socket) =>
    socket.on("framereceived", ({ payload }) => {
      const row = /^(\d+)\.\d+,/.exec(payload.toString());
      seen.seconds = Number(row?.[1] ?? seen.seconds);
      seen.rows += row ? 1 : 0;
      seen.statuses += payload.includes("pack: ") ? 1 : 0;
    }),
  );
  await start("web", "running", 150);
  const chromium = await context.newCDPSession(page);
  const measureAt = async (seconds: number) => {
    await expect.poll(() => seen.seconds, { timeout: 0, intervals: [100] }).toBeGreaterThan(seconds);
    await chromium.send("HeapProfiler.collectGarbage");
    const { usedSize } = await chromium.send("Runtime.getHeapUsage");
    return { kilobytes: Math.round(usedSize / 1000), ...(await chromium.send("Memory.getDOMCounters")), ...seen };
  };

  // The hour starts once the chart is full.
  const before = await measureAt(1.5 * historySeconds);
  const after = await measureAt(before.seconds + 3600);
  console.log({ before, after });

  expect(after.rows - before.rows).toBeGreaterThan(3000);
  expect(after.statuses - before.statuses).toBeGreaterThan(200);
  expect(after.kilobytes - before.kilobytes).toBeLessThan(500);
  expect(after.nodes - before.nodes).toBeLessThan(50);
  expect(after.jsEventListeners - before.jsEventListeners).toBeLessThan(10);
  await expectRunning(page, 1, 2, 3);
});
