import { once } from "node:events";
import http from "node:http";
import { json } from "node:stream/consumers";
import { moveDatabase } from "@/db/client";
import { clusterFolder, clusterUrl } from "@/lib/platform/postgres/cluster";
import { findPostmaster } from "@/lib/platform/postgres/pid-file";
import { aToken } from "@/test/api";
import { aMember, aProject, aTicket, anAdmin } from "@/test/factories";
import { bearer } from "./support/api";
import { expect, test } from "./support/fixtures";
import { type Installation, startInstallation } from "./support/installation";
import { displaceDatabase, logOf, webProcesses } from "./support/processes";
import { link } from "./support/steps";

test.use({ environment: { WEB_CONCURRENCY: "2", DATABASE_URL: "" } });
test.describe.configure({ mode: "serial" });

test("connections go to both processes, and one that dies is replaced", async ({ app }) => {
  const [first, second] = webProcesses(app);
  expect(await answeredBy(app)).toEqual(new Set([first, second]));

  process.kill(first, "SIGKILL");
  await expect.poll(app.output).toContain("it was ended by SIGKILL");
  await expect.poll(async () => (await answeredBy(app)).size).toBe(2);
  expect(await answeredBy(app)).toEqual(new Set(webProcesses(app)));
});

test("while no process is running, a request waits for the next to start", async ({ app }) => {
  const deaths = () => logOf(app).filter(({ worker }) => worker).length;
  const before = deaths();
  for (const pid of webProcesses(app)) process.kill(pid, "SIGKILL");
  await expect.poll(deaths, { intervals: [10] }).toBe(before + 2);
  await expect.poll(async () => (await answeredBy(app)).size).toBe(2);
});

test("all processes follow the database to another port, and live updates go on", async ({
  app,
  open,
}) => {
  const project = await aProject();
  const page = await open(await aMember(project), `/projects/${project.id}`);
  await aTicket(project, { title: "Before" });
  await expect(link(page, "Before")).toBeVisible();
  // The lost connection is reported in the browser's console.
  page.context().removeAllListeners("console");

  await displaceDatabase(app);
  const cluster = clusterFolder(app.dataDir);
  await moveDatabase(clusterUrl(cluster, findPostmaster(cluster).port));
  expect(process.env.DATABASE_URL).not.toBe(app.databaseUrl);
  await expect(async () => expect((await answeredBy(app)).size).toBe(2)).toPass();

  // The first ticket may arrive by catching up. The second proves that LISTEN works again.
  for (const title of ["After", "Later"]) {
    await aTicket(project, { title });
    await expect(link(page, title)).toBeVisible({ timeout: 20_000 });
  }
});

test("on SIGTERM every process finishes its request in flight, and exits", async ({ app }) => {
  const workers = webProcesses(app);
  const headers = {
    ...bearer(await aToken(await anAdmin())),
    "content-type": "application/json",
    expect: "100-continue",
  };
  const requests = workers.map(() =>
    http.request(`${app.url}/api/v2/projects`, { method: "POST", headers, agent: false }),
  );
  await Promise.all(requests.map((request) => once(request, "continue")));

  const ended = app.kill("SIGTERM");
  await expect(() => expect(ask(app)).rejects.toThrow("ECONNREFUSED")).toPass();
  for (const [index, request] of requests.entries()) {
    const [response] = await once(request.end(`{"title":"Last ${index}"}`), "response");
    expect(await json(response)).toMatchObject({ title: `Last ${index}` });
  }
  expect(await ended).toMatchObject({ code: 0, stderr: "" });
  expect(webProcesses(workers)).toEqual([]);
  expect(findPostmaster(clusterFolder(app.dataDir))).toBeUndefined();
});

test("kill -9 of the first process leaves none of the others", async ({ app }) => {
  const again = await startInstallation({ WEB_CONCURRENCY: "2", DATA_DIR: app.dataDir });
  const workers = webProcesses(again);
  expect(workers).toHaveLength(2);
  process.kill(again.pid, "SIGKILL");
  await expect.poll(() => webProcesses(workers)).toEqual([]);
});

/** The processes that answer four heartbeats, each on a connection of its own. */
async function answeredBy(app: Installation): Promise<Set<number>> {
  const pids = new Set<number>();
  for (let count = 0; count < 4; count++) {
    const { statusCode, headers } = await ask(app);
    expect(statusCode).toBe(200);
    const line = () => logOf(app).find(({ requestId }) => requestId === headers["x-request-id"]);
    await expect.poll(line, { intervals: [10] }).toBeDefined();
    pids.add(line().pid);
  }
  return pids;
}

async function ask(app: Installation): Promise<http.IncomingMessage> {
  const url = `http://127.0.0.1:${new URL(app.url).port}/heartbeat`;
  const [response] = await once(http.get(url, { agent: false }), "response");
  return response.resume();
}
