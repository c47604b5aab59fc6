import { cache } from "react";
import { countUnread } from "@/lib/channels/notifications/inbox";
import { load } from "@/lib/channels/web/load";

/** Once per request, for the sidebar and the inbox. */
export const loadUnread = cache((): Promise<number> => load(countUnread));
