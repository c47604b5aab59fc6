"use client";

import { clsx } from "clsx";
import { FileUp } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useRef, useState } from "react";
import { postWithProgress } from "@/components/files/upload";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { ProgressBar } from "@/components/ui/progress-bar";
import { checkSize } from "@/lib/channels/import/limits";
import { paths, withQuery } from "@/lib/channels/web/paths";

/** Uploads a file as soon as it is chosen or dropped, then opens its preview. */
export function Uploader({ projectId }: { projectId: number }): ReactNode {
  const router = useRouter();
  const [sending, setSending] = useState<{ name: string; fraction: number }>();
  const [error, setError] = useState<string>();
  const [dragging, setDragging] = useState(false);
  const sender = useRef<AbortController>(null);

  async function upload(file: File | undefined): Promise<void> {
    if (!file || sending) return;
    const { signal } = (sender.current = new AbortController());
    const onProgress = (fraction: number): void => setSending({ name: file.name, fraction });
    setError(undefined);
    try {
      checkSize(file.size);
      onProgress(0);
      const url = withQuery(`${paths.imports(projectId)}/upload`, { name: file.name });
      const { id } = await postWithProgress<{ id: number }>(url, file, file.name, {
        signal,
        onProgress,
      });
      router.push(paths.imports(projectId, id));
    } catch (failure) {
      setSending(undefined);
      if (!signal.aborted) setError((failure as Error).message);
    }
  }

  return (
    <div className="space-y-3">
      {error && <Alert tone="danger">{error}</Alert>}
      {sending ? (
        <div className="flex min-h-36 flex-col items-center justify-center gap-3 rounded-lg border p-6">
          <p className="max-w-full truncate font-medium">Uploading {sending.name}…</p>
          <ProgressBar label="Upload" done={sending.fraction} total={1} />
          <Button size="small" onClick={() => sender.current?.abort()}>
            Cancel
          </Button>
        </div>
      ) : (
        <label
          className={clsx(
            "flex min-h-36 cursor-pointer flex-col items-center justify-center gap-1 rounded-lg border border-dashed p-6 text-center outline-accent hover:bg-sunken has-focus-visible:outline-2",
            dragging ? "border-accent bg-sunken" : "border-control",
          )}
          onDragOver={(event) => {
            event.preventDefault();
            setDragging(true);
          }}
          onDragLeave={() => setDragging(false)}
          onDrop={(event) => {
            event.preventDefault();
            setDragging(false);
            void upload(event.dataTransfer.files[0]);
          }}
        >
          <FileUp className="mb-1 size-6 text-muted" />
          <span className="font-medium">
            <span className="text-accent">Choose a file</span>, or drop it here
          </span>
          <span className="text-xs text-muted">CSV, TSV or JSON, up to 500 MB</span>
          <input
            type="file"
            className="sr-only"
            onChange={({ target }) => {
              void upload(target.files?.[0]);
              target.value = "";
            }}
          />
        </label>
      )}
    </div>
  );
}
