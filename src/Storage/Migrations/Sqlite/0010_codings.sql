-- How files write each item's answers, as JSON. It may hold the answer key.
CREATE TABLE item_codings (
  tenant text NOT NULL,
  bank integer NOT NULL,
  item text NOT NULL,
  coding text NOT NULL,
  PRIMARY KEY (tenant, bank, item)
) STRICT, WITHOUT ROWID;
