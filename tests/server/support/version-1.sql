-- What release 1.0.0 left in its database. Every later release must open this.
CREATE TABLE batch_schema_versions (version integer PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now());
INSERT INTO batch_schema_versions (version) VALUES (1);
CREATE TABLE batches (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, owner text NOT NULL, batch_id text NOT NULL,
  content_hash text NOT NULL, batch_name text NOT NULL, creator_name text NOT NULL,
  user_id text NOT NULL, organization_id text, resource text NOT NULL,
  created_at timestamptz NOT NULL, received_at timestamptz NOT NULL DEFAULT now(), act json,
  author_count integer NOT NULL, authors jsonb NOT NULL, UNIQUE (owner, batch_id)
);
CREATE INDEX batches_by_owner ON batches (owner, id);
INSERT INTO batches VALUES (
  DEFAULT, 'user:user-a', '春季-2026-04-22T12:30:00.000Z', 'hash', '春季', '示例用户', 'user-a', NULL,
  'https://talent.example.com', '2026-04-22T12:30:00Z', '2026-04-22T12:30:01Z', NULL, 1,
  '[{"authorId": "7000000000000000101", "authorName": "示例达人1"}]'
);
