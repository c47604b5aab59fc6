import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EntryList } from "@/components/history/entry-list";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { DayFilter, FilterField } from "@/components/ui/filter";
import { Page } from "@/components/ui/page";
import { requireUser } from "@/lib/channels/web/current-user";
import { load } from "@/lib/channels/web/load";
import { firstValue } from "@/lib/channels/web/paths";
import { Invalid } from "@/lib/platform/errors";
import { AUDIT_KINDS, audit, auditedPeople } from "@/lib/tracker/history/audit";
import { PersonFilter } from "./person-filter";

export const metadata: Metadata = { title: "Audit - Admin" };

export default async function AuditPage({
  searchParams,
}: PageProps<"/admin/audit">): Promise<ReactNode> {
  const user = await requireUser();
  const params = await searchParams;
  const query = Object.fromEntries(
    ["person", "kind", "from", "to"].map((name) => [name, firstValue(params[name]) || undefined]),
  );
  const people = await load((admin) => auditedPeople(admin, { chosen: query.person }));
  const found = await audit(user, { ...query, before: params.before }).catch((error: unknown) => {
    if (error instanceof Invalid) return error;
    throw error;
  });

  return (
    <Page
      title="Audit"
      description={`Every change and sign-in in this installation. Days are in ${user.timeZone ?? "UTC"}.`}
    >
      <form key={JSON.stringify(query)} className="mb-4 flex flex-wrap items-end gap-3">
        <PersonFilter first={people} initial={query.person} />
        <FilterField label="Kind">
          {(id) => (
            <select id={id} name="kind" defaultValue={query.kind} className="control">
              <option value="">Everything</option>
              {AUDIT_KINDS.map(({ value, label }) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
          )}
        </FilterField>
        <DayFilter label="From" name="from" day={query.from} />
        <DayFilter label="To" name="to" day={query.to} />
        <Button type="submit">Filter</Button>
      </form>
      {found instanceof Invalid ? (
        <Alert tone="danger">{found.message}</Alert>
      ) : (
        <EntryList {...found} path="/admin/audit" query={query} />
      )}
    </Page>
  );
}
