import { HttpRefusal } from "./refusals";
import type { Route } from "./route";
import { ROUTES } from "./routes";

const PATTERNS = ROUTES.map((route) => ({
  route,
  pattern: new RegExp(`^${route.path.replace(/\.json$/, "").replace(/:(\w+)/g, "(?<$1>[^/]+)")}$`),
}));

/** Finds a request's route, or throws 404 or 405. Pass `path` without its `.json` or `.xml`. */
export function matchRoute(
  method: string,
  path: string,
): { route: Route; params: Record<string, string> } {
  const allowed: string[] = [];
  for (const { route, pattern } of PATTERNS) {
    const match = pattern.exec(path);
    if (!match) continue;
    const methods = route.methods[0] === "GET" ? ["GET", "HEAD"] : route.methods;
    if (methods.includes(method)) return { route, params: { ...match.groups } };
    allowed.push(...methods);
  }

  if (allowed.length === 0)
    throw new HttpRefusal(404, "The route you were looking for could not be found.");
  const allow = allowed.join(", ");
  throw new HttpRefusal(405, `This route takes only ${allow}.`, { allow });
}
