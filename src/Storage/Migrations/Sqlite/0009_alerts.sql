-- arrival_day dates a rating that came without a time. The weights are null outside an alert's window.
ALTER TABLE rating_log ADD COLUMN arrival_day integer;
ALTER TABLE rating_log ADD COLUMN weight real;
ALTER TABLE rating_log ADD COLUMN previous_weight real;

-- sequence is the pool's position at the alert's last change. No row names a rater.
CREATE TABLE rating_alerts (
  tenant text NOT NULL,
  pool integer NOT NULL,
  id integer NOT NULL,
  sequence integer NOT NULL,
  raised integer NOT NULL,
  judged integer,
  start_time integer NOT NULL,
  end_time integer NOT NULL,
  level_sum integer NOT NULL,
  count integer NOT NULL,
  state integer NOT NULL,
  is_above integer NOT NULL,
  product text NOT NULL,
  PRIMARY KEY (tenant, pool, id)
) STRICT, WITHOUT ROWID;
