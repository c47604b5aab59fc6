import * as z from "zod";
import { type Project, estimateUnit } from "@/db/schema";
import { createProject } from "@/lib/tracker/projects/create";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { projectInput } from "@/lib/tracker/projects/input";
import { getStoredProject, sliceProjects } from "@/lib/tracker/projects/stored";
import { updateProject } from "@/lib/tracker/projects/update";
import { type TagInUse, sliceTags } from "@/lib/tracker/tags/queries";
import { created, noContent, one, page } from "../answers";
import { RENAMES } from "../names";
import { type Route, route } from "../route";
import { shape, timesOf, timestamps } from "../shape";

const projectShape = shape(
  "Project",
  "project",
  {
    id: z.int(),
    title: z.string(),
    description: z.string(),
    min_description: z.int().describe("The shortest description that a ticket here may have."),
    authors_edit: z
      .boolean()
      .describe("Whether those who may create tickets here may edit and close their own."),
    uses_estimates: z.boolean().describe("Whether pages ask for estimates."),
    estimate_unit: z.enum(estimateUnit.enumValues),
    tracks_time: z.boolean().describe("Whether time can be logged."),
    public_address: z.string().nullable().describe("The help desk's word. Null while it is off."),
    ...timestamps,
  },
  (project: Project) => ({
    id: project.id,
    title: project.name,
    description: project.description,
    min_description: project.minDescription,
    authors_edit: project.authorsEdit,
    uses_estimates: project.usesEstimates,
    estimate_unit: project.estimateUnit,
    tracks_time: project.tracksTime,
    public_address: project.publicAddress,
    ...timesOf(project),
  }),
);

const tagShape = shape(
  "Tag",
  "tag",
  {
    id: z.int(),
    name: z.string(),
    color: z.string(),
    ticket_count: z.int().describe("Of those that you can see."),
  },
  ({ id, name, color, tickets }: TagInUse) => ({ id, name, color, ticket_count: tickets }),
);

export const projectRoutes: Route[] = [
  route("GET", "/api/v2/projects", {
    summary: "List projects",
    answer: page(projectShape),
    handle: ({ actor, slice }) => sliceProjects(actor, slice),
  }),
  route("POST", "/api/v2/projects", {
    summary: "Create a project",
    body: projectInput,
    renames: RENAMES.project,
    answer: created(projectShape, ({ id }) => `/api/v2/projects/${id}`),
    handle: async ({ actor, body, once }) =>
      getStoredProject(actor, (await once(createProject, [body])).id),
  }),
  route("GET", "/api/v2/projects/:id", {
    summary: "Read a project",
    answer: one(projectShape),
    handle: ({ actor, params }) => getStoredProject(actor, params.id),
  }),
  route("PATCH", "/api/v2/projects/:id", {
    summary: "Change a project",
    body: projectInput.partial(),
    renames: RENAMES.project,
    answer: one(projectShape),
    handle: async ({ actor, params, body }) =>
      getStoredProject(actor, (await updateProject(actor, params.id, body)).id),
  }),
  route("DELETE", "/api/v2/projects/:id", {
    summary: "Move a project to the trash",
    answer: noContent,
    handle: ({ actor, params }) => deleteProject(actor, params.id),
  }),
  route("GET", "/api/v2/projects/:id/tags", {
    summary: "List a project's tags, by name",
    answer: page(tagShape),
    handle: async ({ actor, params, slice }) =>
      sliceTags(actor, (await getStoredProject(actor, params.id)).id, slice),
  }),
];
