-- The forms in which jobs and scripts write their statements
create table if not exists `Orders` (`id` bigint, `order date` date, total numeric(6, 2), flags map<string, boolean>, `select` string) using PARQUET options (compression 'snappy');
/* first */ insert into orders select 1, date '2024-01-02', 5, map('gift', true), 'x' -- last
INSERT INTO orders TABLE orders
INSERT INTO orders FROM orders SELECT id + 1, `order date`, total, flags, `select` LIMIT 1
INSERT INTO orders (SELECT 7, NULL, NULL, NULL, NULL) UNION ALL (SELECT 8, NULL, NULL, NULL, NULL)
INSERT INTO orders (id) WITH n AS (SELECT 9 AS n) SELECT n FROM n
INSERT INTO orders (id) VALUES 10, 11
INSERT INTO orders (id) VALUES (12) AS v(x)
INSERT INTO orders (id) SELECT /*+ REPARTITION(2) */ 13 ORDER BY 1
INSERT INTO orders (id) VALUES ((SELECT 45))
INSERT INTO orders (orders.id) VALUES (1)
INSERT orders VALUES (1)
INSERT INTO orders
SELECT id, total FROM orders
SELECT o.`order date`, count(*) FROM orders AS o GROUP BY ALL
SELECT a.id FROM orders a JOIN orders b USING (id) WHERE a.id > 11
SELECT id FROM orders TABLESAMPLE (100 PERCENT) WHERE id > 12
SELECT x FROM orders AS o (x, b, c, d, e) WHERE x > 12
SELECT orders.flags.gift, script_reading.orders.flags.gift FROM orders WHERE id = 2
SELECT script_reading.orders.id FROM orders GROUP BY script_reading.orders.id HAVING script_reading.orders.id = 7 ORDER BY script_reading.orders.id
SELECT * EXCEPT (flags, `select`) FROM script_reading.orders WHERE id = 2
CREATE TABLE one SELECT 1 AS a
CREATE TABLE two USING json (SELECT 2 AS a)
CREATE TABLE three USING csv OPTIONS (header true, sep ';') AS VALUES (1, 'a;b', 1.5D, DATE'2024-01-02', true, x'41')
CREATE TABLE four AS WITH n AS (SELECT 4 AS a) TABLE n
CREATE TABLE five (values INT, select INT, from INT, comment STRING COMMENT "c") USING orc
INSERT INTO five (values, select) VALUES (1, 2)
SELECT * FROM one, two, three, four, five
CREATE TABLE kinds (b BYTE, s SHORT, l LONG, f REAL, d DEC, x BINARY, t TIMESTAMP_NTZ, y INTERVAL YEAR TO MONTH, i INTERVAL DAY TO SECOND) USING json
INSERT INTO kinds VALUES (1, 2, 9223372036854775807, 0.1, 1.5, x'00ff', TIMESTAMP_NTZ'1500-01-01 00:00:00', INTERVAL '1-2' YEAR TO MONTH, INTERVAL '1 02:03:04.5' DAY TO SECOND)
SELECT * FROM kinds
CREATE TABLE deep (s STRUCT<a: ARRAY<STRUCT<b: DOUBLE>>, m: MAP<STRING, ARRAY<INT>>>) USING json
INSERT INTO deep SELECT struct(array(struct(-0.0D), NULL, struct(NULL)), map('k', array())) UNION ALL SELECT NULL UNION ALL SELECT struct(NULL, NULL)
SELECT * FROM deep
CREATE TABLE cells (s STRING, d DOUBLE, t TIMESTAMP) USING csv PARTITIONED BY (p STRING)
INSERT INTO cells VALUES ('#a', double('inf'), TIMESTAMP'2024-01-02 03:04:05.6789', ' p '), ('a\\b"c', 1e-7, NULL, '1'), ('null', NULL, NULL, '__HIVE_DEFAULT_PARTITION__')
SELECT * FROM cells
CREATE TABLE codes (c CHAR(3), v VARCHAR(3)) USING csv
INSERT INTO codes VALUES ('a', 'b ')
SELECT c, length(c), v FROM codes
CREATE OR REPLACE TEMPORARY VIEW latest (n) AS SELECT max(id) FROM orders
INSERT INTO orders (id) SELECT n + 1 FROM latest
SELECT * FROM latest
CREATE TEMPORARY VIEW doubled AS SELECT 1 AS a, 2 AS a
CREATE TEMPORARY VIEW doubled (a, b) AS SELECT 1 AS a, 2 AS a
SELECT * FROM doubled
CREATE TEMPORARY VIEW short (a) AS SELECT 1, 2
CREATE TEMPORARY VIEW base AS SELECT 1L AS a, 2 AS b
CREATE TEMPORARY VIEW over AS SELECT * FROM base
CREATE OR REPLACE TEMPORARY VIEW base AS SELECT 3 AS b, 4 AS a, 5 AS c
SELECT * FROM over
CREATE OR REPLACE TEMPORARY VIEW base AS SELECT 3L AS b, 4 AS a
SELECT * FROM over
ALTER VIEW base AS SELECT 6 AS a, 7 AS b
ALTER VIEW over RENAME TO above
SELECT * FROM above
CREATE VIEW parts AS SELECT flags['gift'], flags.gift AS g, -1, DATE'2024-01-02' FROM orders
CREATE VIEW rows AS VALUES (1, 'a')
CREATE VIEW both AS SELECT 1 AS a UNION SELECT 1 + 1
CREATE VIEW exploded AS SELECT explode(array(1))
CREATE VIEW inner_sum AS SELECT * FROM (SELECT 1 + 1)
CREATE VIEW cast_one AS SELECT CAST(1 AS STRING)
SHOW VIEWS
DESCRIBE TABLE script_reading.rows
DROP TABLE IF EXISTS one, two
