-- The other tables name a bank by its id, which a later bank of the same name does not share.
-- The *_responses and *_since columns say what has arrived since each scheduled job last started.
CREATE TABLE banks (
  tenant text NOT NULL,
  name text NOT NULL,
  id integer NOT NULL,
  created integer NOT NULL,
  settings text NOT NULL,
  sequence integer NOT NULL DEFAULT 0,
  response_count integer NOT NULL DEFAULT 0,
  examinee_count integer NOT NULL DEFAULT 0,
  item_count integer NOT NULL DEFAULT 0,
  published_version integer NOT NULL DEFAULT 0,
  latest_version integer NOT NULL DEFAULT 0,
  recalibration_responses integer NOT NULL DEFAULT 0,
  recalibration_since integer,
  population_responses integer NOT NULL DEFAULT 0,
  population_since integer,
  PRIMARY KEY (tenant, name)
) STRICT;

CREATE TABLE bank_versions (
  tenant text NOT NULL,
  bank integer NOT NULL,
  number integer NOT NULL,
  job text,
  summary blob NOT NULL,
  items blob NOT NULL,
  PRIMARY KEY (tenant, bank, number)
) STRICT;

CREATE TABLE bank_publications (
  tenant text NOT NULL,
  bank integer NOT NULL,
  sequence integer NOT NULL,
  version integer NOT NULL,
  is_rollback integer NOT NULL,
  PRIMARY KEY (tenant, bank, sequence)
) STRICT;

-- belief is the item's after the response, if it learned from it. Erasure leaves of such a row only sequence, item and belief.
CREATE TABLE response_log (
  tenant text NOT NULL,
  bank integer NOT NULL,
  sequence integer NOT NULL,
  time integer,
  code integer,
  learning integer,
  event_id text,
  examinee text,
  item text NOT NULL,
  belief blob
) STRICT;

CREATE UNIQUE INDEX response_log_by_sequence ON response_log (tenant, bank, sequence);
CREATE UNIQUE INDEX response_log_by_event ON response_log (tenant, bank, event_id) WHERE event_id IS NOT NULL;
CREATE INDEX response_log_by_examinee ON response_log (tenant, bank, examinee, sequence) WHERE examinee IS NOT NULL;

CREATE TABLE examinees (
  tenant text NOT NULL,
  bank integer NOT NULL,
  count integer NOT NULL,
  mean real,
  variance real,
  time integer,
  version integer NOT NULL,
  id text NOT NULL,
  label text NOT NULL,
  PRIMARY KEY (tenant, bank, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE bank_items (
  tenant text NOT NULL,
  bank integer NOT NULL,
  count integer NOT NULL,
  id text NOT NULL,
  belief blob,
  PRIMARY KEY (tenant, bank, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE populations (
  tenant text NOT NULL,
  bank integer NOT NULL,
  sequence integer NOT NULL,
  estimate blob NOT NULL,
  PRIMARY KEY (tenant, bank)
) STRICT;
