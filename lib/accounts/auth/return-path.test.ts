import { expect, it } from "vitest";
import { returnPath } from "./return-path";

it("keeps a page of this site", () => {
  expect(returnPath("/projects/1?page=2#comment-3")).toBe("/projects/1?page=2#comment-3");
});

it.each([
  "https://example.com/",
  "//example.com",
  "/\\example.com",
  "/\t/example.com",
  "/.//example.com",
  "/a/..//example.com",
  "javascript:alert(1)",
  "//",
  "",
  undefined,
  ["/a", "/b"],
])("returns the home page for %j", (requested) => expect(returnPath(requested)).toBe("/"));
