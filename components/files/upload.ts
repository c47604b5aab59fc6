import { type FileLimits, MB, tooLargeMessage } from "@/lib/tracker/files/limits";
import type { FileView } from "@/lib/tracker/files/queries";

export type Uploaded = Pick<FileView, "id" | "name" | "size" | "contentType">;

interface Options {
  limits: FileLimits;
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

/** Uploads one attachment. The message of an error that it throws is meant for the user. */
export async function uploadFile(file: File, { limits, ...options }: Options): Promise<Uploaded> {
  if (file.size > limits.megabytes * MB)
    throw new Error(`File ${tooLargeMessage(file.name, limits)}.`);
  const body = new FormData();
  body.set("file", file);
  return (await postWithProgress<[Uploaded]>("/files", body, file.name, options))[0];
}

/** Posts with XMLHttpRequest, because `fetch` cannot report progress. `name` is the file's, for error messages. */
export function postWithProgress<Answer>(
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
      // Ticketee's errors are plain text. Any other kind of answer is taken to be a proxy's.
      const hasMessage = request.getResponseHeader("content-type")?.startsWith("text/plain");
      if (request.status === 201) resolve(JSON.parse(request.responseText) as Answer);
      else
        reject(new Error(hasMessage ? request.responseText : failureMessage(name, request.status)));
    };
    request.open("POST", url);
    request.send(body);
  });
}

function failureMessage(name: string, status: number): string {
  return status === 413
    ? `File "${name}" is larger than the proxy in front of Ticketee allows.`
    : `File "${name}" was not uploaded: the server could not be reached, or failed.`;
}
