import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

interface Received {
  path: string;
  headers: Record<string, string>;
  body: string;
}

/** A webhook receiver on loopback. Set `answer` to change how it responds. */
export async function aReceiver() {
  const received: Received[] = [];
  const server = http.createServer(async (request, response) => {
    const body = await text(request);
    received.push({ path: request.url, headers: request.headers as Received["headers"], body });
    receiver.answer(response, body);
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");

  const receiver = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook`,
    received,
    payloads: () => received.map(({ body }) => JSON.parse(body)),
    answer: (response: http.ServerResponse, _body: string): unknown =>
      response.writeHead(204).end(),
    close: () => server.close().closeAllConnections(),
  };
  return receiver;
}
