-- The other tables name a bank by its id, which a later bank of the same name does not share.
-- The *_responses and *_since columns say what has arrived since each scheduled job last started.
CREATE TABLE banks (
  tenant text COLLATE "C" NOT NULL,
  name text COLLATE "C" NOT NULL,
  id bigint NOT NULL,
  created bigint NOT NULL,
  settings text NOT NULL,
  sequence bigint NOT NULL DEFAULT 0,
  response_count bigint NOT NULL DEFAULT 0,
  examinee_count bigint NOT NULL DEFAULT 0,
  item_count integer NOT NULL DEFAULT 0,
  published_version integer NOT NULL DEFAULT 0,
  latest_version integer NOT NULL DEFAULT 0,
  recalibration_responses bigint NOT NULL DEFAULT 0,
  recalibration_since bigint,
  population_responses bigint NOT NULL DEFAULT 0,
  population_since bigint,
  PRIMARY KEY (tenant, name)
) WITH (fillfactor = 20);

CREATE TABLE bank_versions (
  tenant text COLLATE "C" NOT NULL,
  bank bigint NOT NULL,
  number integer NOT NULL,
  job text,
  summary bytea NOT NULL,
  items bytea NOT NULL,
  PRIMARY KEY (tenant, bank, number)
);

CREATE TABLE bank_publications (
  tenant text COLLATE "C" NOT NULL,
  bank bigint NOT NULL,
  sequence bigint NOT NULL,
  version integer NOT NULL,
  is_rollback integer NOT NULL,
  PRIMARY KEY (tenant, bank, sequence)
);

-- belief is the item's after the response, if it learned from it. Erasure leaves of such a row only sequence, item and belief.
CREATE TABLE response_log (
  tenant text COLLATE "C" NOT NULL,
  bank bigint NOT NULL,
  sequence bigint NOT NULL,
  time bigint,
  code integer,
  learning integer,
  event_id text COLLATE "C",
  examinee text COLLATE "C",
  item text COLLATE "C" NOT NULL,
  belief bytea
);

-- Each condition keeps an index to the queries that ask for its own column, even while the planner has no statistics.
CREATE UNIQUE INDEX response_log_by_sequence ON response_log (tenant, bank, sequence) WHERE sequence IS NOT NULL;
CREATE UNIQUE INDEX response_log_by_event ON response_log (tenant, bank, event_id) WHERE event_id IS NOT NULL;
CREATE INDEX response_log_by_examinee ON response_log (tenant, bank, examinee, sequence) WHERE examinee IS NOT NULL;

CREATE TABLE examinees (
  tenant text COLLATE "C" NOT NULL,
  bank bigint NOT NULL,
  count bigint NOT NULL,
  mean double precision,
  variance double precision,
  time bigint,
  version integer NOT NULL,
  id text COLLATE "C" NOT NULL,
  label text NOT NULL,
  PRIMARY KEY (tenant, bank, id)
) WITH (fillfactor = 70);

CREATE TABLE bank_items (
  tenant text COLLATE "C" NOT NULL,
  bank bigint NOT NULL,
  count bigint NOT NULL,
  id text COLLATE "C" NOT NULL,
  belief bytea,
  PRIMARY KEY (tenant, bank, id)
) WITH (fillfactor = 50);

CREATE TABLE populations (
  tenant text COLLATE "C" NOT NULL,
  bank bigint NOT NULL,
  sequence bigint NOT NULL,
  estimate bytea NOT NULL,
  PRIMARY KEY (tenant, bank)
);
