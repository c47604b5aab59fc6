import { paths } from "@/lib/channels/web/paths";
import { aDesk } from "@/test/desk";
import { makeRequest } from "@/test/requests";

/** Adds a help desk with awkward names, and names its queues and its settings. */
export async function queueVisits({ long }) {
  const desk = await aDesk({ publicAddress: "w".repeat(30), name: "W".repeat(60), hasForm: true });
  await makeRequest(desk, { title: long.title, name: "W".repeat(100) });
  await makeRequest(desk);
  return {
    "desk-queues": { path: paths.desk(desk.id) },
    "desk-settings": { path: paths.deskSettings(desk.id) },
    "desk-targets": { path: `${paths.deskSettings(desk.id)}/targets` },
  };
}
