import { type RefObject, use, useEffect, useMemo, useRef } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";
import { DraftOwnerContext } from "./draft-owner";

interface Draft {
  keep(): void;
  discard(): void;
  /** Tells a repeated submit from a new one. It is kept too, as a reload may follow a lost answer. */
  onceKey(): string;
}

/**
 * Keeps a form's input through a reload or a visit to another page. It is stored for this tab alone,
 * so it does not linger on a shared computer. An edit's `base` is kept with it, so that a change made
 * meanwhile is still seen as a conflict.
 */
export function useDraft(
  name: string | undefined,
  form: UseFormReturn,
  baseRef: RefObject<FieldValues>,
): Draft {
  const owner = use(DraftOwnerContext);
  const key = name && owner ? `ticketee.draft ${owner} ${name}` : undefined;
  const once = useRef<string>(undefined);
  const draft = useMemo(() => {
    const onceKey = (): string => (once.current ??= randomKey());
    return {
      keep: () => store(key, { values: form.getValues(), base: baseRef.current, once: onceKey() }),
      discard: () => store(key, undefined),
      onceKey,
    };
  }, [key, form, baseRef]);

  useEffect(() => {
    if (!key) return;
    const kept = read(key);
    once.current ??= kept?.once;
    for (const [field, value] of Object.entries(kept?.values ?? {})) {
      const now: unknown = form.getValues(field);
      const typedAlready = typeof now === "string" && now !== (baseRef.current[field] ?? "");
      if (now === undefined || typedAlready || value === kept!.base[field]) continue;
      form.setValue(field, value);
      baseRef.current = { ...baseRef.current, [field]: kept!.base[field] };
    }
    return form.subscribe({
      formState: { values: true },
      callback: ({ name }) => name && draft.keep(),
    });
  }, [key, form, baseRef, draft]);

  return draft;
}

type Kept = Record<"values" | "base", FieldValues> & { once: string };

// Storage may be full or forbidden. The form works without it.
function store(key: string | undefined, kept: Kept | undefined): void {
  try {
    if (key && kept) sessionStorage.setItem(key, JSON.stringify(kept));
    else if (key) sessionStorage.removeItem(key);
  } catch {}
}

function read(key: string): Kept | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "") as Kept;
  } catch {
    return undefined;
  }
}

// Not `randomUUID`, which browsers withhold from pages served over plain HTTP.
function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}
