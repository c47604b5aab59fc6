import { bulkEdit } from "@/lib/tracker/bulk/edit";
import { undoBatch } from "@/lib/tracker/bulk/undo";
import { createField } from "@/lib/tracker/custom-fields/create";
import { addOptions, updateOption } from "@/lib/tracker/custom-fields/options";
import { updateField } from "@/lib/tracker/custom-fields/update";
import { eraseSecret } from "@/lib/tracker/history/erase";
import { aField, aType } from "@/test/factories";
import { type Actions, SECRET, type Step, lastEntryId } from "./actions";
import { answerOf } from "./api-probes";
import type { World } from "./world";

/** The public parts come first, so that they have the same ids in both installations. */
export async function addFields({ withInternal, projects }: World) {
  const shop = { id: projects[0] };
  const bug = await aType(null, { name: "Bug" });
  await aField(null, { key: "severity", options: ["Low", "High"], listed: true });
  if (!withInternal) return;
  const internal = (project, values) =>
    aField(project, { internal: true, listed: true, ...values });
  await internal(null, { key: "memo", name: `Memo ${SECRET}` });
  await internal(null, { key: "risk", options: [SECRET, "none"], default: SECRET });
  await internal(null, { key: "owner", kind: "person" });
  await internal(shop, { key: "cost", kind: "number", default: 5 });
  await internal(null, { key: "cause", typeIds: [bug.id], default: `A ${SECRET}` });
}

export const INTERNAL_FIELD_ACTIONS: Actions = {
  "set internal values": (step) => setValues(step, { owner: step.expert.id, risk: "none" }),
  "clear an internal value": async (step) => {
    await setValues(step);
    await setValues(step, { memo: null });
  },
  "undo an internal value": async (step) => {
    // The value that is there may have been erased from, and could then not be brought back.
    await setValues(step, { memo: SECRET });
    await setValues(step);
    await step.expert.api("POST", `journal/${await lastEntryId()}/revert`);
  },
  "set an internal value in bulk, and undo it": async ({ expert, tickets, number }) => {
    const change = { fields: { memo: `${SECRET} ${number}` } };
    await bulkEdit(expert, { tickets: tickets.slice(0, 3), change });
    await undoBatch(expert, await lastEntryId());
  },
  "erase from an internal value": async (step) => {
    const secret = `hunter${step.number}`;
    await setValues(step, { memo: `Printer ${secret}` });
    await eraseSecret(step.lead, step.ticket, { secret });
  },
  "define, use, rename, erase from and archive an internal field": async (step) => {
    const { root, ticket, number } = step;
    const [key, secret] = [`plan${number}`, `hunter${number}`];
    const field = await aField(null, { key, options: [secret], internal: true });
    await addOptions(root, field.id, { options: [SECRET] });
    await setValues(step, { [key]: secret });
    await updateField(root, field.id, { name: `Plan ${SECRET}`, position: 1 });
    await eraseSecret(root, ticket, { secret });
    await updateOption(root, field.options[0].id, { archived: true });
    if (step.pick([true, false])) await updateField(root, field.id, { archived: true });
  },
};

export const SHARED_FIELD_ACTIONS: Actions = {
  "set a public and an internal value": async ({ agent, ticket, withInternal, pick, number }) => {
    const fields = { severity: pick(["Low", "High"]), ...(withInternal && { memo: `${number}` }) };
    await agent.api("PATCH", `tickets/${ticket}`, { fields });
  },
  "rename with an internal value, and undo it": async ({ agent, ticket, withInternal, number }) => {
    // An undo cannot bring back a value that was erased from.
    if (withInternal) await agent.api("PATCH", `tickets/${ticket}`, { fields: { memo: SECRET } });
    const fields = withInternal ? { memo: `${SECRET} ${number}` } : undefined;
    await agent.api("PATCH", `tickets/${ticket}`, { title: `Copier ${number}`, fields });
    await agent.api("POST", `journal/${await lastEntryId()}/revert`);
  },
  "change the type as a client, and undo it": async ({ clients: { contractor }, ticket }) => {
    const { type } = await contractor.api("GET", `tickets/${ticket}`);
    await contractor.api("PATCH", `tickets/${ticket}`, { type: type ? null : "Bug" });
    return (await contractor.api("POST", `journal/${await lastEntryId()}/revert`)).lines;
  },
  "move as a client": async ({ clients: { contractor }, ticket, projects }) => {
    const { project_id } = await contractor.api("GET", `tickets/${ticket}`);
    const other = projects.find((id) => id !== project_id);
    await contractor.api("PATCH", `tickets/${ticket}`, { project_id: other });
  },
  "define a public field": async ({ lead, projects, number }) => {
    await createField(lead, projects[0], { name: `Seats ${number}`, kind: "number" });
  },
  "write to an internal field as a client": async ({ clients: { contractor }, ticket }) => {
    const change = { fields: { memo: "Mine" } };
    return [
      await answerOf(await contractor.call("PATCH", `tickets/${ticket}`, change)),
      await bulkEdit(contractor, { tickets: [ticket], change }).catch(String),
    ];
  },
  "file and close as a client, past a required internal field": async (step) => {
    const { clients, projects, states, root } = step;
    const required = { internal: true, required: true, requiredStateIds: states };
    const field = step.withInternal && (await aField(null, { key: "budget", ...required }));
    const path = `projects/${projects[0]}/tickets`;
    const { id } = await clients.contractor.api("POST", path, { title: "Toner", type: "Bug" });
    await clients.contractor.api("PATCH", `tickets/${id}`, { state_id: states.at(-1) });
    if (field) await updateField(root, field.id, { required: false, requiredStateIds: [] });
  },
};

function setValues({ expert, ticket, number }: Step, values = {}) {
  const fields = { memo: `The printer's ${SECRET}, ${number}`, ...values };
  return expert.api("PATCH", `tickets/${ticket}`, { fields });
}
