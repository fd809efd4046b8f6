-- Every grain key starts with its tenant and a slash. The payload is JSON in UTF-8.
CREATE TABLE grain_states (
    tenant     text    NOT NULL,
    state_name text    NOT NULL,
    grain_key  text    NOT NULL,
    version    integer NOT NULL,
    payload    blob    NOT NULL,
    PRIMARY KEY (tenant, state_name, grain_key)
);
CREATE INDEX grain_states_tenants ON grain_states (tenant) WHERE state_name = 'tenant';

-- Times are in ticks of 100 ns.
CREATE TABLE reminders (
    tenant     text    NOT NULL,
    grain_id   text    NOT NULL,
    name       text    NOT NULL,
    grain_hash integer NOT NULL,
    start_time integer NOT NULL,
    period     integer NOT NULL,
    etag       text    NOT NULL,
    PRIMARY KEY (tenant, grain_id, name)
) WITHOUT ROWID;
CREATE INDEX reminders_by_hash ON reminders (grain_hash);

-- Orleans' ADO.NET provider reads its statements from this table, and fixes its name, keys, parameters and result columns.
CREATE TABLE OrleansQuery (QueryKey text PRIMARY KEY, QueryText text NOT NULL);

INSERT INTO OrleansQuery VALUES ('ReadFromStorageKey', '
    SELECT payload AS PayloadBinary, version AS Version FROM grain_states
    WHERE tenant = substr(@GrainIdExtensionString, 1, instr(@GrainIdExtensionString, ''/'') - 1)
      AND state_name = @GrainTypeString AND grain_key = @GrainIdExtensionString');

-- A write that loses a race returns no row, which Orleans takes for a conflict.
-- RETURNING would hand out the new version before the commit, which can still fail.
INSERT INTO OrleansQuery VALUES ('WriteToStorageKey', '
    INSERT INTO grain_states
    SELECT tenant, @GrainTypeString, @GrainIdExtensionString, 1, @PayloadBinary
    FROM (SELECT substr(@GrainIdExtensionString, 1, instr(@GrainIdExtensionString, ''/'') - 1) AS tenant) AS owner
    WHERE @GrainStateVersion IS NULL OR EXISTS (
        SELECT 1 FROM grain_states WHERE tenant = owner.tenant AND state_name = @GrainTypeString AND grain_key = @GrainIdExtensionString)
    ON CONFLICT DO UPDATE SET payload = excluded.payload, version = version + 1 WHERE version = @GrainStateVersion;
    SELECT coalesce(@GrainStateVersion, 0) + 1 AS NewGrainStateVersion WHERE changes() = 1');

INSERT INTO OrleansQuery VALUES ('DeleteStorageKey', '
    DELETE FROM grain_states
    WHERE tenant = substr(@GrainIdExtensionString, 1, instr(@GrainIdExtensionString, ''/'') - 1)
      AND state_name = @GrainTypeString AND grain_key = @GrainIdExtensionString AND version = @GrainStateVersion;
    SELECT @GrainStateVersion + 1 WHERE changes() = 1');

INSERT INTO OrleansQuery SELECT 'ClearStorageKey', QueryText FROM OrleansQuery WHERE QueryKey = 'DeleteStorageKey';
