CREATE TABLE visits (year INT, page STRING, city STRING) USING parquet PARTITIONED BY (year, city)
INSERT INTO visits VALUES ('home', 2023, 'Oslo'), ('help', 2023, 'a/b=c'), ('shop', 2024, 'Oslo'), ('none', NULL, '')
SHOW PARTITIONS visits
SHOW PARTITIONS visits PARTITION (city = 'Oslo')
SHOW PARTITIONS visits PARTITION (page = 'x')
INSERT INTO visits PARTITION (year = 2025, city = 'Lima') VALUES ('a')
INSERT INTO visits PARTITION (YEAR = '2025', city) VALUES ('b', 'Rome')
INSERT INTO visits PARTITION (city = 'Lima', year) VALUES ('c', 2026)
INSERT INTO visits PARTITION (year, city = 'Lima') VALUES ('c', 2027)
INSERT INTO visits PARTITION (year = 2025) VALUES ('d', 'Bern')
INSERT INTO visits PARTITION (year) VALUES ('d', 2025, 'Bern')
INSERT INTO visits PARTITION (city, year) VALUES ('e', 2025, 'Bern')
INSERT INTO visits PARTITION (year = 'x', city = 'Lima') VALUES ('f')
INSERT INTO visits PARTITION (year = 1, year = 2) VALUES ('f')
INSERT INTO visits PARTITION (year = NULL, city = 7) VALUES ('g')
INSERT INTO visits PARTITION (year = -1, city = '') VALUES ('h')
INSERT INTO visits PARTITION (year = 1 + 1, city = 'a') VALUES ('h')
INSERT INTO visits PARTITION (year = 2025, city = 'Lima') VALUES ('i', 2025, 'Lima')
INSERT INTO visits PARTITION (year = 2025, city) VALUES ('i')
INSERT INTO visits PARTITION (year = 2025, city) (city, page) VALUES ('Kyiv', 'j')
INSERT INTO visits PARTITION (year = 2025, city) (year, city, page) VALUES (1, 'Kyiv', 'k')
INSERT INTO visits PARTITION (year = 2025, city) BY NAME SELECT 'Kyiv' AS city, 'l' AS page
INSERT INTO visits PARTITION (year = 2025, city) BY NAME SELECT 'Kyiv' AS city, 'm' AS page, 1 AS year
INSERT INTO visits PARTITION (year = 2025, other = 1) VALUES ('n')
SELECT * FROM visits
INSERT OVERWRITE visits PARTITION (year = 2025, city) VALUES ('o', 'Lima')
INSERT OVERWRITE visits PARTITION (year = 2024, city = 'Oslo') IF NOT EXISTS VALUES ('p')
INSERT OVERWRITE visits PARTITION (year = 2024, city = 'Rome') IF NOT EXISTS VALUES ('q')
INSERT OVERWRITE visits PARTITION (year = 2024, city) IF NOT EXISTS VALUES ('q', 'Rome')
INSERT OVERWRITE visits PARTITION (year = 2023, city = 'Oslo') SELECT 'r' WHERE false
SELECT * FROM visits
SHOW PARTITIONS visits
INSERT OVERWRITE visits PARTITION (year = 2024, city = 'Oslo') SELECT max(page) FROM visits
INSERT OVERWRITE visits PARTITION (year = 2024, city) SELECT page, city FROM visits WHERE year = 2025
SET spark.sql.sources.partitionOverwriteMode = dynamic
INSERT OVERWRITE visits VALUES ('s', 2024, 'Oslo'), ('t', NULL, NULL)
INSERT OVERWRITE visits PARTITION (year = 2025, city) VALUES ('u', 'Rome')
INSERT OVERWRITE visits SELECT upper(page), year, city FROM visits WHERE year = 2025
INSERT OVERWRITE visits SELECT * FROM visits WHERE false
SELECT * FROM visits
INSERT OVERWRITE visits PARTITION (year = 2025, city = 'Rome') SELECT 'v' WHERE false
RESET spark.sql.sources.partitionOverwriteMode
TRUNCATE TABLE visits PARTITION (year = 2024)
TRUNCATE TABLE visits PARTITION (year = 1999, city = 'Oslo')
TRUNCATE TABLE visits PARTITION (year = 1999)
TRUNCATE TABLE visits PARTITION (page = 'x')
SELECT * FROM visits
SHOW PARTITIONS visits
ALTER TABLE visits DROP PARTITION (year = 1999)
ALTER TABLE visits DROP IF EXISTS PARTITION (year = 1999)
ALTER TABLE visits ADD PARTITION (year = 2030, city = 'Oslo') PARTITION (year = 2031, city = 'Oslo')
ALTER TABLE visits ADD PARTITION (year = 2030, city = 'Oslo')
ALTER TABLE visits ADD IF NOT EXISTS PARTITION (year = 2030, city = 'Oslo')
ALTER TABLE visits ADD PARTITION (year = 2032)
MSCK REPAIR TABLE visits
SELECT * FROM visits
SHOW PARTITIONS visits
TRUNCATE TABLE visits
SHOW PARTITIONS visits
INSERT OVERWRITE visits VALUES ('w', 1, 'a')
SHOW PARTITIONS visits
CREATE TABLE whole (a INT) USING parquet
SHOW PARTITIONS whole
INSERT INTO whole PARTITION (a = 1) VALUES (1)
TRUNCATE TABLE whole PARTITION (a = 1)
ALTER TABLE whole DROP PARTITION (a = 1)
MSCK REPAIR TABLE whole
CREATE TABLE days (n INT, day DATE, at TIMESTAMP, code CHAR(3), ok BOOLEAN, price DECIMAL(4, 2)) USING parquet PARTITIONED BY (day, at, code, ok, price) OPTIONS (partitionOverwriteMode 'dynamic')
INSERT INTO days PARTITION (day = DATE'2024-01-02', at = '2024-01-02 03:04:05', code = 'a', ok = true, price = 1.5) VALUES (1)
INSERT INTO days PARTITION (day = '2024-01-02', at, code = 'abcd', ok, price) VALUES (1, NULL, NULL, NULL)
INSERT OVERWRITE days VALUES (2, DATE'2024-01-03', TIMESTAMP'2024-01-02 03:04:05.5', 'b', false, 2)
SELECT * FROM days
SHOW PARTITIONS days
