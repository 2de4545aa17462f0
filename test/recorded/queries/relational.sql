-- setup CREATE TEMPORARY VIEW sales AS SELECT * FROM VALUES (1, 'north', 'tea', 4, 2.50), (2, 'north', 'mug', NULL, 6.00), (3, 'south', 'tea', 1, 2.75), (4, NULL, 'pot', 7, 24.00), (5, 'south', 'tea', 1, 2.75) AS t(id, region, item, qty, price)
-- setup CREATE TEMPORARY VIEW regions AS SELECT * FROM VALUES ('north', 'Ada'), ('west', 'Bo'), (NULL, 'Cy') AS t(region, lead)
-- setup CREATE TEMPORARY VIEW nested AS SELECT * FROM VALUES (1, array('p', NULL), map('k', 1), named_struct('a', 1, 'b', named_struct('c', 2, 'd', 3))), (2, array(), NULL, NULL) AS t(id, tags, m, s)
-- Grouping
SELECT region, count(*), count(qty), count(DISTINCT item), sum(qty * price) FROM sales GROUP BY region
SELECT upper(item) AS u, sum(qty) FILTER (WHERE id > 1) FROM sales GROUP BY 1 HAVING count(*) > 1
SELECT item, qty + id AS n, max(price) FROM sales GROUP BY ALL
SELECT id % 2 AS odd, count(*) AS n FROM sales GROUP BY odd ORDER BY n DESC, min(id)
SELECT qty + id FROM sales GROUP BY id + qty
SELECT count(*), sum(qty) FROM sales WHERE id > 9
SELECT region, count(*) FROM sales WHERE id > 9 GROUP BY region
SELECT region, item, sum(qty), grouping(region), grouping_id() FROM sales GROUP BY ROLLUP (region, item)
SELECT region, item, count(*) FROM sales GROUP BY region, item WITH CUBE HAVING grouping(item) = 1
SELECT item, id > 2, count(item) FROM sales GROUP BY item, GROUPING SETS ((id > 2), ())
SELECT d, count(*) FROM VALUES (0D), (-0D), (double('NaN')), (double('NaN')) AS t(d) GROUP BY d
SELECT count(*) FROM VALUES (map(1, 2, 3, 4)), (map(3, 4, 1, 2)) AS t(m) GROUP BY m
SELECT item, qty FROM sales GROUP BY item
SELECT item, count(*) FROM sales
SELECT sum(max(qty)) FROM sales
SELECT item FROM sales GROUP BY 2
SELECT item FROM sales WHERE count(*) > 1
SELECT item FROM sales GROUP BY item HAVING qty > 1
SELECT filter(collect_list(qty), q -> q > min(qty)) AS r FROM sales WHERE item = 'tea'
-- Lateral aliases and EXCEPT
SELECT qty * price AS total, total * 2 AS twice, twice + id FROM sales
SELECT id + 1 AS id, id AS same FROM sales
SELECT item, sum(qty) AS units, units + 1 AS more FROM sales GROUP BY item
SELECT 1 AS one, sum(one) FROM sales
SELECT * EXCEPT (price, s.qty) FROM sales s
SELECT * EXCEPT (tags, m, s.b.c) FROM nested WHERE id = 1
SELECT * EXCEPT (nope) FROM sales
-- Joins
SELECT * FROM sales JOIN regions USING (region)
SELECT region, s.region, r.region, id, lead FROM sales s FULL JOIN regions r USING (region)
SELECT r.* FROM sales s NATURAL LEFT JOIN regions r
SELECT id, lead FROM sales s RIGHT JOIN regions r ON s.region <=> r.region AND qty > 4
SELECT id, lead FROM sales s LEFT JOIN regions r ON s.region = r.region AND id > 1
SELECT id FROM sales s LEFT ANTI JOIN regions r ON s.region = r.region OR qty = 7
SELECT id FROM sales s LEFT SEMI JOIN regions r ON s.region > r.region
SELECT a.id, b.id, lead FROM sales a, sales b, regions r WHERE a.item = b.item AND a.id < b.id AND r.region = a.region
SELECT * FROM VALUES (1) AS a(n) JOIN VALUES (1.0), (1.5) AS b(d) ON n = d
SELECT region FROM sales JOIN regions ON true
SELECT * FROM sales JOIN regions USING (lead)
-- Windows
SELECT id, sum(qty) OVER (PARTITION BY item ORDER BY price), count(*) OVER () FROM sales
SELECT id, sum(qty) OVER (ORDER BY id ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING) FROM sales
SELECT id, count(*) OVER (ORDER BY qty DESC RANGE BETWEEN 3 PRECEDING AND CURRENT ROW) FROM sales
SELECT id, count(*) OVER (ORDER BY price RANGE BETWEEN 0.25 FOLLOWING AND UNBOUNDED FOLLOWING) FROM sales
SELECT d, count(*) OVER (ORDER BY d RANGE INTERVAL 1 DAY PRECEDING) AS n FROM VALUES (DATE'2024-02-28'), (DATE'2024-02-29'), (DATE'2024-03-02') AS t(d)
SELECT item, rank() OVER w AS place, sum(sum(qty)) OVER w AS running FROM sales GROUP BY item HAVING count(qty) > 0 WINDOW w AS (ORDER BY sum(qty) DESC)
SELECT id FROM sales QUALIFY row_number() OVER (PARTITION BY item ORDER BY id DESC) = 1
SELECT id, row_number() OVER (PARTITION BY item ORDER BY id) AS n FROM sales QUALIFY n = 2
SELECT rank() OVER (PARTITION BY item) FROM sales
SELECT count(DISTINCT qty) OVER () FROM sales
-- Set operations and sorting
SELECT region FROM sales UNION SELECT region FROM regions
SELECT id, qty FROM sales UNION ALL SELECT 1.5, 2L
SELECT item FROM sales EXCEPT ALL SELECT 'tea' INTERSECT ALL SELECT item FROM sales
SELECT region FROM sales INTERSECT SELECT region FROM regions
(SELECT id FROM sales ORDER BY id DESC LIMIT 2) EXCEPT (SELECT 5)
SELECT named_struct('a', 1) AS s UNION ALL SELECT named_struct('b', 2)
SELECT id, id FROM sales WHERE id = 1 UNION ALL SELECT 8, 9
SELECT id FROM sales UNION SELECT id, qty FROM sales
SELECT DISTINCT item, qty FROM sales ORDER BY 2 DESC NULLS FIRST, item
SELECT id FROM sales ORDER BY region NULLS LAST, -price, id LIMIT 3 OFFSET 1
SELECT qty, id FROM sales ORDER BY ALL DESC
SELECT id FROM sales SORT BY ALL
SELECT id FROM sales DISTRIBUTE BY region, qty + 1 SORT BY 1 DESC LIMIT 2
SELECT id FROM sales DISTRIBUTE BY 9
SELECT id FROM sales DISTRIBUTE BY shop
SELECT id FROM sales DISTRIBUTE BY *
SELECT id FROM sales DISTRIBUTE BY id + array(1)
SELECT id FROM sales DISTRIBUTE BY sum(id)
SELECT id FROM sales DISTRIBUTE BY rank() OVER (ORDER BY id)
SELECT id FROM sales DISTRIBUTE BY explode(array(id))
SELECT id FROM sales DISTRIBUTE BY id ORDER BY id
SELECT region FROM sales GROUP BY region DISTRIBUTE BY region
SELECT region FROM sales GROUP BY region DISTRIBUTE BY item
SELECT region FROM sales GROUP BY region DISTRIBUTE BY count(*)
SELECT id FROM sales CLUSTER BY -price LIMIT 2
SELECT -id FROM sales CLUSTER BY 1 LIMIT 2
SELECT id FROM sales CLUSTER BY 9
SELECT id FROM sales CLUSTER BY id DESC
SELECT id FROM sales CLUSTER BY ALL
SELECT DISTINCT item FROM sales ORDER BY price
SELECT DISTINCT m FROM nested
-- CTEs and subqueries
WITH a AS (SELECT id FROM sales WHERE id < 3), b(n) AS (SELECT id * 10 FROM a) SELECT * FROM a, b, a AS c WHERE a.id <> c.id
WITH sales AS (SELECT 1 AS id) SELECT (WITH sales AS (SELECT id + 1 AS id FROM sales) SELECT id FROM sales) AS r
SELECT id, (SELECT count(*) FROM sales i WHERE i.item = o.item AND i.id < o.id) AS earlier FROM sales o
SELECT id, (SELECT lead FROM regions r WHERE r.region = s.region) AS lead FROM sales s
SELECT id FROM sales s WHERE NOT EXISTS (SELECT * FROM regions r WHERE r.region = s.region)
SELECT id FROM sales WHERE region NOT IN (SELECT region FROM regions)
SELECT id FROM sales WHERE (item, qty) IN (SELECT item, min(qty) FROM sales GROUP BY item)
SELECT id, region IN (SELECT region FROM regions) AS known, region NOT IN (SELECT region FROM regions) AS unknown FROM sales
SELECT item FROM sales GROUP BY item HAVING sum(qty) > (SELECT avg(qty) FROM sales)
SELECT (SELECT id FROM sales)
SELECT x.id FROM (SELECT id FROM sales) x WHERE qty > 1
-- Generators, PIVOT and UNPIVOT
SELECT id, posexplode_outer(tags) FROM nested
SELECT id, explode(m) AS (k, v) FROM nested
SELECT id, t.tag, e.* FROM nested LATERAL VIEW OUTER explode(tags) t AS tag LATERAL VIEW OUTER explode(m) e
SELECT inline_outer(array(s.b, NULL)) FROM nested
SELECT id, stack(2, qty, item, NULL) FROM sales WHERE id < 3
SELECT explode(array(min(id), max(id))) AS end_id FROM sales
SELECT * FROM range(10, 0, -4), explode(array('a'))
SELECT 1 + explode(tags) FROM nested
SELECT * FROM (SELECT region, item, qty FROM sales) PIVOT (sum(qty) FOR item IN ('tea', 'mug' AS cup))
SELECT * FROM (SELECT region, item, qty FROM sales) PIVOT (count(qty) AS n, max(qty) FOR item IN ('tea', 'pot'))
SELECT * FROM (SELECT id, qty, price FROM sales) UNPIVOT (amount FOR what IN (qty, price AS cost))
SELECT * FROM (SELECT id, qty, price FROM sales) UNPIVOT INCLUDE NULLS (amount FOR what IN (qty))
SELECT id, explode_outer(tags), positive(id) != 1 FROM nested
SELECT posexplode(m), inline(array(s.b)) FROM nested
SELECT * FROM VALUES (1) AS t(a, b)
SELECT explode(array(id, 0)) AS n, count(*) OVER () AS total FROM sales WHERE id < 3
SELECT explode(array(count(*) OVER (), id)) AS n FROM sales WHERE id < 3
SELECT explode(array(id, 0)) AS n, n + 1 AS next FROM sales WHERE id < 3
SELECT id, t.tag FROM nested, LATERAL explode(tags) AS t(tag)
-- Places where Spark takes no subquery or alias, and keys that differ only in form
SELECT item, (SELECT max(id) FROM sales i WHERE i.item = o.item) FROM sales o GROUP BY item
SELECT (SELECT max(id) + length(r.lead) FROM sales) FROM regions r
SELECT id + 1 AS a, a * 2 AS b FROM sales GROUP BY a, b
SELECT 'all' AS label, count(*) AS n FROM sales GROUP BY ROLLUP (label)
SELECT transform(tags, p -> upper(p)) AS r FROM nested GROUP BY transform(tags, q -> upper(q))
FROM regions SELECT lead WHERE region = 'west'
-- reset
-- setup CREATE TEMP VIEW shops AS SELECT * FROM VALUES (1, array(3, 1)), (2, array()), (3, NULL), (NULL, array(2)) AS t(id, tags)
-- setup CREATE TEMP VIEW sales AS SELECT * FROM VALUES (1, 10), (1, 20), (3, NULL), (NULL, 5) AS t(shop, amount)
SELECT id, s.* FROM shops, LATERAL (SELECT amount FROM sales WHERE shop = id) s
SELECT id, amount FROM shops LEFT JOIN LATERAL (SELECT amount FROM sales WHERE shop = id ORDER BY amount DESC LIMIT 1) ON true
SELECT id, n, most FROM shops CROSS JOIN LATERAL (SELECT count(*) n, max(amount) most FROM sales WHERE shop <=> id)
SELECT id, e.* FROM shops LEFT JOIN LATERAL posexplode(tags) e(i, tag) ON tag > id
SELECT p, q, x.* FROM shops, LATERAL (SELECT id + 1 p), LATERAL (SELECT p * id q), LATERAL (SELECT id - 1) x WHERE q > 2
SELECT s.* FROM (SELECT * FROM shops WHERE id > 9), LATERAL (SELECT tags, amount FROM sales WHERE shop = id) s
SELECT shop FROM sales WHERE EXISTS (SELECT 1 FROM shops, LATERAL (SELECT id + 1 k) WHERE k = shop)
SELECT * FROM shops RIGHT JOIN LATERAL (SELECT id k) ON true
SELECT * FROM shops NATURAL JOIN LATERAL (SELECT id k)
SELECT * FROM shops JOIN LATERAL (SELECT id) USING (id)
SELECT * FROM shops JOIN LATERAL sales
SELECT k, (SELECT string(d)) s FROM VALUES (0D), (-0.0D) z(d), LATERAL (SELECT string(d) k)
SELECT e.* FROM VALUES (map(1, 1, 2, 2)), (map(2, 2, 1, 1)) z(m) JOIN LATERAL posexplode(m) e
SELECT * FROM VALUES (-0.0D, array(-0.0F)) INTERSECT ALL SELECT 0D, array(0F)
SELECT * FROM VALUES (-0.0D), (1D) EXCEPT SELECT 1D
SELECT b.id FROM (SELECT 1 id, named_struct('id', 7) b) a JOIN (SELECT 1 id) b USING (id)
SELECT count(*) FROM sales TABLESAMPLE (3 ROWS)
SELECT s.id FROM (SELECT * FROM range(0, 30, 1, 1)) TABLESAMPLE (30 PERCENT) REPEATABLE (7) s
SELECT * FROM (SELECT * FROM range(0, 30, 1, 1)) TABLESAMPLE (BUCKET 1 OUT OF 4) REPEATABLE (2)
SELECT * FROM sales TABLESAMPLE (130 PERCENT)
-- reset
SELECT input_file_name() FROM range(2)
