import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/page";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import { listMembers } from "@/lib/tracker/grants/members";
import { addMemberAction } from "../../_access/actions";
import { AddMember } from "../../_access/member-forms";
import { MemberRows } from "../../_access/member-rows";
import { type ProjectRoute, loadProject } from "../../load-project";
import { SettingsPage, settingsTitle } from "../settings-page";

export const generateMetadata = settingsTitle("Members");

export default async function MembersPage(props: ProjectRoute): Promise<ReactNode> {
  const project = await loadProject(props, "manage");
  const thing = { thingType: "project", thingId: project.id } as const;
  const { members, everywhere, candidates } = await load((user) => listMembers(user, thing));

  return (
    <SettingsPage project={project} tab="Members">
      {members.length > 0 ? (
        <MemberRows label="Members" members={members} thing={thing} />
      ) : (
        <EmptyState icon={Users} title="No members yet">
          Add the people who should see this project.
        </EmptyState>
      )}
      {everywhere.length > 0 && (
        <Section
          title="In every project"
          description="Only an admin of the installation can change these."
        >
          <MemberRows label="Members of every project" members={everywhere} />
        </Section>
      )}
      <Section
        title="Add a member"
        description={
          <>
            These are the people and groups that you already work with.{" "}
            <Link href={`${paths.projectSettings(project.id)}/invitations`} className="text-link">
              Invite anyone else
            </Link>{" "}
            by their address.
          </>
        }
      >
        <AddMember action={addMemberAction.bind(null, thing)} candidates={candidates} />
      </Section>
    </SettingsPage>
  );
}
