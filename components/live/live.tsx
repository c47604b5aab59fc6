import type { ReactNode } from "react";
import { requestBegan } from "@/lib/channels/web/current-user";
import { type Interest, Refresher } from "./refresher";

/** Keeps the page that it is on up to date with other people's changes. */
export function Live(interest: Interest): ReactNode {
  return <Refresher {...interest} madeAt={requestBegan()} />;
}
