import { redirect } from "next/navigation";
import { authorizeAdmin } from "@/lib/core/permissions";
import { load } from "@/lib/channels/web/load";

export default async function AdminPage(): Promise<never> {
  await load(authorizeAdmin);
  redirect("/admin/users");
}
