import { exportCsv } from "@/lib/export/csv";
import { respondWithDownload } from "@/lib/export/download";
import { toId } from "@/lib/input/ids";
import { answerDownload } from "@/lib/web/answer";

export function GET(request: Request): Promise<Response> {
  const query = new URL(request.url).searchParams;
  const projectId = query.has("project") ? toId(query.get("project")) : undefined;
  return answerDownload(async (user) =>
    respondWithDownload(await exportCsv(user, { projectId, search: query.get("search") ?? "" })),
  );
}
