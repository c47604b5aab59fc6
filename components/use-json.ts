import { useEffect, useState } from "react";

/** The latest answer for a URL, kept while the next is on its way. Null if it could not be had. */
export function useJson<Answer>(
  url: string,
  pauseMs = 0,
): { answer: Answer | null | undefined; fresh: boolean } {
  const [got, setGot] = useState<{ url: string; answer: Answer | null }>();

  useEffect(() => {
    const request = new AbortController();
    const ask = async (): Promise<void> => {
      const answer = await fetch(url, request)
        .then((response) => (response.ok ? (response.json() as Promise<Answer>) : null))
        .catch(() => null);
      if (!request.signal.aborted) setGot({ url, answer });
    };
    const timer = setTimeout(ask, pauseMs);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [url, pauseMs]);

  return { answer: got?.answer, fresh: got?.url === url };
}
