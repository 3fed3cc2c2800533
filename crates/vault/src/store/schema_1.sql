CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value BLOB NOT NULL
) STRICT;

CREATE TABLE records (
    -- Grows with every write, so that a process reads only what changed since it last looked.
    revision    INTEGER PRIMARY KEY,
    id          BLOB NOT NULL UNIQUE CHECK (length(id) = 16),
    -- 0: as on the server. 1: waiting to go up. 2: does not open, and is set aside.
    state       INTEGER NOT NULL,
    -- The hash of the envelope that the server holds, if it holds one.
    server_hash BLOB,
    envelope    BLOB NOT NULL
) STRICT;

CREATE INDEX records_unsettled ON records (state) WHERE state <> 0;
CREATE INDEX records_not_on_server ON records (revision) WHERE server_hash IS NULL;

-- Counting rows takes longer as a vault grows; nothing on the write path may.
CREATE TABLE tally (records INTEGER NOT NULL) STRICT;
INSERT INTO tally VALUES (0);

CREATE TRIGGER tally_added AFTER INSERT ON records
BEGIN
    UPDATE tally SET records = records + 1;
END;

CREATE TRIGGER tally_removed AFTER DELETE ON records
BEGIN
    UPDATE tally SET records = records - 1;
END;
