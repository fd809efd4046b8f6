-- arrival_day dates a rating that came without a time. The weights are null outside an alert's window.
ALTER TABLE rating_log ADD COLUMN arrival_day bigint;
ALTER TABLE rating_log ADD COLUMN weight double precision;
ALTER TABLE rating_log ADD COLUMN previous_weight double precision;

-- sequence is the pool's position at the alert's last change. No row names a rater.
CREATE TABLE rating_alerts (
  tenant text COLLATE "C" NOT NULL,
  pool bigint NOT NULL,
  id bigint NOT NULL,
  sequence bigint NOT NULL,
  raised bigint NOT NULL,
  judged bigint,
  start_time bigint NOT NULL,
  end_time bigint NOT NULL,
  level_sum bigint NOT NULL,
  count integer NOT NULL,
  state integer NOT NULL,
  is_above integer NOT NULL,
  product text COLLATE "C" NOT NULL,
  PRIMARY KEY (tenant, pool, id)
);
