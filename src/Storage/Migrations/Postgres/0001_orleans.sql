-- Every grain key starts with its tenant and a slash. The payload is JSON in UTF-8.
CREATE TABLE grain_states (
    tenant     text COLLATE "C" NOT NULL,
    state_name text COLLATE "C" NOT NULL,
    grain_key  text COLLATE "C" NOT NULL,
    version    integer NOT NULL,
    payload    bytea   NOT NULL,
    PRIMARY KEY (tenant, state_name, grain_key)
);
CREATE INDEX grain_states_tenants ON grain_states (tenant) WHERE state_name = 'tenant';

-- Times are in ticks of 100 ns.
CREATE TABLE reminders (
    tenant     text COLLATE "C" NOT NULL,
    grain_id   text COLLATE "C" NOT NULL,
    name       text COLLATE "C" NOT NULL,
    grain_hash bigint NOT NULL,
    start_time bigint NOT NULL,
    period     bigint NOT NULL,
    etag       text   NOT NULL,
    PRIMARY KEY (tenant, grain_id, name)
);
CREATE INDEX reminders_by_hash ON reminders (grain_hash);

-- Each change of membership raises its cluster's version, on the condition that it is still the one that was read.
CREATE TABLE clusters (
    cluster text PRIMARY KEY,
    version integer NOT NULL
);

CREATE TABLE silos (
    cluster      text    NOT NULL REFERENCES clusters ON DELETE CASCADE,
    address      text    NOT NULL,
    port         integer NOT NULL,
    generation   integer NOT NULL,
    name         text    NOT NULL,
    host         text    NOT NULL,
    -- Orleans' SiloStatus: 2 joining, 3 active, 4 shutting down, 5 stopping, 6 dead.
    status       integer NOT NULL,
    gateway_port integer NOT NULL,
    suspicions   text,
    start_time   timestamptz NOT NULL,
    alive_time   timestamptz NOT NULL,
    PRIMARY KEY (cluster, address, port, generation)
);

-- Orleans' ADO.NET providers read their statements from this table, and fix its name, keys, parameters and result columns.
CREATE TABLE OrleansQuery (QueryKey text PRIMARY KEY, QueryText text NOT NULL);

INSERT INTO OrleansQuery VALUES ('ReadFromStorageKey', '
    SELECT payload AS PayloadBinary, version AS Version FROM grain_states
    WHERE tenant = split_part(@GrainIdExtensionString, ''/'', 1) AND state_name = @GrainTypeString AND grain_key = @GrainIdExtensionString');

-- A write that loses a race returns no row, which Orleans takes for a conflict.
INSERT INTO OrleansQuery VALUES ('WriteToStorageKey', '
    WITH replaced AS (
        UPDATE grain_states SET payload = @PayloadBinary, version = version + 1
        WHERE tenant = split_part(@GrainIdExtensionString, ''/'', 1) AND state_name = @GrainTypeString AND grain_key = @GrainIdExtensionString
          AND version = @GrainStateVersion
        RETURNING version
    ), created AS (
        INSERT INTO grain_states
        SELECT split_part(@GrainIdExtensionString, ''/'', 1), @GrainTypeString, @GrainIdExtensionString, 1, @PayloadBinary
        WHERE @GrainStateVersion IS NULL
        ON CONFLICT DO NOTHING
        RETURNING version
    )
    SELECT version AS NewGrainStateVersion FROM replaced UNION ALL SELECT version FROM created');

INSERT INTO OrleansQuery VALUES ('DeleteStorageKey', '
    DELETE FROM grain_states
    WHERE tenant = split_part(@GrainIdExtensionString, ''/'', 1) AND state_name = @GrainTypeString AND grain_key = @GrainIdExtensionString
      AND version = @GrainStateVersion
    RETURNING version + 1');

INSERT INTO OrleansQuery SELECT 'ClearStorageKey', QueryText FROM OrleansQuery WHERE QueryKey = 'DeleteStorageKey';

INSERT INTO OrleansQuery VALUES ('InsertMembershipVersionKey', '
    WITH created AS (INSERT INTO clusters VALUES (@DeploymentId, 0) ON CONFLICT DO NOTHING RETURNING 1)
    SELECT count(*) = 1 FROM created');

-- The cluster's row is locked first, and its version rises only if the silo's row did change.
INSERT INTO OrleansQuery VALUES ('InsertMembershipKey', '
    WITH unchanged AS (
        SELECT cluster FROM clusters WHERE cluster = @DeploymentId AND version = @Version FOR NO KEY UPDATE
    ), joined AS (
        INSERT INTO silos
        SELECT cluster, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, NULL, @StartTime, @IAmAliveTime FROM unchanged
        ON CONFLICT DO NOTHING
        RETURNING cluster
    ), raised AS (
        UPDATE clusters SET version = version + 1 WHERE cluster IN (SELECT cluster FROM joined) RETURNING 1
    )
    SELECT count(*) = 1 FROM raised');

INSERT INTO OrleansQuery VALUES ('UpdateMembershipKey', '
    WITH unchanged AS (
        SELECT cluster FROM clusters WHERE cluster = @DeploymentId AND version = @Version FOR NO KEY UPDATE
    ), changed AS (
        UPDATE silos SET status = @Status, suspicions = @SuspectTimes, alive_time = greatest(alive_time, @IAmAliveTime)
        WHERE cluster IN (SELECT cluster FROM unchanged) AND address = @Address AND port = @Port AND generation = @Generation
        RETURNING cluster
    ), raised AS (
        UPDATE clusters SET version = version + 1 WHERE cluster IN (SELECT cluster FROM changed) RETURNING 1
    )
    SELECT count(*) = 1 FROM raised');

INSERT INTO OrleansQuery VALUES ('UpdateIAmAlivetimeKey', '
    UPDATE silos SET alive_time = greatest(alive_time, @IAmAliveTime)
    WHERE cluster = @DeploymentId AND address = @Address AND port = @Port AND generation = @Generation');

-- A cluster without a matching silo still gives one row, for its version.
CREATE VIEW membership AS
SELECT cluster, address, port, generation, name AS SiloName, host AS HostName, status, gateway_port AS ProxyPort,
       suspicions AS SuspectTimes, start_time AS StartTime, alive_time AS IAmAliveTime
FROM silos;

INSERT INTO OrleansQuery VALUES ('MembershipReadAllKey', '
    SELECT m.*, c.version FROM clusters c LEFT JOIN membership m USING (cluster) WHERE c.cluster = @DeploymentId');

INSERT INTO OrleansQuery VALUES ('MembershipReadRowKey', '
    SELECT m.*, c.version FROM clusters c
    LEFT JOIN membership m ON m.cluster = c.cluster AND address = @Address AND port = @Port AND generation = @Generation
    WHERE c.cluster = @DeploymentId');

INSERT INTO OrleansQuery VALUES ('GatewaysQueryKey', '
    SELECT address, ProxyPort, generation FROM membership WHERE cluster = @DeploymentId AND status = @Status AND ProxyPort > 0');

INSERT INTO OrleansQuery VALUES ('DeleteMembershipTableEntriesKey', 'DELETE FROM clusters WHERE cluster = @DeploymentId');

INSERT INTO OrleansQuery VALUES ('CleanupDefunctSiloEntriesKey', '
    DELETE FROM silos WHERE cluster = @DeploymentId AND status = 6 AND alive_time < @IAmAliveTime');
