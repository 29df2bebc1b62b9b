/** A number with its unit, or a dash where it is not known. */
export function amount(value: number | undefined, decimals: number, unit: string): string {
  return value === undefined ? "–" : `${value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "")}\u00A0${unit}`;
}

export function watts(value: number | undefined): string {
  return amount(value, Math.abs(value ?? 0) < 9.95 && Math.abs(value ?? 0) >= 0.5 ? 1 : 0, "W");
}

export function duration(hours: number): string {
  const minutes = Math.round(hours * 60);
  return minutes >= 48 * 60
    ? `${Math.round(hours / 24)} days`
    : minutes >= 60
      ? `${Math.floor(minutes / 60)} h ${minutes % 60} min`
      : `${minutes} min`;
}

export function capitalised(text: string): string {
  // A setting's name keeps its case.
  return /^\S*[._]\w/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

export function sentence(text: string): string {
  return capitalised(text) + (/[.?!]$/.test(text) || text === "" ? "" : ".");
}

/** The board's words without their hint of what to type, for which the page has buttons. */
export function withoutHint(text: string): string {
  return text.replace(/; ((type|begin with|see|check) )?'.*$/, "");
}
