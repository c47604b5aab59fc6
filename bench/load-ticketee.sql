-- Copies the tickets of dataset.sql into Ticketee, with the journal, the watchers and the search
-- index that filing and discussing each of them would have left. load.test.ts checks that.
-- The people, projects, states and tags are there already, and the first three have the same ids.

SET LOCAL work_mem = '512MB';
SET LOCAL maintenance_work_mem = '1GB';

-- Building the indexes at the end is faster than maintaining them during the load.
CREATE TEMP TABLE dropped ON COMMIT DROP AS
SELECT indexrelid::regclass::text AS name, pg_get_indexdef(indexrelid) AS definition
FROM pg_index
WHERE NOT indisunique AND indrelid = ANY (
  '{tickets,comments,ticket_tags,ticket_watchers,journal_entries,journal_lines,search_texts}'::regclass[]);
DO $$ BEGIN EXECUTE (SELECT 'DROP INDEX ' || string_agg(name, ', ') FROM dropped); END $$;

-- Ticketee has neither kinds nor categories, so they become tags.
CREATE TEMP TABLE tagged ON COMMIT DROP AS
SELECT t.id AS ticket_id, tags.id AS tag_id, tags.name,
       row_number() OVER (PARTITION BY t.id ORDER BY tags.name) AS place
FROM (SELECT t.id, name FROM dataset.tickets t JOIN dataset.kinds k ON k.id = t.kind_id
      UNION ALL
      SELECT t.id, name FROM dataset.tickets t JOIN dataset.categories c ON c.id = t.category_id
      UNION ALL
      SELECT ticket_id, name FROM dataset.ticket_tags JOIN dataset.tags g ON g.id = tag_id) named
JOIN dataset.tickets t USING (id)
JOIN tags ON tags.project_id = t.project_id AND tags.name = named.name;

-- All events in time order, so that one ticket's rows are scattered as in a real installation.
CREATE TEMP TABLE events ON COMMIT DROP AS
SELECT (SELECT max(id) FROM journal_entries) + 2 * row_number() OVER happened AS entry_id,
       (count(e.body) OVER happened)::int AS comment_id,
       gen_random_uuid() AS batch_id, e.*, t.project_id, t.title,
       CASE WHEN length(e.line) > 40 THEN rtrim(left(e.line, 40)) || '…' ELSE e.line END AS excerpt
FROM (SELECT 'filed' AS kind, id AS ticket_id, author_id, created_at,
             NULL AS body, NULL AS line, NULL::int AS from_state_id, NULL::int AS to_state_id
      FROM dataset.tickets
      UNION ALL
      SELECT 'commented', ticket_id, author_id, created_at,
             body, replace(left(body, 50), E'\n\n', ' '), NULL, NULL
      FROM dataset.comments
      UNION ALL
      SELECT 'moved', ticket_id, author_id, created_at, NULL, NULL, from_state_id, to_state_id
      FROM dataset.state_changes) e
JOIN dataset.tickets t ON t.id = e.ticket_id
WINDOW happened AS (ORDER BY e.created_at, e.ticket_id, e.kind ROWS UNBOUNDED PRECEDING);
ANALYZE tagged, events;

INSERT INTO tickets (id, project_id, state_id, author_id, assignee_id, priority, version,
                     created_at, updated_at, title, description)
SELECT id, project_id, state_id, author_id, assignee_id, (enum_range(NULL::priority))[priority_id],
       CASE state_id WHEN 5 THEN 2 ELSE state_id END, created_at, updated_at, title, description
FROM dataset.tickets ORDER BY id;

INSERT INTO ticket_tags (ticket_id, tag_id) SELECT ticket_id, tag_id FROM tagged;

INSERT INTO comments (id, ticket_id, author_id, created_at, updated_at, text)
SELECT comment_id, ticket_id, author_id, created_at, created_at, body FROM events WHERE kind = 'commented';

INSERT INTO ticket_watchers (ticket_id, user_id, since)
SELECT ticket_id, user_id, min(entry_id)
FROM (SELECT ticket_id, author_id AS user_id, entry_id FROM events WHERE kind <> 'moved'
      UNION ALL
      SELECT ticket_id, assignee_id, entry_id FROM events JOIN tickets ON id = ticket_id
      WHERE kind = 'filed' AND assignee_id IS NOT NULL) involved
GROUP BY 1, 2 ORDER BY 3;

-- The journal: each event gets an entry on its ticket. A comment's own entry comes just before
-- that.
INSERT INTO journal_entries (id, created_at, batch_id, actor_id, via,
                             project_id, subject_type, subject_id, subject_label, action)
SELECT entry_id - own::int, created_at, batch_id, author_id, 'web',
       CASE WHEN NOT own THEN project_id END,
       CASE WHEN own THEN 'comment' ELSE 'ticket' END,
       CASE WHEN own THEN comment_id ELSE ticket_id END,
       CASE WHEN own THEN excerpt ELSE title END,
       CASE WHEN own OR kind = 'filed' THEN 'create' ELSE 'update' END
FROM events, unnest(CASE kind WHEN 'commented' THEN '{t,f}' ELSE '{f}' END::boolean[]) AS own;

INSERT INTO journal_lines (entry_id, position, kind, property, target_type, new, new_label)
SELECT e.entry_id, line.position - (line.position > 5 AND t.assignee_id IS NULL)::int,
       line.kind, line.property, line.target_type, line.new, line.new_label
FROM events e
JOIN tickets t ON t.id = e.ticket_id
JOIN projects p ON p.id = t.project_id
LEFT JOIN users assignee ON assignee.id = t.assignee_id,
LATERAL (VALUES
  (0, 'value', 'title', NULL, to_jsonb(t.title), NULL),
  (1, 'value', 'description', NULL, to_jsonb(t.description), NULL),
  (2, 'value', 'priority', NULL, to_jsonb(t.priority), NULL),
  (3, 'value', 'confidential', NULL, 'false', NULL),
  (4, 'reference', 'state', 'state', '1', (SELECT name FROM states WHERE id = 1)),
  (5, 'reference', 'assignee', 'user', to_jsonb(assignee.id), assignee.name),
  (6, 'reference', 'project', 'project', to_jsonb(p.id), p.name)
) AS line (position, kind, property, target_type, new, new_label)
WHERE e.kind = 'filed' AND line.new IS NOT NULL;

INSERT INTO journal_lines (entry_id, position, kind, property, target_type, new, new_label)
SELECT entry_id, place + 5 + (assignee_id IS NOT NULL)::int, 'member', 'tags', 'tag', to_jsonb(tag_id), name
FROM events JOIN tagged USING (ticket_id) JOIN tickets ON id = ticket_id WHERE kind = 'filed';

INSERT INTO journal_lines (entry_id, position, kind, property, target_type, target_entry_id, new, new_label)
SELECT line.*
FROM events e, LATERAL (VALUES
  (entry_id - 1, 0, 'value', 'text', NULL, NULL, to_jsonb(body), NULL),
  (entry_id, 0, 'member', 'comments', 'comment', entry_id - 1, to_jsonb(comment_id), excerpt)) AS line
WHERE e.kind = 'commented';

INSERT INTO journal_lines (entry_id, position, kind, property, target_type, old, new, old_label, new_label)
SELECT entry_id, 0, 'reference', 'state', 'state', to_jsonb(was.id), to_jsonb(became.id), was.name, became.name
FROM events JOIN states was ON was.id = from_state_id JOIN states became ON became.id = to_state_id;

-- The data set has only short ASCII words and full stops, so this is what lib/tracker/search/keys.ts gives.
INSERT INTO search_texts (ticket_id, comment_id, is_title, keys, words)
SELECT ticket_id, comment_id, is_title, array_to_tsvector(string_to_array(words, ' ')), ' ' || words || ' '
FROM (SELECT ticket_id, comment_id, is_title,
             lower(replace(replace(text, E'\n\n', ' '), '.', '') COLLATE "C") AS words
      FROM (SELECT entry_id, ticket_id, NULL::int AS comment_id, is_title, text
            FROM events JOIN tickets t ON t.id = ticket_id,
                 LATERAL (VALUES (true, t.title), (false, t.description)) AS own (is_title, text)
            WHERE kind = 'filed'
            UNION ALL
            SELECT entry_id, ticket_id, comment_id, false, body FROM events WHERE kind = 'commented') texts
      ORDER BY entry_id) read;

DO $$ BEGIN EXECUTE (SELECT string_agg(definition, '; ') FROM dropped); END $$;

SELECT setval(pg_get_serial_sequence('tickets', 'id'), (SELECT max(id) FROM tickets)),
       setval(pg_get_serial_sequence('comments', 'id'), (SELECT max(id) FROM comments)),
       setval(pg_get_serial_sequence('journal_entries', 'id'), (SELECT max(id) FROM journal_entries));

-- Where the data set ends, for rewind.sql.
CREATE TABLE dataset.loaded AS
SELECT (SELECT max(id) FROM tickets) AS ticket_id, (SELECT max(id) FROM comments) AS comment_id,
       (SELECT max(id) FROM journal_entries) AS entry_id;
