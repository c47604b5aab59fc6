import { useRouter } from "next/navigation";
import { type ReactNode, useOptimistic, useTransition } from "react";
import { Button } from "@/components/ui/button";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { type ListAddress, type ListView, TREE } from "@/lib/tracker/search/address";
import {
  type AddedColumn,
  COLUMNS,
  GROUPS,
  printColumns,
  shownColumns,
} from "@/lib/tracker/search/view";

export interface DisplayProps {
  projectId?: number;
  address: ListAddress;
  page: number;
  folded?: string;
  byLastChange: boolean;
  added: AddedColumn[];
}

/** The panel of the Display menu. Each choice goes to the address at once. */
export function DisplayChoices({
  projectId,
  address,
  page,
  folded,
  byLastChange,
  added,
}: DisplayProps): ReactNode {
  const router = useRouter();
  const [pending, navigate] = useTransition();
  const [view, showView] = useOptimistic<ListView>(address);
  const list = { withProject: !projectId, byLastChange, added };
  const shown = shownColumns(view.columns, list);
  const offered = (builtIn: Map<string, string>): [string, string][] => [
    ...[...builtIn].filter(([name]) => name !== "project" || !projectId),
    ...added.map(({ name, label }): [string, string] => [name, label]),
  ];

  const change = (changes: ListView): void =>
    navigate(() => {
      const next = { ...view, ...changes };
      showView(next);
      // Another grouping or layout is another order, in which the page's number means nothing.
      const sameOrder = next.group === address.group && next.layout === address.layout;
      const query = {
        ...address,
        ...next,
        ...(sameOrder && { folded, page: page > 1 ? page : null }),
      };
      router.replace(withQuery(paths.search(projectId), query), { scroll: false });
    });
  const toggle = (name: string): void => {
    const next = shown.includes(name) ? shown.filter((one) => one !== name) : [...shown, name];
    change({ columns: printColumns(next, list) });
  };

  return (
    <div aria-busy={pending} className="space-y-3">
      <label className="block font-medium">
        Group by
        <select
          autoFocus
          value={view.group ?? ""}
          onChange={({ target }) => change({ group: target.value || undefined, layout: undefined })}
          className="control mt-1.5 font-normal"
        >
          <option value="">Nothing</option>
          {offered(GROUPS).map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <label className="flex h-8 items-center gap-2">
        <input
          type="checkbox"
          checked={view.layout === TREE}
          onChange={({ target }) =>
            change({ layout: target.checked ? TREE : undefined, group: undefined })
          }
        />
        Show as a tree of sub-tickets
      </label>
      <fieldset className="grid min-w-0 grid-cols-2 gap-x-3">
        <legend className="mb-1 font-medium">Columns</legend>
        {offered(COLUMNS).map(([name, label]) => (
          <label key={name} className="flex h-8 items-center gap-2 has-disabled:text-muted">
            <input
              type="checkbox"
              checked={shown.includes(name)}
              disabled={name === "updated" && byLastChange}
              onChange={() => toggle(name)}
            />
            <bdi title={label} className="truncate">
              {label}
            </bdi>
          </label>
        ))}
      </fieldset>
      <Button
        size="small"
        onClick={() => change({ group: undefined, columns: undefined, layout: undefined })}
      >
        Reset
      </Button>
    </div>
  );
}
