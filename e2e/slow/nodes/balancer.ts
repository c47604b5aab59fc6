import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream";

/** Starts a load balancer that sends each request to the node whose URL `choose` returns. */
export async function startBalancer(choose: (request: http.IncomingMessage) => string) {
  const server = http.createServer((request, response) => {
    const { method, headers, url: path } = request;
    const forwarded = http.request(choose(request), { method, headers, path, agent: false });
    forwarded.on("error", () => response.destroy());
    forwarded.on("response", (answer) => {
      response.writeHead(answer.statusCode, answer.rawHeaders).flushHeaders();
      pipeline(answer, response, () => {});
    });
    request.pipe(forwarded);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}`, stop: () => server.close().closeAllConnections() };
}
