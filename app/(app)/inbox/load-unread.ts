import { cache } from "react";
import { countUnread } from "@/lib/channels/notifications/inbox";
import { load } from "@/lib/channels/web/load";

/** The unread count, read once per request although both the sidebar and the inbox show it. */
export const loadUnread = cache((): Promise<number> => load(countUnread));
