import { ensureDataFolder } from "@/lib/platform/settings/data-folder";
import { clusterFolder, ensureCluster } from "./cluster";
import { takeLease, type Lease } from "./lease";

export type EmbeddedDatabase = {
  url: string;
  /** Stops the server, unless another process still uses it. */
  release: () => Promise<void>;
};

/**
 * The callbacks of the one process that serves a data folder. That process also restarts PostgreSQL
 * if it dies.
 */
export type Supervisor = {
  onRestart: (url: string) => void;
  onFailure: (error: unknown) => void;
};

/** Connects to a data folder's PostgreSQL, creating and starting it as needed. */
export async function openEmbeddedDatabase(
  dataDir: string,
  supervisor?: Supervisor,
): Promise<EmbeddedDatabase> {
  const cluster = clusterFolder(dataDir);
  ensureDataFolder(dataDir);
  ensureCluster(cluster);
  if (!supervisor) return takeLease(cluster);

  let released = false;
  const serve = async (lastPort?: number): Promise<Lease> => {
    const lease = await takeLease(cluster, lastPort);
    if (!(await lease.claimServing())) {
      await lease.release();
      throw new Error(`Ticketee is already running on the data folder ${dataDir}.`);
    }
    void lease.ended.then(() => {
      if (released) return;
      current = serve(lease.port);
      current.then(({ url }) => supervisor.onRestart(url), supervisor.onFailure);
    });
    return lease;
  };
  let current = serve();

  return {
    url: (await current).url,
    release: async () => {
      released = true;
      const lease = await current.catch(() => undefined);
      await lease?.release();
    },
  };
}
