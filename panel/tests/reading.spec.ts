import assert from "node:assert";
import { expect, test } from "@playwright/test";
import { History, historySeconds } from "../src/board/History";
import { ampHours } from "../src/board/labels";
import { endsOfRow } from "../src/board/power";
import { readBackup, writeBackup } from "../src/console/backup";
import { readSettings } from "../src/console/settings";
import { readStatus } from "../src/console/status";
import { readRow } from "../src/console/telemetry";
import { readTranscript } from "./transcripts";

const released = readTranscript("d360e55/running");

function wholeRow(header: string, line: string) {
  const row = readRow(header, line);
  assert(row);
  return row;
}

test("a blank board's status has volts and no labels", () => {
  const status = readStatus(readTranscript("d360e55/blank").status);
  expect(status).toMatchObject({ board: undefined, busAmps: undefined, faults: [] });
  expect(status?.slots.map(({ state, volts, label }) => [state, volts, label])).toEqual([
    ["unset", 13.24, undefined],
    ["unset", 15, undefined],
    ["unset", 12.26, undefined],
  ]);
});

test("lines and columns that are not known do no harm", () => {
  const later = released.status.map((line) => line.replace(/^slot state/, "slot state wear").replace(/^(\d\s+\w+)/, "$1 7"));
  expect(readStatus(["weather: 3 V, fine", ...later, "  and more", "7 dwarfs"])).toEqual(readStatus(released.status));
  expect(readStatus(released.status.slice(0, 3))).toBeUndefined();
});

test("every setting is read with its unit, range and choices", () => {
  const settings = readSettings(released.get);
  const named = (name: string) => settings.find((setting) => setting.name === name);
  expect(settings).toHaveLength(released.get.length);
  expect(named("m1.min_c")).toMatchObject({ value: "auto", autoValue: "-20", range: "-25 to 15", unit: "C", meaning: "off when colder" });
  expect(named("m3.chemistry")).toMatchObject({ value: "lead-acid", choices: ["lfp", "nmc", "lead-acid", "supply"] });
});

test("only a whole row is a row", () => {
  const [header = "", row = ""] = released.rows;
  expect(endsOfRow(wholeRow(header, row)).loadWatts).toBeCloseTo(30, 0);
  expect(wholeRow(`${header},novelty`, `${row},on`).values).toMatchObject(wholeRow(header, row).values);
  for (const broken of [row.slice(0, 30), row.slice(9), row.slice(0, 30) + row, `${row}\uFFFD`]) {
    expect(readRow(header, broken)).toBeUndefined();
  }
});

test("the chart's history is bounded, and breaks at a restart or a long pause", () => {
  const history = new History();
  const add = (seconds: number) => history.add(wholeRow("time_s,bus_v", `${seconds.toFixed(2)},12`));
  for (let tick = 0; tick < 25 * 2 * historySeconds; tick++) {
    add(tick / 25);
  }

  add(0.5);
  expect(history.points.length).toBeLessThan(3 * historySeconds);
  expect(history.points.slice(-3).map(({ row }) => row !== undefined)).toEqual([true, false, true]);
  expect(history.points.at(-1)?.seconds).toBeGreaterThan(history.points.at(-3)?.seconds ?? NaN);

  [3, 30].forEach(add);
  expect(history.points.slice(-4).map(({ row }) => row?.seconds)).toEqual([0.5, 3, undefined, 30]);
});

test("a backup reads the same as editors and terminals save it", () => {
  const text = writeBackup("NanoBms 0.1.0", released.dump);
  const clean = readBackup(Buffer.from(text));
  expect([clean.size, clean.get("m2.capacity_ah")]).toEqual([49, "12"]);
  for (const saved of [
    Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
    Buffer.from(`\uFEFF${text}`, "utf16le"),
    Buffer.from(text.replace("set board reference", "\x1b[32mset board reference\x1b[0m\0")),
    Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    Buffer.from(text.toUpperCase().replaceAll("\n", "  \r").replaceAll(" ", "\u00A0")),
    Buffer.from(`dump\n${text.replace("_ah 12", "_ah = 12,0 # worn")}ok\n${released.rows.join("\n")}`),
  ]) {
    expect(readBackup(saved)).toEqual(clean);
  }
});

test("a file with any other command is no backup", () => {
  expect(() => readBackup(Buffer.from("set policy soc\neject 1\n"))).toThrow('line 2 is not a setting: "eject 1"');
  expect(() => readBackup(Buffer.from(""))).toThrow("no settings");
});

test("a capacity is read as labels print it", () => {
  expect(["100", "100Ah", " 1280 Wh", "1,28 kWh", "100000 mAh"].map((text) => ampHours(text, 12.8))).toEqual([100, 100, 100, 100, 100]);
  expect(() => ampHours("1,280 Wh", 12.8)).toThrow("two ways");
  expect(() => ampHours("12 V", 12.8)).toThrow("such as 100 Ah");
});
