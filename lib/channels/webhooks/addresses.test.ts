import { expect, test } from "vitest";
import { mayConnectTo } from "./addresses";

// Only the function is asked. Nothing here opens a connection.

test.each([
  "8.8.8.8",
  "172.15.255.255",
  "172.32.0.0",
  "100.128.0.0",
  "2606:4700::1",
  "::ffff:8.8.8.8",
])("%s is public", (address) => expect(mayConnectTo(address, [])).toBe(true));

test.each(
  `0.0.0.0 0.1.2.3 127.0.0.1 127.255.0.9 10.1.2.3 172.16.0.0 172.31.255.255 192.168.1.1 169.254.1.1
  100.64.0.1 192.0.0.1 192.0.2.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255
  :: ::1 fe80::1 fe80::1%eth0 fc00::1 fd12::1 fec0::1 ff02::1 2001:db8::1
  ::ffff:127.0.0.1 ::ffff:a01:203 ::7f00:1 64:ff9b::a01:203 2002:a01:203:: 2001::1 no-address`.split(
    /\s+/,
  ),
)("%s is refused", (address) => expect(mayConnectTo(address, [])).toBe(false));

test("the operator allows ranges and single addresses, and nothing beside them", () => {
  const allowed = ["10.1.0.0/16", "127.0.0.1", "fd00::/64"];
  for (const address of ["10.1.255.1", "127.0.0.1", "::ffff:127.0.0.1", "fd00::9"]) {
    expect(mayConnectTo(address, allowed), address).toBe(true);
  }
  for (const address of ["10.2.0.1", "127.0.0.2", "::1", "fd00:0:0:1::9"]) {
    expect(mayConnectTo(address, allowed), address).toBe(false);
  }
});
