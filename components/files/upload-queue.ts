import { type FileLimits, tooManyMessage } from "@/lib/tracker/files/limits";
import { type Uploaded, uploadFile } from "./upload";

export interface Upload {
  key: number;
  /** The file's name, size and type as the browser reports them. */
  file: Omit<Uploaded, "id">;
  progress: number;
  done?: Uploaded;
  error?: string;
}

// A browser opens six connections to a site at most, and the page needs some of them.
const CONCURRENCY = 3;

/** The uploads of one form. The queue is outside React state, so that a submit can await it. */
export class UploadQueue {
  private uploads: Upload[] = [];
  private nextKey = 0;
  private readonly lanes = Array.from({ length: CONCURRENCY }, () => Promise.resolve());
  private readonly running = new Map<
    number,
    { controller: AbortController; succeeded: Promise<boolean> }
  >();
  private readonly listeners = new Set<() => void>();

  constructor(private readonly limits: FileLimits) {}

  readonly all = (): Upload[] => this.uploads;

  readonly uploaded = (): Uploaded[] => this.uploads.flatMap(({ done }) => done ?? []);

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** `kept` is how many files the ticket or comment has already. */
  add(files: File[], kept: number, onDone?: (uploaded: Uploaded) => void): void {
    for (const file of files) {
      const key = this.nextKey++;
      const full = kept + this.uploads.filter(({ error }) => !error).length >= this.limits.count;
      const error = full ? `Files ${tooManyMessage(file.name, this.limits)}.` : undefined;
      const chosen = { name: file.name, size: file.size, contentType: file.type };
      this.set([...this.uploads, { key, file: chosen, progress: 0, error }]);
      if (!full) this.start(key, file, onDone);
    }
  }

  /** Adds the files that were uploaded before the page was reloaded. */
  restore(earlier: Uploaded[]): void {
    const missing = earlier
      .filter(({ id }) => !this.uploads.some(({ done }) => done?.id === id))
      .map((done) => ({ key: this.nextKey++, file: done, progress: 1, done }));
    if (missing.length > 0) this.set([...missing, ...this.uploads]);
  }

  remove(key: number): void {
    this.running.get(key)?.controller.abort();
    this.set(this.uploads.filter((upload) => upload.key !== key));
  }

  /** Waits for the running uploads. Returns false if one of them fails. */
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
    const controller = new AbortController();
    const onProgress = (progress: number): void => this.update(key, { progress });
    const succeeded = this.lanes[key % CONCURRENCY]!.then(() =>
      uploadFile(file, { limits: this.limits, signal: controller.signal, onProgress }),
    )
      .then(
        (done) => {
          this.update(key, { done });
          onDone?.(done);
          return true;
        },
        (error: Error) => {
          this.update(key, { error: error.message });
          return controller.signal.aborted;
        },
      )
      .finally(() => this.running.delete(key));
    this.running.set(key, { controller, succeeded });
    this.lanes[key % CONCURRENCY] = succeeded.then(() => {});
  }

  private update(key: number, changes: Partial<Upload>): void {
    this.set(
      this.uploads.map((upload) => (upload.key === key ? { ...upload, ...changes } : upload)),
    );
  }

  private set(uploads: Upload[]): void {
    this.uploads = uploads;
    for (const listener of this.listeners) listener();
  }
}
