-- An id starts with its entry's time in hexadecimal ticks, so ids sort by time. The outcome is empty until the action has ended.
CREATE TABLE audit_entries (
    tenant   text NOT NULL,
    id       text NOT NULL,
    actor    text NOT NULL,
    peer     text NOT NULL,
    action   text NOT NULL,
    resource text NOT NULL,
    outcome  text NOT NULL,
    PRIMARY KEY (tenant, id)
) WITHOUT ROWID;
