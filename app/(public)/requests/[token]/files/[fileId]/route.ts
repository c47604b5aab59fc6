import { orRefusal } from "@/lib/channels/web/answer";
import { respondWithBlob } from "@/lib/tracker/files/respond";
import { conversationFile } from "@/lib/tracker/requests/conversation";

export async function GET(
  request: Request,
  { params }: RouteContext<"/requests/[token]/files/[fileId]">,
): Promise<Response> {
  const { token, fileId } = await params;
  const variant = new URL(request.url).searchParams.get("variant");
  return orRefusal(async () =>
    respondWithBlob(request, await conversationFile(token, fileId, variant)),
  );
}
