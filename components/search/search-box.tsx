"use client";

import { clsx } from "clsx";
import { LoaderCircle, Search } from "lucide-react";
import { useRouter } from "next/navigation";
import {
  type AriaAttributes,
  type ReactNode,
  type SubmitEvent,
  useRef,
  useState,
  useTransition,
} from "react";
import { usePreloaded } from "@/components/ui/use-preloaded";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { MAX_QUERY } from "@/lib/tracker/search/syntax";
import type { Caret, CompletionsHandle } from "./completions";
import { QueryInput } from "./query-input";

const loadCompletions = () => import("./completions");

interface SearchBoxProps {
  label: string;
  projectId?: number;
  /** The query that the page shows. The sidebar's box has none, and is cleared after a search. */
  search?: string;
  /** The page that shows the results. By default it is the ticket list. */
  path?: string;
}

export function SearchBox({
  label,
  projectId,
  search,
  path = paths.search(projectId),
}: SearchBoxProps): ReactNode {
  const router = useRouter();
  const [pending, navigate] = useTransition();
  const field = useRef<HTMLInputElement>(null);
  const completions = useRef<CompletionsHandle>(null);
  const [caret, setCaret] = useState<Caret>();
  const [aria, setAria] = useState<AriaAttributes>({ "aria-expanded": false });
  const { Completions } = usePreloaded(loadCompletions, Boolean(caret)) ?? {};
  const compact = search === undefined;

  const suggestAtCaret = (): void => {
    const { value, selectionStart } = field.current!;
    setCaret({ query: value, at: selectionStart ?? value.length });
  };
  const complete = (next: Caret, goesOn: boolean): void => {
    field.current!.value = next.query;
    field.current!.setSelectionRange(next.at, next.at);
    setCaret(goesOn ? next : undefined);
  };

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    setCaret(undefined);
    // One character over the limit is enough to get the error, and a longer URL might not reach the server.
    const query = [...field.current!.value.trim()].slice(0, MAX_QUERY + 1).join("");
    if (compact) field.current!.value = "";
    navigate(() => router.push(withQuery(path, { search: query })));
  };

  const Icon = pending ? LoaderCircle : Search;
  return (
    <form
      role="search"
      aria-label={label}
      action={path}
      onSubmit={submit}
      className="relative min-w-0 flex-1"
    >
      <Icon
        className={clsx(
          "pointer-events-none absolute inset-y-0 left-2.5 my-auto text-muted",
          pending && "animate-spin",
        )}
      />
      <QueryInput
        role="combobox"
        aria-expanded={aria["aria-expanded"]}
        aria-controls={aria["aria-controls"]}
        aria-activedescendant={aria["aria-activedescendant"]}
        aria-autocomplete="list"
        autoCapitalize="off"
        spellCheck={false}
        ref={field}
        search={search}
        aria-label={label}
        placeholder={compact ? "Search" : label}
        onReplace={() => setCaret(undefined)}
        onInput={(event) => completions.current?.onInput?.(event)}
        onChange={suggestAtCaret}
        onClick={suggestAtCaret}
        onBlur={() => setCaret(undefined)}
        onKeyDown={(event) => {
          if (completions.current?.handleKey(event)) return;
          if (event.key === "ArrowDown") suggestAtCaret();
          if (event.key === "Escape") setCaret(undefined);
        }}
      />
      {Completions && (
        <Completions
          ref={completions}
          {...{ caret, projectId, compact }}
          onAria={setAria}
          onComplete={complete}
        />
      )}
    </form>
  );
}
