"use client";

import type { ReactNode } from "react";
import { FilesField } from "@/components/files/files-field";
import { MarkdownField } from "@/components/form/markdown-field";
import type { FileView } from "@/lib/tracker/files/queries";
import type { MessageType } from "@/lib/tracker/messages/kind";

interface MessageFieldProps {
  type: MessageType;
  /** When a message is edited: the files that it already has. */
  files?: FileView[];
  heading?: string;
  tall?: boolean;
  autoFocus?: boolean;
}

/** The text and the files of a comment or a post. Only on a ticket does a mention reach anyone. */
export function MessageField({ type, files, ...field }: MessageFieldProps): ReactNode {
  return (
    <FilesField text="text" existing={files}>
      <MarkdownField name="text" label="Text" mentions={type === "comment"} {...field} />
    </FilesField>
  );
}
