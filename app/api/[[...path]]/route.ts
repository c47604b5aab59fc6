// The routes themselves are declared in lib/channels/api, and listed in lib/channels/api/routes.ts.
export {
  serveApi as DELETE,
  serveApi as GET,
  serveApi as HEAD,
  serveApi as OPTIONS,
  serveApi as PATCH,
  serveApi as POST,
  serveApi as PUT,
} from "@/lib/channels/api/serve";

export const dynamic = "force-dynamic";
