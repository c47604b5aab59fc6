import { download } from "../download";

export async function GET(
  request: Request,
  { params }: RouteContext<"/files/[fileId]">,
): Promise<Response> {
  return download(request, (await params).fileId);
}
