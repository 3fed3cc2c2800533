-- When this device last wrote the row, by its own clock. The trash counts its days from here, so
-- another device's wrong clock cannot empty it early.
ALTER TABLE records ADD COLUMN stored_at INTEGER NOT NULL DEFAULT 0;
UPDATE records SET stored_at = unixepoch() * 1000;

-- The first four bytes of the server's hash as a number, or 0 without one.
ALTER TABLE records ADD COLUMN server_checksum INTEGER AS (
      (instr('123456789ABCDEF', substr(hex(server_hash) || '0', 1, 1)) << 28)
    + (instr('123456789ABCDEF', substr(hex(server_hash) || '00', 2, 1)) << 24)
    + (instr('123456789ABCDEF', substr(hex(server_hash) || '000', 3, 1)) << 20)
    + (instr('123456789ABCDEF', substr(hex(server_hash) || '0000', 4, 1)) << 16)
    + (instr('123456789ABCDEF', substr(hex(server_hash) || '00000', 5, 1)) << 12)
    + (instr('123456789ABCDEF', substr(hex(server_hash) || '000000', 6, 1)) << 8)
    + (instr('123456789ABCDEF', substr(hex(server_hash) || '0000000', 7, 1)) << 4)
    + (instr('123456789ABCDEF', substr(hex(server_hash) || '00000000', 8, 1)))
) VIRTUAL;

ALTER TABLE tally ADD COLUMN server_checksum INTEGER NOT NULL DEFAULT 0;
UPDATE tally SET server_checksum = (SELECT coalesce(sum(server_checksum), 0) FROM records);

DROP TRIGGER tally_added;
CREATE TRIGGER tally_added AFTER INSERT ON records
BEGIN
    UPDATE tally SET records = records + 1, server_checksum = server_checksum + NEW.server_checksum;
END;

DROP TRIGGER tally_removed;
CREATE TRIGGER tally_removed AFTER DELETE ON records
BEGIN
    UPDATE tally SET records = records - 1, server_checksum = server_checksum - OLD.server_checksum;
END;

CREATE TRIGGER tally_changed AFTER UPDATE OF server_hash ON records
WHEN NEW.server_hash IS NOT OLD.server_hash
BEGIN
    UPDATE tally SET server_checksum = server_checksum + NEW.server_checksum - OLD.server_checksum;
END;
