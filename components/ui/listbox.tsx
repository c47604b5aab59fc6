import { useCombobox } from "downshift";
import { Check } from "lucide-react";
import { type ComponentProps, type KeyboardEvent, type ReactNode, useState } from "react";

export interface Option {
  /** Identifies the option, and is shown if there is no `label`. */
  name: string;
  label?: string;
  hint?: string;
  color?: string;
  icon?: ReactNode;
  chosen?: boolean;
}

interface ListboxOptions {
  label: string;
  options: Option[];
  onPick(name: string): void;
  /** Highlights the first option at once, so that Enter picks it without an arrow key. */
  autoHighlight?: boolean;
  className: string;
}

interface Listbox {
  /** Props for the text input, which keeps the focus. */
  input: ComponentProps<"input">;
  /** Returns true if the list has used the key. */
  handleKey(event: KeyboardEvent): boolean;
  list: ReactNode;
}

/** The classes of a list that lies over the page, below its positioned parent. */
export const FLOATING = "absolute top-full z-30 mt-1 floating";

/**
 * The list of a combobox, which is open whenever it has options. Downshift scrolls to the highlight and
 * supplies the ARIA attributes. The caller keeps the input's text, since an option may complete only
 * one word of it, and so Home, End and Escape are the caller's too.
 */
export function useListbox({
  label,
  options,
  onPick,
  autoHighlight,
  className,
}: ListboxOptions): Listbox {
  // Kept by name, so that options that arrive late do not move the highlight to another one.
  const [highlightedName, setHighlightedName] = useState<string>();
  const found = options.findIndex(({ name }) => name === highlightedName);
  const isOpen = options.length > 0;
  const highlightedIndex = autoHighlight && isOpen ? Math.max(found, 0) : found;

  const { getInputProps, getMenuProps, getItemProps } = useCombobox({
    items: options,
    itemToString: (option) => option?.name ?? "",
    isOpen,
    highlightedIndex,
    // Downshift would scroll only the list, which may itself reach below the window.
    scrollIntoView: (option) => found >= 0 && option.scrollIntoView({ block: "nearest" }),
  });
  // Downshift gets no ref to the input, and the list is not always mounted.
  const inputProps = getInputProps({}, { suppressRefError: true });
  const listProps = getMenuProps({ "aria-label": label }, { suppressRefError: true });

  const pick = (name: string): void => {
    setHighlightedName(undefined);
    onPick(name);
  };
  const handleKey = (event: KeyboardEvent): boolean => {
    if (event.nativeEvent.isComposing || !isOpen) return false;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      // Downshift reports a move only after rendering, so a quick Enter would overtake it.
      const next =
        event.key === "ArrowDown" ? highlightedIndex + 1 : Math.max(highlightedIndex, 0) - 1;
      event.preventDefault();
      setHighlightedName(options.at(next % options.length)!.name);
      return true;
    }
    const highlighted = options[highlightedIndex];
    if (!highlighted || !(event.key === "Enter" || (event.key === "Tab" && !autoHighlight)))
      return false;
    event.preventDefault();
    pick(highlighted.name);
    return true;
  };

  return {
    handleKey,
    input: {
      role: inputProps.role,
      "aria-autocomplete": inputProps["aria-autocomplete"],
      "aria-expanded": inputProps["aria-expanded"],
      "aria-controls": isOpen ? inputProps["aria-controls"] : undefined,
      "aria-activedescendant": inputProps["aria-activedescendant"] || undefined,
      autoComplete: "off",
      autoCapitalize: "off",
      spellCheck: false,
      onInput: () => setHighlightedName(undefined),
    },
    list: isOpen && (
      <ul
        {...listProps}
        tabIndex={-1}
        // Dragging the scrollbar must not take the focus from the input.
        onMouseDown={(event) => event.preventDefault()}
        className={`max-h-72 overflow-y-auto p-1 ${className}`}
      >
        {options.map((option, index) => (
          <li
            key={option.name}
            {...getItemProps({ item: option, index, "aria-checked": option.chosen })}
            onClick={() => pick(option.name)}
            // Hovering must not highlight, or Enter would pick an option instead of sending the text.
            onMouseMove={undefined}
            className="flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 hover:bg-hover aria-selected:bg-hover"
          >
            <OptionContent {...option} />
          </li>
        ))}
      </ul>
    ),
  };
}

function OptionContent({ name, label, hint, color, icon, chosen }: Option): ReactNode {
  return (
    <>
      {icon}
      {color && <span style={{ background: color }} className="size-2 shrink-0 rounded-full" />}
      <span className="flex-1 truncate">{label ?? name}</span>
      {chosen && <Check className="text-muted" />}
      {hint && <span className="max-w-3/5 shrink-0 truncate text-xs text-muted">{hint}</span>}
    </>
  );
}
