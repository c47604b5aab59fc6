-- Undoes what an earlier run wrote or changed, so that a kept installation can be timed again. It
-- runs with triggers off, because the journal is append-only.

DELETE FROM notifications;
DELETE FROM ticket_watchers WHERE since > (SELECT entry_id FROM dataset.loaded);
DELETE FROM journal_lines WHERE entry_id > (SELECT entry_id FROM dataset.loaded);
DELETE FROM journal_entries WHERE id > (SELECT entry_id FROM dataset.loaded);
DELETE FROM search_texts WHERE comment_id > (SELECT comment_id FROM dataset.loaded);
DELETE FROM search_texts WHERE ticket_id > (SELECT ticket_id FROM dataset.loaded);
DELETE FROM search_texts WHERE field_id IS NOT NULL;
TRUNCATE field_values, topic_texts, milestone_steps, ticket_relations;
DELETE FROM field_options;
DELETE FROM fields;
DELETE FROM ticket_types;
DELETE FROM posts;
DELETE FROM topics;
DELETE FROM comments WHERE id > (SELECT comment_id FROM dataset.loaded);
DELETE FROM tickets WHERE id > (SELECT ticket_id FROM dataset.loaded);

UPDATE tickets t SET confidential = false, due_on = NULL, type_id = NULL, updated_at = d.updated_at
FROM dataset.tickets d
WHERE d.id = t.id
  AND (t.confidential OR t.due_on IS NOT NULL OR t.type_id IS NOT NULL OR t.updated_at <> d.updated_at);

UPDATE tickets SET milestone_id = NULL, estimate = NULL, start_on = NULL
WHERE estimate IS NOT NULL OR start_on IS NOT NULL;
UPDATE projects SET uses_estimates = DEFAULT, estimate_unit = DEFAULT WHERE uses_estimates;
DELETE FROM milestones;

UPDATE tickets SET requester_id = NULL WHERE requester_id IS NOT NULL;
UPDATE projects SET public_address = NULL WHERE public_address IS NOT NULL;
DELETE FROM requests;
DELETE FROM contacts;
DELETE FROM desks;
