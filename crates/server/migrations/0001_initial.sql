-- Written for PostgreSQL; src/database/dialect.rs respells two types for SQLite.
-- Times are milliseconds since 1970, and flags are 0 or 1.

CREATE TABLE secrets (
  name TEXT NOT NULL PRIMARY KEY,
  value BYTEA NOT NULL
);

CREATE TABLE accounts (
  id BYTEA NOT NULL PRIMARY KEY,
  name TEXT NOT NULL,
  email TEXT UNIQUE,
  email_verified BIGINT NOT NULL DEFAULT 0,
  language TEXT NOT NULL,
  created_at BIGINT NOT NULL
);

CREATE TABLE accepted_terms (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  version BIGINT NOT NULL,
  accepted_at BIGINT NOT NULL,
  PRIMARY KEY (account_id, version)
);

CREATE TABLE devices (
  id BYTEA NOT NULL PRIMARY KEY,
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  name TEXT NOT NULL,
  platform TEXT NOT NULL,
  public_key BYTEA NOT NULL,
  enrolled_at BIGINT NOT NULL
);
CREATE INDEX devices_by_account ON devices (account_id);

CREATE TABLE sessions (
  id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  token_hash BYTEA NOT NULL UNIQUE,
  device_id BYTEA NOT NULL REFERENCES devices ON DELETE CASCADE,
  expires_at BIGINT NOT NULL
);
CREATE INDEX sessions_by_device ON sessions (device_id, id);
CREATE INDEX sessions_by_expiry ON sessions (expires_at);

CREATE TABLE spent_challenges (
  nonce BYTEA NOT NULL PRIMARY KEY,
  expires_at BIGINT NOT NULL
);

CREATE TABLE email_codes (
  account_id BYTEA NOT NULL PRIMARY KEY REFERENCES accounts ON DELETE CASCADE,
  tag BYTEA NOT NULL,
  tries_left BIGINT NOT NULL,
  expires_at BIGINT NOT NULL
);

CREATE TABLE attempts (
  counter BYTEA NOT NULL PRIMARY KEY,
  made BIGINT NOT NULL,
  expires_at BIGINT NOT NULL
);
CREATE INDEX attempts_by_expiry ON attempts (expires_at);

CREATE TABLE mails (
  id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  recipient TEXT NOT NULL,
  tries BIGINT NOT NULL DEFAULT 0,
  due_at BIGINT NOT NULL,
  expires_at BIGINT NOT NULL,
  nonce BYTEA NOT NULL,
  sealed_message BYTEA NOT NULL
);
CREATE INDEX mails_by_due_time ON mails (due_at, id);

-- One row for each account: its header, and the head of its log. Writers lock this row.
CREATE TABLE vaults (
  account_id BYTEA NOT NULL PRIMARY KEY REFERENCES accounts ON DELETE CASCADE,
  position BIGINT NOT NULL DEFAULT 0,
  mark BYTEA,
  record_count BIGINT NOT NULL DEFAULT 0,
  record_bytes BIGINT NOT NULL DEFAULT 0,
  header_body BYTEA NOT NULL,
  header_signature BYTEA NOT NULL
);

-- The envelope comes last, so that SQLite reads the other columns without it.
CREATE TABLE records (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  id BYTEA NOT NULL,
  position BIGINT NOT NULL,
  size BIGINT NOT NULL,
  hash BYTEA NOT NULL,
  envelope BYTEA NOT NULL,
  PRIMARY KEY (account_id, id)
);
CREATE UNIQUE INDEX records_by_position ON records (account_id, position);

-- Never swept: a device may come back with its cursor after years.
CREATE TABLE marks (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  mark BYTEA NOT NULL,
  position BIGINT NOT NULL,
  PRIMARY KEY (account_id, mark)
);

CREATE TABLE partners (
  site TEXT NOT NULL PRIMARY KEY,
  email TEXT NOT NULL,
  key_hash BYTEA NOT NULL,
  require_key BIGINT NOT NULL,
  created_at BIGINT NOT NULL
);

CREATE TABLE logins (
  token_hash BYTEA NOT NULL PRIMARY KEY,
  site TEXT NOT NULL REFERENCES partners ON DELETE CASCADE,
  user_agent TEXT,
  ip TEXT,
  scanned_by BYTEA REFERENCES accounts ON DELETE CASCADE,
  decided BIGINT NOT NULL DEFAULT 0,
  queries_left BIGINT NOT NULL,
  created_at BIGINT NOT NULL,
  expires_at BIGINT NOT NULL
);

-- A decision outlives its login, its device and its partner.
CREATE TABLE login_decisions (
  token_hash BYTEA NOT NULL PRIMARY KEY,
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  device_id BYTEA NOT NULL,
  site TEXT NOT NULL,
  approved BIGINT NOT NULL,
  decided_at BIGINT NOT NULL
);
CREATE INDEX login_decisions_by_account ON login_decisions (account_id, decided_at);

-- What each domain knows an account by.
CREATE TABLE site_users (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  domain TEXT NOT NULL,
  user_id TEXT NOT NULL,
  PRIMARY KEY (account_id, domain)
);
