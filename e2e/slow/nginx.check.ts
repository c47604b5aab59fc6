import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir, userInfo } from "node:os";
import path from "node:path";
import { MB } from "@/lib/files/limits";
import { freePort } from "@/lib/postgres/free-port";
import { aMember, aProject, aTicket, aUser } from "@/test/factories";
import { aFile, textFile } from "@/test/files";
import { cookieFor, expect, test } from "../support/fixtures";

test.use({
  environment: {
    ADMIN_EMAIL: "nginx@example.com",
    ADMIN_PASSWORD: "password",
    FILE_HANDOFF: "X-Accel-Redirect",
  },
});

test("nginx sends the files that the app allows, as docs/files.md sets it up", async ({ app }) => {
  const project = await aProject();
  const bytes = randomBytes(30 * MB);
  const id = await aFile(await aTicket(project), textFile("отчёт 报告.bin", bytes));
  const [member, outsider] = [
    await cookieFor(await aMember(project)),
    await cookieFor(await aUser()),
  ];
  const nginx = await startNginx(app.url, app.dataDir);
  const get = (url: string, { name, value }, headers = {}) =>
    fetch(url, { redirect: "manual", headers: { cookie: `${name}=${value}`, ...headers } });

  try {
    const direct = await get(`${app.url}/files/${id}`, member);
    expect(await direct.text()).toBe("");
    const whole = await get(`${nginx.url}/files/${id}`, member);
    expect(Buffer.from(await whole.arrayBuffer()).equals(bytes)).toBe(true);
    for (const name of [
      "content-type",
      "content-disposition",
      "cache-control",
      "content-security-policy",
      "x-content-type-options",
    ]) {
      expect(whole.headers.get(name), name).toBe(direct.headers.get(name) ?? "set by the app");
    }

    const part = await get(`${nginx.url}/files/${id}`, member, { range: "bytes=5-9" });
    expect([part.status, Buffer.from(await part.arrayBuffer())]).toEqual([
      206,
      bytes.subarray(5, 10),
    ]);
    const known = { "if-none-match": whole.headers.get("etag") };
    expect((await get(`${nginx.url}/files/${id}`, member, known)).status).toBe(304);
    expect((await get(`${nginx.url}/files/${id}`, outsider, known)).status).toBe(404);
    expect((await get(nginx.url + direct.headers.get("x-accel-redirect"), member)).status).toBe(
      404,
    );
  } finally {
    await nginx.stop();
  }
});

async function startNginx(appUrl: string, dataDir: string) {
  const manual = await readFile(path.join(import.meta.dirname, "../../docs/files.md"), "utf8");
  const locations = /```nginx\n([^`]+)```/
    .exec(manual)[1]
    .replace("http://127.0.0.1:3000", appUrl.replace("localhost", "127.0.0.1"))
    .replace("/srv/ticketee/data", dataDir);
  const [folder, port] = [await mkdtemp(path.join(tmpdir(), "ticketee-nginx-")), await freePort()];
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (name) => `${name}_temp_path ${folder}/${name};`,
  );
  await writeFile(
    `${folder}/nginx.conf`,
    `daemon off; user ${userInfo().username}; pid ${folder}/pid; events {}
    http { access_log off; ${temporary.join(" ")} server { listen 127.0.0.1:${port}; ${locations} } }`,
  );

  const child = spawn("nginx", ["-e", "stderr", "-c", `${folder}/nginx.conf`], {
    stdio: "inherit",
  });
  const ended = once(child, "exit");
  const url = `http://127.0.0.1:${port}`;
  const stop = async () => {
    child.kill();
    await ended;
    await rm(folder, { recursive: true });
  };
  await expect(() => fetch(`${url}/heartbeat`)).toPass({ timeout: 10_000 });
  return { url, stop };
}
