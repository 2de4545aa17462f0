CREATE TABLE stock (id INT NOT NULL, name VARCHAR(5), qty INT, home STRUCT<zip: INT, street: STRING>) USING delta
INSERT INTO stock VALUES (1, 'tea', 10, struct(1, 'a')), (2, 'jam', NULL, NULL), (3, 'mug', 0, struct(3, 'c')), (4, 'pot', 4, NULL)
UPDATE stock SET qty = id, id = qty WHERE qty > 5
UPDATE stock s SET s.qty = 12 / qty WHERE s.qty > 0
UPDATE stock SET home.zip = 7 WHERE id < 4
UPDATE stock SET qty = '5' WHERE id = 4
UPDATE stock SET qty = 'x' WHERE id = 4
UPDATE stock SET qty = 1 WHERE false
UPDATE stock SET qty = array(1)
UPDATE stock SET qty = 3000000000
UPDATE stock SET id = NULL
UPDATE stock SET name = 'kettle'
UPDATE stock SET other = 1
UPDATE stock SET qty = 1, QTY = 2
UPDATE stock SET home = NULL, home.zip = 2
UPDATE stock SET home.other = 2
UPDATE stock SET qty = max(qty)
UPDATE stock SET qty = 1 WHERE qty
UPDATE stock SET qty = 1 WHERE id IN (SELECT 1)
UPDATE stock SET qty = (SELECT 6) WHERE id = 3
UPDATE stock SET home = named_struct('street', 'z', 'zip', 9) WHERE id = 4
UPDATE stock SET home = named_struct('a', 8, 'b', 'y') WHERE id = 10
SELECT * FROM stock
DELETE FROM stock WHERE qty > 5
DELETE FROM stock WHERE id IN (SELECT 1)
DELETE FROM stock WHERE other = 1
DELETE FROM stock AS s WHERE s.id = 99
SELECT * FROM stock
DELETE FROM stock
DELETE FROM nothing
-- Merging
CREATE TABLE target (id INT, name STRING, qty INT) USING delta
INSERT INTO target VALUES (1, 'a', 1), (2, 'b', 2), (3, 'c', 3), (4, 'd', 4), (NULL, 'n', 0)
CREATE TEMP VIEW source AS SELECT * FROM VALUES (1, 'A', 10L, 'set'), (2, 'B', 20L, 'drop'), (5, 'E', 50L, 'set'), (6, 'F', 60L, 'drop'), (NULL, 'N', 0L, 'set') AS s(id, name, qty, op)
MERGE INTO target t USING source s ON t.id = s.id WHEN MATCHED AND op = 'drop' THEN DELETE WHEN MATCHED THEN UPDATE SET qty = t.qty + s.qty WHEN NOT MATCHED AND op = 'set' THEN INSERT (id, qty) VALUES (id, qty) WHEN NOT MATCHED BY SOURCE AND id = 3 THEN UPDATE SET name = upper(name) WHEN NOT MATCHED BY SOURCE AND qty = 4 THEN DELETE
SELECT * FROM target
MERGE INTO target USING source ON target.id = source.id WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED BY TARGET THEN INSERT *
SELECT * FROM target
CREATE TEMP VIEW twice AS SELECT * FROM VALUES (1, 'x', 1), (1, 'y', 2), (7, 'z', 1), (7, 'z', 1) AS s(id, name, qty)
MERGE INTO target t USING twice s ON t.id = s.id WHEN MATCHED THEN UPDATE SET *
MERGE INTO target t USING twice s ON t.id = s.id WHEN MATCHED AND s.qty = 2 THEN UPDATE SET *
MERGE INTO target t USING twice s ON t.id = s.id WHEN MATCHED AND s.qty = 9 THEN UPDATE SET *
MERGE INTO target t USING twice s ON t.id = s.id WHEN MATCHED AND s.qty > 0 THEN DELETE
SELECT * FROM target
MERGE INTO target t USING twice s ON t.id = s.id WHEN NOT MATCHED THEN INSERT *
MERGE INTO target t USING twice s ON t.id = s.id WHEN NOT MATCHED BY SOURCE AND t.id IS NULL THEN DELETE
SELECT * FROM target
MERGE INTO target t USING twice s ON t.id = s.id WHEN MATCHED THEN DELETE
SELECT * FROM target
MERGE INTO target t USING source s ON t.id = s.id
MERGE INTO target t USING source s ON t.id = s.id WHEN MATCHED THEN DELETE WHEN MATCHED THEN UPDATE SET *
MERGE INTO target t USING source s ON t.id = s.id WHEN NOT MATCHED THEN INSERT * WHEN NOT MATCHED THEN INSERT *
MERGE INTO target t USING source s ON t.id = s.id WHEN NOT MATCHED BY SOURCE THEN DELETE WHEN NOT MATCHED BY SOURCE THEN DELETE
MERGE INTO target t USING source s ON t.id = s.id WHEN NOT MATCHED THEN INSERT * WHEN MATCHED THEN DELETE
MERGE INTO target t USING source s ON id = 1 WHEN MATCHED THEN DELETE
MERGE INTO target t USING source s ON t.other = 1 WHEN MATCHED THEN DELETE
MERGE INTO target t USING source s ON t.id = s.id WHEN MATCHED THEN UPDATE SET qty = qty + 1
MERGE INTO target t USING source s ON t.id = s.id WHEN MATCHED THEN UPDATE SET other = 1
MERGE INTO target t USING source s ON t.id = s.id WHEN MATCHED THEN UPDATE SET qty = 1, t.qty = 2
MERGE INTO target t USING source s ON t.id = s.id WHEN NOT MATCHED THEN INSERT (id) VALUES (t.id)
MERGE INTO target t USING source s ON t.id = s.id WHEN NOT MATCHED THEN INSERT (id, id) VALUES (1, 2)
MERGE INTO target t USING source s ON t.id = s.id WHEN NOT MATCHED THEN INSERT (id, qty) VALUES (1)
MERGE INTO target t USING source s ON t.id = s.id WHEN NOT MATCHED BY SOURCE THEN UPDATE SET qty = s.qty
MERGE INTO target t USING (SELECT 2 AS id) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET *
MERGE INTO target t USING (SELECT 2 AS id) s ON t.id = s.id WHEN NOT MATCHED THEN INSERT *
MERGE INTO target t USING source s ON t.id = s.id AND rand() < 2 WHEN MATCHED THEN DELETE
MERGE INTO target t USING source s ON t.id IN (SELECT 1) WHEN MATCHED THEN DELETE
MERGE INTO target t USING source s ON t.id = s.id WHEN MATCHED AND t.id IN (SELECT 1) THEN DELETE
MERGE INTO target t USING source s ON t.id = s.id WHEN MATCHED AND max(t.id) = 1 THEN DELETE
MERGE INTO target t USING source s (a, b, c, d) ON t.id = a WHEN MATCHED THEN DELETE
MERGE INTO source t USING target s ON t.id = s.id WHEN MATCHED THEN DELETE
WITH next AS (SELECT id + 1 AS id, qty FROM target) MERGE INTO target t USING next s ON t.id = s.id WHEN MATCHED THEN UPDATE SET t.qty = s.qty + 0.9
MERGE INTO target t USING target s ON t.id = s.id WHEN MATCHED AND t.id = 2 THEN UPDATE SET name = s.name || t.name
SELECT * FROM target
MERGE INTO stock t USING source s ON t.id = s.id WHEN NOT MATCHED THEN INSERT (id) VALUES (s.id)
MERGE INTO stock t USING source s ON t.id = s.id WHEN NOT MATCHED AND s.id = 1 THEN INSERT (id, name) VALUES (s.id, 'kettle')
MERGE INTO stock t USING source s ON t.id = s.id WHEN NOT MATCHED AND s.id = 1 THEN INSERT (id, home.zip) VALUES (s.id, 1)
MERGE INTO stock t USING source s ON t.id = s.id WHEN NOT MATCHED AND s.id = 1 THEN INSERT (t.id, home) VALUES (s.id, named_struct('street', 'q', 'zip', 1))
MERGE INTO stock t USING source s ON t.id = s.id WHEN MATCHED THEN UPDATE SET home.street = s.name
SELECT * FROM stock
SELECT * FROM target
SET spark.databricks.delta.schema.autoMerge.enabled = true
MERGE INTO target t USING (SELECT 3 AS id, 1.5 AS price, 'x' AS unused) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET price = s.price
INSERT INTO target BY NAME SELECT 11 AS id, true AS extra
SELECT * FROM target
