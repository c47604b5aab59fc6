// What is done with a file, by the type of its content. The browser's code reads this too.

const IMAGES = ["png", "apng", "jpeg", "gif", "webp", "avif", "bmp"].map((name) => `image/${name}`);

/** A raster image that browsers can show. SVG is not one: it can hold a script. */
export function isImage(type: string): boolean {
  return IMAGES.includes(type);
}

export function opensInline(type: string): boolean {
  return isImage(type) || matchesAny(type, ["audio/*", "video/*", "application/pdf", "text/plain"]);
}

export function matchesAny(type: string, patterns: string[]): boolean {
  return patterns.includes(type) || patterns.includes(type.replace(/\/.*/, "/*"));
}
