import type { Option } from "@/components/ui/listbox";
import type { FieldOffer } from "@/lib/tracker/bulk/offers";
import type { TargetChoices } from "@/lib/tracker/bulk/targets";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import type { Field } from "@/lib/tracker/fields/field";
import { labelBeside } from "@/lib/tracker/fields/text";
import type { LinkCommand } from "./link-request";
import { openTicket, selectedTickets } from "./rows";
import { visitTo } from "./steps";

/** The palette's commands for the tickets that shortcuts act on. Their hints are their keys. */
export function ticketOptions(targets: TargetChoices, typed: string): Option[] {
  const { tickets, editable, offers } = targets;
  if (tickets.length === 0) return [];
  const single = tickets.length === 1;
  const subject = single ? `#${tickets[0]!.id}` : `${tickets.length} tickets`;
  const fields = TICKET_FIELDS.filter(({ key, bulk }) => bulk && editable.includes(key));
  const fromList = Boolean(visitTo(openTicket()));
  const has = (wanted: (field: Field) => unknown): boolean =>
    offers.some(({ field }) => wanted(field));
  // Whoever may change the priority holds `edit tickets`.
  const links = single && editable.includes("priority");
  const labels = {
    f: has(({ custom }) => custom) && `Change a custom field of ${subject}`,
    e: single && editable.includes("title") && `Edit ${subject}`,
    r: single && `Comment on ${subject}`,
    n: links && `Add a sub-ticket to ${subject}`,
    i: links && `Link ${subject} to another ticket`,
    w: single && document.querySelector("[data-shortcut=log-time]") && `Log time on ${subject}`,
    b: selectedTickets().length > 0 && "Go to the bar of the selection",
    j: fromList && "Next ticket",
    k: fromList && "Previous ticket",
    u: fromList && "Back to the list",
  };
  return [
    ...fields.map((field) => ({
      name: field.key,
      label: `Change the ${labelBeside(field).toLowerCase()} of ${subject}`,
      hint: field.shortcut ?? undefined,
    })),
    ...offers.flatMap(({ field }, index) =>
      field.custom
        ? []
        : {
            name: field.shortcut ?? offerName(index),
            label: `Change the ${field.label.toLowerCase()} of ${subject}`,
            hint: field.shortcut ?? undefined,
          },
    ),
    ...Object.entries(labels).flatMap(([key, label]) =>
      label ? [{ name: key, label, hint: key }] : [],
    ),
    ...Object.entries(links && typed ? linkLabels(subject) : {}).map(([command, label]) => ({
      name: `link ${command}`,
      label,
    })),
    // A project may have a hundred of these, so they wait to be asked for.
    ...offers.flatMap((offer, index) =>
      typed && offer.field.custom
        ? {
            name: offerName(index),
            label: `Change ${offer.field.label} of ${subject}`,
            hint: offerHint(offer, targets),
          }
        : [],
    ),
  ];
}

function linkLabels(subject: string): Partial<Record<LinkCommand, string>> {
  return {
    child: `Add an existing sub-ticket to ${subject}`,
    parent: `Set the parent of ${subject}`,
    blocked_by: `Mark ${subject} as blocked by another ticket`,
    blocks: `Mark ${subject} as blocking another ticket`,
    relates: `Relate ${subject} to another ticket`,
    duplicates: `Mark ${subject} as a duplicate`,
  };
}

export function offerName(index: number): string {
  return `offer ${index}`;
}

/** Says if a field is internal, and if only some of the tickets have it. */
export function offerHint({ field, tickets }: FieldOffer, all: TargetChoices): string {
  const some = tickets.length < all.tickets.length;
  return [
    field.custom?.internal && "Internal",
    some && `${tickets.length} of ${all.tickets.length} tickets`,
  ]
    .filter(Boolean)
    .join(" · ");
}
