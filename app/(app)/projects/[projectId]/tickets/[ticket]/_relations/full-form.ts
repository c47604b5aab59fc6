import { paths, withQuery } from "@/lib/channels/web/paths";
import { peek } from "@/lib/platform/input/parse";

/** The address of the new-ticket form for a sub-ticket, with the title and description in `typed`. */
export function fullFormPath(parent: { id: number; projectId: number }, typed: unknown): string {
  const text = (name: string): string | undefined => {
    const value = peek(typed, name);
    return typeof value === "string" ? value : undefined;
  };
  return withQuery(paths.newTicket(parent.projectId), {
    parent: parent.id,
    title: text("title"),
    description: text("description"),
  });
}
