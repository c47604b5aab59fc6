DROP INDEX "requests_opened";--> statement-breakpoint
ALTER TABLE "requests" ADD COLUMN "timed" boolean DEFAULT false NOT NULL;--> statement-breakpoint
CREATE INDEX "requests_opened" ON "requests" USING btree ("project_id","opened_at") WHERE "requests"."timed";