ALTER TABLE accounts ADD COLUMN new_email TEXT;
ALTER TABLE accounts ADD COLUMN revision BIGINT NOT NULL DEFAULT 0;

-- The number of the last master password that the device proved, and whether that one still holds.
ALTER TABLE devices ADD COLUMN password_number BIGINT NOT NULL DEFAULT 0;
ALTER TABLE devices ADD COLUMN knows_password BIGINT NOT NULL DEFAULT 1;
ALTER TABLE devices ADD COLUMN recovery_share BYTEA;
ALTER TABLE devices ADD COLUMN last_used_at BIGINT NOT NULL DEFAULT 0;
UPDATE devices SET last_used_at = enrolled_at;

-- The device's name at the time, for when the device is gone.
ALTER TABLE login_decisions ADD COLUMN device_name TEXT;
UPDATE login_decisions SET device_name = (SELECT name FROM devices WHERE id = device_id);

-- An account has one live code for each purpose.
CREATE TABLE codes (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  purpose TEXT NOT NULL,
  tag BYTEA NOT NULL,
  tries_left BIGINT NOT NULL,
  expires_at BIGINT NOT NULL,
  PRIMARY KEY (account_id, purpose)
);
INSERT INTO codes SELECT account_id, 'verification', tag, tries_left, expires_at FROM email_codes;
DROP TABLE email_codes;

-- The first four bytes of the hash. src/database/migrations.rs fills it in for existing rows.
ALTER TABLE records ADD COLUMN checksum BIGINT NOT NULL DEFAULT 0;
CREATE INDEX records_by_checksum ON records (account_id, checksum);

-- What a reset to an empty vault has put out of reach.
CREATE TABLE retired_vaults (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  vault_id BYTEA NOT NULL,
  retired_at BIGINT NOT NULL,
  header_body BYTEA NOT NULL,
  header_signature BYTEA NOT NULL,
  PRIMARY KEY (account_id, vault_id)
);

CREATE TABLE retired_records (
  account_id BYTEA NOT NULL,
  vault_id BYTEA NOT NULL,
  position BIGINT NOT NULL,
  id BYTEA NOT NULL,
  size BIGINT NOT NULL,
  hash BYTEA NOT NULL,
  envelope BYTEA NOT NULL,
  PRIMARY KEY (account_id, vault_id, position),
  FOREIGN KEY (account_id, vault_id) REFERENCES retired_vaults ON DELETE CASCADE
);
