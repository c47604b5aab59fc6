import { mutation } from "@/lib/core/mutation";
import { system } from "@/lib/core/permissions";
import { createState } from "./create";
import { lockStates } from "./records";

const FIRST_STATES = [
  { name: "New", color: "#3b82f6" },
  { name: "Open", color: "#16a34a" },
  { name: "Closed", color: "#8b5cf6", closed: true },
];

/** Creates the first states. This happens once, because the default state cannot be deleted. */
export function seed(): Promise<void> {
  return mutation(async (tx) => {
    if ((await lockStates(tx)).length > 0) return;
    for (const state of FIRST_STATES) await createState.within(tx, system, state);
  })(system);
}
