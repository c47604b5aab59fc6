// How a file is shown and served, by its media type. Client components import this file too.

const IMAGES = ["png", "apng", "jpeg", "gif", "webp", "avif", "bmp"].map((name) => `image/${name}`);

/** Whether this is a raster image that browsers can show. SVG is not: it can hold a script. */
export function isImage(type: string): boolean {
  return IMAGES.includes(type);
}

export function opensInline(type: string): boolean {
  return isImage(type) || matchesAny(type, ["audio/*", "video/*", "application/pdf", "text/plain"]);
}

export function matchesAny(type: string, patterns: string[]): boolean {
  return patterns.includes(type) || patterns.includes(type.replace(/\/.*/, "/*"));
}
