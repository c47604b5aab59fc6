"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { Form } from "@/components/form/form";
import { SelectField, choicesOf } from "@/components/form/inputs";
import { Cancel, Submit } from "@/components/form/submit";
import { useJson } from "@/components/requests/use-json";
import { Alert } from "@/components/ui/alert";
import { paths } from "@/lib/channels/web/paths";
import type { FormAction } from "@/lib/channels/web/results";
import type { ProjectName } from "@/lib/tracker/projects/queries";
import { moveInput } from "@/lib/tracker/tickets/input";
import type { MovePreview } from "@/lib/tracker/tickets/move-preview";

const MAIL_AFTER_MOVE = {
  stops:
    "That project has no help desk, so the requester and the people in copy will get no more mail. Their answers and links still work.",
  starts:
    "That project has a help desk, which will mail public comments to the requester and the people in copy.",
  "from another desk":
    "The requester and the people in copy will get their mail from that project's help desk, under its name.",
};

interface MoveFormProps {
  action: FormAction;
  ticketId: number;
  projects: ProjectName[];
  cancel: string;
}

export function MoveForm({ action, ticketId, projects, cancel }: MoveFormProps): ReactNode {
  return (
    <Form schema={moveInput} action={action} failure="Ticket has not been moved.">
      <SelectField
        name="projectId"
        label="Project"
        choices={choicesOf(projects, "Choose a project")}
        hint="People there will read its comments and history, and the team there any internal notes. It keeps its number and tags. Its shares end, and an assignee who cannot see that project is removed."
      />
      <Consequences ticketId={ticketId} cancel={cancel} />
    </Form>
  );
}

/** What will not apply in the chosen project. The button waits for that to be known. */
function Consequences({ ticketId, cancel }: Pick<MoveFormProps, "ticketId" | "cancel">): ReactNode {
  const projectId: unknown = useWatch({ name: "projectId" });
  const wanted = typeof projectId === "number" ? paths.movePreview(ticketId, projectId) : undefined;
  const { url, answer } = useJson<MovePreview>(wanted);
  const known = wanted !== undefined && url === wanted;
  return (
    <>
      <div aria-live="polite" className="space-y-2 empty:m-0">
        {known && answer && <Losses {...answer} />}
        {known && answer?.mail && <Alert tone="warning">{MAIL_AFTER_MOVE[answer.mail]}</Alert>}
        {known && !answer && (
          <Alert tone="warning">What applies in that project could not be checked.</Alert>
        )}
      </div>
      <div className="flex gap-2 pt-1">
        <Submit waiting={wanted !== undefined && !known}>Move Ticket</Submit>
        <Cancel to={cancel} />
      </div>
    </>
  );
}

function Losses({ state, type, values, cleared = [] }: MovePreview): ReactNode {
  if (!state && !type && values.length + cleared.length === 0) return null;
  return (
    <Alert tone="warning">
      <p className="font-medium">These do not apply in that project:</p>
      <ul className="list-disc pl-5 wrap-anywhere">
        {state && (
          <li>
            State: {state.from}, which becomes {state.to}
          </li>
        )}
        {type && <li>Type: {type}</li>}
        {[...cleared, ...values].map(({ label, text }, index) => (
          <li key={index}>
            {label}: <bdi>{text}</bdi>
          </li>
        ))}
      </ul>
      {(type || values.length > 0) && (
        <p>
          Moving the ticket back restores{" "}
          {[type && "its type", values.length > 0 && "these values"].filter(Boolean).join(" and ")}.
        </p>
      )}
      {cleared.length > 0 && (
        <p>
          To get its {cleared.map(({ label }) => label.toLowerCase()).join(" and ")} back, revert
          the move in its timeline.
        </p>
      )}
    </Alert>
  );
}
