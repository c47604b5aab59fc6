import { Ellipsis, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Popover } from "./popover";

interface MoreMenuProps {
  label: string;
  entries: { label: string; Icon?: LucideIcon; pick(): void }[];
  pending: boolean;
  /** Further entries, such as links. */
  children?: ReactNode;
}

/** A row's less common actions, behind an ellipsis. */
export function MoreMenu({ label, entries, pending, children }: MoreMenuProps): ReactNode {
  return (
    <Popover
      label={label}
      button={{ "aria-label": label, size: "icon", look: "quiet", pending, children: <Ellipsis /> }}
      className="grid grid-cols-1 p-1 *:justify-start *:font-normal sm:max-w-96"
    >
      {(close) => (
        <>
          {entries.map(({ label: text, Icon, pick }) => (
            <Button
              key={text}
              look="quiet"
              onClick={() => {
                close();
                pick();
              }}
            >
              {Icon && <Icon />}
              <span className="truncate">{text}</span>
            </Button>
          ))}
          {children}
        </>
      )}
    </Popover>
  );
}
