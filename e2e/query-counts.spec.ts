import { aToken } from "@/test/api";
import { pagesMissedBy } from "./access/inventory";
import { untilQueueIsIdle } from "./access/try-all";
import { prepareContent } from "./query-counts/content";
import { LISTS, OTHER_PAGES } from "./query-counts/limits";
import { bearer, send } from "./support/api";
import { cookieFor, expect, test } from "./support/fixtures";
import { linesAbout } from "./support/processes";

const REDIRECTS = ["/tickets/:ticket", "/admin"];

const ADDRESSES = [LISTS, OTHER_PAGES].flatMap((table) =>
  Object.entries<Record<string, number>>(table).flatMap(([person, limits]) =>
    Object.entries(limits).map(([path, limit]) => ({
      person,
      path,
      limit,
      isList: table === LISTS,
    })),
  ),
);

test("every page has its number of queries listed", () => {
  expect(pagesMissedBy(ADDRESSES.map(({ path }) => path))).toEqual([]);
});

test("each page takes its number of queries, however many rows it shows", async ({ app }) => {
  test.setTimeout(240_000);
  const { people, params, addRows, addConversation } = await prepareContent();
  const headers = {};
  for (const [person, user] of Object.entries(people))
    headers[person] = user ? await headersFor(user) : {};

  const measure = async ({ person, path }) => {
    const url = path.replace(/(?<=[/=]):(\w+)/g, (_, name) => params[name]);
    const answer = await send("GET", url, undefined, headers[person]);
    expect.soft(answer.status, url).toBe(REDIRECTS.includes(path) ? 307 : 200);
    const queries = (await linesAbout(app, answer)).at(-1).queries as number;
    return { queries, size: sizeOf(answer) };
  };
  // Once a minute, one request also reads which words are common, so a high count is tried again.
  const measureAgainst = async (address, expected: number) => {
    const first = await measure(address);
    return first.queries > expected ? measure(address) : first;
  };

  await addRows();
  await untilQueueIsIdle();
  const before = new Map();
  for (const address of ADDRESSES) {
    const { queries, size } = await measureAgainst(address, address.limit);
    before.set(address, { queries, size });
    expect.soft(queries, `queries of ${address.path}`).toBe(address.limit);
  }

  for (let round = 0; round < 2; round++) await addRows();
  for (let round = 0; round < 12; round++) await addConversation();
  await untilQueueIsIdle();
  for (const address of ADDRESSES) {
    const earlier = before.get(address);
    const { queries, size } = await measureAgainst(address, earlier.queries);
    expect.soft(queries, `queries of ${address.path} with more rows`).toBe(earlier.queries);
    expect.soft(size > earlier.size, `${address.path} shows more`).toBe(address.isList);
  }
});

async function headersFor(user: { id: number }) {
  const { name, value } = await cookieFor(user);
  return { cookie: `${name}=${value}`, ...bearer(await aToken(user)) };
}

/** The length of an API answer, or the number of elements in a page's main part. */
function sizeOf({ body, text }) {
  return body ? text.length : (/<main.*<\/main>/s.exec(text)?.[0].match(/<\w/g).length ?? 0);
}
