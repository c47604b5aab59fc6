-- Turns the largest project into a help desk, in which every ticket has a requester. dataset.requests
-- holds the right answers. Half of the open tickets wait for the team, and a tenth of those are late.

DROP TABLE IF EXISTS dataset.requests;
CREATE TABLE dataset.requests AS
SELECT id, waiting_for, opened_at,
       CASE WHEN waiting_for = 'team' AND dataset.roll(id, 95, 10) = 0 THEN opened_at + interval '1 minute'
            WHEN waiting_for = 'team' THEN now() + interval '1 day' + dataset.roll(id, 96, 10000) * interval '1 minute'
       END AS due_at
FROM (SELECT id,
             CASE WHEN state_id > 3 THEN NULL WHEN dataset.roll(id, 94, 2) = 0 THEN 'team' ELSE 'requester' END AS waiting_for,
             date_trunc('second', now()) - interval '1 hour' - row_number() OVER (ORDER BY id DESC) * interval '5 minutes' AS opened_at
      FROM dataset.tickets WHERE project_id = 1) sides;

UPDATE projects SET public_address = 'support' WHERE id = 1;
INSERT INTO desks (id, name) VALUES (1, 'Support');

INSERT INTO contacts (id, ticket_id, name, email, reply_key, link_key)
SELECT id, id, 'Customer ' || id % 5000, 'customer' || id % 5000 || '@example.net', gen_random_uuid(), gen_random_uuid()
FROM dataset.requests;
UPDATE tickets SET requester_id = id WHERE project_id = 1;

INSERT INTO requests (id, project_id, opened_at, opened_by_team, timed, waiting_for, waiting_since,
                      answered_at, answer_seconds, answer_status, answer_due_at)
SELECT id, 1, opened_at, false, true, waiting_for, opened_at,
       CASE WHEN due_at IS NULL THEN opened_at + interval '30 minutes' END, CASE WHEN due_at IS NULL THEN 1800 END,
       CASE WHEN due_at IS NULL THEN 'met' ELSE 'running' END, due_at
FROM dataset.requests;
