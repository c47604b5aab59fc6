import { createProject } from "@/lib/tracker/projects/create";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { projectInput } from "@/lib/tracker/projects/input";
import { allProjects, getStoredProject } from "@/lib/tracker/projects/stored";
import { updateProject } from "@/lib/tracker/projects/update";
import { lastUpdatedTicket } from "@/lib/tracker/tickets/stored";
import { created, emptyObject, one, whole } from "../answers";
import { type Route, route } from "../route";
import { projectShape, projectWithTicketShape } from "./shapes";

const fields = projectInput.pick({ name: true });

export const classicProjectRoutes: Route[] = [
  route("GET", "/api/v1/projects", {
    summary: "List all projects",
    answer: whole(projectShape),
    handle: ({ actor }) => allProjects(actor),
  }),
  route("POST", "/api/v1/projects", {
    summary: "Create a project",
    body: fields,
    answer: created(projectShape, ({ id }) => `/api/v1/projects/${id}`),
    handle: async ({ actor, body, once }) =>
      getStoredProject(actor, (await once(createProject, [body])).id),
  }),
  route("GET", "/api/v1/projects/:id", {
    summary: "Read a project, with its last ticket",
    answer: one(projectWithTicketShape),
    async handle({ actor, params }) {
      const project = await getStoredProject(actor, params.id);
      return { project, last: await lastUpdatedTicket(actor, project.id) };
    },
  }),
  route("PATCH", "/api/v1/projects/:id", {
    summary: "Rename a project",
    body: fields.partial(),
    answer: emptyObject,
    handle: ({ actor, params, body }) => updateProject(actor, params.id, body),
  }),
  route("DELETE", "/api/v1/projects/:id", {
    summary: "Move a project to the trash",
    answer: emptyObject,
    handle: ({ actor, params }) => deleteProject(actor, params.id),
  }),
];
