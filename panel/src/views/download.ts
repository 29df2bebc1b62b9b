/** Hands the user a file whose name holds the local date and time. */
export function download(stem: string, ending: string, text: string): void {
  const stamp = new Date().toLocaleString("sv").slice(0, 16).replace(" ", "-").replace(":", "");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: ending === "csv" ? "text/csv" : "text/plain" }));
  link.download = `nanobms-${stem}-${stamp}.${ending}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
