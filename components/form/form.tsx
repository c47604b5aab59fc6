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
import type { Failure, FormAction } from "@/lib/channels/web/results";
import { FormStatusContext } from "./context";
import { useDraft } from "./use-draft";

// zod would otherwise try `eval`, which the Content-Security-Policy forbids.
z.config({ jitless: true });

const LEFT = "You left while its files were being uploaded. Your text is kept there.";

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
  const [round, setRound] = useState<{ number: number; focus?: string }>({ number: 0 });
  const saved = (focus?: string): void => {
    if (!props.edit) setRound({ number: round.number + 1, focus });
    onSaved?.();
  };
  return <Round key={round.number} {...props} focus={round.focus} onSaved={saved} />;
}

interface RoundProps extends Omit<FormProps, "onSaved"> {
  /** A selector for the control that had the focus when the round before was saved. */
  focus?: string;
  onSaved(focus?: string): void;
}

function Round({
  schema,
  action,
  edit,
  focus,
  onSaved,
  children,
  ...props
}: RoundProps): ReactNode {
  // With no default values, react-hook-form reads the inputs, and keeps what was typed before it loaded.
  const form = useForm({ resolver: zodResolver(schema) });
  const [initial] = useState(props.initial ?? {});
  const [failure, setFailure] = useState<Failure>();
  const [waiting, setWaiting] = useState(false);
  const [saving, startSaving] = useTransition();
  const pending = waiting || saving;
  // A submit that waits for its steps, and has not been cancelled.
  const wanted = useRef(false);
  const frame = useRef<HTMLFormElement>(null);
  const base = useRef(initial);
  const steps = useRef(new Set<() => Promise<boolean>>());
  const beforeSubmit = useCallback((step: () => Promise<boolean>) => {
    steps.current.add(step);
    return () => void steps.current.delete(step);
  }, []);
  const draft = useDraft(props.draft, form, base);

  const save = async (values: FieldValues): Promise<void> => {
    const sent = edit ? { ...values, base: base.current } : values;
    const refused = await attempt(() => action(sent, draft.onceKey()), draft.discard);
    setFailure(refused);
    if (!refused) {
      base.current = values;
      return startTransition(() => onSaved(focusIn(frame.current)));
    }
    // Having seen their version, the person may save over it.
    base.current = { ...base.current, ...refused.theirs };
    for (const [name, [message]] of Object.entries(refused.fields ?? {})) {
      form.setError(name, { message }, { shouldFocus: true });
    }
  };

  const submit = async (event: SubmitEvent<HTMLFormElement>): Promise<void> => {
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
    // Not in the transition, which would hold up every link for as long as an upload takes.
    wanted.current = true;
    setWaiting(true);
    const outcomes = await Promise.all([...steps.current].map((step) => step()));
    setWaiting(false);
    if (!wanted.current) return;
    wanted.current = false;
    if (outcomes.includes(false)) stop();
    else startSaving(() => form.handleSubmit(save, stop)());
  };

  const cancel = (): void => {
    wanted.current = false;
    draft.discard();
  };

  // Once the form has gone, it could show no refusal, and its redirect would come as a surprise.
  useEffect(
    () => () => {
      if (wanted.current) toast({ notice: `${props.failure} ${LEFT}`, failed: true });
      wanted.current = false;
    },
    [props.failure],
  );

  useEffect(() => {
    if (!focus || document.activeElement !== document.body) return;
    frame.current!.querySelector<HTMLElement>(focus)?.focus({ preventScroll: true });
  }, [focus]);

  const theirs = failure?.theirs ?? {};
  const besideFields = Object.keys(failure?.fields ?? { "": [] }).every(
    (name) => name in form.getValues(),
  );
  // A refused field takes the focus. Any other failure could be out of sight, above a long form.
  const unplaced = failure?.message && !besideFields ? failure : undefined;
  useEffect(() => {
    if (unplaced) frame.current!.firstElementChild!.scrollIntoView({ block: "nearest" });
  }, [unplaced]);

  return (
    <FormProvider {...form}>
      <FormStatusContext value={{ beforeSubmit, initial, theirs, pending, saving, cancel }}>
        <form
          ref={frame}
          method="post"
          noValidate
          onSubmit={(event) => void submit(event)}
          className="space-y-4"
        >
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

function focusIn(form: HTMLFormElement | null): string | undefined {
  if (!form?.contains(document.activeElement)) return undefined;
  const name = document.activeElement!.getAttribute("name");
  return name ? `[name="${name}"]` : "[type=submit]";
}
