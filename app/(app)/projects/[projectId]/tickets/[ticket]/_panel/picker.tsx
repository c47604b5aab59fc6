import { clsx } from "clsx";
import { type ReactNode, useState } from "react";
import { type Choice, ChoiceMenu, ChoiceNote } from "@/components/ui/choice-menu";
import { type Save, useSaved } from "./use-saved";
import { VALUE_CLASSES, ValueButton } from "./value-button";

export interface Wording {
  label: string;
  /** Shown in place of the label, for a custom field. Its value may then take several lines. */
  term?: ReactNode;
  /** Shown at the end of the menu. */
  help?: string;
}

interface PickerProps<Value> extends Wording {
  value: Value;
  choices: Choice<Value>[];
  extraItems?(onPick: (choice: Choice<Value>) => void): ReactNode;
  save: Save<Value>;
  /** A button after the value. */
  beside?: ReactNode;
}

export function Picker<Value>({
  label,
  term,
  help,
  value,
  choices,
  extraItems,
  save,
  beside,
}: PickerProps<Value>): ReactNode {
  const [shown, pending, choose] = useSaved(value, save);
  const [picked, setPicked] = useState<Choice<Value>>();
  const pick = (choice: Choice<Value>): void => {
    setPicked(choice);
    choose(choice.value);
  };
  const choice = choices.find((choice) => choice.value === shown) ?? picked;
  const content = (
    <>
      {choice?.icon}
      <span
        className={clsx(
          term ? "min-w-0 py-1 wrap-anywhere" : "truncate",
          shown === null && "text-muted",
        )}
      >
        {choice?.label}
      </span>
    </>
  );

  return (
    <>
      <dt>{term ?? label}</dt>
      <dd className={beside ? "flex items-center *:first:min-w-0" : undefined}>
        {save ? (
          <ChoiceMenu
            choices={choices}
            value={shown}
            onChoose={choose}
            extraItems={
              <>
                {extraItems?.(pick)}
                {help && <ChoiceNote>{help}</ChoiceNote>}
              </>
            }
          >
            <ValueButton aria-label={`${label}: ${choice?.label}`} pending={pending}>
              {content}
            </ValueButton>
          </ChoiceMenu>
        ) : (
          <span className={VALUE_CLASSES}>{content}</span>
        )}
        {beside}
      </dd>
    </>
  );
}
