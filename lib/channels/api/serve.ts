import { visitor } from "@/lib/core/permissions";
import { settings } from "@/lib/platform/settings";
import { authenticate } from "./authenticate";
import { type Body, NO_BODY, readBody } from "./body";
import { withConditionalGet } from "./entity-tags";
import { type Format, JSON_FORMAT, XML_FORMAT } from "./formats";
import { runIdempotently } from "./idempotency";
import { declaredFields } from "./input";
import { matchRoute } from "./match";
import { apiName } from "./names";
import { sliceOf } from "./paging";
import { errorResponse } from "./refusals";
import { type Route, wrapperOf } from "./route";

/** Answers any request under /api, in every version. It never throws. */
export async function serveApi(request: Request): Promise<Response> {
  const url = new URL(request.url);
  const path = url.pathname.replace(/\.(json|xml)$/, "");
  const xml = url.pathname.endsWith(".xml") && !path.startsWith("/api/v3/json/");
  const format = xml ? XML_FORMAT : JSON_FORMAT;
  const headers = new Headers({ "cache-control": "private, no-cache" });

  let match: Match | undefined;
  let response: Response;
  try {
    match = matchRoute(request.method, path);
    response = await handleRoute(request, { ...match, url, path, format, headers });
  } catch (error) {
    response = errorResponse(error, format, match?.route);
  }

  // Build a new response, because a raw one's headers may be immutable. Its headers override ours.
  response.headers.forEach((value, name) => headers.set(name, value));
  if (request.method === "HEAD") await response.body?.cancel();
  const body = request.method === "HEAD" ? null : response.body;
  return new Response(body, { status: response.status, headers });
}

type Match = ReturnType<typeof matchRoute>;

interface RequestContext extends Match {
  url: URL;
  path: string;
  format: Format;
  headers: Headers;
}

async function handleRoute(request: Request, context: RequestContext): Promise<Response> {
  const { route, params, url, path, format, headers } = context;
  const isGet = route.methods[0] === "GET";
  let bodyPromise: Promise<Body> | undefined;
  const body = async (): Promise<Body> =>
    isGet || route.multipart ? NO_BODY : (bodyPromise ??= readBody(request));

  const actor = route.open ? visitor : await authenticate(request, route, body, headers);
  const { text, fields } = await body();
  const slice = sliceOf(url.searchParams);
  const idempotencyKey = request.headers.get("idempotency-key");

  const result = await route.handle({
    actor,
    params,
    slice,
    request,
    query: declaredFields(route.query, url.searchParams),
    body: declaredFields(route.body, fields, { renames: route.renames, wrapper: wrapperOf(route) }),
    once: (verb, args, content = text) =>
      runIdempotently(idempotencyKey, [path, content], verb, actor, args),
  });
  const response = route.answer.send(result, {
    format,
    slice,
    classic: route.classic,
    url: publicUrl(url, route),
  });
  return isGet ? withConditionalGet(request, response) : response;
}

function publicUrl({ pathname, searchParams }: URL, route: Route): URL {
  const url = new URL(pathname, settings().APP_URL);
  for (const name of Object.keys(route.query?.shape ?? {}).map((field) => apiName(field))) {
    for (const value of searchParams.getAll(name)) url.searchParams.append(name, value);
  }
  return url;
}
