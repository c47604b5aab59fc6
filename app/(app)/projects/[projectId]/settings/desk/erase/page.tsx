import type { ReactNode } from "react";
import { load } from "@/lib/channels/web/load";
import { NotFound } from "@/lib/platform/errors";
import { addressToErase, previewErasure } from "@/lib/tracker/erasure/queries";
import { type ProjectRoute, loadProject } from "../../../load-project";
import { DeskSettingsPage, deskSettingsTitle } from "../desk-settings-page";
import { EraseSteps } from "./steps";

export const generateMetadata = deskSettingsTitle("Erase a person");

type Props = ProjectRoute & { searchParams: Promise<{ contact?: string | string[] }> };

export default async function ErasePersonPage(props: Props): Promise<ReactNode> {
  const project = await loadProject(props, "manage");
  const { contact } = await props.searchParams;
  // After an erasure, the way back leads here with a contact who has no address any more.
  const chosen = await load(async (user) => {
    const email = contact && (await addressToErase(user, String(contact)).catch(NotFound.ignore));
    return email ? previewErasure(user, project.id, { email }) : undefined;
  });
  return (
    <DeskSettingsPage project={project} part="Erase a person">
      <EraseSteps key={chosen?.email} projectId={project.id} chosen={chosen} />
    </DeskSettingsPage>
  );
}
