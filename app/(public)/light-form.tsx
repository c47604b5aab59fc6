"use client";

import {
  type ReactNode,
  type SubmitEvent,
  createContext,
  use,
  useEffect,
  useId,
  useRef,
  useState,
  useTransition,
} from "react";
import { attempt } from "@/components/actions/attempt";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { ActionResult, Failure } from "@/lib/channels/web/results";
import type { FieldErrors } from "@/lib/platform/errors";

// These pages are opened once, often on a phone. So they do without the libraries of `Form`, and
// leave all checks to the server.

/** Well below what the server reads, so that a huge paste gets a reason and not a failed request. */
const MAX_CHARACTERS = 200_000;

const Errors = createContext<FieldErrors>({});

interface LightFormProps {
  /** `key` stays the same until a submission has been saved. */
  send(values: FormData, key: string): ActionResult;
  /** The message shown when sending fails. */
  failure: string;
  submit: string;
  children: ReactNode;
}

/** A form that keeps its input whatever goes wrong. */
export function LightForm({ send, submit, children, ...props }: LightFormProps): ReactNode {
  const [failure, setFailure] = useState<Failure & { atFields?: boolean }>();
  const [pending, startSending] = useTransition();
  const hydrated = useHydrated();
  const form = useRef<HTMLFormElement>(null);
  const key = useRef<string>(undefined);

  const onSubmit = (event: SubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    if (pending) return;
    const element = event.currentTarget;
    startSending(async () => {
      // `randomUUID` is missing on a page that is served without TLS.
      const sentKey = (key.current ??= crypto.getRandomValues(new Uint32Array(4)).join());
      const refusal =
        unsendable(element) ?? (await attempt(() => send(new FormData(element), sentKey)));
      if (!refusal || refusal.alreadySent) key.current = undefined;
      const atFields = Object.keys(refusal?.fields ?? { "": [] }).every((name) =>
        element.elements.namedItem(name),
      );
      setFailure(refusal && { ...refusal, atFields });
    });
  };

  useEffect(() => {
    if (failure) form.current!.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [failure]);

  return (
    <form ref={form} method="post" noValidate onSubmit={onSubmit} className="space-y-4">
      <Errors value={failure?.fields ?? {}}>{children}</Errors>
      {failure && !pending && (
        <Alert tone="danger">
          <p className="font-medium">{props.failure}</p>
          {!failure.atFields && <p>{failure.message}</p>}
        </Alert>
      )}
      <noscript>
        <p className="text-danger">This form needs JavaScript. You can also write to us by mail.</p>
      </noscript>
      <Button
        type="submit"
        look="primary"
        disabled={!hydrated}
        pending={pending}
        className="max-sm:h-11 max-sm:w-full"
      >
        {submit}
      </Button>
    </form>
  );
}

function unsendable(form: HTMLFormElement): Failure | undefined {
  for (const control of form.querySelectorAll<HTMLInputElement>("input, textarea")) {
    // An input with an impossible date, such as 31 June, reports an empty value.
    if (control.validity.badInput)
      return { message: "", fields: { [control.name]: ["is not valid"] } };
    if (control.value.length > MAX_CHARACTERS)
      return { message: "", fields: { [control.name]: ["is far too long"] } };
  }
  return undefined;
}

export interface ControlProps {
  id: string;
  name: string;
  "aria-invalid": boolean;
  "aria-describedby": string;
}

interface LightFieldProps {
  name: string;
  label: string;
  hint?: string;
  optional?: boolean;
  /** A checkbox comes before its label. A group of them names itself by the element `${id}-label`. */
  layout?: "checkbox" | "group";
  children(control: ControlProps): ReactNode;
}

/** A control with its label, hint and error. */
export function LightField({
  name,
  label,
  hint,
  optional,
  layout,
  children,
}: LightFieldProps): ReactNode {
  const id = useId();
  const error = use(Errors)[name]?.[0];
  const control = children({
    id,
    name,
    "aria-invalid": Boolean(error),
    "aria-describedby": `${id}-mark ${id}-notes`,
  });
  return (
    <div>
      <div className="flex items-baseline gap-2 *:[input]:translate-y-0.75">
        {layout === "checkbox" && control}
        <label
          id={`${id}-label`}
          htmlFor={layout === "group" ? undefined : id}
          className="font-medium wrap-anywhere"
        >
          {label}
        </label>
        <span id={`${id}-mark`} className="text-xs text-muted">
          {optional && "Optional"}
        </span>
      </div>
      {layout !== "checkbox" && <div className="mt-1.5">{control}</div>}
      <div id={`${id}-notes`} className="*:mt-1.5">
        {error && (
          <p className="text-danger">{`${layout === "checkbox" ? "This box" : label} ${error}`}</p>
        )}
        {hint && <p className="text-xs text-muted">{hint}</p>}
      </div>
    </div>
  );
}
