"use client";

import { clsx } from "clsx";
import { ChevronDown } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useTransition } from "react";
import { Popover } from "@/components/ui/popover";
import { paths, withQuery } from "@/lib/channels/web/paths";
import { humanize } from "@/lib/platform/text/humanize";
import type { AddedFilter } from "@/lib/tracker/search/custom/names";
import { chosenValues, toggleValue } from "@/lib/tracker/search/edit";
import { FILTERED_FIELDS } from "@/lib/tracker/search/syntax";
import type { MenuFilter } from "./filter-choices";

const FIELD_MENUS = Object.entries(FILTERED_FIELDS).flatMap(([name, { search }]) =>
  search?.menu ? [name] : [],
);

const MENU_KINDS: AddedFilter["kind"][] = ["select", "multi_select", "person", "checkbox"];

const loadChoices = () => import("./filter-choices");

interface SearchContext {
  search: string;
  projectId?: number;
  /** The page that shows the results. By default it is the ticket list. */
  path?: string;
}

/** The list's filter menus. Each edits the query, so it does nothing that could not be typed. */
export function FilterMenus({
  sort = true,
  added,
  ...context
}: SearchContext & { sort?: boolean; added: AddedFilter[] }): ReactNode {
  const menu = (name: string): ReactNode => (
    <Menu key={name} label={humanize(name)} filter={name} {...context} />
  );
  // However many fields there are, they share one menu.
  const fields = added.filter(({ kind }) => MENU_KINDS.includes(kind));
  return (
    <div role="group" aria-label="Filters" className="relative flex flex-wrap max-lg:w-full">
      {!context.projectId && menu("project")}
      {added[0]?.kind === "type" && menu("type")}
      {[...FIELD_MENUS, "author"].map(menu)}
      {added.some(({ kind }) => kind === "milestone") && menu("milestone")}
      {fields.length > 0 && <Menu label="Fields" filter={fields} {...context} />}
      {sort && menu("sort")}
    </div>
  );
}

/** Given several filters, the menu first asks for one of them. */
function Menu({
  label,
  filter,
  search,
  projectId,
  path = paths.search(projectId),
}: SearchContext & { label: string; filter: string | MenuFilter[] }): ReactNode {
  const router = useRouter();
  const [pending, navigate] = useTransition();
  const names = typeof filter === "string" ? [filter] : filter.map(({ name }) => name);
  const inUse = names.some((name) => chosenValues(search, name).length > 0);
  const toggle = (name: string, value: string): void =>
    navigate(() => router.push(withQuery(path, { search: toggleValue(search, name, value) })));

  const buttonContent = (
    <>
      <span className={clsx(inUse && "text-accent")}>{label}</span>
      {!pending && <ChevronDown className="-ml-0.5 size-3 max-sm:hidden" />}
    </>
  );
  return (
    <Popover
      label={label}
      button={{
        look: "quiet",
        size: "small",
        className: "max-sm:px-1.5",
        pending,
        children: buttonContent,
      }}
      className="w-60"
      load={loadChoices}
    >
      {(close, { FilterChoices }) => (
        <FilterChoices
          {...{ filter, projectId, search }}
          onPick={(name, value) => {
            close();
            toggle(name, value);
          }}
        />
      )}
    </Popover>
  );
}
