import type { RefObject } from "react";
import { useFormContext } from "react-hook-form";
import { paths } from "@/lib/web/paths";
import type { Uploaded } from "./send";

type Placing = Record<"place" | "unplace", (image: Uploaded) => void>;

/** Puts an image into the Markdown of the field `name`, at the caret, and takes it out again. */
export function usePlacing(inside: RefObject<HTMLElement | null>, name: string): Placing {
  const { getValues, setValue } = useFormContext();
  return {
    place(image) {
      const area = inside.current?.querySelector("textarea");
      if (!area) return;
      const before = area.value.slice(0, area.selectionEnd);
      const added = `${before === "" || before.endsWith("\n") ? "" : "\n"}${markdownOf(image)}\n`;
      area.setRangeText(added, before.length, before.length, "end");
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
