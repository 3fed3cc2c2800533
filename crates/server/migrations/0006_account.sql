-- An invited account has no `email` until someone signs up with its `invited_email`.
ALTER TABLE accounts ADD COLUMN state TEXT NOT NULL DEFAULT 'unverified';
ALTER TABLE accounts ADD COLUMN invited_email TEXT;
ALTER TABLE accounts ADD COLUMN roles TEXT NOT NULL DEFAULT '[]';
ALTER TABLE accounts ADD COLUMN attributes TEXT NOT NULL DEFAULT '{}';
ALTER TABLE accounts ADD COLUMN terms_version BIGINT NOT NULL DEFAULT 0;
ALTER TABLE accounts ADD COLUMN last_sighting TEXT;
UPDATE accounts SET state = 'active' WHERE email_verified = 1;
CREATE UNIQUE INDEX accounts_by_invitation ON accounts (invited_email) WHERE invited_email IS NOT NULL;

ALTER TABLE sessions ADD COLUMN fresh_until BIGINT NOT NULL DEFAULT 0;

-- Devices that were signed out with no new header, so that their receipts cannot put them back.
CREATE TABLE ended_devices (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  device_id BYTEA NOT NULL,
  PRIMARY KEY (account_id, device_id)
);

-- The counter is an authenticator's last spent time step.
CREATE TABLE factors (
  id BYTEA NOT NULL PRIMARY KEY,
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  credential TEXT,
  counter BIGINT NOT NULL,
  created_at BIGINT NOT NULL,
  last_used_at BIGINT
);
CREATE INDEX factors_by_account ON factors (account_id);

CREATE TABLE recovery_codes (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  tag BYTEA NOT NULL,
  PRIMARY KEY (account_id, tag)
);

CREATE TABLE approvals (
  id BYTEA NOT NULL PRIMARY KEY,
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  purpose TEXT NOT NULL,
  ticket_hash BYTEA NOT NULL,
  asker TEXT,
  ip TEXT NOT NULL,
  is_approved BIGINT NOT NULL,
  created_at BIGINT NOT NULL,
  expires_at BIGINT NOT NULL,
  UNIQUE (account_id, purpose, ticket_hash)
);

-- In these two an id begins with its time, so a span of time is a range of the key.
CREATE TABLE events (
  id BYTEA NOT NULL PRIMARY KEY,
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  kind TEXT NOT NULL,
  detail TEXT,
  ip TEXT
);
CREATE INDEX events_by_account ON events (account_id, id);
CREATE INDEX events_by_kind ON events (account_id, kind, id);

-- Only `value_before` and `value_after` hold personal values.
CREATE TABLE audit (
  id BYTEA NOT NULL PRIMARY KEY,
  actor TEXT NOT NULL,
  action TEXT NOT NULL,
  target TEXT NOT NULL,
  value_before TEXT,
  value_after TEXT
);
CREATE INDEX audit_by_target ON audit (target, id);

CREATE TABLE attributes (
  name TEXT NOT NULL PRIMARY KEY,
  definition TEXT NOT NULL
);

-- With `valid_until` and not `expires_at`, so that backups keep them.
CREATE TABLE api_keys (
  id BYTEA NOT NULL PRIMARY KEY,
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  key_hash BYTEA NOT NULL UNIQUE,
  name TEXT NOT NULL,
  scopes TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  valid_until BIGINT NOT NULL,
  last_used_at BIGINT
);
CREATE INDEX api_keys_by_account ON api_keys (account_id);

-- A licence, and an acceptance, outlive the client that recorded them.
CREATE TABLE licences (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  client_id BYTEA NOT NULL,
  product TEXT NOT NULL,
  issuer TEXT NOT NULL,
  detail TEXT,
  valid_until BIGINT,
  recorded_at BIGINT NOT NULL,
  PRIMARY KEY (account_id, client_id, product)
);

-- The source is a client's id, or empty for the operator.
CREATE TABLE acceptances (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  source TEXT NOT NULL,
  version TEXT NOT NULL,
  issuer TEXT NOT NULL,
  accepted_at BIGINT NOT NULL,
  PRIMARY KEY (account_id, source, version)
);

CREATE TABLE terms (
  version BIGINT NOT NULL PRIMARY KEY,
  english TEXT NOT NULL,
  portuguese TEXT NOT NULL
);
