-- One row, which src/database/migrations.rs adds. The keys are sealed under the server's secret,
-- whose fingerprint is `sealed_by`. The row in `secrets` goes when they are.
CREATE TABLE installation (
  id BYTEA NOT NULL PRIMARY KEY,
  sealed_by TEXT,
  sealed_keys BYTEA,
  needs_scrubbing BIGINT NOT NULL DEFAULT 0
);

-- `recovery_share` stays for the nodes of version 6 that run on during an upgrade. What they leave
-- there is sealed within a minute.
ALTER TABLE devices ADD COLUMN sealed_share BYTEA;
ALTER TABLE devices ADD COLUMN share_key TEXT;
CREATE INDEX devices_by_share_key ON devices (share_key) WHERE share_key IS NOT NULL;
CREATE INDEX devices_with_clear_share ON devices (id) WHERE recovery_share IS NOT NULL;

-- The fingerprint of the key that an authenticator's secret follows from. Without one, the first key.
ALTER TABLE factors ADD COLUMN derived_from TEXT;

-- Work that would tell whether an address has an account, if its request waited for it.
CREATE TABLE follow_ups (
  id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  can_wait BIGINT NOT NULL,
  task TEXT NOT NULL,
  expires_at BIGINT NOT NULL
);
CREATE INDEX follow_ups_in_turn ON follow_ups (can_wait, id);

CREATE TABLE spare_addresses (
  account_id BYTEA NOT NULL PRIMARY KEY REFERENCES accounts ON DELETE CASCADE,
  address_hash BYTEA NOT NULL UNIQUE,
  expires_at BIGINT NOT NULL
);

-- Set when a retired vault is discarded.
ALTER TABLE retired_vaults ADD COLUMN delete_at BIGINT;
