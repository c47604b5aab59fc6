import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";

/** A loopback port that nothing listens on: the preferred one if possible. */
export async function freePort(preferred = 0): Promise<number> {
  const probe = createServer((socket) => socket.destroy()).listen(preferred, "127.0.0.1");
  try {
    await once(probe, "listening");
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort();
  }
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}
