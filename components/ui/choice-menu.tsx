"use client";

import * as Menu from "@radix-ui/react-dropdown-menu";
import { Check } from "lucide-react";
import type { ReactNode } from "react";

export interface Choice<Value> {
  value: Value;
  label: string;
  icon?: ReactNode;
}

interface ChoiceMenuProps<Value> {
  choices: Choice<Value>[];
  value: Value;
  onChoose(value: Value): void;
  /** The button that opens the menu. */
  children: ReactNode;
}

export function ChoiceMenu<Value>({
  choices,
  value,
  onChoose,
  children,
}: ChoiceMenuProps<Value>): ReactNode {
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger asChild>{children}</Menu.Trigger>
      <Menu.Content
        align="start"
        sideOffset={4}
        collisionPadding={8}
        className="z-30 max-h-[min(20rem,var(--radix-dropdown-menu-content-available-height))] w-56 overflow-y-auto rounded-lg border bg-raised p-1 shadow-overlay outline-none"
      >
        <Menu.RadioGroup value={String(value)}>
          {choices.map((choice) => (
            <Menu.RadioItem
              key={String(choice.value)}
              value={String(choice.value)}
              textValue={choice.label}
              onSelect={() => choice.value !== value && onChoose(choice.value)}
              className="flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 -outline-offset-2 data-highlighted:bg-hover"
            >
              {choice.icon}
              <span className="flex-1 truncate">{choice.label}</span>
              <Menu.ItemIndicator>
                <Check className="text-muted" />
              </Menu.ItemIndicator>
            </Menu.RadioItem>
          ))}
        </Menu.RadioGroup>
      </Menu.Content>
    </Menu.Root>
  );
}
