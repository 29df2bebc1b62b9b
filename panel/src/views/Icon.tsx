import type { VNode } from "preact";

const paths = {
  bolt: "M13 3 6 13.5h5L10 21l8-11h-5z",
  sun: "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8M12 2v2.5M12 19.5V22M2 12h2.5M19.5 12H22M5 5l1.7 1.7M17.3 17.3 19 19M5 19l1.7-1.7M17.3 6.7 19 5",
  bulb: "M9.5 21h5M9 17.5h6c0-3.5 3-4.5 3-8.5A6 6 0 0 0 6 9c0 4 3 5 3 8.5",
  warning: "M12 3 2 20h20zM12 10v4M12 17v.1",
  arrow: "m9 5 7 7-7 7",
};

export function Icon({ name }: { name: keyof typeof paths }): VNode {
  return (
    <svg class={`icon ${name}`} viewBox="0 0 24 24" aria-hidden="true">
      <path d={paths[name]} />
    </svg>
  );
}

export function Brand(): VNode {
  return (
    <h1 class="brand">
      <Icon name="bolt" />
      NanoBms
    </h1>
  );
}
