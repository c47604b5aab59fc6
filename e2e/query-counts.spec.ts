import { system } from "@/lib/core/permissions";
import { updateTicket } from "@/lib/tracker/tickets/update";
import { aToken } from "@/test/api";
import { aComment, aMember, aProject, aTicket, stateId } from "@/test/factories";
import { aFile } from "@/test/files";
import { aPost, aTopic } from "@/test/topics";
import { bearer, send } from "./support/api";
import { cookieFor, expect, test } from "./support/fixtures";
import { linesAbout } from "./support/processes";

// The sign-in, and the sidebar's four, are among each page's.
const QUERIES = {
  "/": 22,
  "/projects": 8,
  "/projects/:project": 14,
  "/projects/:project?search=tag:ui assignee:me": 15,
  "/search?search=shiny": 13,
  "/projects/:project/board": 17,
  "/projects/:project/activity": 15,
  "/projects/:project/overview": 12,
  "/projects/:project/tickets/:ticket": 19,
  "/projects/:project/topics": 11,
  "/projects/:project/topics/:topic": 14,
  "/api/v2/projects/:project/tickets": 6,
  "/api/v2/tickets/:ticket/comments": 4,
  "/api/v2/tickets/:ticket/journal": 7,
};

test("each page takes so many queries, however many rows it shows", async ({ app }) => {
  const project = await aProject();
  const user = await aMember(project, "create tickets", "edit tickets", "change states", "tag");
  const [ticket, topic] = [await aTicket(project), await aTopic(project, user)];
  const ids = { project: project.id, ticket: ticket.id, topic: topic.id };
  const { name, value } = await cookieFor(user);
  const headers = { cookie: `${name}=${value}`, ...bearer(await aToken(user)) };

  // One more of everything that a page lists, each from another person.
  let made = 0;
  const addRows = async () => {
    const other = await aMember(project, "create tickets", "change states");
    const values = { tags: ["ui", `tag ${++made}`], assigneeId: user.id, dueOn: "2020-01-01" };
    await aComment(await aTicket(project, values, user), other, "Very shiny.");
    await aComment(ticket, other);
    await aFile(ticket);
    await updateTicket(system, ticket.id, { stateId: await stateId(made % 2 ? "Open" : "New") });
    await aPost(topic, other);
    await aTopic(project, other);
  };
  const queriesOf = async (url) => {
    const answer = await send("GET", url, undefined, headers);
    expect(answer.status, url).toBe(200);
    return (await linesAbout(app, answer)).at(-1).queries;
  };
  const counts = async () => {
    const counted = {};
    for (const path of Object.keys(QUERIES)) {
      const url = path.replace(/\/:(\w+)/g, (_, noun) => `/${ids[noun]}`);
      // Once a minute, one request also reads which words are common.
      counted[path] = Math.min(await queriesOf(url), await queriesOf(url));
    }
    return counted;
  };

  await addRows();
  expect(await counts()).toEqual(QUERIES);
  while (made < 15) await addRows();
  expect(await counts()).toEqual(QUERIES);
});
