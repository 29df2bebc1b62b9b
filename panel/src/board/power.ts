import type { Charge, Slot, Status } from "../console/status";
import type { Row } from "../console/telemetry";
import { chemistryOf } from "./labels";

/** Less than this is the sensors' noise. */
export const leastWatts = 0.7;

/** What the source gives the bus and the load takes from it. Either is absent where it is not measured. */
export interface Ends {
  sourceWatts?: number;
  loadWatts?: number;
}

/** Positive when the module gives. */
export function slotWatts(status: Status, slot: Slot): number {
  return (slot.amps ?? 0) * (status.busVolts ?? 0);
}

export function packWatts(status: Status): number {
  return status.slots.reduce((sum, slot) => sum + slotWatts(status, slot), 0);
}

export function endsOfStatus(status: Status): Ends {
  const busWatts = product(status.busVolts, status.busAmps);
  return status.source === undefined ? netEnds(busWatts) : { sourceWatts: status.source?.watts ?? 0, loadWatts: busWatts };
}

export function endsOfRow({ values }: Row): Ends {
  return "charger_a" in values
    ? { sourceWatts: product(values.charger_v, values.charger_a), loadWatts: product(values.bus_v, values.load_a) }
    : netEnds(product(values.bus_v, values.bus_a));
}

export function product(volts: number | undefined, amps: number | undefined): number | undefined {
  return volts === undefined || amps === undefined ? undefined : volts * amps;
}

/** Without a sensor of the source, the bus's reads the load less the charger. */
function netEnds(busWatts: number | undefined): Ends {
  return busWatts !== undefined && busWatts < -leastWatts ? { sourceWatts: -busWatts } : { loadWatts: busWatts };
}

/** The pack's charge from the labels and the present power, for firmware that does not give it. */
export function estimateCharge(status: Status): Charge {
  let [leftWh, fullWh] = [0, 0];
  for (const { label, percent, state } of status.slots) {
    const wattHours = (label?.cells ?? 0) * (chemistryOf(label?.chemistry ?? "")?.cellVolts ?? 0) * (label?.capacityAh ?? 0);
    if (percent !== undefined && !["absent", "ejected", "fault"].includes(state)) {
      leftWh += (wattHours * percent) / 100;
      fullWh += wattHours;
    }
  }

  const watts = packWatts(status);
  const time = { hours: (watts > 0 ? leftWh : leftWh - fullWh) / watts, isToFull: watts < 0 };
  return fullWh === 0 ? {} : { percent: (100 * leftWh) / fullWh, wattHours: leftWh, time: Math.abs(watts) < leastWatts ? undefined : time };
}
