import http from "node:http";

export interface Call {
  url: string;
  method?: string;
  headers?: Record<string, string>;
  body?: string;
}

export interface Reply {
  status: number;
  headers: http.IncomingHttpHeaders;
  text: string;
  /** From sending the request to the last byte of the answer. */
  ms: number;
}

// The client shares the CPU with the server, and fetch would use more of it than some responses do.
const agent = new http.Agent({ keepAlive: true, timeout: 4000 });

export function send({ url, method, headers, body }: Call): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const request = http.request(url, { agent, method, headers }, (response) => {
      const chunks: Buffer[] = [];
      response.on("data", (chunk: Buffer) => chunks.push(chunk)).on("error", reject);
      response.on("end", () => {
        const ms = performance.now() - start;
        const text = Buffer.concat(chunks).toString();
        resolve({ status: response.statusCode!, headers: response.headers, text, ms });
      });
    });
    request.on("error", reject).end(body);
  });
}

/** Fetches a sign-in page, posts its form with the page's CSRF token, and returns the cookies. */
export async function signIn(
  { page, token, action }: { page: string; token: RegExp; action: string },
  fields: (token: string) => Record<string, string>,
): Promise<{ cookie: string }> {
  const offered = await send({ url: page });
  const answered = await send({
    url: action,
    method: "POST",
    headers: { cookie: cookiesOf(offered), "content-type": "application/x-www-form-urlencoded" },
    body: new URLSearchParams(fields(token.exec(offered.text)?.[1] ?? "")).toString(),
  });
  return { cookie: cookiesOf(answered) };
}

export function json(method: string, url: string, headers: Call["headers"], body: object): Call {
  const typed = { ...headers, "content-type": "application/json" };
  return { url, method, headers: typed, body: JSON.stringify(body) };
}

function cookiesOf({ headers }: Reply): string {
  return (headers["set-cookie"] ?? []).map((cookie) => cookie.split(";")[0]).join("; ");
}
