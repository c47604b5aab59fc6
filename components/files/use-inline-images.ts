import type { RefObject } from "react";
import { useFormContext } from "react-hook-form";
import { paths } from "@/lib/channels/web/paths";
import type { Uploaded } from "./send";

interface Placing {
  beforeCaret(): string;
  /** At the caret, or after `lead` if the text still starts so: typing goes on during an upload. */
  place(image: Uploaded, lead?: string): void;
  unplace(image: Uploaded): void;
}

// Those that were pasted at the same place, and have arrived first.
const IMAGES = /^(?:\n?!\[.*\]\(\S+\)\n)*/;

/** Puts an image into the Markdown of the field `name`, and takes it out again. */
export function usePlacing(inside: RefObject<HTMLElement | null>, name: string): Placing {
  const { getValues, setValue } = useFormContext();
  const beforeCaret = (): string => {
    const area = inside.current?.querySelector("textarea");
    return area?.value.slice(0, area.selectionEnd) ?? "";
  };
  return {
    beforeCaret,
    place(image, lead) {
      const area = inside.current?.querySelector("textarea");
      if (!area) return;
      const before =
        lead !== undefined && area.value.startsWith(lead)
          ? lead + IMAGES.exec(area.value.slice(lead.length))![0]
          : beforeCaret();
      const added = `${before === "" || before.endsWith("\n") ? "" : "\n"}${markdownOf(image)}\n`;
      const caret = area.selectionEnd === before.length ? "end" : "preserve";
      area.setRangeText(added, before.length, before.length, caret);
      setValue(name, area.value);
    },
    unplace(image) {
      const text = String(getValues(name) ?? "");
      const markdown = markdownOf(image);
      if (text.includes(markdown))
        setValue(name, text.replaceAll(`${markdown}\n`, "").replaceAll(markdown, ""));
    },
  };
}

function markdownOf({ id, name }: Uploaded): string {
  return `![${name.replace(/[[\]`<]/g, "\\$&")}](${paths.file(id)})`;
}
