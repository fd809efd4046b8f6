-- How files write each item's answers, as JSON. It may hold the answer key.
CREATE TABLE item_codings (
  tenant text COLLATE "C" NOT NULL,
  bank bigint NOT NULL,
  item text COLLATE "C" NOT NULL,
  coding text NOT NULL,
  PRIMARY KEY (tenant, bank, item)
);
