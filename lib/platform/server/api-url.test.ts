import { expect, test } from "vitest";
import { readApiUrl } from "./api-url";

test.each([
  ["/api/v1/projects?token=a_b-c&page=2", "/api/v1/projects?page=2", "a_b-c"],
  ["//api/v1//projects/?%74oken=abc&token=def", "/api/v1/projects", "abc"],
  ["/api/v2/tickets/%E0?token=a%0Ab", "/api/v2/tickets/%25E0", "a%0Ab"],
  ["/setup?token=abc", "/setup?token=abc", undefined],
])("%s is served as %s", (given, url, token) => expect(readApiUrl(given)).toEqual({ url, token }));
