-- setup CREATE OR REPLACE TEMP VIEW t AS SELECT * FROM VALUES (1, 'a', 10, NULL), (2, 'a', 10, 4), (3, 'a', 20, NULL), (4, 'a', NULL, 9), (5, 'a', 30, 2), (6, 'a', 30, NULL), (7, 'a', 40, 15), (8, 'b', 10, 1) AS t(id, g, k, v)
SELECT id, rank() OVER w, dense_rank(v) OVER w, percent_rank() OVER w, cume_dist() OVER w FROM t WINDOW w AS (PARTITION BY g ORDER BY k)
SELECT id, row_number() OVER w, ntile(1) OVER w, ntile(3) OVER w, ntile(7) OVER w, ntile(20) OVER w FROM t WINDOW w AS (PARTITION BY g ORDER BY id DESC)
SELECT id, lag(v) OVER w, lead(v) OVER w, lag(v, 2, -1) OVER w, lead(id, 3, 0) OVER w, lag(v, -1) OVER w, lead(v, 0, 7) OVER w, lag(v, 1, id) OVER w, lag(id, 1, 2.9) OVER w, lead(g, 100, 5) OVER w FROM t WINDOW w AS (PARTITION BY g ORDER BY id)
SELECT id, lag(v) IGNORE NULLS OVER w, lead(v) IGNORE NULLS OVER w, lag(v, 2, -1) IGNORE NULLS OVER w, lead(v, -2) IGNORE NULLS OVER w, lead(v, 0, 7) IGNORE NULLS OVER w, lag(v) RESPECT NULLS OVER w FROM t WINDOW w AS (PARTITION BY g ORDER BY id)
SELECT id, nth_value(v, 1) OVER w, nth_value(v, 2) OVER w, nth_value(v, 2) IGNORE NULLS OVER w, nth_value(v, 9) OVER w FROM t WINDOW w AS (PARTITION BY g ORDER BY id)
SELECT id, nth_value(v, 2) OVER w, nth_value(v, 2, true) OVER w, first(v) OVER w, first(v, true) OVER w, last(v) OVER w, last(v, true) OVER w FROM t WINDOW w AS (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 2 FOLLOWING)
SELECT id, sum(v) OVER w, avg(v) OVER w, avg(v * 1.5) OVER w, min(v) OVER w, max_by(id, v) OVER w, min_by(id, v, 2) OVER w, bit_xor(v) OVER w, bool_and(v > 2) OVER w, collect_list(v) OVER w, approx_count_distinct(k) OVER w FROM t WINDOW w AS (ORDER BY id ROWS BETWEEN 3 PRECEDING AND 1 PRECEDING)
SELECT id, stddev(v) OVER w, kurtosis(v) OVER w, covar_samp(v, id) OVER w, corr(v, id) OVER w, regr_slope(v, id) OVER w FROM t WINDOW w AS (ORDER BY id ROWS BETWEEN 4 PRECEDING AND 1 FOLLOWING)
SELECT id, percentile(v, 0.5) OVER w, percentile_approx(v, 0.5) OVER w, mode(k, true) OVER w, listagg(v, '+') OVER w, sort_array(collect_set(k) OVER w) FROM t WINDOW w AS (ORDER BY id)
SELECT id, median(v) OVER w, percentile_disc(0.5) WITHIN GROUP (ORDER BY v) OVER w, listagg(v, '+') WITHIN GROUP (ORDER BY v) OVER w FROM t WINDOW w AS (PARTITION BY g)
SELECT median(v) OVER (ORDER BY id) FROM t
SELECT listagg(g) WITHIN GROUP (ORDER BY k) OVER (ORDER BY id) FROM t
SELECT ntile(0) OVER (ORDER BY id) FROM t
SELECT ntile(k) OVER (ORDER BY id) FROM t
SELECT nth_value(v, 0) OVER (ORDER BY id) FROM t
SELECT lag(v, k) OVER (ORDER BY id) FROM t
SELECT lag(v, 1, array(1)) OVER (ORDER BY id) FROM t
SELECT lag(array(id), 1, array(v)) OVER (ORDER BY id) FROM t
SELECT lag(v, 1, 'none') OVER (ORDER BY id) FROM t
-- set spark.sql.ansi.enabled=false
SELECT id, lag(id, 1, 'none') OVER (ORDER BY id) FROM t
-- reset
-- setup CREATE OR REPLACE TEMP VIEW e AS SELECT * FROM VALUES (1, TIMESTAMP'2024-03-10 09:59:59.999999'), (2, TIMESTAMP'2024-03-10 10:00:00'), (3, TIMESTAMP'2024-03-10 10:17:00'), (4, NULL), (5, TIMESTAMP'1969-12-31 23:59:00') AS e(id, at)
SELECT window(at, '15 minutes'), sum(id) FROM e GROUP BY window(at, '15 minutes')
SELECT id, window(at, '1 hour', '25 minutes') FROM e
SELECT id, window(at, '1 hour', '30 minutes', '-5 minutes') AS w FROM e
SELECT id, window(CAST(at AS TIMESTAMP_NTZ), '1 week', '1 week', '4 days') FROM e
SELECT id, window(CAST(at AS STRING), 1500000).end FROM e
SELECT window_time(window), n FROM (SELECT window, count(*) AS n FROM e GROUP BY window(at, '1 hour'))
SELECT window.start, sum(n) FROM (SELECT window AS short, count(*) AS n FROM e GROUP BY window(at, '10 minutes')) GROUP BY window(short, '1 hour')
SELECT window_time(window) FROM e GROUP BY window(at, '1 hour')
SELECT id, count(*) OVER (ORDER BY date(at) RANGE INTERVAL 2 DAY PRECEDING) FROM e
SELECT id, count(*) OVER (ORDER BY date(at) RANGE INTERVAL 48 HOUR PRECEDING) FROM e
SELECT window(at, 'a while') FROM e
SELECT window(at, '0 seconds') FROM e
SELECT window(at, '1 hour', '2 hours') FROM e
SELECT window(at, '1 hour', '1 hour', '-1 hour') FROM e
SELECT window(id, '1 hour') FROM e
-- set spark.sql.session.timeZone=Asia/Kolkata
SELECT id, window(at, '1 day') FROM e
-- reset
SELECT id, row_number() OVER (ORDER BY id), count(*) OVER (ORDER BY id RANGE BETWEEN 1 PRECEDING AND 2 FOLLOWING) FROM range(5)
SELECT count(*) OVER (ORDER BY id RANGE 1L PRECEDING), count(*) OVER (ORDER BY id / 2 DESC RANGE 1.5 PRECEDING), count(*) OVER (ORDER BY int(id) RANGE 1 PRECEDING) FROM range(3)
-- reset
SELECT transform(a, x -> sum(x) OVER ()) FROM VALUES (1, array(1, 2)) t(id, a)
SELECT transform(a, x -> x + sum(id) OVER ()) s, sum(aggregate(a, 0, (p, x) -> p + x)) OVER () t FROM VALUES (1, array(1, 2)), (5, array(3)) t(id, a)
-- reset
-- setup CREATE OR REPLACE TEMP VIEW visits AS SELECT * FROM VALUES ('a', TIMESTAMP'2024-05-01 10:00:00'), ('a', TIMESTAMP'2024-05-01 10:05:00'), ('a', TIMESTAMP'2024-05-01 10:05:00'), ('b', TIMESTAMP'2024-05-01 10:09:00'), ('a', TIMESTAMP'2024-05-01 10:10:01'), ('a', NULL), (NULL, TIMESTAMP'2024-05-01 11:00:00') AS visits(who, at)
SELECT who, session_window.start, session_window.end, count(*) FROM visits GROUP BY who, session_window(at, '5 minutes')
SELECT session_window, count(*) FROM visits GROUP BY session_window(at, '5 minutes')
SELECT who, session_window(at, '5 minutes'), count(*) FROM visits GROUP BY who, session_window(at, '5 minutes')
SELECT who, session_window.end, count(*) FROM visits GROUP BY who, session_window(at, IF(who = 'a', '1 hour', '0 seconds'))
SELECT session_window, count(*) FROM visits GROUP BY session_window(CAST(at AS TIMESTAMP_NTZ), '1 day')
SELECT session_window, count(*) FROM visits GROUP BY session_window(CAST(at AS DATE), '1 month')
SELECT count(*) FROM visits GROUP BY session_window(1, '1 minute')
SELECT count(*) FROM visits GROUP BY session_window(at, 'soon')
SELECT count(*) FROM visits GROUP BY session_window(at, 5)
