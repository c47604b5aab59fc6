import { redirect } from "next/navigation";
import { authorizeAdmin } from "@/lib/permissions";
import { load } from "@/lib/web/load";

export default async function AdminPage(): Promise<never> {
  await load(authorizeAdmin);
  redirect("/admin/users");
}
