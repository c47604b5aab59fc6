import type { Contact } from "@/db/schema";
import type { Line } from "@/lib/core/journal";

// A ticket's lines about its contacts. Each holds a contact's id and name, never the address.
// - `requester` is a public reference. With one id on both sides, the name was corrected.
// - `copies` is internal: a person was put in copy, removed, or (on both sides) renamed.
// - `link` is internal: the link of the person in `old` was ended, or that of `new` was renewed.
//   With both sides, a link that worked was replaced.

type Side = Pick<Contact, "id" | "name"> | null;

export function contactLine(
  property: "requester" | "copies" | "link",
  old: Side,
  next: Side,
): Line {
  return {
    ...(property === "requester" ? { kind: "reference" } : { kind: "member", internal: true }),
    property,
    targetType: "contact",
    old: old?.id ?? null,
    new: next?.id ?? null,
    oldLabel: old?.name ?? null,
    newLabel: next?.name ?? null,
  };
}

export function isAboutContact({ targetType }: Line): boolean {
  return targetType === "contact";
}
