ALTER TABLE "tickets" ADD COLUMN "start_on" date;--> statement-breakpoint
CREATE INDEX "tickets_start_on_id_index" ON "tickets" USING btree ("start_on","id");--> statement-breakpoint
ALTER TABLE "tickets" ADD CONSTRAINT "tickets_start_not_after_due" CHECK ("tickets"."start_on" <= "tickets"."due_on");