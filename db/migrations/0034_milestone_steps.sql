CREATE TABLE "milestone_steps" (
	"entry_id" bigint NOT NULL,
	"at" timestamp (3) with time zone NOT NULL,
	"milestone_id" integer NOT NULL,
	"ticket_id" integer NOT NULL,
	"old_state_id" integer,
	"new_state_id" integer,
	"old_estimate" numeric(9, 2),
	"new_estimate" numeric(9, 2),
	CONSTRAINT "milestone_steps_ticket_id_entry_id_milestone_id_pk" PRIMARY KEY("ticket_id","entry_id","milestone_id")
);
--> statement-breakpoint
ALTER TABLE "milestone_steps" ADD CONSTRAINT "milestone_steps_milestone_id_milestones_id_fk" FOREIGN KEY ("milestone_id") REFERENCES "public"."milestones"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "milestone_steps" ADD CONSTRAINT "milestone_steps_ticket_id_tickets_id_fk" FOREIGN KEY ("ticket_id") REFERENCES "public"."tickets"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "milestone_steps_history" ON "milestone_steps" USING btree ("milestone_id","ticket_id","entry_id","at","old_state_id","new_state_id","old_estimate","new_estimate");--> statement-breakpoint
CREATE FUNCTION redate_milestone_steps() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE milestone_steps SET at = NEW.created_at WHERE ticket_id = NEW.subject_id AND entry_id = NEW.id;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER redate_milestone_steps AFTER UPDATE OF created_at ON journal_entries
  FOR EACH ROW WHEN (NEW.subject_type = 'ticket') EXECUTE FUNCTION redate_milestone_steps();
