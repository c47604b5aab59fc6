import contentDisposition from "content-disposition";
import type { BlobRow } from "@/db/schema";
import { opensInline } from "./types";

/** The headers that give a download its type and name. They are the same for every store. */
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
  // HTML and XML can run scripts, so they are served as plain bytes, even as a download.
  return /[/+](html|xml)$/.test(type) ? "application/octet-stream" : type;
}
