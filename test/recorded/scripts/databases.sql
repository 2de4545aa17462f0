SELECT current_database(), current_schema(), current_catalog()
CREATE DATABASE script_shop COMMENT 'The shop' WITH DBPROPERTIES (owner_team = 'sales')
CREATE SCHEMA script_shop
CREATE NAMESPACE IF NOT EXISTS Script_Shop
CREATE DATABASE `script shop`
CREATE DATABASE script_shop.inner
CREATE DATABASE global_temp
SHOW DATABASES LIKE 'script_sh*|nothing'
SHOW SCHEMAS 'SCRIPT_SHOP'
CREATE TABLE script_shop.Stock (sku STRING, qty INT) USING parquet
INSERT INTO spark_catalog.script_shop.stock VALUES ('tea', 2)
SELECT script_shop.stock.sku, spark_catalog.script_shop.stock.qty, STOCK.qty FROM script_shop.stock
SELECT script_shop.stock.* FROM script_shop.stock
SELECT script_shop.stock.sku FROM script_shop.stock s
SELECT default.stock.sku FROM script_shop.stock
SELECT * FROM stock
SELECT * FROM script_none.stock
SELECT * FROM other_catalog.script_shop.stock
SELECT * FROM IDENTIFIER('script_shop.stock')
SELECT * FROM IDENTIFIER('script_shop').stock
TABLE `script_shop`.`stock`
CREATE TABLE script_none.stock (a INT) USING parquet
CREATE TABLE other_catalog.script_shop.stock (a INT) USING parquet
CREATE TABLE `odd name` (a INT) USING parquet
CREATE TABLE stock (sku STRING, qty INT) USING parquet
INSERT INTO stock VALUES ('tea', 5)
SELECT script_databases.stock.qty, script_shop.stock.qty FROM stock JOIN script_shop.stock ON script_databases.stock.sku = script_shop.stock.sku
SELECT stock.qty FROM stock, script_shop.stock
SELECT (SELECT max(qty) FROM stock s WHERE s.sku = script_shop.stock.sku) AS most FROM script_shop.stock
WITH stock AS (SELECT 1 AS one) SELECT * FROM stock, script_shop.stock
CREATE TEMP VIEW stock AS SELECT 'view' AS what
SELECT * FROM stock
SELECT * FROM script_databases.stock
SELECT * FROM session.stock
SELECT * FROM system.session.stock
SHOW TABLES
SHOW TABLES IN script_shop
SHOW TABLES FROM script_shop LIKE 'x*'
SHOW TABLES IN script_none
DROP TABLE stock
SELECT * FROM stock
USE script_none
USE SCHEMA script_shop
SELECT qty, current_database() FROM stock
SHOW CURRENT NAMESPACE
USE spark_catalog.Script_Databases
SELECT current_database()
SET CATALOG spark_catalog
SELECT current_database()
SET CATALOG other_catalog
USE script_databases
USE spark_catalog
SELECT current_database()
USE script_databases
DROP DATABASE script_shop
DROP DATABASE script_shop RESTRICT
DROP DATABASE default
DROP DATABASE script_none
DROP DATABASE IF EXISTS script_none
DROP TABLE script_none.stock
DROP TABLE IF EXISTS script_none.stock
DROP TABLE nothing
DROP VIEW nothing
DROP VIEW IF EXISTS stock
-- Views
CREATE VIEW script_shop.plenty (item COMMENT 'what', n) COMMENT 'Much' AS SELECT * FROM stock WHERE qty > 1
CREATE VIEW script_shop.plenty AS SELECT 1 AS a
CREATE VIEW IF NOT EXISTS script_shop.plenty AS SELECT 1 AS a
CREATE OR REPLACE VIEW IF NOT EXISTS other AS SELECT 1 AS a
CREATE TEMP VIEW IF NOT EXISTS other AS SELECT 1 AS a
CREATE TEMP VIEW script_shop.other AS SELECT 1 AS a
CREATE TABLE script_shop.plenty (a INT) USING parquet
CREATE VIEW stock AS SELECT 1 AS a
CREATE VIEW IF NOT EXISTS stock AS SELECT 1 AS a
CREATE OR REPLACE VIEW stock AS SELECT 1 AS a
CREATE TEMP VIEW seen AS SELECT * FROM stock
USE script_shop
SELECT * FROM plenty
SELECT * FROM seen
SELECT script_shop.plenty.item FROM plenty
SHOW VIEWS
SHOW TABLES
DESCRIBE plenty
DROP TABLE plenty
DROP TABLE IF EXISTS plenty
TRUNCATE TABLE plenty
ALTER TABLE plenty ADD COLUMNS (a INT)
USE script_databases
CREATE VIEW everything AS SELECT * FROM stock
ALTER TABLE stock ADD COLUMN note STRING
INSERT INTO stock VALUES ('jam', 7, 'new')
SELECT * FROM everything
SELECT * FROM seen
CREATE VIEW of_temp AS SELECT * FROM seen
CREATE VIEW two (a) AS SELECT 1, 2
CREATE VIEW two (a, b, c) AS SELECT 1, 2
CREATE VIEW twice AS SELECT 1 AS a, 2 AS A
CREATE VIEW unnamed AS SELECT qty + 1 FROM stock
CREATE VIEW unnamed AS SELECT 1, 'a', CAST(qty AS STRING) FROM stock
SELECT * FROM unnamed
CREATE VIEW counted AS SELECT count(*) FROM stock
CREATE VIEW constant AS SELECT 1 AS a, array(1) AS b
SELECT * FROM constant
CREATE VIEW above AS SELECT * FROM everything
CREATE OR REPLACE VIEW everything AS SELECT * FROM above
CREATE TEMP VIEW everything AS SELECT 0 AS sku
SELECT * FROM above
DROP VIEW everything
DROP TABLE stock PURGE
SELECT * FROM everything
CREATE TABLE stock (qty SMALLINT, sku STRING) USING parquet
INSERT INTO stock VALUES (3, 'mug')
SELECT * FROM everything
DROP TABLE stock
CREATE TABLE stock (qty BIGINT, sku STRING) USING parquet
INSERT INTO stock VALUES (3, 'mug')
SELECT * FROM everything
DROP TABLE stock
CREATE TABLE stock (sku STRING) USING parquet
SELECT * FROM everything
ALTER VIEW everything AS SELECT 5 AS five
SELECT * FROM everything
ALTER VIEW everything RENAME TO five
SELECT * FROM five
CREATE GLOBAL TEMP VIEW script_wide AS SELECT 1 AS a
SELECT script_wide.a, global_temp.script_wide.a FROM global_temp.script_wide
SELECT * FROM script_wide
SHOW TABLES IN global_temp LIKE 'script_wide'
DROP VIEW global_temp.script_wide
CACHE TABLE stock
CACHE LAZY TABLE kept AS SELECT 4 AS four
SELECT * FROM kept
UNCACHE TABLE kept
UNCACHE TABLE IF EXISTS nothing
UNCACHE TABLE nothing
UNCACHE TABLE stock
REFRESH TABLE stock
REFRESH TABLE nothing
ANALYZE TABLE stock COMPUTE STATISTICS
ANALYZE TABLE stock COMPUTE STATISTICS FOR COLUMNS nothing
DROP DATABASE script_shop CASCADE
SELECT * FROM script_shop.stock
-- Config
SET spark.sql.ansi.enabled = false
SELECT 1 / 0 AS share
SET spark.sql.ansi.enabled
RESET spark.sql.ansi.enabled
SET spark.sql.ansi.enabled
SET spark.sql.ansi.enabled = maybe
SET shop.region = north east ;
SET shop.motto='it''s #1, "really" @ $5';
SET `shop region`=`a;b`
SET shop.region
SET shop.nothing
SET shop.empty=
SET shop region = 1
SET shop.a = 1; 2
RESET shop region
SET TIME ZONE 'Europe/Oslo'
SELECT current_timezone()
SET TIME ZONE INTERVAL '-03:30' HOUR TO MINUTE
SET TIME ZONE 'Nowhere'
SET spark.sql.session.timeZone = Asia/Tokyo
SELECT current_timezone()
RESET
SET shop.region
