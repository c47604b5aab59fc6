"use client";

import * as Menu from "@radix-ui/react-dropdown-menu";
import { Plus } from "lucide-react";
import { type ComponentProps, type ReactNode, useRef } from "react";
import { Button } from "@/components/ui/button";
import {
  LINK_COMMANDS,
  type LinkCommand,
  requestLink,
  useLinkRequest,
} from "../../../../../_keyboard/link-request";

/** The one control for links that a ticket without any shows. */
export function LinkMenu({ except }: { except: LinkCommand[] }): ReactNode {
  const open = useLinkRequest()?.command === "menu";
  const button = useRef<HTMLButtonElement>(null);
  const commands = (Object.keys(LINK_COMMANDS) as LinkCommand[]).filter(
    (command) => !except.includes(command),
  );
  return (
    <Menu.Root
      modal={false}
      open={open}
      onOpenChange={(opens) => requestLink(opens ? "menu" : undefined)}
    >
      <Menu.Trigger asChild>
        <Button ref={button} look="quiet" size="small" data-shortcut="link">
          <Plus className="size-3.5" /> Add Link
        </Button>
      </Menu.Trigger>
      <Menu.Content
        align="end"
        sideOffset={4}
        collisionPadding={8}
        // Radix returns the focus a moment later, which would take it from the form that has opened.
        onCloseAutoFocus={(event) =>
          document.activeElement !== document.body && event.preventDefault()
        }
        className="floating z-30 w-48 p-1 outline-none"
      >
        {commands.map((command) => (
          <Menu.Item
            key={command}
            onSelect={(event) => {
              event.preventDefault();
              button.current!.focus();
              requestLink(command);
            }}
            className="flex min-h-8 cursor-pointer items-center rounded-md px-2 -outline-offset-2 data-highlighted:bg-hover"
          >
            {LINK_COMMANDS[command]}
            {command !== "new_child" && "…"}
          </Menu.Item>
        ))}
      </Menu.Content>
    </Menu.Root>
  );
}

export function LinkButton({
  command,
  ...button
}: Omit<ComponentProps<typeof Button>, "command"> & { command: LinkCommand }): ReactNode {
  return <Button look="quiet" size="small" {...button} onClick={() => requestLink(command)} />;
}
