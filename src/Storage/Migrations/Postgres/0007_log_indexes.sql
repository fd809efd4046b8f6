-- A product's entries are indexed within each stretch of 65,536 positions, so that appending changes only the index's newest pages,
-- however long the log. Reading a product's history pays with one look-up for each stretch.
-- Without coalesce, a condition on the stretch would tell the planner that rating_log_by_sequence can serve it too.
DROP INDEX rating_log_by_product;
CREATE INDEX rating_log_by_product ON rating_log (tenant, pool, (coalesce(sequence, 0) >> 16), product, sequence) WHERE shift IS NOT NULL;

-- Every rating lands on a random page of the index of pairs, so its size decides how soon appending slows down. Two hashes take
-- 20 bytes an entry, where the tenant, the pool and the ids take 44 or more. A query compares the ids themselves too.
CREATE FUNCTION id_hash(id text, pool bigint) RETURNS integer LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
AS 'SELECT (hashtextextended(id, pool) >> 32)::integer';

DROP INDEX rating_log_by_rater;
CREATE INDEX rating_log_by_rater ON rating_log (id_hash(rater, pool), id_hash(product, pool));
