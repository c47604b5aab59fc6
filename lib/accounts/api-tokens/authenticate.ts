import { sql } from "drizzle-orm";
import { db } from "@/db/client";
import { type Preparable, statement } from "@/db/statement";
import { hashToken } from "@/lib/accounts/auth/tokens";
import type { Actor } from "@/lib/core/permissions";

export interface TokenAuthentication {
  actor: Actor & { id: number };
  readOnly: boolean;
  /** The user's requests in their current hour, this one included. */
  count: number;
  /** When that hour ends, in Unix time. `secondsLeft` measures the same by the database's clock. */
  resetsAt: number;
  secondsLeft: number;
}

type Row = Omit<TokenAuthentication, "actor"> & { id: number; admin: boolean };

const admitToken = statement(admission);

/** Finds a token's user, counts the request and records the token's use, in one statement. */
export async function authenticateToken(
  token: string | undefined,
): Promise<TokenAuthentication | undefined> {
  if (!token) return undefined;
  const [row] = await admitToken({ hash: hashToken(token) });
  if (!row) return undefined;
  const { id, admin, ...rest } = row;
  return { actor: { id, admin, via: "api" }, ...rest };
}

// A user's count is one row, so its lock serializes all nodes and the count is exact. The commit
// does not wait for the disk: a database crash loses at most the last moment's requests.
function admission(): Preparable<Row[]> {
  const database = db();
  const token = database.$with("token", {}).as(sql`
    select api_tokens.id, user_id, admin, read_only, set_config('synchronous_commit', 'off', true)
    from api_tokens join users on users.id = user_id
    where token_hash = ${sql.placeholder("hash")}
      and archived_at is null and (expires_at is null or expires_at > now())`);

  const counted = database.$with("counted", {}).as(sql`
    insert into api_request_counts as so_far (user_id, count, resets_at)
    select user_id, 1, now() + interval '1 hour' from token
    on conflict (user_id) do update set
      count = case when so_far.resets_at > now() then so_far.count + 1 else 1 end,
      resets_at = case when so_far.resets_at > now() then so_far.resets_at else excluded.resets_at end
    returning count, resets_at`);

  // Record the use at most once a minute. The lock keeps the token from being revoked meanwhile.
  const used = database.$with("used", {}).as(sql`
    insert into api_token_uses (token_id, used_at)
    select id, now() from api_tokens
    where id = (select id from token) and not exists (
      select from api_token_uses where token_id = id and used_at > now() - interval '1 minute')
    for key share
    on conflict (token_id) do update set used_at = excluded.used_at`);

  return database
    .with(token, counted, used)
    .select({
      id: sql<number>`user_id`,
      admin: sql<boolean>`admin`,
      readOnly: sql<boolean>`read_only`,
      count: sql<number>`count`,
      resetsAt: sql`ceil(extract(epoch from resets_at))`.mapWith(Number),
      secondsLeft: sql`least(3600, ceil(extract(epoch from resets_at - now())))`.mapWith(Number),
    })
    .from(sql`token, counted`);
}
