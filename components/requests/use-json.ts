import { useEffect, useState } from "react";

const PAUSE_MS = 80;

interface Answered<Answer> {
  url?: string;
  /** Undefined until the first has come, and null if it could not be had. */
  answer?: Answer | null;
}

/** The latest answer and its URL, kept while the next is on its way. While `typing`, it waits for a pause. */
export function useJson<Answer>(url: string | undefined, typing = false): Answered<Answer> {
  const [answered, setAnswered] = useState<Answered<Answer>>({});

  useEffect(() => {
    if (!url) return;
    const request = new AbortController();
    const ask = async (): Promise<void> => {
      const answer = await fetch(url, request)
        .then((response) => (response.ok ? (response.json() as Promise<Answer>) : null))
        .catch(() => null);
      if (!request.signal.aborted) setAnswered({ url, answer });
    };
    const timer = setTimeout(ask, typing ? PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [url, typing]);

  return answered;
}
