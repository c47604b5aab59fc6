import { answerDownload } from "@/lib/channels/web/answer";
import { findContent } from "@/lib/tracker/files/content";
import { respondWithBlob } from "@/lib/tracker/files/respond";

/** Responds with a file or one of its variants, if the signed-in user may see it. */
export function download(request: Request, fileId: string, variant?: string): Promise<Response> {
  const revision = new URL(request.url).searchParams.get("revision");
  return answerDownload(async (user) =>
    respondWithBlob(request, await findContent(user, fileId, { variant, revision })),
  );
}
