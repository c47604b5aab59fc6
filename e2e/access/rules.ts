import type { World } from "./world";

export const PEOPLE = ["visitor", "archived", "outsider", "otherAdmin", "viewer"] as const;

export type Person = (typeof PEOPLE)[number];
export type Outcome = "ok" | "sign in" | "not found" | "forbidden";

const signedOut = { visitor: "sign in", archived: "sign in" } as const;
const strangers = (outcome: Outcome) => ({ ...signedOut, outsider: outcome, otherAdmin: outcome });

/** What each person must get, by whom a page, an action or a route is for. */
export const RULES = {
  anyone: { visitor: "ok", archived: "ok", outsider: "ok", otherAdmin: "ok", viewer: "ok" },
  "signed in": { ...strangers("ok"), viewer: "ok" },
  /** Those who can see some project or ticket, whichever it is. */
  insiders: { ...strangers("ok"), outsider: "forbidden", viewer: "ok" },
  viewers: { ...strangers("not found"), viewer: "ok" },
  /** Those with a further right in the project. */
  members: { ...strangers("not found"), viewer: "forbidden" },
  /** What is someone else's own, and so is hidden from a viewer too. */
  owner: { ...strangers("not found"), viewer: "not found" },
  admins: { ...strangers("forbidden"), viewer: "forbidden" },
  /** What this installation has not turned on. */
  nobody: {
    visitor: "not found",
    archived: "not found",
    outsider: "not found",
    otherAdmin: "not found",
    viewer: "not found",
    admin: "not found",
  },
} satisfies Record<string, Record<Person, Outcome> & { admin?: Outcome }>;

type Row<Target> = [rule: keyof typeof RULES, target: (world: World) => Target | Promise<Target>];

/** One file in tables/ for each part of the product. A target is asked for anew before each try. */
export interface Table {
  /** By the page's route, as in "/projects/[projectId]": a path to open. */
  pages?: Record<string, Row<string>>;
  /** By the action's exported name: arguments that are right for the world's admin. */
  actions?: Record<string, Row<unknown[]>>;
  /** By method and route, as in "GET /heartbeat". */
  routes?: Record<string, Row<{ path: string } & RequestInit>>;
  /** By the API route's declaration, as in "GET /api/v2/tickets/:id": its path, and a body to send. */
  api?: Record<string, Row<string | [path: string, body: object | FormData]>>;
}
