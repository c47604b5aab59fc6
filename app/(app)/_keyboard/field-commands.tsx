import type { FieldOffer } from "@/lib/tracker/bulk/offers";
import { TICKET_FIELDS } from "@/lib/tracker/fields/built-in";
import type { Field } from "@/lib/tracker/fields/field";
import { OPTIONAL_FIELDS } from "@/lib/tracker/fields/optional";
import { quickEditAction } from "../search/bulk/actions";
import { FieldChooser } from "./field-chooser";
import { FieldMenu } from "./field-menu";
import { hasMenu } from "./field-options";
import { offerDialog } from "./offer-dialog";
import { perform } from "./perform";
import { markPlace } from "./row-focus";
import type { Tools } from "./tools";

// The shortcuts that open a field's menu.

/** Opens the menu of a built-in field. */
export function openField({ show, save }: Tools, key: string, ids: number[]): void {
  const fields: Field[] = [...OPTIONAL_FIELDS, ...TICKET_FIELDS];
  const field = fields.filter(hasMenu).find((each) => each.key === key)!;
  show((onClose) => (
    <FieldMenu {...{ field, ids, onClose }} onChoose={(change) => save(ids, change)} />
  ));
}

export function chooseField(tools: Tools, ids: number[]): void {
  const onChoose = (offer: FieldOffer): void => perform(() => openOffer(tools, offer));
  tools.show((onClose) => <FieldChooser {...{ ids, onChoose, onClose }} />);
}

export async function openOffer({ show, save }: Tools, offer: FieldOffer): Promise<void> {
  const render = await offerDialog(offer);
  show((onClose) =>
    render({
      onClose,
      onChoose: save,
      save(ids, change) {
        markPlace();
        return quickEditAction(ids, change);
      },
    }),
  );
}
