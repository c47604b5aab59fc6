import { AppError, NotFound } from "@/lib/errors";
import { toId } from "@/lib/input/ids";
import type { SignedInUser } from "@/lib/sign-ins/queries";
import { currentUser } from "./current-user";

const headers = { "cache-control": "no-store" };

/** How a page's script reads. Not a server action, since those wait for each other and cannot be cancelled. */
export async function answerJson(
  request: Request,
  read: (user: SignedInUser, query: URLSearchParams) => Promise<unknown>,
): Promise<Response> {
  const user = await currentUser();
  if (!user) return Response.json({ error: "You are signed out." }, { status: 401, headers });
  try {
    return Response.json(await read(user, new URL(request.url).searchParams), { headers });
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    return Response.json(
      { error: error.message },
      { status: error instanceof NotFound ? 404 : 400, headers },
    );
  }
}

export function projectIn(query: URLSearchParams): number | undefined {
  return query.has("project") ? toId(query.get("project")) : undefined;
}
