"use client";

import { clsx } from "clsx";
import { LoaderCircle, Search } from "lucide-react";
import { useRouter } from "next/navigation";
import {
  type ReactNode,
  type SubmitEvent,
  useEffect,
  useRef,
  useState,
  useTransition,
} from "react";
import { FLOATING, type Option, useListbox } from "@/components/ui/listbox";
import { type Spot, complete, spotAt } from "@/lib/tracker/search/completion";
import { FILTERS, MAX_QUERY } from "@/lib/tracker/search/syntax";
import { foldAccents } from "@/lib/platform/text/fold";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { useSuggestions } from "./use-suggestions";

interface SearchBoxProps {
  label: string;
  projectId?: number;
  /** The query that the page shows. The sidebar's box has none, and empties itself once it is sent. */
  search?: string;
  /** The page that shows the results, if not the list. */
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
  // The input keeps its own text, so what was typed before this script ran is not lost.
  const field = useRef<HTMLInputElement>(null);
  const shown = useRef(search);
  const [spot, setSpot] = useState<Spot>();
  const compact = search === undefined;

  useEffect(() => {
    if (shown.current !== search) field.current!.value = shown.current = search ?? "";
  }, [search]);

  const look = (): void => {
    const { value, selectionStart } = field.current!;
    setSpot(spotAt(value, selectionStart ?? value.length));
  };
  const values = useSuggestions(spot?.filter, spot?.typed ?? "", projectId);
  const { input, handleKey, list } = useListbox({
    label: "Suggestions",
    options: spot ? optionsAt(spot, values) : [],
    className: clsx(FLOATING, "w-80 max-w-[calc(100vw-5rem)]", compact && "max-md:right-0"),
    onPick(name) {
      const box = field.current!;
      const [query, caret] = complete(box.value, spot!, name);
      box.value = query;
      box.setSelectionRange(caret, caret);
      if (spot!.filter) setSpot(undefined);
      else look();
    },
  });

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    setSpot(undefined);
    // A longer query is refused all the same, and its address could be too long to arrive.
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
      <input
        {...input}
        ref={field}
        name="search"
        aria-label={label}
        placeholder={compact ? "Search" : label}
        enterKeyHint="search"
        defaultValue={search}
        onChange={look}
        onClick={look}
        onBlur={() => setSpot(undefined)}
        onKeyDown={(event) => {
          if (handleKey(event)) return;
          if (event.key === "ArrowDown") look();
          if (event.key === "Escape") setSpot(undefined);
        }}
        // Its icon and its prompt say what it is, so it can do without a field's strong border.
        className="control border-line pl-8 text-ellipsis shadow-xs hover:border-control"
      />
      {list}
    </form>
  );
}

function optionsAt({ filter, typed }: Spot, values: Option[] = []): Option[] {
  const wanted = foldAccents(typed);
  if (filter) return values.filter(({ name }) => foldAccents(name).includes(wanted));
  return Object.entries(FILTERS)
    .filter(([name]) => name.startsWith(wanted))
    .map(([name, hint]) => ({ name, label: `${name}:`, hint }));
}
