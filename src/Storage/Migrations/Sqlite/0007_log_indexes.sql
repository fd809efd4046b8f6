-- compatible
-- A product's entries are indexed within each stretch of 65,536 positions, so that appending changes only the index's newest pages,
-- however long the log. Reading a product's history pays with one look-up for each stretch.
DROP INDEX rating_log_by_product;
CREATE INDEX rating_log_by_product ON rating_log (tenant, pool, (coalesce(sequence, 0) >> 16), product, sequence) WHERE shift IS NOT NULL;
