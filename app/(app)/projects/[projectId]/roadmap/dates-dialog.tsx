import { type ReactNode } from "react";
import { Form } from "@/components/form/form";
import { InputField } from "@/components/form/inputs";
import { Submit } from "@/components/form/submit";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useDialogClose } from "@/components/ui/use-dialog-close";
import { datesInput } from "@/lib/tracker/roadmap/input";
import { type Item, nameOf, schedule } from "./items";

export function DatesDialog({ item, onClose }: { item: Item; onClose(): void }): ReactNode {
  const [frame, close] = useDialogClose();
  const title = `Dates of ${nameOf(item)}`;
  return (
    <Dialog label={title} onClose={onClose}>
      <div ref={frame} className="space-y-4 p-5">
        <h2 className="text-base font-semibold wrap-anywhere">{title}</h2>
        <Form
          edit
          schema={datesInput}
          initial={{ startOn: item.startOn, dueOn: item.dueOn }}
          action={(values) => schedule(item, values)}
          failure="The dates have not been changed."
          onSaved={close}
        >
          <div className="grid gap-4 sm:grid-cols-2">
            <InputField name="startOn" label="Start date" type="date" />
            <InputField name="dueOn" label="Due date" type="date" />
          </div>
          <div className="flex gap-2">
            <Submit>Save Dates</Submit>
            <Button look="quiet" onClick={close}>
              Cancel
            </Button>
          </div>
        </Form>
      </div>
    </Dialog>
  );
}
