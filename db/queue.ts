import { Logger, type SharedOptions } from "graphile-worker";

const logger = new Logger(() => (level, message) => {
  if (["error", "warning"].includes(level)) console.error(`Job queue: ${message}`);
});

/** How graphile-worker reaches the database. It has a driver and a pool of its own. */
export function queueOptions(databaseUrl: string): SharedOptions {
  const url = new URL(databaseUrl);
  // Without this, that driver reads `sslmode=require` more strictly than ours does.
  if (url.searchParams.has("sslmode")) url.searchParams.set("uselibpqcompat", "true");
  return { connectionString: url.href, maxPoolSize: 4, logger };
}
