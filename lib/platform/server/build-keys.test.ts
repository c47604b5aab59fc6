import { expect, it } from "vitest";
import { dropBuildKeys } from "./build-keys";

it("takes the build's key out of a request, and leaves the rest", () => {
  const headers = {
    accept: "*/*",
    cookie: "a=1; __prerender_bypass=key; b=2",
    "x-next-revalidate-tag-token": "key",
    "x-prerender-revalidate": "key",
  };
  dropBuildKeys(headers);
  expect(headers).toEqual({ accept: "*/*", cookie: "a=1; b=2" });
});
