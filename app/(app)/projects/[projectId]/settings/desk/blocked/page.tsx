import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import { Row, RowEnd, RowText, Rows } from "@/components/ui/rows";
import { Time } from "@/components/ui/time";
import { load } from "@/lib/channels/web/load";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { listBlocks } from "@/lib/tracker/blocked-senders/queries";
import { loadProject } from "../../../load-project";
import { DeskSettingsPage, deskSettingsTitle } from "../desk-settings-page";
import { BlockForm, UnblockButton } from "./controls";

export const generateMetadata = deskSettingsTitle("Blocked senders");

export default async function BlockedSendersPage(
  props: PageProps<"/projects/[projectId]/settings/desk/blocked">,
): Promise<ReactNode> {
  const project = await loadProject(props, "manage");
  const { page } = await props.searchParams;
  const { blocks, paging } = await load((user) => listBlocks(user, project.id, page));
  const discarded = withQuery(paths.heldMail(project.id), { status: "discarded" });

  return (
    <DeskSettingsPage project={project} part="Blocked senders">
      <Section
        title="Blocked senders"
        description={
          <>
            What they send goes straight to the{" "}
            <Link href={discarded} className="text-link">
              discarded mail
            </Link>
            , and they are not told.
          </>
        }
      >
        <BlockForm projectId={project.id} />
        {blocks.length === 0 ? (
          <p className="mt-6 text-muted">Nobody is blocked.</p>
        ) : (
          <Rows aria-label="Blocks" className="mt-6">
            {blocks.map((block) => (
              <Row key={block.id}>
                <RowText title={<span className="wrap-anywhere">{block.sender}</span>}>
                  {block.sender.startsWith("@") ? "The whole domain, blocked" : "Blocked"}{" "}
                  <Time at={block.createdAt} />
                </RowText>
                <RowEnd>
                  <UnblockButton block={block} />
                </RowEnd>
              </Row>
            ))}
          </Rows>
        )}
        <Pagination paging={paging} path={`${paths.deskSettings(project.id)}/blocked`} />
      </Section>
    </DeskSettingsPage>
  );
}
