import { answerUpload } from "@/lib/channels/web/answer";
import { multipartFiles } from "@/lib/tracker/files/multipart";
import { getFiles } from "@/lib/tracker/files/queries";
import { uploadFiles } from "@/lib/tracker/files/upload";

/** Receives uploads from forms. A server action could neither stream them nor report progress. */
export function POST(request: Request): Promise<Response> {
  return answerUpload(request, async (user) =>
    getFiles(user, await uploadFiles(user, multipartFiles(request))),
  );
}
