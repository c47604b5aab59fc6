import { useEffect, useState } from "react";

const PAUSE_MS = 80;

/** The latest list that a completion route has given. While `typing`, it waits for a pause. */
export function useAnswer<Value>(
  url: string | undefined,
  typing: boolean,
): { url: string; values: Value[] } | undefined {
  const [answer, setAnswer] = useState<{ url: string; values: Value[] }>();

  useEffect(() => {
    if (!url) return;
    const request = new AbortController();
    const ask = async (): Promise<void> => {
      const values = await fetch(url, request)
        .then((response) => (response.ok ? response.json() : []))
        // Everything can still be typed in full.
        .catch(() => []);
      if (!request.signal.aborted) setAnswer({ url, values });
    };
    const timer = setTimeout(ask, typing ? PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [url, typing]);

  return answer;
}
