import { respondWithDownload } from "@/lib/export/download";
import { exportJson } from "@/lib/export/json";
import { answerDownload } from "@/lib/web/answer";

export function GET(
  _request: Request,
  { params }: RouteContext<"/projects/[projectId]/export">,
): Promise<Response> {
  return answerDownload(async (user) =>
    respondWithDownload(await exportJson(user, (await params).projectId)),
  );
}
