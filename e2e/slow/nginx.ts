import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir, userInfo } from "node:os";
import path from "node:path";
import { expect } from "@playwright/test";
import { freePort } from "@/lib/platform/postgres/free-port";
import { blockIn } from "./manual";

/** nginx connects to the app from this address, to distinguish it from a client on 127.0.0.1. */
export const PROXY_ADDRESS = "127.0.0.2";

/** The nginx on PATH as docs/operating/deploy.md sets it up, serving `publicUrl` with a certificate of its own. */
export async function startNginx(appUrl: string, publicUrl: string, moreLocations = "") {
  const folder = await mkdtemp(path.join(tmpdir(), "ticketee-nginx-"));
  const { hostname, port } = new URL(publicUrl);
  const plainPort = await freePort();
  const servers = await blockIn("operating/deploy.md", "nginx", {
    "listen 80": `listen 127.0.0.1:${plainPort}`,
    "listen 443": `listen 127.0.0.1:${port}`,
    "https://tickets.example.com": publicUrl,
    "tickets.example.com": hostname,
    "http://127.0.0.1:3000": appUrl.replace("localhost", "127.0.0.1"),
    "/etc/ssl/ticketee": folder,
    "/var/log/nginx": folder,
    "location / {": `${moreLocations} location / {`,
  });
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (name) => `${name}_temp_path ${folder}/${name};`,
  );
  await writeFile(
    `${folder}/nginx.conf`,
    `daemon off; user ${userInfo().username}; pid ${folder}/pid; events {}
    http { access_log off; proxy_bind ${PROXY_ADDRESS}; ${temporary.join(" ")} ${servers} }`,
  );
  const certificate = `req -x509 -newkey rsa:2048 -nodes -subj /CN=${hostname} -keyout privkey.pem -out fullchain.pem`;
  execFileSync("openssl", certificate.split(" "), { cwd: folder, stdio: "pipe" });

  const child = spawn("nginx", ["-e", "stderr", "-c", `${folder}/nginx.conf`], {
    stdio: "inherit",
  });
  const ended = once(child, "exit");
  await expect(() => fetch(`http://127.0.0.1:${plainPort}`, { redirect: "manual" })).toPass({
    timeout: 10_000,
  });
  return {
    plainUrl: `http://${hostname}:${plainPort}`,
    accessLog: () => readFile(`${folder}/ticketee.log`, "utf8"),
    async stop() {
      child.kill();
      await ended;
      await rm(folder, { recursive: true });
    },
  };
}
