-- Finds sessions, whose content is grain state. A session needs a visit at due_time (Unix milliseconds), and none once that is null.
CREATE TABLE sessions (
    tenant   text COLLATE "C" NOT NULL,
    bank     text COLLATE "C" NOT NULL,
    test     text COLLATE "C" NOT NULL,
    session  text COLLATE "C" NOT NULL,
    examinee text COLLATE "C" NOT NULL,
    due_time bigint,
    PRIMARY KEY (tenant, bank, test, session)
);
CREATE INDEX sessions_by_examinee ON sessions (tenant, bank, examinee, test, session);
CREATE INDEX sessions_by_due_time ON sessions (due_time) WHERE due_time IS NOT NULL;
