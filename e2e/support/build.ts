import path from "node:path";
import { ensureBuilt } from "../../bin/bootstrap/build.mjs";

/** Builds once, before the installations that would each try to. */
export default function build(): Promise<void> {
  return ensureBuilt(path.resolve(import.meta.dirname, "../.."));
}
