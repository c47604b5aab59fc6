import { once } from "node:events";
import type { Socket } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { freePort } from "@/lib/platform/postgres/free-port";

export type Received = { to: string; text: string; at: number };

/** A real SMTP server on loopback, which can be stopped and restarted on the same port. */
export async function startMailServer() {
  const port = await freePort();
  const received: Received[] = [];
  const sockets = new Set<Socket>();
  let server: SMTPServer;

  const mail = {
    url: `smtp://127.0.0.1:${port}`,
    received,
    /** Called when a message has been read. The sender gets no reply until this resolves. */
    beforeAccepting: async (): Promise<unknown> => undefined,
    async start() {
      server = new SMTPServer({
        authOptional: true,
        disabledCommands: ["STARTTLS"],
        disableReverseLookup: true,
        async onData(stream, { envelope }, done) {
          const raw = await buffer(stream).catch(() => null);
          if (!raw) return done(new Error("The message was cut off."));
          const { text } = await PostalMime.parse(raw);
          await mail.beforeAccepting();
          received.push({ to: envelope.rcptTo[0].address, text, at: Date.now() });
          done();
        },
      });
      // A sender that is killed resets its connection.
      server.on("error", () => {});
      server.server.on("connection", (socket) => {
        sockets.add(socket.on("close", () => sockets.delete(socket)));
      });
      await once(server.listen(port, "127.0.0.1"), "listening");
    },
    /** Stops as in a crash: open connections are cut. */
    stop() {
      server.server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  await mail.start();
  return mail;
}
