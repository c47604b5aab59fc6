import { respondWithDownload } from "@/lib/channels/export/download";
import { exportJson } from "@/lib/channels/export/json";
import { answerDownload } from "@/lib/channels/web/answer";

export function GET(
  _request: Request,
  { params }: RouteContext<"/projects/[projectId]/export">,
): Promise<Response> {
  return answerDownload(async (user) =>
    respondWithDownload(await exportJson(user, (await params).projectId)),
  );
}
