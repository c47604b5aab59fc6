"use client";

import { useParams, usePathname } from "next/navigation";
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { useFormContext } from "react-hook-form";
import { useJson } from "@/components/requests/use-json";
import { FLOATING, useListbox } from "@/components/ui/listbox";
import type { Person } from "@/lib/accounts/users/queries";
import { ticketNumber, withQuery } from "@/lib/channels/web/paths";
import { mentionOf, nameMatches, typedMention } from "@/lib/platform/markdown/mention-syntax";

/** Completes the name after an @ in the textarea with this id, which keeps the focus. */
export default function MentionMenu({ textareaId }: { textareaId: string }): ReactNode {
  const textarea = (): HTMLTextAreaElement =>
    document.getElementById(textareaId) as HTMLTextAreaElement;
  const [typed, setTyped] = useState<string>();
  const people = usePeople(typed);

  const { input, handleKey, list } = useListbox({
    label: "People",
    autoHighlight: true,
    className: `${FLOATING} left-0 w-64 max-w-full`,
    options: people.map((person) => ({
      name: String(person.id),
      label: person.name,
      hint: people.some((other) => other !== person && other.name === person.name)
        ? `User ${person.id}`
        : undefined,
    })),
    onPick(id) {
      const field = textarea();
      const mention = `${mentionOf(people.find((person) => String(person.id) === id)!)} `;
      // The typed name is read from the field, because the last keystroke may not have been rendered yet.
      field.setRangeText(
        mention,
        field.selectionStart - `@${typedIn(field) ?? typed}`.length,
        field.selectionStart,
        "end",
      );
      field.dispatchEvent(new Event("input", { bubbles: true }));
    },
  });

  const onKey = useEffectEvent((event: globalThis.KeyboardEvent) => {
    if (event.key === "Escape") return setTyped(undefined);
    if (event.ctrlKey || event.metaKey) return;
    const { key } = event;
    handleKey({
      key,
      nativeEvent: event,
      preventDefault: () => event.preventDefault(),
    } as KeyboardEvent);
  });

  useEffect(() => {
    const field = document.getElementById(textareaId) as HTMLTextAreaElement;
    const listeners = new AbortController();
    const readTyped = (): void => setTyped(typedIn(field));
    // Picks up what was typed while this menu was loading and mounting.
    readTyped();
    for (const type of ["input", "click", "blur"])
      field.addEventListener(type, readTyped, listeners);
    field.addEventListener("keydown", (event) => onKey(event), listeners);
    field.addEventListener(
      "keyup",
      ({ key }) => /^(ArrowLeft|ArrowRight|Home|End)$/.test(key) && readTyped(),
      listeners,
    );
    return () => listeners.abort();
  }, [textareaId]);

  const { "aria-controls": controls, "aria-activedescendant": active } = input;
  useEffect(() => {
    const field = document.getElementById(textareaId)!;
    if (!controls || !active) return;
    field.setAttribute("aria-controls", controls);
    field.setAttribute("aria-activedescendant", active);
    return () =>
      ["aria-controls", "aria-activedescendant"].forEach((name) => field.removeAttribute(name));
  }, [textareaId, controls, active]);

  return list;
}

function typedIn(field: HTMLTextAreaElement): string | undefined {
  const { value, selectionStart, selectionEnd } = field;
  const hasCaret = document.activeElement === field && selectionStart === selectionEnd;
  return hasCaret ? typedMention(value.slice(0, selectionStart)) : undefined;
}

/** The matching people who can see the ticket that this page shows or creates. On other pages it is empty. */
function usePeople(typed: string | undefined): Person[] {
  const { projectId, ticket } = useParams<{ projectId?: string; ticket?: string }>();
  const creating = usePathname().endsWith("/tickets/new");
  const confidential = useFormContext().getValues("confidential") ? "1" : null;
  const scope = ticket
    ? { ticket: ticketNumber(ticket) }
    : creating && { project: projectId, confidential };

  const url =
    scope && typed !== undefined ? withQuery("/mentions", { ...scope, typed }) : undefined;
  const { answer } = useJson<Person[]>(url, Boolean(typed));
  // The answer to an earlier keystroke may include someone who no longer matches, and Enter would pick them.
  return url && answer ? answer.filter((person) => nameMatches(person, typed!)) : [];
}
