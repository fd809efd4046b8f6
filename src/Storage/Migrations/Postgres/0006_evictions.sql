-- Each row asks one silo to drop what it holds in memory of a tenant. The silo deletes the row when it has.
CREATE TABLE evictions (
    silo    text NOT NULL,
    request text NOT NULL,
    name    text NOT NULL,
    PRIMARY KEY (silo, request)
);
