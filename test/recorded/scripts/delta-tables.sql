CREATE TABLE stock (shop STRING, sku STRING NOT NULL, qty INT, code CHAR(3), home STRUCT<zip: INT NOT NULL, street: VARCHAR(4)>) USING delta PARTITIONED BY (shop)
SELECT * FROM stock
DESCRIBE stock
INSERT INTO stock VALUES ('north', 'tea', 1, 'a', struct(1, 'Main')), ('', 'jam', 2.9, NULL, struct(2, NULL))
INSERT INTO stock VALUES ('north', NULL, 1, 'a', struct(1, 'Main'))
INSERT INTO stock VALUES ('north', 'x', 1, 'a', struct(NULL, 'Main'))
INSERT INTO stock VALUES ('north', 'x', 1, 'a', NULL)
INSERT INTO stock VALUES ('north', 'x', 1, 'abcd', struct(1, 'Main'))
INSERT INTO stock VALUES ('north', 'x', 1, 'a', struct(1, 'Mains'))
SELECT *, code = 'a' FROM stock
INSERT INTO stock (shop, qty) VALUES ('north', 1)
CREATE TABLE simple (id INT, name STRING, day STRING) USING delta PARTITIONED BY (day)
INSERT INTO simple VALUES ('1', 'a', 'mon')
INSERT INTO simple VALUES ('x', 'a', 'mon')
INSERT INTO simple VALUES (true, 'a', 'mon')
INSERT INTO simple VALUES (array(1), 'a', 'mon')
INSERT INTO simple VALUES (3000000000, 'a', 'mon')
INSERT INTO simple VALUES (2, 'b')
INSERT INTO simple VALUES (2, 'b', 'mon', 4)
INSERT INTO simple (day, id) VALUES ('tue', 3)
INSERT INTO simple (day, id) VALUES ('tue', '33')
INSERT INTO simple (day, other) VALUES ('tue', 3)
INSERT INTO simple BY NAME SELECT 'wed' AS day, 4L AS id
INSERT INTO simple BY NAME SELECT 'wed' AS day, 4 AS other
INSERT INTO simple PARTITION (day = 'thu') VALUES (5, 'e')
INSERT INTO simple PARTITION (id = 1) VALUES ('e', 'thu')
INSERT INTO simple VALUES (6, DEFAULT, 'thu')
INSERT OVERWRITE simple PARTITION (day = 'tue') SELECT id + 10, name FROM simple WHERE day = 'thu'
SELECT * FROM simple
INSERT INTO simple REPLACE WHERE day = 'tue' VALUES (7, 'g', 'tue')
INSERT INTO simple REPLACE WHERE id > 6 VALUES (1, 'g', 'tue')
SET spark.sql.sources.partitionOverwriteMode = dynamic
INSERT OVERWRITE simple VALUES (8, 'h', 'thu')
RESET spark.sql.sources.partitionOverwriteMode
SELECT * FROM simple
INSERT OVERWRITE simple SELECT * FROM simple WHERE id = 8
SHOW PARTITIONS simple
TRUNCATE TABLE simple PARTITION (day = 'thu')
ALTER TABLE simple DROP PARTITION (day = 'thu')
ALTER TABLE simple ADD COLUMNS (a INT FIRST, b INT AFTER id, c INT)
ALTER TABLE simple ADD COLUMNS (ID INT)
ALTER TABLE simple ADD COLUMNS (d INT NOT NULL)
ALTER TABLE simple ADD COLUMNS (d INT DEFAULT 1)
ALTER TABLE simple DROP COLUMN a
ALTER TABLE simple RENAME COLUMN a TO z
SELECT * FROM simple
TRUNCATE TABLE simple
SELECT * FROM simple
CREATE OR REPLACE TABLE simple USING delta AS SELECT 1 AS one, array(1) AS list, named_struct('a', 1) AS s
CREATE OR REPLACE TABLE simple USING delta AS SELECT one + 1 AS two FROM simple
SELECT * FROM simple
REPLACE TABLE simple (x INT) USING delta
SELECT * FROM simple
REPLACE TABLE nothing (x INT) USING delta
CREATE TABLE simple (x INT) USING delta
CREATE TABLE odd (x INT DEFAULT 1) USING delta
CREATE TABLE odd USING delta AS SELECT sum(id) FROM range(2)
CREATE TABLE odd (a INT, A INT) USING delta
CREATE TABLE odd (a INT) USING delta PARTITIONED BY (a)
DROP TABLE IF EXISTS odd
CREATE TABLE odd (a INT, b INT) USING delta PARTITIONED BY (c)
CREATE TABLE odd (a INT, b INT) USING delta CLUSTERED BY (a) INTO 2 BUCKETS
CREATE TABLE filled (x INT DEFAULT 1, y INT) USING delta TBLPROPERTIES ('delta.feature.allowColumnDefaults' = 'supported')
INSERT INTO filled (y) VALUES (2)
INSERT INTO filled VALUES (5, 3)
UPDATE filled SET x = DEFAULT WHERE y = 3
MERGE INTO filled USING (SELECT 4 AS y) s ON false WHEN NOT MATCHED THEN INSERT (y) VALUES (s.y)
SELECT * FROM filled
CREATE TABLE copied LIKE stock
SELECT * FROM copied
DELETE FROM copied
CREATE TABLE only_added (x INT) USING delta TBLPROPERTIES ('delta.appendOnly' = 'true')
INSERT INTO only_added VALUES (1)
DELETE FROM only_added
UPDATE only_added SET x = 2
INSERT OVERWRITE only_added VALUES (2)
CREATE TABLE parquet_rows USING parquet AS SELECT 1 AS a
CREATE OR REPLACE TABLE parquet_rows USING delta AS SELECT 2 AS a
UPDATE parquet_rows SET a = 1
DELETE FROM parquet_rows
