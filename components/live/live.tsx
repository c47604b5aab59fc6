import type { ReactNode } from "react";
import { requestStartTime } from "@/lib/channels/web/current-user";
import { type LiveScope, Refresher } from "./refresher";

/** Keeps the page that it is on up to date with other people's changes. */
export function Live(scope: LiveScope): ReactNode {
  return <Refresher {...scope} renderedAt={requestStartTime()} />;
}
