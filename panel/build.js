// Builds the one file that users open. With --check it fails where that file is not what the source gives.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { build } from "esbuild";

const target = "nanobms-panel.html";
process.chdir(import.meta.dirname);

const { outputFiles, metafile } = await build({
  entryPoints: ["src/main.tsx", "src/styles/index.css"],
  outdir: "unwritten",
  bundle: true,
  minify: true,
  lineLimit: 200,
  target: ["chrome120", "firefox128", "safari17"],
  metafile: true,
  write: false,
});

/** @type {(ending: string) => string} */
const output = (ending) => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? "";

/** @type {(text: string) => string} */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const [script, style] = [output(".js"), output(".css")];
const libraries = new Set(Object.keys(metafile.inputs).flatMap((path) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
const licences = [...libraries].sort().map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8").trim()}`);

/** @type {Record<string, string>} */
const parts = {
  policy: `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'`,
  code: `<style>${style}</style><script type="module">${script}</script>`,
  licences: licences.join("\n\n\n").replaceAll("\r", ""),
};
const page = readFileSync("src/page.html", "utf8").replace(/(?:<!-- )?\{\{(\w+)\}\}(?: -->)?/g, (_, name) => parts[name] ?? "");

if (!process.argv.includes("--check")) {
  writeFileSync(target, page);
} else if (readFileSync(target, "utf8") !== page) {
  process.stderr.write(`${target} is stale; run "npm run build" in panel/ and commit it.\n`);
  process.exitCode = 1;
}
