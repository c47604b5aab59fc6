import type { ReactNode } from "react";
import { personChoice } from "@/components/fields/choices";
import { useJson } from "@/components/requests/use-json";
import { type Choice, ChoiceItems, ChoiceNote } from "@/components/ui/choice-menu";
import { paths } from "@/lib/channels/web/paths";
import type { BulkChoices } from "@/lib/tracker/bulk/choices";

interface OtherPeopleProps {
  projectId: number;
  except?: number | null;
  onPick(choice: Choice<number | null>): void;
}

/**
 * The rest of a person field's menu. It loads when the menu opens, because a project may have
 * hundreds of people and most visits need none.
 */
export function OtherPeople({ projectId, except, onPick }: OtherPeopleProps): ReactNode {
  const { answer } = useJson<BulkChoices>(paths.choices(projectId));
  if (!answer)
    return (
      <ChoiceNote>{answer === null ? "The people could not be loaded." : "Loading…"}</ChoiceNote>
    );
  const others = answer.people.filter(({ id }) => id !== except);
  return <ChoiceItems choices={others.map(personChoice)} onPick={onPick} />;
}
