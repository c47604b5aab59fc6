import { contentHeaders } from "@/lib/tracker/files/content-headers";

/** A file that is generated while it is being downloaded. */
export interface Download {
  name: string;
  type: string;
  text: AsyncGenerator<string>;
}

export function fileName(project: { name: string } | undefined, extension: string): string {
  const words = project?.name.match(/[\p{L}\p{N}]+/gu)?.slice(0, 8) ?? ["tickets"];
  const stem = [...words.join("-").toLowerCase()].slice(0, 60).join("");
  return `${stem}-${new Date().toISOString().slice(0, 10)}.${extension}`;
}

/**
 * Streams a download at the client's pace. A failure breaks the connection, so that a partial file
 * does not look complete.
 */
export function respondWithDownload({ name, type, text }: Download): Response {
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await text.next();
      if (done) controller.close();
      else controller.enqueue(Buffer.from(value));
    },
    cancel: async () => void (await text.return(undefined)),
  });
  const headers = { ...contentHeaders({ name, contentType: type }), "cache-control": "no-store" };
  return new Response(body, { headers });
}
