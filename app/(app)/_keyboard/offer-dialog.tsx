import type { ReactNode } from "react";
import type { ActionResult } from "@/lib/channels/web/results";
import type { FieldOffer } from "@/lib/tracker/bulk/offers";
import { isCustom } from "@/lib/tracker/fields/field";
import { FieldMenu } from "./field-menu";
import { hasMenu } from "./field-options";

export interface Handlers {
  /** Saves a chosen value, after the menu has closed. */
  onChoose(ids: number[], change: object): void;
  /** Saves a typed value, while its form is still open. */
  save(ids: number[], change: object): ActionResult;
  onClose(): void;
}

/** The dialog that sets an offered field. A form is loaded only for a value that is typed. */
export async function offerDialog({
  field,
  tickets,
}: FieldOffer): Promise<(handlers: Handlers) => ReactNode> {
  const ids = tickets.map(({ id }) => id);
  if (hasMenu(field)) {
    return ({ onChoose, onClose }) => (
      <FieldMenu {...{ field, ids, onClose }} onChoose={(change) => onChoose(ids, change)} />
    );
  }
  const { ValueDialog } = await import("./value-dialog");
  return ({ save, onClose }) =>
    (field.kind === "estimate" || isCustom(field)) && (
      <ValueDialog {...{ field, tickets, onClose }} save={(change) => save(ids, change)} />
    );
}
