import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { groupsOf } from "@/lib/accounts/groups/queries";
import { load } from "@/lib/channels/web/load";
import { paths } from "@/lib/channels/web/paths";
import type { Holder } from "@/lib/tracker/grants/holders";
import { tickedCells } from "@/lib/tracker/grants/queries";
import { projectNames } from "@/lib/tracker/projects/queries";
import { saveGridAction } from "./actions";
import { Grid } from "./grid";

/** Shows and edits what a user or a group may do in each project. */
export async function Permissions({ holder }: { holder: Holder }): Promise<ReactNode> {
  const [expiries, projects] = await load((admin) =>
    Promise.all([tickedCells(admin, holder), projectNames(admin)]),
  );
  const permissions = Object.keys(expiries);
  const groups = holder.userId ? await load((admin) => groupsOf(admin, holder.userId)) : [];
  return (
    <div className="space-y-4">
      {groups.length > 0 && (
        <p className="text-muted">
          They also have the permissions of their groups:{" "}
          {groups.map(({ id, name }) => (
            <Link key={id} href={paths.group(id)} className="text-link mr-2">
              {name}
            </Link>
          ))}
        </p>
      )}
      <Grid
        // The key resets the form to the stored grants after a save, including other people's
        // changes.
        key={permissions.join()}
        action={saveGridAction.bind(null, holder)}
        projects={[{ id: null, name: "All projects" }, ...projects]}
        permissions={permissions}
        expiries={expiries}
      />
    </div>
  );
}
