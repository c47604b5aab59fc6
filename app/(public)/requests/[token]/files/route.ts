import { currentDevice } from "@/lib/accounts/auth/device";
import { uploadByLink } from "@/lib/channels/desk-web/answer";
import { orRefusal } from "@/lib/channels/web/answer";
import { multipartFiles } from "@/lib/tracker/files/multipart";

/** No cookie authorizes this upload, so another site could gain nothing by posting here. */
export function POST(
  request: Request,
  { params }: RouteContext<"/requests/[token]/files">,
): Promise<Response> {
  return orRefusal(async () => {
    const ids = await uploadByLink(
      (await params).token,
      multipartFiles(request),
      await currentDevice(),
    );
    return Response.json(ids, { status: 201 });
  });
}
