import { effect, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import type { Board } from "../board/Board";
import { historySeconds, type History } from "../board/History";
import { endsOfRow, product } from "../board/power";
import type { Row } from "../console/telemetry";
import { amount } from "../words/format";

interface Line {
  label: string;
  /** The name of a CSS variable. */
  colour: string;
  of(row: Row): number | undefined;
}

interface View {
  name: string;
  unit: string;
  decimals: number;
  caption: string;
  range(least: number, most: number): uPlot.Range.MinMax;
  ends: Line[];
  ofModule(values: Row["values"], slot: string): number | undefined;
}

const power: View = {
  name: "Power",
  unit: "W",
  decimals: 1,
  caption: "A module below zero is charging",
  range: (least, most) => uPlot.rangeNum(Math.min(least, 0), Math.max(most, 10), 0.1, true),
  ends: [
    { label: "Source", colour: "source", of: (row) => endsOfRow(row).sourceWatts },
    { label: "Load", colour: "load", of: (row) => endsOfRow(row).loadWatts },
  ],
  ofModule: (values, slot) => product(values.bus_v, values[`${slot}_a`]),
};

const views: View[] = [
  power,
  {
    name: "Charge",
    unit: "%",
    decimals: 1,
    caption: "",
    range: () => [0, 100],
    ends: [],
    ofModule: (values, slot) => product(100, values[`${slot}_soc`]),
  },
  {
    name: "Voltage",
    unit: "V",
    decimals: 2,
    caption: "",
    range: (least, most) => [Math.max(0, Math.floor(least - 0.2)), Math.ceil(most + 0.2)],
    ends: [{ label: "Output", colour: "load", of: (row) => row.values.bus_v }],
    ofModule: (values, slot) => values[`${slot}_v`],
  },
];

const heightPixels = 232;
const shortestSeconds = 60;

export function Chart({ board, slotCount }: { board: Board; slotCount: number }): VNode {
  const view = useSignal(power);
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => (frame.current ? draw(frame.current, board.history, view.value, slotCount) : undefined), [view.value, slotCount]);
  return (
    <section class={board.staleSince.value ? "card chart stale" : "card chart"} aria-label="Chart">
      <header>
        <h2>The last minutes</h2>
        <p class="hint">{view.value.caption}</p>
        <div class="segments">
          {views.map((each) => (
            <button key={each.name} aria-pressed={each === view.value} onClick={() => (view.value = each)}>
              {each.name}
            </button>
          ))}
        </div>
      </header>
      <div ref={frame} />
    </section>
  );
}

/** Keeps a plot in the frame up to date, and returns what ends that. */
function draw(frame: HTMLElement, history: History, view: View, slotCount: number): () => void {
  const modules = Array.from({ length: slotCount }, (_, at): Line => {
    const slot = `m${at + 1}`;
    return { label: `Module ${at + 1}`, colour: slot, of: (row) => view.ofModule(row.values, slot) };
  });
  const lines = [...view.ends, ...modules];
  const plot = new uPlot(options(frame, view, lines), [[], ...lines.map(() => [])], frame);

  // Rows can come faster than frames, and a hidden tab gets no frames at all.
  let request = 0;
  const refill = (): void => {
    const now = history.points.at(-1)?.seconds ?? 0;
    plot.setData([
      history.points.map(({ seconds }) => seconds - now),
      ...lines.map((line) => history.points.map(({ row }) => (row && line.of(row)) ?? null)),
    ]);
    request = 0;
  };
  const stopFollowing = effect(() => {
    if (history.revision.value > 0) {
      request ||= requestAnimationFrame(refill);
    }
  });
  const resizing = new ResizeObserver(() => plot.setSize({ width: frame.clientWidth, height: heightPixels }));
  resizing.observe(frame);
  return () => {
    stopFollowing();
    cancelAnimationFrame(request);
    resizing.disconnect();
    plot.destroy();
  };
}

function options(frame: HTMLElement, view: View, lines: Line[]): uPlot.Options {
  const style = getComputedStyle(frame);
  const colour = (name: string) => (): string => style.getPropertyValue(`--${name}`);
  const axis: uPlot.Axis = {
    stroke: colour("faint"),
    font: `12px ${style.fontFamily}`,
    ticks: { show: false },
    grid: { stroke: colour("line"), width: 1 },
  };
  const ago = (seconds: number): string =>
    seconds === 0 ? "now" : seconds <= -60 && seconds % 60 === 0 ? `${-seconds / 60} min ago` : `${-seconds} s ago`;
  return {
    width: frame.clientWidth,
    height: heightPixels,
    cursor: { y: false, drag: { x: false } },
    scales: {
      x: { time: false, range: (_, oldest) => [Math.max(-historySeconds, Math.min(oldest, -shortestSeconds)), 0] },
      y: { range: (_, least, most) => view.range(least, most) },
    },
    axes: [
      {
        ...axis,
        size: 30,
        space: 80,
        incrs: (_, __, oldest) => (oldest > -120 ? [15, 30, 60] : [60, 120, 300]),
        values: (_, splits) => splits.map(ago),
      },
      { ...axis, size: 54, values: (_, splits) => splits.map((value) => `${value} ${view.unit}`) },
    ],
    series: [
      { class: "time" },
      ...lines.map((line): uPlot.Series => ({
        label: line.label,
        class: line.colour,
        stroke: colour(line.colour),
        width: 2,
        points: { show: false },
        value: (_, value: number | null) => (value === null ? "" : amount(value, view.decimals, view.unit)),
      })),
    ],
  };
}
