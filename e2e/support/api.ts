import { aToken } from "@/test/api";
import { expectDescribed } from "./openapi";

type Headers = Record<string, string>;

/** Sends a request to the installation. A plain object is sent as JSON, any other body as it is. */
export async function send(method: string, path: string, body?: unknown, headers: Headers = {}) {
  const isJson = body?.constructor === Object;
  const response = await fetch(new URL(path, process.env.APP_URL), {
    method,
    redirect: "manual",
    body: isJson ? JSON.stringify(body) : (body as BodyInit),
    headers: { ...(isJson && { "content-type": "application/json" }), ...headers },
    ...(body instanceof ReadableStream && { duplex: "half" }),
  });
  const text = await response.text();
  const json = text && response.headers.get("content-type")?.startsWith("application/json");
  return {
    status: response.status,
    headers: response.headers,
    text,
    body: json ? JSON.parse(text) : undefined,
  };
}

/** Like `send`, but fails unless the response matches the OpenAPI document. */
export async function call(method: string, path: string, body?: unknown, headers: Headers = {}) {
  const answer = await send(method, path, body, headers);
  await expectDescribed(method, new URL(path, process.env.APP_URL), answer.status, answer.body);
  return answer;
}

export const bearer = (token: string) => ({ authorization: `Bearer ${token}` });

/** Calls the API as this person. A path that does not start with a slash is under /api/v2. */
export async function apiAs(user: { id: number }, options = {}) {
  const token = await aToken(user, options);
  const by =
    (method: string) =>
    (path: string, body?: unknown, headers: Headers = {}) =>
      call(method, new URL(path, `${process.env.APP_URL}/api/v2/`).href, body, {
        ...bearer(token),
        ...headers,
      });
  const get = (path: string, headers?: Headers) => by("GET")(path, undefined, headers);
  return { token, get, post: by("POST"), put: by("PUT"), patch: by("PATCH"), delete: by("DELETE") };
}
