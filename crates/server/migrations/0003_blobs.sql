ALTER TABLE vaults ADD COLUMN blob_bytes BIGINT NOT NULL DEFAULT 0;
ALTER TABLE vaults ADD COLUMN blob_mark BIGINT NOT NULL DEFAULT 0;

-- The vault id keeps a retired vault's attachments from looking unused to the devices of the next.
CREATE TABLE blob_chunks (
  account_id BYTEA NOT NULL REFERENCES accounts ON DELETE CASCADE,
  blob_id BYTEA NOT NULL,
  number BIGINT NOT NULL,
  vault_id BYTEA NOT NULL,
  size BIGINT NOT NULL,
  content BYTEA NOT NULL,
  PRIMARY KEY (account_id, blob_id, number)
);
CREATE INDEX blob_chunks_by_vault ON blob_chunks (account_id, vault_id, blob_id);
