import { expect, it } from "vitest";
import { aClient } from "@/test/api";
import { aDeskToWriteTo, write } from "@/test/desk-inbound";
import { aMember } from "@/test/factories";

it("lists, discards, restores and releases held mail, and blocks its sender", async () => {
  const desk = await aDeskToWriteTo();
  const { json, call } = await aClient(await aMember(desk, "view internal", "edit tickets"));
  const outside = await aClient(await aMember(desk));
  await write("rita@x.example", desk.to, { headers: { "X-Spam": "Yes" } });
  const [list, blocks] = ["held_mails", "blocked_senders"].map(
    (end) => `projects/${desk.id}/${end}`,
  );
  const [held] = await json("GET", list);
  expect(held).toMatchObject({
    reason: "spam",
    sender: { name: "Rita Marsh", email: "rita@x.example" },
    preview: "It is late.",
  });

  const path = `held_mails/${held.id}`;
  await json("POST", `${path}/discard`, { block: "domain" });
  expect(await json("GET", `${list}?status=discarded`)).toMatchObject([{ id: held.id }]);
  const [block] = await json("GET", blocks);
  expect(block.sender).toBe("@x.example");
  const hidden = [list, blocks, path, `blocked_senders/${block.id}`];
  const answers = await Promise.all(hidden.map((one) => outside.call("GET", one)));
  expect(answers.map(({ status }) => status)).toEqual([403, 403, 404, 404]);

  expect((await call("DELETE", `blocked_senders/${block.id}`)).status).toBe(204);
  expect(await json("POST", `${path}/restore`)).toMatchObject({ status: "waiting" });
  const release = () => json("POST", `${path}/release`, {}, { "idempotency-key": "one" });
  const released = await release();
  expect(await release()).toEqual(released);
  expect(await json("GET", `tickets/${released.ticket_id}`)).toMatchObject({
    requester: { email: "rita@x.example" },
  });
  expect((await call("POST", `${path}/release`)).status).toBe(409);
});
