"use client";

import type { ReactNode } from "react";
import { ActionButton } from "@/components/actions/action-button";
import { attempt } from "@/components/actions/attempt";
import { Form } from "@/components/form/form";
import { InputField } from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import { toast } from "@/components/ui/toast";
import type { ActionResult } from "@/lib/channels/web/results";
import { blockInput } from "@/lib/tracker/blocked-senders/input";
import type { Block } from "@/lib/tracker/blocked-senders/queries";
import { blockSenderAction, unblockSenderAction } from "./actions";

export function BlockForm({ projectId }: { projectId: number }): ReactNode {
  return (
    <Form
      schema={blockInput}
      action={(values) => blockSenderAction(projectId, values)}
      initial={{ sender: "" }}
      failure="Sender has not been blocked."
    >
      <InputField
        name="sender"
        label="Address or domain"
        autoComplete="off"
        hint="An address covers its +tags, and a domain its subdomains."
      />
      <Submit>Block Sender</Submit>
    </Form>
  );
}

export function UnblockButton({ block: { id, projectId, sender } }: { block: Block }): ReactNode {
  async function blockAgain(): Promise<void> {
    const failure = await attempt(() => blockSenderAction(projectId, { sender }));
    if (failure) toast({ notice: failure.message, failed: true });
  }

  async function unblock(): ActionResult {
    const failure = await unblockSenderAction(id);
    if (!failure) toast({ notice: "Sender has been unblocked.", onUndo: () => void blockAgain() });
    return failure;
  }

  return (
    <ActionButton size="small" aria-label={`Unblock ${sender}`} action={unblock}>
      Unblock
    </ActionButton>
  );
}
