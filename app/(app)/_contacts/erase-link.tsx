import { Eraser } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { Link } from "@/components/ui/link";
import { paths } from "@/lib/channels/web/paths";
import type { FormerContact } from "@/lib/tracker/erasure/queries";

export function EraseLink({ projectId, id }: { projectId: number; id: number }): ReactNode {
  return (
    <ButtonLink look="quiet" href={paths.erasePerson(projectId, id)}>
      <Eraser /> Erase Name and Address
    </ButtonLink>
  );
}

/** The people who were taken off a ticket. Its history still names them. */
export function FormerContacts({
  projectId,
  people,
}: {
  projectId: number;
  people: FormerContact[];
}): ReactNode {
  if (people.length === 0) return null;
  return (
    <Disclosure label="Removed people">
      <ul className="space-y-1.5">
        {people.map(({ id, name, email }) => (
          <li key={id} className="flex items-start gap-2">
            <div className="min-w-0 flex-1 wrap-anywhere">
              <p className="font-medium">
                <bdi>{name}</bdi>
              </p>
              <p className="text-xs text-muted">{email}</p>
            </div>
            <Link
              href={paths.erasePerson(projectId, id)}
              aria-label={`Erase ${email}`}
              className="text-link py-0.5"
            >
              Erase
            </Link>
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}
