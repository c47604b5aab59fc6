"use client";

import { zodResolver } from "@hookform/resolvers/zod";
import {
  type ReactNode,
  type SubmitEvent,
  startTransition,
  useCallback,
  useEffect,
  useRef,
  useState,
  useTransition,
} from "react";
import { type FieldValues, FormProvider, useForm } from "react-hook-form";
import * as z from "zod";
import { attempt } from "@/components/actions/attempt";
import { Alert } from "@/components/ui/alert";
import { toast } from "@/components/ui/toast";
import type { Failure, FormAction } from "@/lib/web/results";
import { FormStatusContext } from "./context";
import { useDraft } from "./use-draft";

// zod would otherwise try `eval`, which the Content-Security-Policy forbids.
z.config({ jitless: true });

interface FormProps {
  /** The verb's own schema. */
  schema: z.ZodType<FieldValues, FieldValues>;
  action: FormAction;
  /** Shown when it fails: "Ticket has not been created." */
  failure: string;
  initial?: FieldValues;
  /** An edit also sends the values that it opened with, so that the verb can see a conflict. */
  edit?: boolean;
  /** A name under which the input is kept through a reload: "comment on 12". */
  draft?: string;
  onSaved?(): void;
  children: ReactNode;
}

/** Keeps what was typed whatever goes wrong. After a success, all but an edit start afresh. */
export function Form({ onSaved, ...props }: FormProps): ReactNode {
  const [round, setRound] = useState(0);
  const saved = (): void => {
    if (!props.edit) setRound(round + 1);
    onSaved?.();
  };
  return <Round key={round} {...props} onSaved={saved} />;
}

function Round({ schema, action, edit, onSaved, children, ...props }: FormProps): ReactNode {
  // With no default values, react-hook-form reads the inputs, and keeps what was typed before it loaded.
  const form = useForm({ resolver: zodResolver(schema) });
  const [initial] = useState(props.initial ?? {});
  const [failure, setFailure] = useState<Failure>();
  const [pending, startSaving] = useTransition();
  const base = useRef(initial);
  const key = useRef<string>(undefined);
  const steps = useRef(new Set<() => Promise<boolean>>());
  const beforeSubmit = useCallback((step: () => Promise<boolean>) => {
    steps.current.add(step);
    return () => void steps.current.delete(step);
  }, []);
  const draft = useDraft(props.draft, form, base);

  const save = async (values: FieldValues): Promise<void> => {
    const sent = edit ? { ...values, base: base.current } : values;
    const refused = await attempt(() => action(sent, (key.current ??= randomKey())), draft.discard);
    setFailure(refused);
    if (!refused) {
      base.current = values;
      return startTransition(() => onSaved?.());
    }
    // Having seen their version, the person may save over it.
    base.current = { ...base.current, ...refused.theirs };
    for (const [name, [message]] of Object.entries(refused.fields ?? {})) {
      form.setError(name, { message }, { shouldFocus: true });
    }
  };

  const submit = (event: SubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    if (pending) return;
    toast(null);
    // To scripts, 31 June looks like an empty field, and would be saved as no date at all.
    const garbled = [...event.currentTarget.querySelectorAll("input")].find(
      (input) => input.validity.badInput,
    );
    if (garbled) {
      form.setError(
        garbled.name,
        { message: `is not a valid ${garbled.type}` },
        { shouldFocus: true },
      );
      return setFailure({ message: "" });
    }
    const stop = (): void => setFailure({ message: "" });
    startSaving(async () => {
      for (const step of steps.current) if (!(await step())) return stop();
      await form.handleSubmit(save, stop)();
    });
  };

  const theirs = failure?.theirs ?? {};
  const besideFields = Object.keys(failure?.fields ?? { "": [] }).every(
    (name) => name in form.getValues(),
  );
  // A refused field takes the focus. Any other failure could be out of sight, above a long form.
  const unplaced = failure?.message && !besideFields ? failure : undefined;
  const frame = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (unplaced) frame.current!.firstElementChild!.scrollIntoView({ block: "nearest" });
  }, [unplaced]);

  return (
    <FormProvider {...form}>
      <FormStatusContext
        value={{ beforeSubmit, initial, theirs, pending, discardDraft: draft.discard }}
      >
        <form ref={frame} method="post" noValidate onSubmit={submit} className="space-y-4">
          {failure && (
            <Alert tone="danger">
              <p className="font-medium">{props.failure}</p>
              {unplaced && <p>{unplaced.message}</p>}
              {Object.keys(theirs).length > 0 && (
                <p>Their version is shown below yours. Save again to replace it with yours.</p>
              )}
            </Alert>
          )}
          {children}
        </form>
      </FormStatusContext>
    </FormProvider>
  );
}

// Not `randomUUID`, which browsers withhold from pages served over plain HTTP.
function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}
