import { ChevronDown } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Option, useListbox } from "@/components/ui/listbox";
import { foldLabel, foldName } from "@/lib/platform/text/names";
import type { AddedFilter } from "@/lib/tracker/search/custom/names";
import { chosenValues } from "@/lib/tracker/search/edit";
import { useSuggestions } from "./use-suggestions";

export type MenuFilter = Pick<AddedFilter, "name" | "label">;

interface FilterChoicesProps {
  search: string;
  projectId?: number;
  filter: string | MenuFilter[];
  onPick(filter: string, value: string): void;
}

/** The panel of a filter menu. */
export function FilterChoices({
  filter: offered,
  projectId,
  search,
  onPick,
}: FilterChoicesProps): ReactNode {
  const [typed, setTyped] = useState("");
  const [field, setField] = useState<MenuFilter>();
  const fields = typeof offered === "string" ? [] : offered;
  const filter = typeof offered === "string" ? offered : field?.name;
  const suggested = useSuggestions(filter, typed, projectId);
  const chosen = filter ? chosenValues(search, filter).map(foldLabel) : [];
  const values: Option[] | undefined = filter
    ? suggested?.map((value) => ({ ...value, chosen: chosen.includes(foldLabel(value.name)) }))
    : fields.map((one) => ({ ...one, hint: chosenValues(search, one.name).join(", ") }));
  const open = (name?: string): void => {
    setField(fields.find((one) => one.name === name));
    setTyped("");
  };
  const { input, handleKey, list } = useListbox({
    label: "Choices",
    options: (values ?? []).filter(({ name, label = name }) =>
      foldName(label).includes(foldName(typed)),
    ),
    onPick: (name) => (filter ? onPick(filter, name) : open(name)),
    autoHighlight: true,
    className: "border-t",
  });

  return (
    <>
      {field && (
        <button
          type="button"
          aria-label={`${field.label}: back to the fields`}
          onMouseDown={(event) => event.preventDefault()}
          onClick={({ currentTarget }) => {
            (currentTarget.nextElementSibling as HTMLElement).focus();
            open();
          }}
          className="flex h-9 w-full items-center gap-1.5 rounded-t-lg border-b px-2 font-medium -outline-offset-2 hover:bg-hover"
        >
          <ChevronDown className="rotate-90 text-muted" />
          <bdi className="truncate">{field.label}</bdi>
        </button>
      )}
      <input
        {...input}
        autoFocus
        aria-label="Narrow the choices"
        placeholder="Type to narrow…"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        onKeyDown={(event) => (event.key === "Backspace" && !typed ? open() : handleKey(event))}
        className="h-9 w-full rounded-t-lg px-3 text-base -outline-offset-2 sm:text-sm"
      />
      {list || (
        <p role="status" className="border-t px-3 py-2.5 text-muted">
          {values ? "Nothing to choose." : "Loading…"}
        </p>
      )}
    </>
  );
}
