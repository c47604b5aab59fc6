import { Readable } from "node:stream";
import type { ReadableStream } from "node:stream/web";
import { uploadImport } from "@/lib/channels/import/uploads/upload";
import { answerUpload } from "@/lib/channels/web/answer";

/** The body is the file itself. A server action could neither stream it nor report progress. */
export function POST(
  request: Request,
  { params }: RouteContext<"/projects/[projectId]/settings/import/upload">,
): Promise<Response> {
  return answerUpload(request, async (user) =>
    uploadImport(user, (await params).projectId, {
      name: new URL(request.url).searchParams.get("name") ?? "",
      size: Number(request.headers.get("content-length")),
      bytes: bodyOf(request),
    }),
  );
}

// A generator, so that the body of a refused upload is never read.
async function* bodyOf({ body }: Request): AsyncGenerator<Uint8Array> {
  if (body) yield* Readable.fromWeb(body as ReadableStream);
}
