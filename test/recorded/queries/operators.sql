SELECT current_database(), current_schema(), current_catalog()
SELECT a + b, a - b, a * b, a / b, a % b, a div b, -a, +a, mod(a, b), pmod(a, b) FROM VALUES (7, 2), (-7, 2), (7, -2), (0, -5), (NULL, 1), (1, NULL) AS t(a, b)
SELECT a + b, a - b, a * b, a / b, a % b, a div b, pmod(a, b) FROM VALUES (7.25, 0.3), (-7.25, 2.0), (NULL, 1.0) AS t(a, b)
SELECT a + b, a * b, a / b, a % b, pmod(a, b), -a FROM VALUES (0.1F, 0.2F), (-5.5F, 2F), (float('inf'), 2F), (0F, -1F) AS t(a, b)
SELECT a + 2, a - 1, a * 3, a div 2, a % 10, a / 2, a = 9007199254740992D FROM VALUES (9007199254740991), (9007199254740993), (-9007199254740993) AS t(a)
SELECT 1Y + 1Y, 1Y + 1S, 1 + 1L, 1L + 1F, 1F + 1F, 1.5 + 1, 1.5 + 1L, 1.5 + 1Y, 1.5 * 1F, '2' + 1, '2.5' * 1.0, '7' div 2, '7' % 2, '7' / 2, NULL + NULL, NULL / 2, NULL div NULL, NULL + 1.5, -'2', +'2', -NULL
SELECT a * a, a / a, a + 0.1, a % 7, a / 3 FROM VALUES (CAST(1234567890.123456789 AS DECIMAL(38,18))) AS t(a)
SELECT -a, abs(a), abs(-a) FROM VALUES (12345678901234567890123456789012345678), (-12345678901234567890123456789012345678) AS t(a)
SELECT -12345678901234567890123456789012345678, -(12345678901234567890123456789012345678), -CAST('1234567890123456789012345678901234.5678' AS DECIMAL(38,4)), -(12345678901234567890123456789012345678 + 0), abs(-12345678901234567890123456789012345678)
SELECT 99999999999999999999999 div 1
SELECT -(99999999999999999999999999999999999999)
SELECT -(a / 3), abs(-2 / a) FROM VALUES (CAST(7 AS DECIMAL(38,36))) AS t(a)
SELECT '1' + '2'
SELECT '1' / '2'
SELECT NULL + '1'
SELECT 1 / '2.5'
SELECT 1.5D div 1
SELECT true + 1
SELECT 127Y + 1Y
SELECT 2147483647 + 1
SELECT 4294967296 * 4294967296
SELECT -9223372036854775808L div -1
SELECT -(-32768S)
SELECT 1D / 0
SELECT 1.5 % 0
SELECT pmod(1, 0)
SELECT 99999999999999999999999999999999999999 + 1
SELECT try_add(a, b), try_subtract(b, -a), try_multiply(a, b), try_divide(a, b), try_mod(a, b) FROM VALUES (2147483647, 2), (1, 0), (NULL, 1) AS t(a, b)
SELECT try_add(127Y, 1Y), try_add(1D, 1D), try_add(99999999999999999999999999999999999999, 1), try_multiply(9223372036854775807, 2), try_divide(1.5, 0), try_mod(1.5D, 0), try_add('1', 1), try_add(NULL, NULL), try_divide('1', 2), -2147483648 % -1, -2147483648 div -1
SELECT try_add('x', 1)
SELECT try_add(2147483647 + 1, 1)
SELECT try_divide(1 / 0, 1)
SELECT a = b, a <> b, a < b, a <= b, a > b, a >= b, a <=> b, a IS DISTINCT FROM b, equal_null(a, b) FROM VALUES (1D, 2D), (0D, -0D), (double('nan'), double('nan')), (double('nan'), double('inf')), (NULL, 1D), (NULL, NULL) AS t(a, b)
SELECT a > 1.5, a >= 1.5, a < 1.5, a <= -1.5, 1.5 > a, 1.5 <= a, a = 2.0, a < 99999999999999999999.5, a > 99999999999999999999.5, a BETWEEN 0.5 AND 1.5 FROM VALUES (1), (2), (-2), (NULL) AS t(a)
SELECT 'a' < 'B', '😀' > '～', X'01' < X'FF', true > false, array(1, NULL) < array(1, 0), struct(1, 'a') = struct(1, 'a'), '10' > 9, '1.0' = 1.0, 0.1F = 0.1D, 16777217 = 16777216F, 'true' = true, 'a' = X'61', array(1) = array(1L), (1, 2) < (1, 2L), NULL = NULL
SELECT array(1) = array(1.0)
SELECT 1 = true
SELECT map(1, 1) = map(1, 1)
SELECT a AND b, a OR b, NOT a, a IS TRUE, a IS NOT FALSE, a IS UNKNOWN, isnull(a), isnotnull(b) FROM VALUES (true, NULL), (false, NULL), (NULL, true), (NULL, false), (true, false) AS t(a, b)
SELECT a = 0 OR 1 / a > 0, a <> 0 AND 1 / a > 0, if(a = 0, -1, 4 div a), CASE a WHEN 0 THEN 0 ELSE 1 / a END, coalesce(a, 1 div a), nvl2(a, 1, 1 div a), nanvl(a, 1 / a) FROM VALUES (0), (2) AS t(a)
SELECT NOT 'true'
SELECT 1 AND true
SELECT a IN (1, 2), a IN (1, NULL), a NOT IN (2, b), a IN ('1', 3), a IN (1.0, 2.5), (a, b) IN ((1, 1), (3, 4)), a BETWEEN 1 AND b, a NOT BETWEEN 2 AND 3 FROM VALUES (1, 1), (3, NULL), (NULL, 2) AS t(a, b)
SELECT 2.5 BETWEEN 2 AND 3, 2 BETWEEN 1.5 AND 2.5, NULL BETWEEN 1 AND 2, 2 BETWEEN 1.5 AND 2
SELECT 1 IN (array(1))
SELECT coalesce(a, b), nvl(a, 0L), ifnull(a, 1.5), nvl2(a, b, 0), nullif(a, b), nullifzero(a), zeroifnull(a), if(a > 0, a, '5'), CASE WHEN a > 0 THEN 1Y WHEN b > 0 THEN 2.5F END FROM VALUES (1, 1), (0, 2), (NULL, 3), (NULL, NULL) AS t(a, b)
SELECT nanvl(a, 1), nanvl(a, NULL), nanvl(float(a), 2F), isnan(a), isnan('NaN'), nullif(a, double('nan')) FROM VALUES (double('nan')), (2D), (NULL) AS t(a)
SELECT coalesce(array(1), array(1.5)), if(true, map(1, 1), map(1L, NULL)), coalesce(named_struct('a', 1), named_struct('A', 1D)), coalesce(DATE '2020-01-01', '2021-01-01'), coalesce(1.123456789012345678901234567890, 12345678901234567890), zeroifnull(1Y), zeroifnull(1.5), nullif(1, 1.0), coalesce(true, 'false')
SELECT if(1, 2, 3)
SELECT coalesce(1, array(1))
-- set spark.sql.ansi.enabled=false
SELECT 127Y + 1Y, 2147483647 * 2, 9223372036854775807 + 1, -(-2147483648), -9223372036854775808L div -1, 1 / 0, 1 % 0, 1 div 0, pmod(1, 0), pmod(-0.5, 100), 99999999999999999999999999999999999999 + 1, 1L + 1F, '1' + '2', 'x' * 2, '1.5' + 1.5, NULL + '1', try_add('x', 1), try_add(2147483647, 1)
SELECT '7' div 2
SELECT 1 = true AS one, 2 = true, 0.0 <=> false AS zero, '1.5' = 1, '1.5' > 1L, 'x' = 1, '1.0' = 1.0, 1 IN ('1.0', 2), coalesce(1, 'x'), if(false, 1.5, 'x'), 16777217 = 16777216F, 'yes' = true, coalesce(1, 1F)
SELECT coalesce(true, 'x')
