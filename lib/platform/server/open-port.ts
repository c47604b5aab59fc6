import { once } from "node:events";
import net from "node:net";
import type { Settings } from "@/lib/platform/settings";

const NO_SUCH_ADDRESS = ["EADDRNOTAVAIL", "EAFNOSUPPORT", "ENOTFOUND", "EAI_AGAIN"];

/**
 * Passes the connections to HOST and PORT to `accept`, and returns a function that closes the port.
 */
export async function openPort(
  { HOST, PORT }: Settings,
  accept: (socket: net.Socket) => void,
  options: net.ServerOpts = {},
): Promise<() => void> {
  const listeners: net.Server[] = [];
  const close = (): void => listeners.forEach((listener) => listener.close());

  // A client may look for localhost on either address. Not every machine has the second.
  for (const address of HOST === "localhost" ? ["127.0.0.1", "::1"] : [HOST]) {
    const listener = net.createServer({ allowHalfOpen: true, noDelay: true, ...options }, accept);
    try {
      await once(listener.listen(PORT, address), "listening");
      listeners.push(listener);
    } catch (cause) {
      const { code = "" } = cause as NodeJS.ErrnoException;
      if (listeners.length > 0 && NO_SUCH_ADDRESS.includes(code)) continue;
      close();
      throw new Error(explain(code, HOST, PORT), { cause });
    }
  }
  return close;
}

function explain(code: string, host: string, port: number): string {
  if (code === "EADDRINUSE") {
    return `Port ${port} is already in use. Stop what is running there, or set PORT to another.`;
  }
  if (code === "EACCES") return `This user may not listen on port ${port}. Set PORT to another.`;
  if (NO_SUCH_ADDRESS.includes(code)) {
    return `The setting HOST must be an address of this machine, which ${host} is not.`;
  }
  return `Ticketee cannot listen on port ${port} of ${host}: ${code}`;
}
