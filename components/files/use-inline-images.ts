import type { RefObject } from "react";
import { useFormContext } from "react-hook-form";
import { paths } from "@/lib/channels/web/paths";
import type { Uploaded } from "./upload";

interface InlineImages {
  textBeforeCaret(): string;
  /** Inserts after `prefix` if the text still starts with it, and otherwise at the caret, which moves during an upload. */
  insertImage(image: Uploaded, prefix?: string): void;
  removeImage(image: Uploaded): void;
}

// Matches images that were pasted at the same position and finished uploading earlier.
const LEADING_IMAGES = /^(?:\n?!\[.*\]\(\S+\)\n)*/;

/** Inserts images into the Markdown of the field `name`, and removes them again. */
export function useInlineImages(inside: RefObject<HTMLElement | null>, name: string): InlineImages {
  const { getValues, setValue } = useFormContext();
  const textBeforeCaret = (): string => {
    const textarea = inside.current?.querySelector("textarea");
    return textarea?.value.slice(0, textarea.selectionEnd) ?? "";
  };
  return {
    textBeforeCaret,
    insertImage(image, prefix) {
      const textarea = inside.current?.querySelector("textarea");
      if (!textarea) return;
      const before =
        prefix !== undefined && textarea.value.startsWith(prefix)
          ? prefix + LEADING_IMAGES.exec(textarea.value.slice(prefix.length))![0]
          : textBeforeCaret();
      const added = `${before === "" || before.endsWith("\n") ? "" : "\n"}${markdownOf(image)}\n`;
      const caret = textarea.selectionEnd === before.length ? "end" : "preserve";
      textarea.setRangeText(added, before.length, before.length, caret);
      setValue(name, textarea.value);
    },
    removeImage(image) {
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
