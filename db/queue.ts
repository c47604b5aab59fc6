import { Logger, type SharedOptions } from "graphile-worker";

const logger = new Logger(() => (level, message, meta) => {
  // A task's failure has been logged already, under its job's id.
  if (meta?.failure) return;
  if (level === "error") console.error(`Job queue: ${message}`);
  if (level === "warning") console.warn(`Job queue: ${message}`);
});

/** The connection options for graphile-worker, which has its own driver and pool. */
export function queueOptions(databaseUrl: string): SharedOptions {
  const url = new URL(databaseUrl);
  // Without this, that driver reads `sslmode=require` more strictly than ours does.
  if (url.searchParams.has("sslmode")) url.searchParams.set("uselibpqcompat", "true");
  return { connectionString: url.href, maxPoolSize: 4, logger };
}
