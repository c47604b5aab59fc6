"use client";

import * as Menu from "@radix-ui/react-dropdown-menu";
import { Check } from "lucide-react";
import type { ReactNode } from "react";

export interface Choice<Value> {
  value: Value;
  label: string;
  icon?: ReactNode;
  /** Shown below the label, in the menu only. */
  hint?: string;
  /** Why it cannot be chosen. It is shown below the label, and the keyboard still stops there. */
  whyNot?: string;
}

interface ChoiceMenuProps<Value> {
  choices: Choice<Value>[];
  value: Value;
  onChoose(value: Value): void;
  /** More items, which are mounted when the menu opens and so can be fetched then. */
  extraItems?: ReactNode;
  defaultOpen?: boolean;
  /** The button that opens the menu. */
  children: ReactNode;
}

export function ChoiceMenu<Value>({
  choices,
  value,
  onChoose,
  extraItems,
  defaultOpen,
  children,
}: ChoiceMenuProps<Value>): ReactNode {
  return (
    <Menu.Root modal={false} defaultOpen={defaultOpen}>
      <Menu.Trigger asChild>{children}</Menu.Trigger>
      <Menu.Content
        align="start"
        sideOffset={4}
        collisionPadding={8}
        className="floating z-30 max-h-[min(20rem,var(--radix-dropdown-menu-content-available-height))] w-56 overflow-y-auto p-1 outline-none"
      >
        <Menu.RadioGroup value={keyOf(value)}>
          <ChoiceItems
            choices={choices}
            onPick={(choice) => choice.value !== value && onChoose(choice.value)}
          />
          {extraItems}
        </Menu.RadioGroup>
      </Menu.Content>
    </Menu.Root>
  );
}

export function ChoiceItems<Value>({
  choices,
  onPick,
}: {
  choices: Choice<Value>[];
  onPick(choice: Choice<Value>): void;
}): ReactNode {
  return choices.map((choice) => (
    <Menu.RadioItem
      key={keyOf(choice.value)}
      value={keyOf(choice.value)}
      textValue={choice.label}
      aria-disabled={choice.whyNot ? true : undefined}
      onSelect={(event) => (choice.whyNot ? event.preventDefault() : onPick(choice))}
      className="flex min-h-8 cursor-pointer flex-wrap items-center gap-x-2 rounded-md px-2 -outline-offset-2 aria-disabled:cursor-not-allowed aria-disabled:py-1.5 aria-disabled:text-muted data-highlighted:bg-hover"
    >
      {choice.icon}
      <span className={choice.hint ? "flex-1 truncate pt-1" : "flex-1 truncate"}>
        {choice.label}
      </span>
      <Menu.ItemIndicator>
        <Check className="text-muted" />
      </Menu.ItemIndicator>
      {choice.hint && <span className="w-full pb-1 text-xs text-muted">{choice.hint}</span>}
      {choice.whyNot && <span className="w-full pl-6 text-xs wrap-anywhere">{choice.whyNot}</span>}
    </Menu.RadioItem>
  ));
}

// An option may be named "null".
function keyOf(value: unknown): string {
  return JSON.stringify(value) ?? "";
}

/** A line in a menu that cannot be chosen. */
export function ChoiceNote({ children }: { children: ReactNode }): ReactNode {
  return (
    <Menu.Item disabled className="px-2 py-1.5 text-muted">
      {children}
    </Menu.Item>
  );
}
