/** The headers of every response. Next.js lets no route replace one. */
export function securityHeaders(appUrl: string, policy: string): Map<string, string> {
  const headers = new Map([
    ["content-security-policy", policy],
    ["cross-origin-opener-policy", "same-origin"],
    ["permissions-policy", "camera=(), geolocation=(), microphone=()"],
    ["referrer-policy", "same-origin"],
    ["x-content-type-options", "nosniff"],
    ["x-frame-options", "DENY"],
  ]);
  if (appUrl.startsWith("https:")) headers.set("strict-transport-security", "max-age=31536000");
  return headers;
}

/**
 * The policy has no form-action, because browsers would apply it to the redirect to a sign-in
 * provider too.
 */
export function contentSecurityPolicy(nonce: string, imageOrigins: string[]): string {
  // In development React rebuilds the server's stack traces with eval.
  const development = process.env.NODE_ENV === "development" ? " 'unsafe-eval'" : "";
  return [
    "default-src 'self'",
    `script-src 'nonce-${nonce}' 'strict-dynamic'${development}`,
    "worker-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    ["img-src 'self' data: blob:", ...imageOrigins].join(" "),
    "object-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** The paths that serve what people uploaded. Each sets `filePolicy` in place of the pages' policy. */
export const FILE_PATHS = /^\/(files\/\d+(\/[\w-][\w.-]*)?|requests\/\w+\/files\/\d+)(\?|$)/;

/** The help desk's paths whose address is a secret. They get `SECRET_PATH_HEADERS`. */
export const SECRET_PATHS = /^\/(requests\/|help\/[^/]+\/confirm)/;

export const SECRET_PATH_HEADERS = new Map([
  ["referrer-policy", "no-referrer"],
  ["x-robots-tag", "noindex, nofollow"],
]);

/** A file runs no script and loads nothing. Browsers' PDF viewers and players fail in a sandbox. */
export function filePolicy(contentType: string): string {
  const needsViewer = /^(application\/pdf$|audio\/|video\/)/.test(contentType);
  return [
    "default-src 'none'",
    "style-src 'unsafe-inline'",
    "frame-ancestors 'none'",
    needsViewer ? "media-src 'self'; object-src 'self'" : "sandbox allow-downloads",
  ].join("; ");
}
