import { mutation } from "@/lib/core/mutation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { parse } from "@/lib/platform/input/parse";
import { prepareAddress } from "@/lib/tracker/desks/address";
import { projectInput, withImplied } from "./input";
import { projectJournal } from "./journal";

export const createProject = mutation(async (tx, actor, input: unknown) => {
  authorizeAdmin(actor);
  const { publicAddress, ...values } = withImplied(parse(projectInput, input));
  const project = await tx.journal.create(projectJournal, values);
  if (publicAddress) {
    await prepareAddress(tx, actor, project, publicAddress);
    await tx.journal.update(projectJournal, project.id, { publicAddress });
  }
  return { id: project.id };
});
