import assert from "node:assert/strict";
import { type Hits, type Listing, PAGE, bodyOf, checkHits, numbersIn } from "./answers";
import { signIn } from "./http";
import { PASSWORD } from "./load";
import type { Scenario } from "./measure";
import { reading } from "./scenarios";

// Asking for Ticketee's pages, and reading them.

export interface Reader {
  url: string;
  headers: { cookie: string };
}

export async function readerAt(url: string, { email }: { email: string }): Promise<Reader> {
  const form = {
    page: `${url}/api/auth/csrf`,
    token: /"csrfToken":"(\w+)"/,
    action: `${url}/api/auth/callback/credentials`,
  };
  const headers = await signIn(form, (csrfToken) => ({ csrfToken, email, password: PASSWORD }));
  return { url, headers };
}

/** `check` gets the markup that is shown, without the copy that follows it for React. */
export function page(
  { url, headers }: Reader,
  path: string,
  check: (text: string) => void,
): Scenario {
  return reading({ url: new URL(path, url).href, headers }, (reply) => {
    const text = bodyOf(reply);
    check(text.slice(text.indexOf("<main"), text.indexOf("</main>")));
  });
}

export function listPage(reader: Reader, path: string, { ids, total }: Listing): Scenario {
  return page(reader, path, (text) => {
    assert.deepEqual(ticketsIn(text), ids);
    checkCount(currentCount(text), total, 10_000);
  });
}

export function searchPage(reader: Reader, hits: Hits): Scenario {
  return page(reader, `/search?search=${hits.word}`, (text) => {
    checkHits(ticketsIn(text), hits, PAGE);
    checkCount(currentCount(text), hits.ids.size, 1000);
  });
}

export function ticketsIn(text: string): number[] {
  return numbersIn(text, /href="\/projects\/\d+\/tickets\/(\d+)/g);
}

/** Exact, or "10,000+": true, and stopped no earlier than the contract allows. */
export function checkCount(shown: string, total: number, mayStopAt: number): void {
  const count = parseInt(shown.replaceAll(",", ""));
  const right = shown.endsWith("+") ? count >= mayStopAt && count < total : count === total;
  assert(right, `The count is ${total}, but "${shown}" is shown.`);
}

function currentCount(text: string): string {
  const tab = /aria-label="Tickets by state".*?aria-current="page"[^>]*>(.*?)<\/a>/.exec(text)?.[1];
  return (tab ?? "").replace(/<[^>]*>|[^\d,+<]/g, "");
}
