import { redirect } from "next/navigation";
import { load } from "@/lib/channels/web/load";
import { authorizeAdmin } from "@/lib/core/permissions";

export default async function AdminPage(): Promise<never> {
  await load(authorizeAdmin);
  redirect("/admin/users");
}
