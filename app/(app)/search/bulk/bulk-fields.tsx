import { type ReactNode, useRef, useState } from "react";
import { createPortal, flushSync } from "react-dom";
import { nameChoices } from "@/components/fields/name-choices";
import { Button } from "@/components/ui/button";
import type { FieldOffer } from "@/lib/tracker/bulk/offers";
import type { Field } from "@/lib/tracker/fields/field";
import type { OptionalField } from "@/lib/tracker/fields/optional";
import { FieldChooser } from "../../_keyboard/field-chooser";
import { type Handlers, offerDialog } from "../../_keyboard/offer-dialog";
import { perform } from "../../_keyboard/perform";
import { BulkMenu } from "./bulk-field";

interface BulkFieldsProps extends Omit<Handlers, "onClose"> {
  selected: number[];
  /** Without one, this is the button for all custom fields, and first asks which. */
  field?: Field;
}

/** The type or the milestone is chosen by its name, and an estimate is typed. */
export function BulkOptional({
  field,
  ...bar
}: Omit<BulkFieldsProps, "field"> & { field: OptionalField }): ReactNode {
  if (field.kind === "estimate") return <BulkFields field={field} {...bar} />;
  return (
    <BulkMenu
      label={field.label}
      choices={nameChoices(field)}
      onChoose={(name) => bar.onChoose(bar.selected, { [field.key]: name })}
    />
  );
}

/** A button that asks for a field's value in a dialog. */
export function BulkFields({ selected, field, ...handlers }: BulkFieldsProps): ReactNode {
  const [dialog, setDialog] = useState<ReactNode>();
  const button = useRef<HTMLButtonElement>(null);
  const onClose = (): void => {
    flushSync(() => setDialog(undefined));
    button.current?.focus();
  };
  const open = (offer: FieldOffer): void =>
    perform(async () => {
      const render = await offerDialog(offer);
      flushSync(() => setDialog(render({ ...handlers, onClose })));
    });

  return (
    <>
      <Button
        ref={button}
        size="small"
        aria-haspopup="dialog"
        onClick={() =>
          field
            ? open({ field, tickets: selected.map((id) => ({ id })) })
            : setDialog(<FieldChooser ids={selected} onChoose={open} onClose={onClose} />)
        }
      >
        {field?.label ?? "Fields"}
      </Button>
      {dialog && createPortal(dialog, document.body)}
    </>
  );
}
