import { rm } from "node:fs/promises";
import { closeDatabase } from "@/db/client";
import { PASSWORD, startDovecot } from "@/test/imap/dovecot";
import { INBOX } from "@/test/inbound";
import { startS3 } from "@/test/stores";
import { startDatabaseServer } from "../../support/database-server";
import { type Installation, startInstallation } from "../../support/installation";
import { startMailServer } from "../../support/mail-server";
import { startBalancer } from "./balancer";
import { buildElsewhere } from "./build-elsewhere";

export type Pair = Awaited<ReturnType<typeof startPair>>;

export const API_RATE_LIMIT = 40;

/**
 * Two nodes with a build and a data folder each, started at once on an empty database, and given no
 * secret. Behind their balancer, one answers every GET and the other everything else.
 */
export async function startPair() {
  const elsewhere = await buildElsewhere();
  const [database, bucket, mail, dovecot] = await Promise.all([
    startDatabaseServer(),
    startS3(),
    startMailServer(),
    startDovecot(),
  ]);
  const balancer = await startBalancer(
    ({ method }) => (method === "GET" ? nodes.reader : nodes.writer).url,
  );
  const settings = {
    ...bucket.settings,
    APP_URL: balancer.url,
    DATABASE_URL: database.url,
    ADMIN_EMAIL: "root@example.com",
    ADMIN_PASSWORD: "password",
    API_RATE_LIMIT: String(API_RATE_LIMIT),
    SMTP_URL: mail.url,
    MAIL_INBOX: INBOX,
    IMAP_URL: `imap://tickets:${encodeURIComponent(PASSWORD)}@127.0.0.1:${dovecot.port}`,
  };
  const startNode = (): Promise<Installation> => startInstallation(settings, elsewhere);
  const [reader, writer] = await Promise.all([startInstallation(settings), startNode()]);
  const nodes = { reader, writer };
  Object.assign(process.env, settings);

  async function stop() {
    balancer.stop();
    await Promise.all([nodes.reader.stop(), nodes.writer.stop(), closeDatabase()]);
    mail.stop();
    await Promise.all([database.remove(), bucket.stop(), dovecot.stop()]);
    await rm(elsewhere, { recursive: true });
  }
  return { url: balancer.url, nodes, mail, dovecot, startNode, stop };
}
