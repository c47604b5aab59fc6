// In order: each browser also claims to be those after it, and so does each system.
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

/** "Firefox on Linux": enough to know one's own devices by. */
export function browserName(userAgent: string | null): string {
  const [browser = "Unknown browser", system] = [BROWSERS, SYSTEMS].map(
    (known) => Object.entries(known).find(([, sign]) => sign.test(userAgent ?? ""))?.[0],
  );
  return system ? `${browser} on ${system}` : browser;
}
