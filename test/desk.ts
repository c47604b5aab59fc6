import { randomUUID } from "node:crypto";
import { system } from "@/lib/core/permissions";
import { updateDesk } from "@/lib/tracker/desks/update";
import { aProject } from "./factories";

/**
 * A project, called Website, whose help desk is on. The other values are those of `updateDesk`.
 * Without a `publicAddress` it gets a word of its own.
 */
export async function aDesk({
  publicAddress = `help-${randomUUID().slice(0, 8)}`,
  ...settings
}: { publicAddress?: string } & Record<string, unknown> = {}) {
  const { id } = await aProject({ publicAddress });
  await updateDesk(system, id, settings);
  return { id, publicAddress };
}
