-- Columns that hold a list or a structure hold JSON.

CREATE TABLE scopes (
  name TEXT NOT NULL PRIMARY KEY,
  english TEXT NOT NULL,
  portuguese TEXT NOT NULL,
  admin_only BIGINT NOT NULL
);

-- The sector is the `site_users.domain` that its users' subjects are kept under.
CREATE TABLE clients (
  id BYTEA NOT NULL PRIMARY KEY,
  secret_hash BYTEA,
  sector TEXT NOT NULL,
  settings TEXT NOT NULL,
  created_at BIGINT NOT NULL
);

CREATE TABLE signing_keys (
  id BYTEA NOT NULL PRIMARY KEY,
  algorithm TEXT NOT NULL,
  public_key TEXT NOT NULL,
  sealed_by BYTEA NOT NULL,
  sealed_key BYTEA NOT NULL,
  signs_from BIGINT NOT NULL,
  rotate_at BIGINT NOT NULL,
  published_until BIGINT NOT NULL
);

CREATE TABLE consents (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  client_id BYTEA NOT NULL REFERENCES clients ON DELETE CASCADE,
  granted TEXT NOT NULL,
  declined TEXT NOT NULL,
  last_used_at BIGINT NOT NULL,
  PRIMARY KEY (account_id, client_id)
);

CREATE TABLE passkeys (
  id BYTEA NOT NULL PRIMARY KEY,
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  credential_hash BYTEA NOT NULL UNIQUE,
  credential TEXT NOT NULL,
  name TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  last_used_at BIGINT
);
CREATE INDEX passkeys_by_account ON passkeys (account_id);

-- WebAuthn's challenges. The holder is a sign-in or an account.
CREATE TABLE ceremonies (
  holder BYTEA NOT NULL PRIMARY KEY,
  state TEXT NOT NULL,
  expires_at BIGINT NOT NULL
);

CREATE TABLE browsers (
  id BYTEA NOT NULL PRIMARY KEY,
  token_hash BYTEA NOT NULL UNIQUE,
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  authentication TEXT NOT NULL,
  description TEXT,
  ip TEXT NOT NULL,
  fresh_until BIGINT NOT NULL,
  last_used_at BIGINT NOT NULL,
  expires_at BIGINT NOT NULL
);
CREATE INDEX browsers_by_account ON browsers (account_id);
CREATE INDEX browsers_by_expiry ON browsers (expires_at);

-- Whom to tell when a browser's sign-in ends.
CREATE TABLE browser_clients (
  browser_id BYTEA NOT NULL REFERENCES browsers ON DELETE CASCADE,
  client_id BYTEA NOT NULL REFERENCES clients ON DELETE CASCADE,
  subject TEXT NOT NULL,
  expires_at BIGINT NOT NULL,
  PRIMARY KEY (browser_id, client_id)
);

CREATE TABLE logout_notices (
  id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  client_id BYTEA NOT NULL REFERENCES clients ON DELETE CASCADE,
  browser_id BYTEA NOT NULL,
  subject TEXT NOT NULL,
  tries BIGINT NOT NULL DEFAULT 0,
  due_at BIGINT NOT NULL,
  expires_at BIGINT NOT NULL
);
CREATE INDEX logout_notices_by_due_time ON logout_notices (due_at);

-- One authorization, with its code and the family of tokens that came of it.
CREATE TABLE grants (
  id BYTEA NOT NULL PRIMARY KEY,
  client_id BYTEA NOT NULL REFERENCES clients ON DELETE CASCADE,
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  browser_id BYTEA,
  is_offline BIGINT NOT NULL,
  terms TEXT NOT NULL,
  code_hash BYTEA UNIQUE,
  is_redeemed BIGINT NOT NULL DEFAULT 0,
  refresh_hash BYTEA,
  last_used_at BIGINT NOT NULL,
  expires_at BIGINT NOT NULL
);
CREATE INDEX grants_by_account ON grants (account_id, client_id, last_used_at);
CREATE INDEX grants_by_expiry ON grants (expires_at);

CREATE TABLE revoked_tokens (
  token_hash BYTEA NOT NULL PRIMARY KEY,
  expires_at BIGINT NOT NULL
);

CREATE TABLE device_codes (
  code_hash BYTEA NOT NULL PRIMARY KEY,
  user_code_hash BYTEA NOT NULL UNIQUE,
  client_id BYTEA NOT NULL REFERENCES clients ON DELETE CASCADE,
  scopes TEXT NOT NULL,
  decided BIGINT NOT NULL DEFAULT 0,
  grant_id BYTEA,
  polled_at BIGINT NOT NULL DEFAULT 0,
  expires_at BIGINT NOT NULL
);

CREATE TABLE sign_ins (
  id BYTEA NOT NULL PRIMARY KEY,
  browser_hash BYTEA NOT NULL,
  errand TEXT NOT NULL,
  step TEXT NOT NULL,
  claimed_by BYTEA,
  claimed_until BIGINT NOT NULL DEFAULT 0,
  link_hash BYTEA,
  link_account BYTEA,
  expires_at BIGINT NOT NULL
);
CREATE INDEX sign_ins_by_expiry ON sign_ins (expires_at);

-- A login is now a partner's or a sign-in's. Those under way are carried over.
ALTER TABLE logins RENAME TO partner_logins;
CREATE TABLE logins (
  token_hash BYTEA NOT NULL,
  site TEXT NOT NULL,
  partner TEXT REFERENCES partners ON DELETE CASCADE,
  sign_in BYTEA REFERENCES sign_ins ON DELETE CASCADE,
  number BIGINT,
  user_agent TEXT,
  ip TEXT,
  scanned_by BYTEA REFERENCES accounts ON DELETE CASCADE,
  decided BIGINT NOT NULL DEFAULT 0,
  queries_left BIGINT NOT NULL,
  created_at BIGINT NOT NULL,
  stale_at BIGINT NOT NULL,
  expires_at BIGINT NOT NULL,
  CONSTRAINT logins_by_token PRIMARY KEY (token_hash)
);
CREATE INDEX logins_by_sign_in ON logins (sign_in) WHERE sign_in IS NOT NULL;
INSERT INTO logins (token_hash, site, partner, user_agent, ip, scanned_by, decided, queries_left,
    created_at, stale_at, expires_at)
  SELECT token_hash, site, site, user_agent, ip, scanned_by, decided, queries_left,
    created_at, expires_at, expires_at FROM partner_logins;
DROP TABLE partner_logins;
