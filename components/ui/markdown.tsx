import type { ReactNode } from "react";
import { renderMarkdown } from "@/lib/platform/markdown/render";

export function Markdown({ text }: { text: string }): ReactNode {
  return (
    <div
      dir="auto"
      className="markdown"
      dangerouslySetInnerHTML={{ __html: renderMarkdown(text) }}
    />
  );
}
