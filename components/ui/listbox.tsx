import { Check } from "lucide-react";
import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useState } from "react";

export interface Option {
  name: string;
  label?: string;
  hint?: string;
  color?: string;
  chosen?: boolean;
}

interface ListboxOptions {
  label: string;
  options: Option[];
  onPick(name: string): void;
  /** Enter takes the first option, even if no arrow key has led to it. */
  eager?: boolean;
  className: string;
}

interface Listbox {
  /** For the text input, which keeps the focus. */
  input: ComponentProps<"input">;
  /** True if the key was one of the list's. */
  handleKey(event: KeyboardEvent): boolean;
  list: ReactNode;
}

export const FLOATING = "absolute top-full z-30 mt-1 floating";

/** The list of a combobox. */
export function useListbox({ label, options, onPick, eager, className }: ListboxOptions): Listbox {
  const id = useId();
  // By name, so that an answer that arrives late does not put another option under the cursor.
  const [activeName, setActiveName] = useState<string>();
  const found = options.findIndex(({ name }) => name === activeName);
  const active = eager && options.length > 0 ? Math.max(found, 0) : found;

  const pick = (name: string): void => {
    setActiveName(undefined);
    onPick(name);
  };
  const handleKey = (event: KeyboardEvent): boolean => {
    if (event.nativeEvent.isComposing || options.length === 0) return false;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      const next = event.key === "ArrowDown" ? active + 1 : Math.max(active, 0) - 1;
      const index = (next + options.length) % options.length;
      setActiveName(options[index]!.name);
      document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: "nearest" });
    } else if ((event.key === "Enter" || (event.key === "Tab" && !eager)) && active >= 0) {
      pick(options[active]!.name);
    } else {
      return false;
    }
    event.preventDefault();
    return true;
  };

  const open = options.length > 0;
  return {
    handleKey,
    input: {
      role: "combobox",
      autoComplete: "off",
      autoCapitalize: "off",
      spellCheck: false,
      onInput: () => setActiveName(undefined),
      "aria-autocomplete": "list",
      "aria-expanded": open,
      "aria-controls": open ? id : undefined,
      "aria-activedescendant": active >= 0 ? `${id}-${active}` : undefined,
    },
    list: open && (
      <ul
        id={id}
        role="listbox"
        aria-label={label}
        tabIndex={-1}
        onMouseDown={(event) => event.preventDefault()}
        className={`max-h-72 overflow-y-auto p-1 ${className}`}
      >
        {options.map((option, index) => (
          <li
            key={option.name}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            aria-checked={option.chosen}
            onClick={() => pick(option.name)}
            className="flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 hover:bg-hover aria-selected:bg-hover"
          >
            <Face {...option} />
          </li>
        ))}
      </ul>
    ),
  };
}

function Face({ name, label, hint, color, chosen }: Option): ReactNode {
  return (
    <>
      {color && <span style={{ background: color }} className="size-2 shrink-0 rounded-full" />}
      <span className="flex-1 truncate">{label ?? name}</span>
      {hint && <span className="max-w-3/5 shrink-0 truncate text-xs text-muted">{hint}</span>}
      {chosen && <Check className="text-muted" />}
    </>
  );
}
