-- The other tables name a pool by its id, which a later pool of the same name does not share.
CREATE TABLE pools (
  tenant text NOT NULL,
  name text NOT NULL,
  id integer NOT NULL,
  sequence integer NOT NULL,
  baseline_sequence integer NOT NULL,
  refined_sequence integer NOT NULL,
  created integer NOT NULL,
  options text NOT NULL,
  engine blob NOT NULL,
  PRIMARY KEY (tenant, name)
) STRICT;

CREATE TABLE pool_models (
  tenant text NOT NULL,
  pool integer NOT NULL,
  sequence integer NOT NULL,
  cause integer NOT NULL,
  created integer NOT NULL,
  settings text NOT NULL,
  model text NOT NULL,
  PRIMARY KEY (tenant, pool, sequence)
) STRICT;

CREATE TABLE rating_log (
  tenant text NOT NULL,
  pool integer NOT NULL,
  sequence integer NOT NULL,
  previous integer,
  time integer,
  received integer NOT NULL,
  quality_mean real,
  quality_variance real,
  shift real,
  kind integer NOT NULL,
  level integer NOT NULL,
  event_id text,
  rater text NOT NULL,
  product text NOT NULL,
  trace blob
) STRICT;

CREATE UNIQUE INDEX rating_log_by_sequence ON rating_log (tenant, pool, sequence);
CREATE UNIQUE INDEX rating_log_by_event ON rating_log (tenant, pool, event_id) WHERE event_id IS NOT NULL;
CREATE INDEX rating_log_by_rater ON rating_log (tenant, pool, rater, product);
CREATE INDEX rating_log_by_product ON rating_log (tenant, pool, product, sequence) WHERE shift IS NOT NULL;

-- baseline is the state as it was at the pool's baseline_sequence, kept from the first change after it.
CREATE TABLE raters (
  tenant text NOT NULL,
  pool integer NOT NULL,
  sequence integer NOT NULL,
  count integer NOT NULL,
  is_excluded integer NOT NULL DEFAULT 0,
  id text NOT NULL,
  state blob NOT NULL,
  baseline blob,
  PRIMARY KEY (tenant, pool, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE products (
  tenant text NOT NULL,
  pool integer NOT NULL,
  sequence integer NOT NULL DEFAULT 0,
  count integer NOT NULL DEFAULT 0,
  mean real NOT NULL DEFAULT 0,
  lower_bound real NOT NULL DEFAULT 0,
  id text NOT NULL,
  state blob,
  baseline blob,
  title text,
  -- The title and id in lower case, folded by the service so that both engines agree beyond ASCII.
  search_text text,
  PRIMARY KEY (tenant, pool, id)
) STRICT, WITHOUT ROWID;

CREATE INDEX products_by_mean ON products (tenant, pool, mean, id) WHERE count > 0;
CREATE INDEX products_by_lower_bound ON products (tenant, pool, lower_bound, id) WHERE count > 0;

-- A running refinement's checkpoint and result, in numbered chunks.
CREATE TABLE refinement_chunks (
  tenant text NOT NULL,
  pool integer NOT NULL,
  name text NOT NULL,
  number integer NOT NULL,
  bytes blob NOT NULL,
  PRIMARY KEY (tenant, pool, name, number)
) STRICT;
