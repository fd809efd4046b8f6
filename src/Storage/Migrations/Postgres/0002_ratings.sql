-- Raises, and so undoes the whole commit, when a writer's conditional update of its sequence number matched no row.
CREATE FUNCTION require_fence(matched bigint) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  IF matched <> 1 THEN
    RAISE EXCEPTION 'Another writer has moved on.' USING ERRCODE = 'OG001';
  END IF;
END
$$;

-- The other tables name a pool by its id, which a later pool of the same name does not share.
CREATE TABLE pools (
  tenant text COLLATE "C" NOT NULL,
  name text COLLATE "C" NOT NULL,
  id bigint NOT NULL,
  sequence bigint NOT NULL,
  baseline_sequence bigint NOT NULL,
  refined_sequence bigint NOT NULL,
  created bigint NOT NULL,
  options text NOT NULL,
  engine bytea NOT NULL,
  PRIMARY KEY (tenant, name)
) WITH (toast_tuple_target = 8160, fillfactor = 20);

CREATE TABLE pool_models (
  tenant text COLLATE "C" NOT NULL,
  pool bigint NOT NULL,
  sequence bigint NOT NULL,
  cause integer NOT NULL,
  created bigint NOT NULL,
  settings text NOT NULL,
  model text NOT NULL,
  PRIMARY KEY (tenant, pool, sequence)
);

CREATE TABLE rating_log (
  tenant text COLLATE "C" NOT NULL,
  pool bigint NOT NULL,
  sequence bigint NOT NULL,
  previous bigint,
  time bigint,
  received bigint NOT NULL,
  quality_mean double precision,
  quality_variance double precision,
  shift double precision,
  kind integer NOT NULL,
  level integer NOT NULL,
  event_id text COLLATE "C",
  rater text COLLATE "C" NOT NULL,
  product text COLLATE "C" NOT NULL,
  trace bytea
);

-- The planner has no statistics on a new pool, takes it for one row, and would use any index that starts with it.
-- Each condition below keeps an index to the queries that ask for its own column.
CREATE UNIQUE INDEX rating_log_by_sequence ON rating_log (tenant, pool, sequence) WHERE sequence IS NOT NULL;
CREATE UNIQUE INDEX rating_log_by_event ON rating_log (tenant, pool, event_id) WHERE event_id IS NOT NULL;
CREATE INDEX rating_log_by_rater ON rating_log (tenant, pool, rater, product) WHERE rater IS NOT NULL;
CREATE INDEX rating_log_by_product ON rating_log (tenant, pool, product, sequence) WHERE shift IS NOT NULL;

-- baseline is the state as it was at the pool's baseline_sequence, kept from the first change after it.
CREATE TABLE raters (
  tenant text COLLATE "C" NOT NULL,
  pool bigint NOT NULL,
  sequence bigint NOT NULL,
  count bigint NOT NULL,
  is_excluded integer NOT NULL DEFAULT 0,
  id text COLLATE "C" NOT NULL,
  state bytea NOT NULL,
  baseline bytea,
  PRIMARY KEY (tenant, pool, id)
) WITH (fillfactor = 70);

CREATE TABLE products (
  tenant text COLLATE "C" NOT NULL,
  pool bigint NOT NULL,
  sequence bigint NOT NULL DEFAULT 0,
  count bigint NOT NULL DEFAULT 0,
  mean double precision NOT NULL DEFAULT 0,
  lower_bound double precision NOT NULL DEFAULT 0,
  id text COLLATE "C" NOT NULL,
  state bytea,
  baseline bytea,
  title text,
  -- The title and id in lower case, folded by the service so that both engines agree beyond ASCII.
  search_text text COLLATE "C",
  PRIMARY KEY (tenant, pool, id)
);

CREATE INDEX products_by_mean ON products (tenant, pool, mean, id) WHERE count > 0;
CREATE INDEX products_by_lower_bound ON products (tenant, pool, lower_bound, id) WHERE count > 0;

-- A running refinement's checkpoint and result, in numbered chunks.
CREATE TABLE refinement_chunks (
  tenant text COLLATE "C" NOT NULL,
  pool bigint NOT NULL,
  name text COLLATE "C" NOT NULL,
  number integer NOT NULL,
  bytes bytea NOT NULL,
  PRIMARY KEY (tenant, pool, name, number)
);

ALTER TABLE refinement_chunks ALTER COLUMN bytes SET STORAGE EXTERNAL;
