SELECT try_mod(3, 2)
SELECT listagg(a) FROM VALUES ('x') AS t(a)
SELECT quote('a')
SELECT NULL + DATE'2020-01-01'
SELECT floor(double('Infinity'))
SELECT unix_micros(TIMESTAMP_NTZ'2020-01-01 00:00:00')
SELECT timediff(DAY, DATE'2020-01-01', DATE'2020-01-04')
SELECT regr_r2(y, x), regr_r2(x, y) FROM VALUES (1, 1), (1, 2) AS t(y, x)
SELECT INTERVAL 1 DAY = '1'
SELECT map(0D, 1, double('-0.0'), 2)
SELECT 'it''s', "say ""so"""
SELECT '1'::INT
SELECT 1 << 2
SELECT 8 >>> 1
SELECT * EXCEPT (a) FROM VALUES (1, 2) AS t(a, b)
SELECT a FROM VALUES (1), (2) AS t(a) QUALIFY rank() OVER (ORDER BY a) = 1
SELECT 1 ! IN (2), 1 IS ! NULL
SELECT timediff(DAY, DATE'2020-01-01', DATE'2020-01-03')
SELECT mode() WITHIN GROUP (ORDER BY a) FROM VALUES (1) AS t(a)
SELECT mode(a, true) FROM VALUES (1) AS t(a)
SELECT mode(DISTINCT a) FROM VALUES (1) AS t(a)
SELECT collect_list(a) RESPECT NULLS FROM VALUES (1), (NULL) AS t(a)
SELECT array_agg(a) IGNORE NULLS FROM VALUES (1), (NULL) AS t(a)
SELECT sum(a) FILTER (WHERE a > 1) OVER () FROM VALUES (1), (2) AS t(a)
SELECT a FROM VALUES (1), (2) AS t(a) WHERE array_contains(array(*), 1)
SELECT 1 IN (*) FROM VALUES (1), (2) AS t(a)
SELECT count(t.*) FROM VALUES (1), (2) AS t(a)
FROM VALUES (1) AS t(a)
SELECT max_by(a, a, 1) FROM VALUES (1) AS t(a)
SELECT to_char(DATE'2020-01-01', 'y')
SELECT to_char(x'41', 'hex')
SELECT make_timestamp(DATE'2020-01-01')
SELECT try_to_date('2020-01-01')
SELECT length(uuid(1))
SELECT size(shuffle(array(1), 1))
SELECT instr('abab', 'b', 3)
SELECT split('abc', ''), split('abc', '', 2)
SELECT array_distinct(array(n, p)), array_union(array(n), array(p)), array_intersect(array(n), array(p)), array_except(array(n), array(p)), arrays_overlap(array(n), array(p)) FROM VALUES (double('-0.0'), 0D) AS t(n, p)
SELECT map(n, 1), map_from_arrays(array(n), array(1)) FROM VALUES (double('-0.0')) AS t(n)
SELECT m FROM VALUES (map(1, 2)), (map(1, 2)) AS t(m) GROUP BY m
SELECT count(DISTINCT m) FROM VALUES (map(1, 2)), (map(1, 2)) AS t(m)
SELECT count(*) OVER (PARTITION BY m) FROM VALUES (map(1, 2)) AS t(m)
SELECT count(*) FROM VALUES (make_interval(1)) AS t(i) GROUP BY i
SELECT coalesce(CAST(1.5 AS DECIMAL(38, 20)), CAST(1 AS DECIMAL(38, 0)))
SELECT sort_array(array(2, 1), 1 = 2)
SELECT raise_error('no')
SELECT assert_true(false)
SELECT to_json(named_struct('b', 1, 'a', 2), map('sortKeys', 'true'))
SELECT regexp_replace('a', 'a', '$2')
SELECT element_at(map(1, 2), 3), array(1)[2]
SELECT conv('FFFFFFFFFFFFFFFFF', 16, 10)
SELECT 1 % 0
SELECT pmod(1, 0)
SELECT reverse(x'4142')
SELECT make_date(2020, 13, 1)
SELECT next_day(DATE'2020-01-01', 'xx')
SELECT to_timestamp('x', 'yyyy')
SELECT corr(a, b), regr_r2(a, b) FROM VALUES (1, 1), (1, 2) AS t(a, b)
SELECT * FROM (VALUES (1, 2)) AS t(a, b) PIVOT (sum(b) FOR a IN (1)) AS w
SELECT CAST('1' AS TIMESTAMP WITHOUT TIME ZONE)
SELECT 1 AS é
SELECT 1 IN ()
SELECT NOT 'true', 'true' AND true
-- setup CREATE OR REPLACE TEMP VIEW t AS SELECT * FROM VALUES (1, 5, 'a'), (1, 7, 'b'), (2, 6, 'c'), (3, NULL, 'c') AS t(g, n, s)
-- setup CREATE OR REPLACE TEMP VIEW u AS SELECT * FROM VALUES (1, 4), (2, 6), (2, 9) AS u(k, m)
SELECT g, max(n) FROM t GROUP BY g HAVING max(n) > 5 ORDER BY min(n)
SELECT g, max(n) AS top FROM t GROUP BY g HAVING top > 5 ORDER BY max(n)
SELECT g, max(n) AS a, a + 1 AS b FROM t GROUP BY g HAVING a > 1 ORDER BY max(n)
SELECT g FROM t WHERE g IN (SELECT rank() OVER (ORDER BY m) FROM u WHERE k = g)
SELECT g FROM t WHERE g IN (SELECT k FROM u WHERE m < n ORDER BY k LIMIT 1)
SELECT g FROM t WHERE g IN (SELECT k FROM u WHERE k = g ORDER BY m LIMIT 1 OFFSET 1)
SELECT g, (SELECT m FROM u WHERE k = g ORDER BY m LIMIT 1) FROM t
SELECT g, (SELECT m FROM u WHERE k = g AND m < 7) FROM t
SELECT g, (SELECT count(*) FROM u WHERE k = g AND m < 7 GROUP BY m) FROM t
SELECT g FROM t WHERE EXISTS (SELECT max(m) FROM u WHERE k < g GROUP BY k)
SELECT g FROM t WHERE g IN (SELECT k + g - 1 FROM u)
SELECT g FROM t WHERE EXISTS (SELECT 1 FROM u JOIN u AS w ON u.k = g)
SELECT g FROM t WHERE EXISTS (SELECT 1 FROM u LEFT JOIN u AS w ON w.k = g)
SELECT g, (SELECT count(*) FROM u JOIN u AS w ON u.k = g) FROM t
SELECT g FROM t WHERE EXISTS (SELECT m FROM u WHERE k = g UNION SELECT 1 FROM u WHERE m = n)
SELECT g FROM t WHERE EXISTS (SELECT m FROM u WHERE k = g INTERSECT SELECT m FROM u)
SELECT g FROM t JOIN u ON EXISTS (SELECT 1 WHERE g = k)
SELECT g FROM t LEFT JOIN u ON EXISTS (SELECT 1 FROM u AS w WHERE w.k = g AND w.m = u.m)
SELECT count(*) FROM t, LATERAL (SELECT m FROM u WHERE k = g ORDER BY m LIMIT 1)
SELECT system.builtin.abs(-1), builtin.abs(-2)
SELECT * FROM VALUES (1), (CAST('x' AS INT))
SELECT * FROM VALUES (1), (1 DIV 0)
SELECT 1 FROM VALUES (map(1, 2)) AS v(p) WHERE EXISTS (SELECT 1 FROM u WHERE k = p[1])
SELECT g FROM t JOIN u ON g = k AND EXISTS (SELECT 1 FROM u AS w WHERE w.m = n)
SELECT g, k FROM t LEFT JOIN u ON g = k AND EXISTS (SELECT 1 FROM u AS w WHERE w.m = n)
SELECT g, k FROM t LEFT JOIN u ON g = k AND EXISTS (SELECT 1 FROM t AS w WHERE w.n = m)
SELECT g FROM t LEFT SEMI JOIN u ON g = k AND g IN (SELECT k FROM u AS w WHERE w.m = n)
SELECT g, k FROM t LEFT JOIN u ON g + k IN (SELECT m FROM u)
SELECT 2 BETWEEN 1 AND 3
SELECT CAST('2020-01-01' AS TIMESTAMP WITHOUT TIME ZONE)
SELECT (SELECT max(m) FROM u WHERE k = p[1]) FROM VALUES (map(1, 2)) AS v(p)
