// The order matters: a user agent also names the browsers and systems that are listed after its
// own.
const BROWSERS = {
  Edge: /Edg\w*\//,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrom|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  iOS: /iPhone|iPad/,
  macOS: /Mac OS/,
  Windows: /Windows/,
  Android: /Android/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

/** A name such as "Firefox on Linux", which is enough for a user to recognize their devices. */
export function browserName(userAgent: string | null): string {
  const [browser = "Unknown browser", system] = [BROWSERS, SYSTEMS].map(
    (known) => Object.entries(known).find(([, pattern]) => pattern.test(userAgent ?? ""))?.[0],
  );
  return system ? `${browser} on ${system}` : browser;
}
