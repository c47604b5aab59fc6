export const OUTSIDE_MARK = " (outside)";

/**
 * A writer's name in plain text. An outsider chooses their own name, so it never stands without this
 * mark, or it could pass for a member's.
 */
export function markedName({ name, outside }: { name: string; outside?: true }): string {
  return outside ? name + OUTSIDE_MARK : name;
}
