-- Finds sessions, whose content is grain state. A session needs a visit at due_time (Unix milliseconds), and none once that is null.
CREATE TABLE sessions (
    tenant   text NOT NULL,
    bank     text NOT NULL,
    test     text NOT NULL,
    session  text NOT NULL,
    examinee text NOT NULL,
    due_time integer,
    PRIMARY KEY (tenant, bank, test, session)
) WITHOUT ROWID;
CREATE INDEX sessions_by_examinee ON sessions (tenant, bank, examinee, test, session);
CREATE INDEX sessions_by_due_time ON sessions (due_time) WHERE due_time IS NOT NULL;
