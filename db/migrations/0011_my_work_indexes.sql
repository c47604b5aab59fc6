DROP INDEX "tickets_assignee_id_id_index";--> statement-breakpoint
DROP INDEX "tickets_due_on_id_index";--> statement-breakpoint
CREATE INDEX "tickets_assigned" ON "tickets" USING btree ("assignee_id","id","state_id","project_id","confidential","author_id","deleted_at");--> statement-breakpoint
CREATE INDEX "tickets_due" ON "tickets" USING btree ("due_on","id","state_id","project_id","confidential","author_id","assignee_id","deleted_at");