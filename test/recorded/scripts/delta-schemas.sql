CREATE TABLE a1 (`a b` INT) USING delta
CREATE TABLE a2 (a INTERVAL DAY) USING delta
CREATE TABLE a3 (a INT, b ARRAY<INT>) USING delta PARTITIONED BY (b)
CREATE TABLE codes (v VARCHAR(2), c CHAR(3)) USING delta
INSERT INTO codes VALUES ('a   ', 'b')
INSERT INTO codes VALUES ('a', 'b     ')
INSERT INTO codes VALUES ('a', 'b')
SELECT v FROM codes WHERE c = 'y'
SELECT v, c, length(c) FROM codes
CREATE TABLE people (id BIGINT, home STRUCT<zip: INT, street: STRING>, pets ARRAY<STRUCT<name: STRING, age: INT>>) USING delta
INSERT INTO people VALUES (1, named_struct('street', 150, 'zip', 'Main'), array(struct('Rex', 2L)))
INSERT INTO people BY NAME SELECT 2 AS id, named_struct('street', 'Side', 'zip', 7) AS home
INSERT INTO people BY NAME SELECT 3 AS id, named_struct('street', 'Low') AS home
INSERT INTO people (id, home) VALUES (4, named_struct('a', 4, 'b', 'High'))
INSERT INTO people VALUES (5, struct(1), NULL)
INSERT INTO people VALUES (6, struct(1, 'a', 2), NULL)
INSERT INTO people BY NAME SELECT 7 AS id, 8 AS ID
SELECT * FROM people
INSERT INTO people (id) VALUES (2)
UPDATE people SET pets = array(named_struct('age', 3, 'name', 'Tom')) WHERE id = 2
UPDATE people SET home = named_struct('zip', 1) WHERE id = 2
UPDATE people SET id = 2.9 WHERE id = 2
UPDATE people SET id = true WHERE id = 99
UPDATE people SET pets.age = 1
UPDATE people SET id = row_number() OVER (ORDER BY id)
UPDATE people SET id = id WHERE rand() < 2
UPDATE people SET id = id + int(rand())
DELETE FROM people WHERE rand() > 2
DELETE FROM people WHERE NULL
DELETE FROM people WHERE max(id) > 1
DELETE FROM people WHERE script_delta_schemas.people.id = 1
ALTER TABLE people ADD COLUMNS (home.floor INT AFTER zip)
ALTER TABLE people ADD COLUMNS (x INT AFTER nothing)
ALTER TABLE people ALTER COLUMN id COMMENT 'Key'
SELECT * FROM people
DESCRIBE people
ALTER TABLE people SET TBLPROPERTIES ('delta.columnMapping.mode' = 'name')
ALTER TABLE people RENAME COLUMN pets TO `all pets`
ALTER TABLE people DROP COLUMN home
ALTER TABLE people DROP COLUMN IF EXISTS nothing
ALTER TABLE people RENAME TO folk
SELECT * FROM folk
CREATE TABLE days (day STRING, n INT) USING delta PARTITIONED BY (day)
INSERT INTO days VALUES ('mon', 1), ('tue', 2)
INSERT INTO days PARTITION (day) VALUES ('wed', 3)
INSERT INTO days PARTITION (day = 'thu') VALUES (4, 5)
INSERT OVERWRITE days PARTITION (day = 'mon') SELECT 0 WHERE false
UPDATE days SET day = '' WHERE n = 2
MERGE INTO days USING (SELECT 'wed' AS d) ON day = d WHEN MATCHED THEN UPDATE SET day = 'fri' WHEN NOT MATCHED BY SOURCE THEN UPDATE SET n = -n
MERGE INTO days t USING (SELECT 1 AS x WHERE false) s ON true WHEN NOT MATCHED BY SOURCE AND n < 0 THEN DELETE
MERGE INTO days t USING (VALUES ('sat', 3000000000)) s ON t.day = s.col1 WHEN NOT MATCHED THEN INSERT (day, n) VALUES (col1, col2)
MERGE INTO days t USING (SELECT 'fri' AS day, '9' AS n, 1 AS extra) s ON t.day <=> s.day WHEN MATCHED THEN UPDATE SET *
MERGE INTO days t USING (SELECT 'fri' AS day) s ON t.day = s.day WHEN MATCHED THEN UPDATE SET n = (SELECT 8)
MERGE INTO days t USING (SELECT 'fri' AS day) s ON t.day = s.day WHEN MATCHED THEN UPDATE SET s.day = 'x'
MERGE INTO days t USING (SELECT 'fri' AS day) s ON 1 WHEN MATCHED THEN DELETE
SELECT * FROM days
CREATE TABLE twice USING delta AS SELECT * FROM VALUES (1, 'a'), (1, 'b') AS v(id, name)
MERGE INTO twice t USING (SELECT 1 AS id) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET name = upper(name)
MERGE INTO twice t USING (SELECT 1 AS id) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET id = s.id + int(rand())
MERGE INTO twice t USING (SELECT 1 AS id) s ON t.id = s.id WHEN MATCHED AND rand() > 2 THEN DELETE
SET spark.databricks.delta.schema.autoMerge.enabled = true
MERGE INTO twice t USING (SELECT * FROM VALUES (1, 'new'), (9, 'newer') AS s(id, note)) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *
MERGE INTO twice t USING (SELECT 9 AS id, 5 AS other, 6 AS read) s ON t.id = s.id WHEN MATCHED AND read = 6 THEN UPDATE SET name = s.other
MERGE INTO twice t USING (SELECT 9 AS id) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET fresh = 1
SELECT * FROM twice
