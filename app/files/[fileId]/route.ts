import { download } from "../answer";

export async function GET(
  request: Request,
  { params }: RouteContext<"/files/[fileId]">,
): Promise<Response> {
  return download(request, (await params).fileId);
}
