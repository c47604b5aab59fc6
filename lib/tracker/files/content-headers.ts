import contentDisposition from "content-disposition";
import type { BlobRow } from "@/db/schema";
import { opensInline } from "./types";

/** What a browser is told a file is. It is the same whichever store sends the bytes. */
export function contentHeaders({
  name,
  contentType,
}: Pick<BlobRow, "name" | "contentType">): Record<"content-type" | "content-disposition", string> {
  const saveAs = name.replace(/[/\\]/g, "_");
  return {
    "content-type": servedType(contentType),
    "content-disposition": contentDisposition(saveAs, {
      type: opensInline(contentType) ? "inline" : "attachment",
      fallback: saveAs.replace(/[^\x20-\x7E]/gu, "_"),
    }),
  };
}

function servedType(type: string): string {
  if (type === "text/plain") return "text/plain; charset=utf-8";
  // Markup can run scripts, so it is not called markup even as a download.
  return /[/+](html|xml)$/.test(type) ? "application/octet-stream" : type;
}
