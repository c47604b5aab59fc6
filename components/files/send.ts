import { type Limits, MB, tooLarge } from "@/lib/tracker/files/limits";
import type { FileView } from "@/lib/tracker/files/queries";

export type Uploaded = Pick<FileView, "id" | "name" | "size" | "contentType">;

interface Options {
  limits: Limits;
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

/** Uploads one attachment, or throws a sentence to show. */
export async function send(file: File, { limits, ...options }: Options): Promise<Uploaded> {
  if (file.size > limits.megabytes * MB) throw new Error(`File ${tooLarge(file.name, limits)}.`);
  const body = new FormData();
  body.set("file", file);
  return (await post<[Uploaded]>("/files", body, file.name, options))[0];
}

/** Not by `fetch`, which cannot report progress. `name` is for the sentence that a failure throws. */
export function post<Answer>(
  url: string,
  body: FormData | File,
  name: string,
  { signal, onProgress }: Omit<Options, "limits">,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    signal?.addEventListener("abort", () => request.abort());
    request.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / (total || 1));
    request.onloadend = () => {
      const ours = request.getResponseHeader("content-type")?.startsWith("text/plain");
      if (request.status === 201) resolve(JSON.parse(request.responseText) as Answer);
      else reject(new Error(ours ? request.responseText : explain(name, request.status)));
    };
    request.open("POST", url);
    request.send(body);
  });
}

function explain(name: string, status: number): string {
  return status === 413
    ? `File "${name}" is larger than the proxy in front of Ticketee allows.`
    : `File "${name}" was not uploaded: the server could not be reached, or failed.`;
}
