import path from "node:path";
import { ensureBuilt } from "../../bin/bootstrap/build.mjs";

/** Builds the app once up front. Otherwise each installation would start its own build. */
export default function build(): Promise<void> {
  return ensureBuilt(path.resolve(import.meta.dirname, "../.."));
}
