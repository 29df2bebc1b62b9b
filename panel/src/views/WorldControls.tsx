import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { SimulatorLink, TrueModule, World } from "../links/SimulatorLink";
import { amount, sentence } from "../words/format";
import { labelText } from "../words/labels";

const sources: { label: World["source"]; keys: string }[] = [
  { label: null, keys: "" },
  { label: { isPanel: true, volts: 18.2, amps: 5.5 }, keys: "voc = 22.5, vmp = 18.2, isc = 5.9, imp = 5.5" },
  { label: { isPanel: false, volts: 14.4, amps: 6 }, keys: "volts = 14.4, amps = 6" },
  { label: { isPanel: false, volts: 19.5, amps: 3.3 }, keys: "volts = 19.5, amps = 3.3, hiccup = true" },
];

const [roomCelsius, hotCelsius] = [25, 70];

const battery = { volts: 0, celsius: roomCelsius };
const spares: TrueModule[] = [
  { ...battery, chemistry: "lfp", cells: 4, capacityAh: 10, ohms: 0.05, soc: 0.5 },
  { ...battery, chemistry: "nmc", cells: 4, capacityAh: 8, ohms: 0.09, soc: 0.8 },
  { ...battery, chemistry: "lead-acid", cells: 6, capacityAh: 12, ohms: 0.1, soc: 0.9 },
];

/** What a person beside the simulated board could do with their hands. */
export function WorldControls({ simulator, world }: { simulator: SimulatorLink; world: World }): VNode {
  return (
    <section class="card world" aria-label="Simulator">
      <header>
        <h2>Try it out</h2>
        <span class="badge quiet">Simulator</span>
      </header>
      <Slider
        label="Load"
        unit="W"
        most={250}
        step={5}
        actual={world.loadWatts}
        onChange={(watts) => simulator.cause(watts > 0 ? `load = { watts = ${watts} }` : "load = {}")}
      />
      {world.isReferenceBoard && (
        <>
          <SourceChoice simulator={simulator} source={world.source} />
          <Slider label="Sun" unit="W/m²" most={1000} step={50} actual={world.sun} onChange={(sun) => simulator.cause(`sun = ${sun}`)} />
        </>
      )}
      {world.modules.map((module, at) => (
        <Bay key={at} simulator={simulator} slot={at + 1} module={module} spares={world.isReferenceBoard ? spares : []} />
      ))}
      <p class="outcome failed" role="alert">
        {sentence(simulator.refusal.value)}
      </p>
    </section>
  );
}

function SourceChoice({ simulator, source }: { simulator: SimulatorLink; source: World["source"] }): VNode {
  const present = sourceText(source);
  const plugIn = (text: string): void =>
    simulator.cause(`charger = { ${sources.find(({ label }) => sourceText(label) === text)?.keys ?? ""} }`);
  return (
    <label class="row">
      <span>Source</span>
      <select value={present} onInput={(event) => plugIn(event.currentTarget.value)}>
        {[...new Set([...sources.map(({ label }) => sourceText(label)), present])].map((text) => (
          <option key={text} value={text}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

function sourceText(source: World["source"]): string {
  return source
    ? source.isPanel
      ? `Solar panel, ${amount(source.volts * source.amps, 0, "W")}`
      : `Charger, ${source.volts} V ${source.amps} A`
    : "Nothing";
}

interface SliderProps {
  label: string;
  unit: string;
  most: number;
  step: number;
  actual: number;
  onChange: (value: number) => void;
}

/** Follows the scenario until the user takes hold of it. */
function Slider({ label, unit, most, step, actual, onChange }: SliderProps): VNode {
  const chosen = useSignal<number | undefined>(undefined);
  const value = chosen.value ?? actual;
  return (
    <label class="row">
      <span>{label}</span>
      <input
        type="range"
        max={most}
        step={step}
        value={value}
        onInput={(event) => (chosen.value = event.currentTarget.valueAsNumber)}
        onChange={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
      <span aria-hidden="true">{amount(value, 0, unit)}</span>
    </label>
  );
}

function Bay({
  simulator,
  slot,
  module,
  spares,
}: {
  simulator: SimulatorLink;
  slot: number;
  module: TrueModule | null;
  spares: TrueModule[];
}): VNode {
  const pulled = useRef<TrueModule | null>(null);
  const choice = useSignal(0);
  pulled.current = module ?? pulled.current;
  const choices = pulled.current ? [pulled.current, ...spares] : spares;
  const isHot = (module?.celsius ?? 0) >= hotCelsius;
  const insert = (): void => {
    const chosen = choices[choice.value];
    choice.value = 0;
    if (chosen) {
      simulator.cause(`insert = { slot = ${slot}, ${keysOf(chosen)} }`);
    }
  };
  return (
    <div class="row bay" role="group" aria-label={`Slot ${slot}`}>
      <span>Slot {slot}</span>
      {module ? (
        <span class="hint">{labelText(module)}</span>
      ) : (
        <select aria-label="Module to insert" value={choice.value} onInput={(event) => (choice.value = event.currentTarget.selectedIndex)}>
          {choices.map((each, at) => (
            <option key={at} value={at}>
              {each === pulled.current ? "The same one" : labelText(each)}
            </option>
          ))}
        </select>
      )}
      {module && (
        <button onClick={() => simulator.cause(`temperature = { slot = ${slot}, celsius = ${isHot ? roomCelsius : hotCelsius} }`)}>
          {isHot ? "Cool" : "Heat"}
        </button>
      )}
      <button onClick={module ? () => simulator.cause(`remove = ${slot}`) : insert}>{module ? "Pull" : "Insert"}</button>
    </div>
  );
}

function keysOf({ chemistry, cells, capacityAh, volts, ohms, soc }: TrueModule): string {
  return `chemistry = "${chemistry}", ohms = ${ohms}, ${soc === null ? `volts = ${volts}` : `cells = ${cells}, capacity_ah = ${capacityAh}, soc = ${soc}`}`;
}
