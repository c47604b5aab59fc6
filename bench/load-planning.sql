-- Plans the largest project, and writes the journal that a milestone's chart is drawn from. Every ticket
-- ends in the state that it had. dataset.plans holds the right answers. The sizes are for 100,000 tickets.

CREATE TABLE IF NOT EXISTS dataset.plans AS
SELECT id, state_id, place,
       -- The first milestone has 5,000 tickets, and has lost 250 more. The other 39 share 2,000.
       CASE WHEN place <= unit * 5.25 THEN 1 WHEN place <= unit * 7.25 THEN 2 + place % 39 END::int AS milestone_id,
       place > unit * 5 AND place <= unit * 5.25 AS dropped,
       1 + dataset.roll(id, 90, 8) AS estimate,
       CASE WHEN dataset.roll(id, 91, 5) < 2 THEN dataset.roll(id, 92, 360) - 120 END AS starts_in,
       place > 1 AND place <= unit + 1 AS is_child
FROM (SELECT id, state_id, row_number() OVER (ORDER BY dataset.roll(id, 89, 1000000), id) AS place
      FROM dataset.tickets WHERE project_id = 1) shuffled,
     (SELECT least(1000, count(*) / 100) AS unit FROM dataset.tickets) size
WHERE place <= unit * 10;

UPDATE projects SET uses_estimates = true, estimate_unit = 'points' WHERE id = 1;

INSERT INTO milestones (id, project_id, name, start_on, due_on, created_at, updated_at)
SELECT id, 1, 'Release ' || id, current_date + starts_in, current_date + starts_in + length, since, since
FROM generate_series(1, 40) AS id, LATERAL (VALUES (
  CASE id WHEN 1 THEN -99 ELSE 7 * id - 60 END, CASE id WHEN 1 THEN 120 ELSE 13 END, now() - interval '100 days'
)) AS days (starts_in, length, since);
SELECT setval(pg_get_serial_sequence('milestones', 'id'), 40);

INSERT INTO journal_entries (created_at, batch_id, actor_id, via, project_id, subject_type, subject_id, subject_label, action)
SELECT created_at, gen_random_uuid(), 1, 'web', 1, 'milestone', id, name, 'create' FROM milestones;

UPDATE tickets t
SET milestone_id = CASE WHEN NOT dropped THEN p.milestone_id END,
    estimate = CASE WHEN p.milestone_id IS NOT NULL THEN p.estimate END,
    start_on = current_date + starts_in, due_on = current_date + starts_in + dataset.roll(t.id, 93, 20)
FROM dataset.plans p WHERE p.id = t.id;

-- Each ticket joins with an estimate, goes through two other states and back, and is re-estimated twice.
CREATE TEMP TABLE changes ON COMMIT DROP AS
SELECT p.id AS ticket_id, line.*,
       now() - interval '99 days' + (turn * 14 + dataset.roll(p.id, 94 + turn, 1400) / 100.0) * interval '1 day' AS at
FROM dataset.plans p, LATERAL (VALUES
  (0, 0, 'milestone', NULL, milestone_id),
  (0, 1, 'estimate', NULL, estimate + 2),
  (1, 0, 'state', state_id, 1 + state_id % 5),
  (2, 0, 'estimate', estimate + 2, estimate + 1),
  (3, 0, 'state', 1 + state_id % 5, 1 + (state_id + 1) % 5),
  (4, 0, 'estimate', estimate + 1, estimate),
  (5, 0, 'state', 1 + (state_id + 1) % 5, state_id),
  (6, 0, 'milestone', milestone_id, NULL)
) AS line (turn, position, property, old, new)
WHERE milestone_id IS NOT NULL AND (turn < 6 OR dropped);

CREATE TEMP TABLE entries ON COMMIT DROP AS
SELECT (SELECT max(id) FROM journal_entries) + row_number() OVER (ORDER BY at, ticket_id) AS id, ticket_id, turn, at
FROM changes WHERE position = 0;

INSERT INTO journal_entries (id, created_at, batch_id, actor_id, via, project_id, subject_type, subject_id, subject_label, action)
SELECT e.id, at, gen_random_uuid(), author_id, 'web', 1, 'ticket', t.id, title, 'update'
FROM entries e JOIN tickets t ON t.id = ticket_id ORDER BY e.id;
SELECT setval(pg_get_serial_sequence('journal_entries', 'id'), (SELECT max(id) FROM journal_entries));

WITH names AS (SELECT 'state' AS type, id, name FROM states UNION ALL SELECT 'milestone', id, name FROM milestones)
INSERT INTO journal_lines (entry_id, position, kind, property, target_type, old, new, old_label, new_label)
SELECT e.id, position, CASE property WHEN 'estimate' THEN 'value' ELSE 'reference' END, property,
       nullif(property, 'estimate'), to_jsonb(old), to_jsonb(new), was.name, became.name
FROM changes JOIN entries e USING (ticket_id, turn)
LEFT JOIN names was ON (was.type, was.id) = (property, old)
LEFT JOIN names became ON (became.type, became.id) = (property, new)
ORDER BY e.id, position;

-- The first ticket is the parent of 1,000. One dated ticket in ten is blocked by the one before it.
INSERT INTO ticket_relations (kind, from_id, to_id)
SELECT 'child_of', id, (SELECT id FROM dataset.plans WHERE place = 1) FROM dataset.plans WHERE is_child;

CREATE TABLE IF NOT EXISTS dataset.blockers AS
SELECT id, blocker
FROM (SELECT id, lag(id) OVER in_order AS blocker, row_number() OVER in_order AS number
      FROM dataset.plans WHERE starts_in IS NOT NULL WINDOW in_order AS (ORDER BY starts_in, id)) dated
WHERE number % 10 = 0;
INSERT INTO ticket_relations (kind, from_id, to_id) SELECT 'blocks', blocker, id FROM dataset.blockers;
