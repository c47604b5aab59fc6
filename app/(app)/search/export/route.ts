import { exportCsv } from "@/lib/channels/export/csv";
import { respondWithDownload } from "@/lib/channels/export/download";
import { answerDownload } from "@/lib/channels/web/answer";
import { toId } from "@/lib/platform/input/ids";

export function GET(request: Request): Promise<Response> {
  const query = new URL(request.url).searchParams;
  const projectId = query.has("project") ? toId(query.get("project")) : undefined;
  return answerDownload(async (user) =>
    respondWithDownload(await exportCsv(user, { projectId, search: query.get("search") ?? "" })),
  );
}
