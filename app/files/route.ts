import { filesIn } from "@/lib/files/multipart";
import { getFiles } from "@/lib/files/queries";
import { uploadFiles } from "@/lib/files/upload";
import { answerUpload } from "@/lib/web/answer";

/** Where the forms upload to. A server action could neither stream nor report progress. */
export function POST(request: Request): Promise<Response> {
  return answerUpload(request, async (user) =>
    getFiles(user, await uploadFiles(user, filesIn(request))),
  );
}
