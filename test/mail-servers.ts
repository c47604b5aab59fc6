import { once } from "node:events";
import { type RequestListener, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";
import { onTestFinished } from "vitest";
import { stubSettings } from "./settings";

// Fake mail services on loopback. Each is closed when the test ends.

/** The test names the port, so that it can first try it while nothing listens there. */
export async function anSmtpServer(port: number, options: SMTPServerOptions) {
  const plain = { disabledCommands: ["STARTTLS"], disableReverseLookup: true };
  const server = new SMTPServer({ ...plain, ...options });
  await once(server.listen(port, "127.0.0.1"), "listening");
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
}

/** Starts a fake Resend API and points the settings at it, with the key `re_test`. */
export async function aResendServer(answer: RequestListener) {
  const server = createServer(answer);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  stubSettings({ RESEND_API_KEY: "re_test", RESEND_BASE_URL: `http://127.0.0.1:${port}` });
}
