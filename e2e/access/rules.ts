import type { World } from "./world";

export const PEOPLE = ["visitor", "archived", "outsider", "otherAdmin", "viewer"] as const;

export type Person = (typeof PEOPLE)[number];
export type Outcome = "ok" | "sign in" | "not found" | "forbidden";

const signedOut = { visitor: "sign in", archived: "sign in" } as const;
const strangers = (outcome: Outcome) => ({ ...signedOut, outsider: outcome, otherAdmin: outcome });

/** The outcome that each person must get, keyed by the audience of a page, action or route. */
export const RULES = {
  anyone: { visitor: "ok", archived: "ok", outsider: "ok", otherAdmin: "ok", viewer: "ok" },
  "signed in": { ...strangers("ok"), viewer: "ok" },
  /** Those who can see some project or ticket, whichever it is. */
  insiders: { ...strangers("ok"), outsider: "forbidden", viewer: "ok" },
  viewers: { ...strangers("not found"), viewer: "ok" },
  /** Those with a further right in the project. */
  members: { ...strangers("not found"), viewer: "forbidden" },
  /** Something private to another person, which is hidden from a viewer too. */
  owner: { ...strangers("not found"), viewer: "not found" },
  admins: { ...strangers("forbidden"), viewer: "forbidden" },
  /** A feature that this installation has not turned on. */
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

/** Each part of the product has one table in tables/. Its target functions run before each attempt. */
export interface Table {
  /** Keyed by the page's route, as in "/projects/[projectId]": a path to open. */
  pages?: Record<string, Row<string>>;
  /** Keyed by the action's exported name: arguments that are right for the world's admin. */
  actions?: Record<string, Row<unknown[]>>;
  /** Keyed by method and route, as in "GET /heartbeat". */
  routes?: Record<string, Row<{ path: string } & RequestInit>>;
  /** Keyed by the API route's declaration, as in "GET /api/v2/tickets/:id": its path, and a body to send. */
  api?: Record<string, Row<string | [path: string, body: object | FormData]>>;
}
