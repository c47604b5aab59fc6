import type * as z from "zod";
import type { Slice } from "@/lib/platform/input/slice";
import type { Verb } from "@/lib/core/mutation";
import type { Actor } from "@/lib/core/permissions";
import type { Answer } from "./answers";
import type { Renames } from "./names";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

type ParamsOf<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParamsOf<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

/** A request as its handler gets it. Nothing in it is validated: that is the verb's work. */
export interface Call<Param extends string = string> {
  actor: Actor;
  params: Record<Param, string>;
  /** Only the declared fields, under the names that the verbs use. */
  query: Record<string, unknown>;
  body: Record<string, unknown>;
  /** What `page` and `per_page` ask for. */
  slice: Slice;
  /** For a route with `multipart`, its body is still unread. */
  request: Request;
  /**
   * How a POST calls its verb, so that `Idempotency-Key` holds. The result is stored, so keep it to
   * ids. A multipart route passes as `content` what tells its body from another, such as a digest.
   */
  once<Args extends unknown[], Result>(
    verb: Verb<Args, Result>,
    args: NoInfer<Args>,
    content?: string,
  ): Promise<Result>;
}

interface Declaration<Param extends string, Result> {
  summary: string;
  description?: string;
  /** Needs no token, and is not counted. */
  open?: boolean;
  query?: z.ZodObject;
  /** The verb's own schema. It says which fields get through, and documents them. */
  body?: z.ZodObject;
  /** The name of the file field in a multipart body, which is left for the handler to stream. */
  multipart?: string;
  renames?: Renames;
  answer: Answer<Result>;
  handle(call: Call<Param>): Promise<NoInfer<Result>>;
}

export interface Route extends Declaration<string, unknown> {
  /** "PATCH /api/v2/tickets/:id" */
  name: string;
  methods: Method[];
  path: string;
  /** Version 1 wraps each record in its type, takes a `token` parameter, and has its own 422. */
  classic: boolean;
}

/** Declares a route. Serving it, describing it and testing who may use it all follow from this. */
export function route<Path extends `/api/${string}`, Result>(
  method: Method,
  path: Path,
  declaration: Declaration<ParamsOf<Path>, Result>,
): Route {
  return {
    ...(declaration as Declaration<string, unknown>),
    name: `${method} ${path}`,
    methods: method === "PATCH" ? ["PATCH", "PUT"] : [method],
    path,
    classic: !path.startsWith("/api/v2/"),
  };
}

/** What version 1 wraps a body in: the last noun of the path, as in `ticket[title]`. */
export function wrapperOf({ classic, path }: Route): string | undefined {
  return classic ? /(\w+)s(\/:\w+)?$/.exec(path)?.[1] : undefined;
}
