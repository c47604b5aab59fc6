import { getOriginal } from "@/lib/channels/inbound/queries";
import { load } from "@/lib/channels/web/load";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/admin/mail/received/[mailId]">,
): Promise<Response> {
  const { mailId } = await params;
  const original = await load((user) => getOriginal(user, mailId));
  return new Response(new Uint8Array(original), {
    headers: {
      "content-type": "message/rfc822",
      "content-disposition": `attachment; filename="message-${Number(mailId)}.eml"`,
      "cache-control": "no-store",
    },
  });
}
