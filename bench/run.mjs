// `npm run bench`. Plain JavaScript, because in a fresh clone nothing is installed yet.
import path from "node:path";
import { ensureInstalled } from "../bin/bootstrap/install.mjs";

ensureInstalled(path.resolve(import.meta.dirname, ".."));
const { register } = await import("tsx/esm/api");
register();
await import("./main.ts");
