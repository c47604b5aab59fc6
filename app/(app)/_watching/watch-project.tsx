import { Bell, BellOff } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { load } from "@/lib/channels/web/load";
import { watchesProject } from "@/lib/tracker/watchers/queries";
import { watchProjectAction } from "./actions";

export async function WatchProject({ projectId }: { projectId: number }): Promise<ReactNode> {
  const watching = await load((user) => watchesProject(user, projectId));
  return (
    <ActionButton action={watchProjectAction.bind(null, projectId, !watching)}>
      {watching ? <BellOff /> : <Bell />} {watching ? "Stop watching" : "Watch"}{" "}
      <span className="sr-only">this project</span>
    </ActionButton>
  );
}
