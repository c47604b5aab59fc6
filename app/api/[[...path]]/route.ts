// The routes themselves are declared in lib/api, and listed in lib/api/routes.ts.
export {
  serveApi as DELETE,
  serveApi as GET,
  serveApi as HEAD,
  serveApi as OPTIONS,
  serveApi as PATCH,
  serveApi as POST,
  serveApi as PUT,
} from "@/lib/api/serve";

export const dynamic = "force-dynamic";
