import { download } from "../../download";

export async function GET(
  request: Request,
  { params }: RouteContext<"/files/[fileId]/[variant]">,
): Promise<Response> {
  const { fileId, variant } = await params;
  return download(request, fileId, variant);
}
