CREATE TABLE numbers (t TINYINT, i INT, f FLOAT, d DECIMAL(4, 2), s STRING) USING parquet
INSERT INTO numbers VALUES (1.9, -2.9D, 1.1D, 1.005, DATE'2024-01-02')
INSERT INTO TABLE numbers SELECT NULL, 1L, 1e40, 12.344F, true
INSERT INTO numbers (t) VALUES (128)
INSERT INTO numbers (i) VALUES (double('NaN'))
INSERT INTO numbers (d) VALUES (double('NaN'))
INSERT INTO numbers (d) VALUES (100)
INSERT INTO numbers (i) VALUES (true)
INSERT INTO numbers (i) VALUES ('1')
INSERT INTO numbers (i) SELECT '1'
INSERT INTO numbers (s) VALUES (array(1))
INSERT INTO numbers (s) VALUES (x'41')
INSERT INTO numbers (s) VALUES (INTERVAL 1 DAY)
INSERT INTO numbers (s) VALUES (make_interval(1))
INSERT INTO numbers (s) VALUES (1), ('a')
INSERT INTO numbers (s) VALUES (1), (2.50)
INSERT INTO numbers (i) VALUES (1), ('2')
INSERT INTO numbers (i) VALUES (1), (1, 2)
INSERT INTO numbers (t) SELECT id FROM range(126, 130)
INSERT INTO numbers (t) SELECT CAST(id AS TINYINT) FROM range(126, 130)
INSERT INTO numbers VALUES (1, 2)
INSERT INTO numbers SELECT 1, 2
INSERT INTO numbers BY NAME SELECT 1 AS i, 2 AS other
INSERT INTO numbers BY NAME SELECT 1 AS i, 2 AS I
INSERT INTO numbers BY NAME SELECT 1 AS t, 1 AS i, 1 AS f, 1 AS d, 1 AS s, 2 AS other
INSERT INTO numbers (i) (SELECT 44)
INSERT INTO numbers (SELECT 5, 5, 5, 5, 5)
INSERT INTO numbers (i) VALUES (CAST(rand() AS INT))
SELECT * FROM numbers
INSERT OVERWRITE numbers SELECT * FROM numbers WHERE t = 5
INSERT OVERWRITE numbers SELECT 1, 1, 1, 1, 1 WHERE false
SELECT * FROM numbers
SET spark.sql.ansi.enabled = false
INSERT INTO numbers (t) VALUES (128)
INSERT INTO numbers (d) VALUES (100)
INSERT INTO numbers (i) VALUES ('1')
SET spark.sql.storeAssignmentPolicy = LEGACY
INSERT INTO numbers (t, i, d) VALUES (128, 'x', 100)
INSERT INTO numbers (i) VALUES (array(1))
RESET spark.sql.ansi.enabled
INSERT INTO numbers (t, i, d) VALUES (129, '7', 100)
SET spark.sql.storeAssignmentPolicy = STRICT
INSERT INTO numbers (t) VALUES (1)
INSERT INTO numbers (d) VALUES (1.5)
INSERT INTO numbers (s, f) VALUES (1, 2)
INSERT INTO numbers (s) VALUES (NULL)
RESET spark.sql.storeAssignmentPolicy
SELECT * FROM numbers
-- Nested values
CREATE TABLE nested (a ARRAY<TINYINT>, m MAP<INT, STRING>, s STRUCT<x: INT, y: STRUCT<z: BIGINT>>, l ARRAY<STRUCT<p: INT, q: STRING>>) USING parquet
INSERT INTO nested VALUES (array(1, NULL), map(1L, 2), struct(1.5, struct(2)), array(named_struct('q', 1, 'p', 2)))
INSERT INTO nested (l) VALUES (array(named_struct('q', 1, 'p', 2)))
INSERT INTO nested BY NAME SELECT array(named_struct('q', 3, 'p', 4)) AS l
INSERT INTO nested (s) VALUES (struct(7, struct(8)))
INSERT INTO nested BY NAME SELECT named_struct('X', 9) AS s
INSERT INTO nested BY NAME SELECT named_struct('x', 9, 'y', NULL, 'w', 1) AS s
INSERT INTO nested VALUES (NULL, NULL, struct(1), NULL)
INSERT INTO nested VALUES (NULL, NULL, struct(1, NULL, 3), NULL)
INSERT INTO nested (a) VALUES (array(300))
INSERT INTO nested (a) VALUES (array('1'))
INSERT INTO nested (a, m) VALUES (array(), map())
INSERT INTO nested (m) VALUES (map(1.1, 'a', 1.2, 'b'))
INSERT INTO nested (a) VALUES (1)
SELECT * FROM nested
CREATE TABLE times (d DATE, t TIMESTAMP, n TIMESTAMP_NTZ, i INTERVAL DAY, b BINARY, o BOOLEAN) USING parquet
INSERT INTO times (d, t, n, i) VALUES (TIMESTAMP_NTZ'2024-01-02 03:04:05', DATE'2024-01-02', TIMESTAMP'2024-01-02 03:04:05', INTERVAL 36 HOURS)
INSERT INTO times (d) VALUES ('2024-01-02')
INSERT INTO times (b) VALUES ('a')
INSERT INTO times (o) VALUES (1)
INSERT INTO times (i) VALUES (1)
SELECT * FROM times
-- Lengths
CREATE TABLE codes (v VARCHAR(3), c CHAR(3), w CHAR(5), a ARRAY<CHAR(2)>, s STRUCT<v: VARCHAR(2), c: CHAR(2)>, m MAP<CHAR(2), VARCHAR(1)>) USING parquet
INSERT INTO codes VALUES ('ab     ', 'a     ', 'a', array('x', NULL), struct('a', 'b'), map('k', 'v'))
INSERT INTO codes (v, c, w) VALUES ('😀😀😀', '😀', 12)
INSERT INTO codes (v) VALUES ('abcd')
INSERT INTO codes (c) VALUES (1234)
INSERT INTO codes (a) VALUES (array('abc'))
INSERT INTO codes (m) VALUES (map('a', 'bc'))
SELECT *, length(v), length(c) FROM codes
SELECT c = 'a', 'a     ' = c, c = w, c <=> 'a', c != 'a', c < 'a', c >= 'a', c IN ('a', 'b    '), c LIKE 'a', v = 'ab', c = v FROM codes
SELECT c = concat('a', ''), c = lower('A'), upper(c) = 'A', s.c = 'b', a[0] = 'x', m['k'], c BETWEEN 'a' AND 'a', CASE c WHEN 'a' THEN 1 END, nullif(c, 'a'), c IN ('a', NULL), c = NULL FROM codes
SELECT other = 'a' FROM (SELECT c AS other FROM codes)
SELECT c = 'a' FROM (SELECT c FROM codes UNION ALL SELECT c FROM codes)
SELECT c FROM codes GROUP BY c HAVING c = 'a'
SELECT l.c FROM codes l JOIN codes r ON l.c = r.w
SELECT c FROM codes l WHERE EXISTS (SELECT 1 FROM codes r WHERE l.c = r.w)
SELECT c FROM codes WHERE c IN (SELECT w FROM codes)
CREATE VIEW code_view AS SELECT c FROM codes
SELECT * FROM code_view WHERE c = 'a'
DESCRIBE code_view
-- Formats that do not give back all that was written
CREATE TABLE lines (s STRING, n INT) USING csv
INSERT INTO lines VALUES ('', 1), (' a ', 2), (NULL, 3), ('a,"b"', 4), (NULL, NULL), ('  ', 5)
SELECT * FROM lines
CREATE TABLE single (s STRING) USING csv
INSERT INTO single VALUES (NULL), (''), ('a')
SELECT * FROM single
CREATE TABLE objects (t TIMESTAMP, n TIMESTAMP_NTZ, m MAP<STRING, INT>, d DOUBLE) USING json
INSERT INTO objects VALUES (TIMESTAMP'2024-01-02 03:04:05.123456', TIMESTAMP_NTZ'2024-01-02 03:04:05.123456', map('a', NULL), double('NaN')), (NULL, NULL, NULL, NULL)
SELECT * FROM objects
-- Several targets
CREATE TABLE low (n BIGINT) USING parquet
CREATE TABLE high (n BIGINT) USING parquet
FROM range(4) INSERT INTO low SELECT id WHERE id < 2 INSERT OVERWRITE high SELECT max(id) GROUP BY id % 2 ORDER BY 1 LIMIT 1
WITH more AS (SELECT 9 AS n) INSERT INTO low TABLE more
SELECT * FROM low UNION ALL SELECT -n FROM high
