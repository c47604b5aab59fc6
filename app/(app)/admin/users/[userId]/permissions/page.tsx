import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Permissions } from "../../../_permissions/permissions";
import { UserPage, type UserRoute, loadUser } from "../user-page";

export async function generateMetadata(props: UserRoute): Promise<Metadata> {
  return { title: `Permissions - ${(await loadUser(props)).name} - Users - Admin` };
}

export default async function UserPermissionsPage(props: UserRoute): Promise<ReactNode> {
  const user = await loadUser(props);
  return (
    <UserPage user={user} tab="Permissions">
      <div className="space-y-4">
        {user.admin && <Alert>An admin may do everything, whatever is ticked here.</Alert>}
        <Permissions holder={{ userId: user.id, groupId: null }} />
      </div>
    </UserPage>
  );
}
