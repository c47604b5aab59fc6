import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { NEXT_RSC_UNION_QUERY } from "next/dist/client/components/app-router-headers";
import {
  NEXT_CACHE_REVALIDATE_TAG_TOKEN_HEADER,
  PRERENDER_REVALIDATE_HEADER,
} from "next/dist/lib/constants";
import { COOKIE_NAME_PRERENDER_BYPASS } from "next/dist/server/api-utils";
import { expect, it } from "vitest";
import { settings } from "@/lib/platform/settings";
import { RSC_PARAMETER, dropBuildKeys, privateEnvironment } from "./next-internals";

it("takes the build's key out of a request, and leaves the rest", () => {
  const headers = {
    accept: "*/*",
    cookie: `a=1; ${COOKIE_NAME_PRERENDER_BYPASS}=key; b=2`,
    [NEXT_CACHE_REVALIDATE_TAG_TOKEN_HEADER]: "key",
    [PRERENDER_REVALIDATE_HEADER]: "key",
  };
  dropBuildKeys(headers);
  expect(headers).toEqual({ accept: "*/*", cookie: "a=1; b=2" });
});

it("knows the query parameter of the client router", () => {
  expect(RSC_PARAMETER).toBe(NEXT_RSC_UNION_QUERY);
});

it("keeps Next.js from reading .env again, and from expanding a $ in it", () => {
  const folder = settings().DATA_DIR;
  writeFileSync(`${folder}/.env`, "PASSWORD=pa$word\n");
  const script = `require("@next/env").loadEnvConfig(process.argv[1]); process.env.PASSWORD`;
  const passwordWith = (variables) =>
    execFileSync(process.execPath, ["--print", script, folder], {
      env: { PASSWORD: "pa$word", ...variables },
      encoding: "utf8",
    }).trim();
  expect(passwordWith({})).toBe("pa");
  expect(passwordWith(privateEnvironment("http://127.0.0.1"))).toBe("pa$word");
});
