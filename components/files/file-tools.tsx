"use client";

import { type ReactNode, createContext, use } from "react";
import type { ActionResult } from "@/lib/channels/web/results";
import type { FileLimits } from "@/lib/tracker/files/limits";

interface FileTools {
  limits: FileLimits;
  discard(fileId: number): ActionResult;
  remove(fileId: number): ActionResult;
  replace(fileId: number, values: unknown): ActionResult;
}

const Context = createContext<FileTools | null>(null);

/** Provides the upload limits and the file actions. The layout renders it once, so no page passes them down. */
export function FileToolsProvider({
  children,
  ...tools
}: FileTools & { children: ReactNode }): ReactNode {
  return <Context value={tools}>{children}</Context>;
}

export function useFileTools(): FileTools {
  const tools = use(Context);
  if (!tools) throw new Error("Files need a FileToolsProvider above them.");
  return tools;
}
