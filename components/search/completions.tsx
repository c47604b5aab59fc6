import { clsx } from "clsx";
import {
  type AriaAttributes,
  type InputEvent,
  type KeyboardEvent,
  type ReactNode,
  type Ref,
  useImperativeHandle,
  useLayoutEffect,
} from "react";
import { FLOATING, type Option, useListbox } from "@/components/ui/listbox";
import { foldName } from "@/lib/platform/text/names";
import {
  type CompletionTarget,
  complete,
  completionTargetAt,
} from "@/lib/tracker/search/completion";
import { FIELD_PREFIX, FILTERS, isBuiltIn } from "@/lib/tracker/search/syntax";
import { useAddedFilters, useSuggestions } from "./use-suggestions";

export interface Caret {
  query: string;
  at: number;
}

/** What the search box passes on from its input. */
export interface CompletionsHandle {
  /** Returns true if the list has used the key. */
  handleKey(event: KeyboardEvent): boolean;
  onInput?(event: InputEvent<HTMLInputElement>): void;
}

interface CompletionsProps {
  ref: Ref<CompletionsHandle>;
  /** Without it, nothing is suggested. */
  caret?: Caret;
  projectId?: number;
  compact: boolean;
  /** Gives the input the attributes that tie it to the list. */
  onAria(attributes: AriaAttributes): void;
  /** `goesOn` is set after a filter's name, whose values are suggested next. */
  onComplete(caret: Caret, goesOn: boolean): void;
}

/** The list of suggestions under a search box. */
export function Completions({
  ref,
  caret,
  projectId,
  compact,
  onAria,
  onComplete,
}: CompletionsProps): ReactNode {
  const spot = caret && completionTargetAt(caret.query, caret.at);
  const values = useSuggestions(spot?.filter, spot?.typed ?? "", projectId);
  const added = useAddedFilters(Boolean(spot), projectId);
  const { input, handleKey, list } = useListbox({
    label: "Suggestions",
    options: spot ? optionsAt(spot, added, values) : [],
    className: clsx(FLOATING, "w-80 max-w-[calc(100vw-5rem)]", compact && "max-md:right-0"),
    onPick(name) {
      const [query, at] = complete(caret!.query, spot!, name);
      onComplete({ query, at }, !spot!.filter);
    },
  });

  useImperativeHandle(ref, () => ({ handleKey, onInput: input.onInput }));
  const { "aria-expanded": open, "aria-controls": listId, "aria-activedescendant": active } = input;
  useLayoutEffect(
    () =>
      onAria({ "aria-expanded": open, "aria-controls": listId, "aria-activedescendant": active }),
    [onAria, open, listId, active],
  );
  return list;
}

function optionsAt(
  { filter, typed }: CompletionTarget,
  added: Option[],
  values: Option[] = [],
): Option[] {
  const wanted = foldName(typed);
  if (filter) return values.filter(({ name }) => foldName(name).includes(wanted));
  // Whoever begins with `field.` gets the custom fields by their full names.
  const custom = wanted.startsWith(FIELD_PREFIX)
    ? added.flatMap(({ name, hint }) =>
        isBuiltIn(name) ? [] : { name: FIELD_PREFIX + name.replace(FIELD_PREFIX, ""), hint },
      )
    : added;
  return [...Object.entries(FILTERS).map(([name, hint]) => ({ name, hint })), ...custom]
    .filter(({ name }) => name.startsWith(wanted) || name.startsWith(FIELD_PREFIX + wanted))
    .map(({ name, hint }) => ({ name, label: `${name}:`, hint }));
}
