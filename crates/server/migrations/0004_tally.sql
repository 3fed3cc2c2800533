-- The sum of the records' checksums, so that a sync of a large vault need not add them up.
ALTER TABLE vaults ADD COLUMN record_checksum BIGINT NOT NULL DEFAULT 0;
UPDATE vaults SET record_checksum =
  (SELECT COALESCE(SUM(checksum), 0) FROM records WHERE records.account_id = vaults.account_id);
