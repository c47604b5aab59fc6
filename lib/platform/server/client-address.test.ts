import { expect, test } from "vitest";
import { clientFinder } from "./client-address";

test("by default no proxy is trusted", () => {
  expect(clientFinder([])("127.0.0.1", "203.0.113.9")).toBe("127.0.0.1");
});

test.each([
  ["10.0.0.1", "203.0.113.9", "203.0.113.9"],
  ["::ffff:10.0.0.1", "203.0.113.9:4711", "203.0.113.9"],
  ["::1", "[2001:db8::1]:4711", "2001:db8::1"],
  ["10.0.0.1", "198.51.100.1, 203.0.113.9, 10.0.0.2", "203.0.113.9"],
  ["192.0.2.1", "203.0.113.9", "192.0.2.1"],
  ["10.0.0.1", "203.0.113.9, unknown", "10.0.0.1"],
  ["10.0.0.1", "", "10.0.0.1"],
])("from %s, forwarded for %j, the client is %s", (peer, forwardedFor, client) => {
  expect(clientFinder(["10.0.0.0/8", "::1"])(peer, forwardedFor)).toBe(client);
});
