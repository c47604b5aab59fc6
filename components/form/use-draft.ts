import { type RefObject, use, useEffect, useMemo, useRef } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";
import { DraftOwnerContext } from "./draft-owner";

interface Draft {
  save(): void;
  discard(): void;
  /** Lets the server recognize a repeated submit. It is saved with the draft, since a reload may follow a lost response. */
  idempotencyKey(): string;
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
  const storageKey = name && owner ? `ticketee.draft ${owner} ${name}` : undefined;
  const submitKey = useRef<string>(undefined);
  const draft = useMemo(() => {
    const idempotencyKey = (): string => (submitKey.current ??= randomKey());
    return {
      save: () =>
        store(storageKey, {
          values: form.getValues(),
          base: baseRef.current,
          once: idempotencyKey(),
        }),
      discard: () => store(storageKey, undefined),
      idempotencyKey,
    };
  }, [storageKey, form, baseRef]);

  useEffect(() => {
    if (!storageKey) return;
    const stored = read(storageKey);
    submitKey.current ??= stored?.once;
    for (const [field, value] of Object.entries(stored?.values ?? {})) {
      const current: unknown = form.getValues(field);
      const typedAlready =
        typeof current === "string" && current !== (baseRef.current[field] ?? "");
      if (current === undefined || typedAlready || value === stored!.base[field]) continue;
      form.setValue(field, value);
      baseRef.current = { ...baseRef.current, [field]: stored!.base[field] };
    }
    return form.subscribe({
      formState: { values: true },
      callback: ({ name }) => name && draft.save(),
    });
  }, [storageKey, form, baseRef, draft]);

  return draft;
}

type StoredDraft = Record<"values" | "base", FieldValues> & { once: string };

// Storage may be full or forbidden. The form works without it.
function store(storageKey: string | undefined, stored: StoredDraft | undefined): void {
  try {
    if (storageKey && stored) sessionStorage.setItem(storageKey, JSON.stringify(stored));
    else if (storageKey) sessionStorage.removeItem(storageKey);
  } catch {}
}

function read(storageKey: string): StoredDraft | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(storageKey) ?? "") as StoredDraft;
  } catch {
    return undefined;
  }
}

// Not `randomUUID`, which browsers withhold from pages served over plain HTTP.
function randomKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}
