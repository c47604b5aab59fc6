"use client";

import { type ReactNode, Suspense, lazy, useRef, useState } from "react";
import { type FieldValues, useWatch } from "react-hook-form";
import { stateChoices } from "@/components/fields/choices";
import { Form } from "@/components/form/form";
import { SelectField } from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import { TagsField } from "@/components/tags/tags-field";
import type { ActionResult, FormAction } from "@/lib/channels/web/results";
import { newCommentInput } from "@/lib/tracker/comments/input";
import type { OfferedState } from "@/lib/tracker/tickets/offers";
import { MessageField } from "../../../../_conversation/message-field";
import type { Desk } from "./_reply/desk-parts";
import { CommentKind } from "./comment-kind";
import type { SendWith } from "./missing-controls";

const MissingControls = lazy(async () => ({
  default: (await import("./missing-controls")).MissingControls,
}));

const DeskParts = lazy(async () => ({
  default: (await import("./_reply/desk-parts")).DeskParts,
}));

const CloseChildrenDialog = lazy(async () => ({
  default: (await import("@/components/tickets/close-children-dialog")).CloseChildrenDialog,
}));

const COMMENT = { heading: "New comment", submit: "Create Comment" };
const REPLY = { heading: "Reply by mail", submit: "Send Reply" };
const NOTE = { heading: "New internal note", submit: "Create Internal Note" };

interface NewCommentFormProps {
  ticketId: number;
  action: FormAction;
  /** Left out for someone who may not change states. */
  states?: OfferedState[];
  /** The project whose tags are offered. Left out for someone who may not tag. */
  tagsOf?: number;
  /** Whether the writer holds `view internal`. */
  inTeam: boolean;
  /** Set for a ticket with a requester, or in a project with a help desk. */
  desk?: Desk;
}

export function NewCommentForm({
  ticketId,
  action,
  states,
  tagsOf,
  inTeam,
  desk,
}: NewCommentFormProps): ReactNode {
  // The required fields that a state was refused for. Their controls join the form.
  const [asked, setAsked] = useState<{ stateId: number; missing: string[] }>();
  const sendWith = useRef<SendWith>(null);
  // The form waits for the answer, which is undefined if the dialog is cancelled.
  const [question, setQuestion] = useState<{ message: string; answer(close?: boolean): void }>();
  // The newest answer for which the server has refused a comment. It does so once.
  const refusedFor = useRef(0);
  const send: FormAction = async (input, key) => {
    const { lastSeenCommentId: seen, ...values } = input as FieldValues;
    if (desk)
      values.lastSeenCommentId = Math.max(seen ?? desk.answers[0]?.id ?? 0, refusedFor.current);
    const sendNow = async (all: FieldValues): ActionResult => {
      const refusal = await action(all, key);
      if (!refusal?.missing?.includes("closeChildren")) return refusal;
      const { message } = refusal;
      const closeChildren = await new Promise((answer) => setQuestion({ message, answer }));
      return closeChildren === undefined ? { message: "" } : action({ ...all, closeChildren }, key);
    };
    const failure = await (sendWith.current?.(values, sendNow) ?? sendNow(values));
    if (failure?.theirs?.lastSeenCommentId) {
      refusedFor.current = Number(failure.theirs.lastSeenCommentId);
      return { message: "Someone has answered while you were writing. Your text is kept." };
    }
    if (!failure?.missing) return failure;
    const earlier = asked?.stateId === values.stateId ? asked!.missing : [];
    setAsked({ stateId: values.stateId, missing: [...new Set([...earlier, ...failure.missing])] });
    return { message: failure.message };
  };
  const allowed = states?.filter(({ whyNot }) => !whyNot);
  const mailed = desk?.mailing === "on" && Boolean(desk.requester ?? desk.copies);
  const words = mailed && inTeam ? REPLY : COMMENT;

  return (
    <>
      <Form
        schema={newCommentInput}
        action={send}
        onSaved={() => setAsked(undefined)}
        draft={`comment on ${ticketId}`}
        failure="Comment has not been created."
      >
        <CommentKind inTeam={inTeam} mailed={mailed} atDesk={Boolean(desk)}>
          {(internal, choice) => (
            <>
              <MessageField heading={(internal ? NOTE : words).heading} />
              {choice}
              {desk && (
                <Suspense>
                  <DeskParts {...{ ticketId, desk, internal }} />
                </Suspense>
              )}
              {asked && (
                <WhileChosen stateId={asked.stateId}>
                  <MissingControls ticketId={ticketId} missing={asked.missing} ref={sendWith} />
                </WhileChosen>
              )}
              <div className="flex flex-wrap items-end justify-end gap-3">
                {allowed && (
                  <div className="mr-auto w-36">
                    <SelectField
                      name="stateId"
                      label="State"
                      choices={[{ value: null, label: "No change" }, ...stateChoices(allowed)]}
                    />
                  </div>
                )}
                {tagsOf && (
                  <div className="min-w-0 flex-1 basis-56">
                    <TagsField projectId={tagsOf} />
                  </div>
                )}
                <Submit>{(internal ? NOTE : words).submit}</Submit>
              </div>
            </>
          )}
        </CommentKind>
      </Form>
      {question && (
        <Suspense>
          <CloseChildrenDialog
            message={question.message}
            send={async (closeChildren) => void question.answer(closeChildren)}
            onClose={() => [question.answer(), setQuestion(undefined)]}
          />
        </Suspense>
      )}
    </>
  );
}

function WhileChosen({ stateId, children }: { stateId: number; children: ReactNode }): ReactNode {
  return useWatch({ name: "stateId" }) === stateId && <Suspense>{children}</Suspense>;
}
