// Runs the benchmark that its first argument names. Plain JavaScript, because in a fresh clone
// nothing is installed yet.
import path from "node:path";
import { ensureInstalled } from "../bin/bootstrap/install.mjs";

ensureInstalled(path.resolve(import.meta.dirname, ".."));
const { register } = await import("tsx/esm/api");
register();
const { registerListeners } = await import("../lib/wiring/listeners.ts");
registerListeners();
const [name] = process.argv.splice(2, 1);
await import(`./${name}.ts`);
