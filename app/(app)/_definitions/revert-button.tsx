import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { ConfirmButton } from "@/components/actions/confirm-button";
import type { JournalEntry } from "@/lib/core/journal";
import { DEFINITION_REVERTS } from "@/lib/tracker/history/revert-definition";
import { revertAction } from "../journal/actions";

/** Reverts an entry about a type, a field, an option or a help desk. Whoever can read one may do that. */
export function RevertDefinition({ entry }: { entry: JournalEntry }): ReactNode {
  const { id, subject, action, lines } = entry;
  if (!DEFINITION_REVERTS[subject.type] || action === "erase") return null;
  if (subject.type === "help_desk" && action === "create") return null;
  const revert = revertAction.bind(null, id);
  const reveals = lines.some(({ property, old }) => property === "internal" && old === false);
  if (!reveals) return <ActionButton action={revert}>Revert</ActionButton>;
  return (
    <ConfirmButton
      look="plain"
      action={revert}
      question={`Make “${subject.label}” public again?`}
      consequence="Everyone who can see a ticket will see its values, and the earlier ones in history."
      confirm="Revert"
    >
      Revert
    </ConfirmButton>
  );
}
