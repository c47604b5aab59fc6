import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { ActionButton } from "@/components/actions/action-button";
import { useFormStatus } from "@/components/form/context";
import { Form } from "@/components/form/form";
import { InputField } from "@/components/form/inputs";
import { Cancel, Submit } from "@/components/form/submit";
import { useToday } from "@/components/ui/time";
import type { ActionResult } from "@/lib/channels/web/results";
import { printDuration, readDuration } from "@/lib/tracker/time/duration";
import { timeForm } from "@/lib/tracker/time/input";
import type { ShownTime } from "@/lib/tracker/time/queries";
import { deleteTimeAction, logTimeAction, updateTimeAction } from "./actions";

export type EditedTime = Pick<ShownTime, "id" | "minutes" | "spentOn" | "note">;

interface TimeFormProps {
  ticketId: number;
  day?: string;
  entry?: EditedTime;
  close(): void;
}

export function TimeForm({ ticketId, day, entry, close }: TimeFormProps): ReactNode {
  const today = useToday();
  const { spentOn = day ?? today, note = "" } = entry ?? {};
  const remove = async (): ActionResult => {
    const failure = await deleteTimeAction(entry!.id);
    if (!failure) close();
    return failure;
  };

  return (
    <Form
      schema={timeForm(entry?.note)}
      action={entry ? updateTimeAction.bind(null, entry.id) : logTimeAction.bind(null, ticketId)}
      failure={entry ? "Time entry has not been updated." : "Time has not been logged."}
      initial={{ duration: entry ? printDuration(entry.minutes) : "", spentOn, note }}
      edit={Boolean(entry)}
      onSaved={close}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        <InputField name="duration" label="Duration" autoComplete="off" hint={<Reading />} />
        <InputField name="spentOn" label="Day" type="date" max="9999-12-31" />
      </div>
      <InputField name="note" label="Note" autoComplete="off" />
      <div className="flex flex-wrap gap-2">
        <Submit>{entry ? "Update Time" : "Log Time"}</Submit>
        <Cancel to={close} />
        {entry && (
          <ActionButton look="danger" className="ml-auto" action={remove}>
            Delete
          </ActionButton>
        )}
      </div>
    </Form>
  );
}

/** Says how the duration is read, while it is typed. What is wrong with it waits for the submit. */
function Reading(): ReactNode {
  const { initial } = useFormStatus();
  const { minutes } = readDuration(String(useWatch({ name: "duration" }) ?? initial.duration));
  return (
    <span aria-live="polite">
      {minutes ? `Read as ${printDuration(minutes)}.` : "Such as 1h 30m, 1.5h, 90m or 1:30."}
    </span>
  );
}
