"use server";

import { act } from "@/lib/channels/web/act";
import { paths } from "@/lib/channels/web/paths";
import { type ActionResult, undoOf } from "@/lib/channels/web/results";
import { eraseFromProject } from "@/lib/tracker/history/erase";
import { createProject } from "@/lib/tracker/projects/create";
import { deleteProject } from "@/lib/tracker/projects/delete";
import { updateProject } from "@/lib/tracker/projects/update";

export async function createProjectAction(values: unknown, key: string): ActionResult {
  return act(async (user) => {
    const { id } = await createProject.once(key, user, values);
    return { notice: "Project has been created.", to: paths.project(id) };
  });
}

export async function updateProjectAction(projectId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { id } = await updateProject(user, projectId, values);
    return { notice: "Project has been updated.", to: paths.project(id) };
  });
}

/** It stays in the settings, and offers to undo. */
export async function updatePlanningAction(projectId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const undo = undoOf(await updateProject(user, projectId, values));
    return { notice: "Planning has been updated.", undo };
  });
}

export async function eraseFromProjectAction(projectId: number, values: unknown): ActionResult {
  return act(async (user) => {
    const { id, onlyInMail } = await eraseFromProject(user, projectId, values);
    return {
      notice: onlyInMail
        ? "Secret has been erased only from text that was cut from mail."
        : "Secret has been erased from the project's details.",
      details: ["Tickets and topics may still hold it. Erase it on the page of each that does."],
      to: paths.project(id),
    };
  });
}

export async function deleteProjectAction(projectId: number): ActionResult {
  return act(async (user) => {
    const { id } = await deleteProject(user, projectId);
    return { notice: "Project has been deleted.", undo: { type: "project", id }, to: "/projects" };
  });
}
