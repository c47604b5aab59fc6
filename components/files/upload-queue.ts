import { type Limits, tooMany } from "@/lib/tracker/files/limits";
import { type Uploaded, send } from "./send";

export interface Upload {
  key: number;
  /** As the browser describes it. */
  file: Omit<Uploaded, "id">;
  progress: number;
  done?: Uploaded;
  error?: string;
}

// A browser has six connections to a site, and the page needs some too.
const AT_ONCE = 3;

/** The files of one form, on their way to the server. It is outside React, so a submit can await it. */
export class UploadQueue {
  private uploads: Upload[] = [];
  private nextKey = 0;
  private readonly lanes = Array.from({ length: AT_ONCE }, () => Promise.resolve());
  private readonly running = new Map<
    number,
    { stop: AbortController; succeeded: Promise<boolean> }
  >();
  private readonly listeners = new Set<() => void>();

  constructor(private readonly limits: Limits) {}

  readonly all = (): Upload[] => this.uploads;

  readonly arrived = (): Uploaded[] => this.uploads.flatMap(({ done }) => done ?? []);

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** `kept` is how many files the ticket or comment has already. */
  add(files: File[], kept: number, onDone?: (uploaded: Uploaded) => void): void {
    for (const file of files) {
      const key = this.nextKey++;
      const full = kept + this.uploads.filter(({ error }) => !error).length >= this.limits.count;
      const error = full ? `Files ${tooMany(file.name, this.limits)}.` : undefined;
      const chosen = { name: file.name, size: file.size, contentType: file.type };
      this.set([...this.uploads, { key, file: chosen, progress: 0, error }]);
      if (!full) this.start(key, file, onDone);
    }
  }

  /** Takes in what was uploaded before the page was reloaded. */
  restore(earlier: Uploaded[]): void {
    const missing = earlier
      .filter(({ id }) => !this.uploads.some(({ done }) => done?.id === id))
      .map((done) => ({ key: this.nextKey++, file: done, progress: 1, done }));
    if (missing.length > 0) this.set([...missing, ...this.uploads]);
  }

  remove(key: number): void {
    this.running.get(key)?.stop.abort();
    this.set(this.uploads.filter((upload) => upload.key !== key));
  }

  /** Waits for every upload under way, and says whether none of those failed. */
  readonly finish = async (): Promise<boolean> => {
    while (this.running.size > 0) {
      const outcomes = await Promise.all(
        [...this.running.values()].map(({ succeeded }) => succeeded),
      );
      if (outcomes.includes(false)) return false;
    }
    return true;
  };

  private start(key: number, file: File, onDone?: (uploaded: Uploaded) => void): void {
    const stop = new AbortController();
    const onProgress = (progress: number): void => this.change(key, { progress });
    const succeeded = this.lanes[key % AT_ONCE]!.then(() =>
      send(file, { limits: this.limits, signal: stop.signal, onProgress }),
    )
      .then(
        (done) => {
          this.change(key, { done });
          onDone?.(done);
          return true;
        },
        (error: Error) => {
          this.change(key, { error: error.message });
          return stop.signal.aborted;
        },
      )
      .finally(() => this.running.delete(key));
    this.running.set(key, { stop, succeeded });
    this.lanes[key % AT_ONCE] = succeeded.then(() => {});
  }

  private change(key: number, changes: Partial<Upload>): void {
    this.set(
      this.uploads.map((upload) => (upload.key === key ? { ...upload, ...changes } : upload)),
    );
  }

  private set(uploads: Upload[]): void {
    this.uploads = uploads;
    for (const listener of this.listeners) listener();
  }
}
