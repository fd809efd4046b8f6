-- A deleted or merged product keeps its row, since the log still names it. merged_into is always a product that was
-- not merged itself. categories is a JSON array, for showing a product; product_categories has the same, for ranking.
ALTER TABLE products ADD COLUMN is_hidden integer NOT NULL DEFAULT 0;
ALTER TABLE products ADD COLUMN is_deleted integer NOT NULL DEFAULT 0;
ALTER TABLE products ADD COLUMN merged_into text COLLATE "C";
ALTER TABLE products ADD COLUMN categories text;
ALTER TABLE raters ADD COLUMN merged_into text COLLATE "C";

-- These hold only the few rows that are merged or excluded, so ordinary ratings never write to them.
CREATE INDEX products_by_survivor ON products (tenant, pool, merged_into) WHERE merged_into IS NOT NULL;
CREATE INDEX raters_by_survivor ON raters (tenant, pool, merged_into) WHERE merged_into IS NOT NULL;
CREATE INDEX raters_excluded ON raters (tenant, pool, is_excluded) WHERE is_excluded = 1;

CREATE TABLE product_categories (
  tenant text COLLATE "C" NOT NULL,
  pool bigint NOT NULL,
  category text COLLATE "C" NOT NULL,
  product text COLLATE "C" NOT NULL,
  PRIMARY KEY (tenant, pool, category, product)
);

-- The products that a commit changed other than by a rating. With rating_log, this is what the change feed reads.
CREATE TABLE catalogue_log (
  tenant text COLLATE "C" NOT NULL,
  pool bigint NOT NULL,
  sequence bigint NOT NULL,
  product text COLLATE "C" NOT NULL,
  PRIMARY KEY (tenant, pool, sequence, product)
);
