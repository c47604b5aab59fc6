import { respondWithDownload } from "@/lib/channels/export/download";
import { exportTime } from "@/lib/channels/export/time-csv";
import { answerDownload, projectIdParam } from "@/lib/channels/web/answer";
import { reportAddress } from "../../_time/address";

export function GET(request: Request): Promise<Response> {
  const query = new URL(request.url).searchParams;
  const address = reportAddress((name) => query.get(name));
  const what = query.get("what") === "summary" ? "summary" : "entries";
  return answerDownload(async (user) =>
    respondWithDownload(await exportTime(user, projectIdParam(query), address, what)),
  );
}
