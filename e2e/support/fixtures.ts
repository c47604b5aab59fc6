import { randomBytes } from "node:crypto";
import { type BrowserContextOptions, type Page, test as base, expect } from "@playwright/test";
import { encode } from "next-auth/jwt";
import { closeDatabase } from "@/db/client";
import { mutation } from "@/lib/mutation";
import { system } from "@/lib/permissions";
import { startSignIn } from "@/lib/sign-ins/start";
import { DEVICE } from "@/test/factories";
import { INBOX } from "@/test/inbound";
import { administer, databaseUrl } from "@/test/setup/server";
import { type Installation, startInstallation } from "./installation";
import type { Environment } from "./ticketee";

export { expect };

export const AUTH_SECRET = "a secret that only these tests use, to sign people in";
const COOKIE = "ticketee.session";

export const ADMIN = { ADMIN_EMAIL: "root@example.com", ADMIN_PASSWORD: "password" };

// Each further set of settings costs a start, so most tests share these.
const SHARED = {
  ...ADMIN,
  MAIL_INBOX: INBOX,
  MAX_FILES: "3",
  MAX_FILE_MB: "1",
  // Hooks may reach only the tests' own receivers.
  WEBHOOK_ALLOW: "127.0.0.1",
};

interface Fixtures {
  /** A page in a browser of its own, signed in as this person, or as nobody. */
  open(user: { id: number } | null, path: string, options?: BrowserContextOptions): Promise<Page>;
}

interface WorkerFixtures {
  /** Settings for the installation. Tests that set the same ones share it. */
  environment: Environment;
  /** A running installation. Verbs and factories called from a test work on its database. */
  app: Installation;
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  environment: [SHARED, { scope: "worker", option: true }],

  app: [
    async ({ environment }, use) => {
      const server = process.env.TEST_DATABASE_URL;
      const name = `ticketee_test_${randomBytes(6).toString("hex")}`;
      if (server) await administer(server, `create database ${name}`);
      const database = server && { DATABASE_URL: databaseUrl(server, name) };
      const app = await startInstallation({ AUTH_SECRET, ...database, ...environment });
      Object.assign(process.env, environment, {
        AUTH_SECRET,
        DATABASE_URL: app.databaseUrl,
        APP_URL: app.url,
        DATA_DIR: app.dataDir,
      });
      await use(app);
      await closeDatabase();
      await app.stop();
      if (server) await administer(server, `drop database ${name} with (force)`);
    },
    { scope: "worker", auto: true, timeout: 60_000 },
  ],

  open: async ({ app, browser }, use) => {
    const faults: string[] = [];
    const contexts = [];
    await use(async (user, path, options) => {
      const context = await browser.newContext({ baseURL: app.url, ...options });
      contexts.push(context);
      context.on("weberror", (error) => faults.push(String(error.error())));
      context.on("console", (message) => {
        if (message.type() === "error" && !isRefusal(message.text())) faults.push(message.text());
      });
      if (user) await context.addCookies([{ ...(await cookieFor(user)), url: app.url }]);
      const page = await context.newPage();
      await page.goto(path);
      return page;
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(faults, "errors in the browser's console").toEqual([]);
  },
});

export async function cookieFor(user: { id: number }) {
  const key = await mutation((tx) => startSignIn(tx, user.id, "password", DEVICE))(system);
  return {
    name: COOKIE,
    value: await encode({ token: { key }, salt: COOKIE, secret: AUTH_SECRET }),
  };
}

// The browser logs these statuses itself, also where they are the right answer.
function isRefusal(text: string) {
  return /^Failed to load resource: .*(status of 4\d\d|ERR_INTERNET_DISCONNECTED)/.test(text);
}
