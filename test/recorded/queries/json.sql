SELECT from_json(j, 'id BIGINT, tags ARRAY<STRING>, at STRUCT<x: DOUBLE, y: DOUBLE>') FROM VALUES ('{"id": 9007199254740993, "tags": ["p", 7, {"q": 1.10}], "at": {"y": -2}}'), ('{"ID": 4, "other": [{"id": 5}]}'), ('{"id": 1, "id": 2} and more'), (''), ('  '), ('null'), ('[{"id": 1}]'), ('{"id": 1'), (NULL) AS t(j)
SELECT from_json(j, 'n INT, _corrupt_record STRING, s STRING') AS r FROM VALUES ('{"n": 1, "s": "ok"}'), ('{"n": "1", "s": "kept"}'), ('{"n": 1.0, "s": "kept"}'), ('{"n": 2147483648, "s": "kept"}'), ('{"s": "lost", "n": oops}'), ('{"n": 1,}'), ('{"_corrupt_record": "x"}') AS t(j)
SELECT from_json('{"n": true}', 'n INT, bad STRING', map('columnNameOfCorruptRecord', 'bad'))
SELECT from_json('{}', 'n INT, _corrupt_record DATE')
SELECT from_json(j, 'l ARRAY<INT>, m MAP<STRING, INT>, s STRUCT<p: INT, q: INT>, z INT') AS r FROM VALUES ('{"l": [1, "x", 3], "z": 1}'), ('{"m": {"k": 1, "j": "x"}, "z": 2}'), ('{"s": {"p": "x", "q": 2}, "z": 3}'), ('{"z": 4, "s": {"p": 1, "q": ?}}'), ('{"l": [1, {"z": 9}], "z": 5}'), ('{"l": 1, "m": [], "s": "", "z": 6}') AS t(j)
SELECT from_json(j, 'ARRAY<STRUCT<p: INT, q: INT>>') AS r FROM VALUES ('{"p": 1, "q": "x"}'), ('[{"p": 1}, {"q": []}]'), ('[{"p": 1}, 2]'), ('[null]') AS t(j)
SELECT from_json(j, 'MAP<STRING, ARRAY<INT>>') FROM VALUES ('{"b": [1], "a": null, "": []}'), ('{"k": [1], "k": [2]}'), ('{"k": 1}'), ('[]') AS t(j)
SELECT from_json(j, 'b TINYINT, s SMALLINT, f FLOAT, d DOUBLE') AS r FROM VALUES ('{"b": 200, "s": 32768, "f": 0.1, "d": -0}'), ('{"b": 256, "s": -32768, "f": NaN, "d": "-Infinity"}'), ('{"b": -129, "f": "1.5", "d": +INF}'), ('{"f": 1e39, "d": -0.0}') AS t(j)
SELECT from_json(j, 'v DECIMAL(38, 10)') AS r FROM VALUES ('{"v": 1234567890123456789012345678.0123456789}'), ('{"v": 0.00000000005}'), ('{"v": "12,345.6"}'), ('{"v": 1e28}'), ('{"v": 1e-999999}'), ('{"v": ""}'), ('{"v": "४२"}') AS t(j)
SELECT from_json(j, 'd DATE, t TIMESTAMP, w TIMESTAMP_NTZ') AS r FROM VALUES ('{"d": "2024-2-9", "t": "2024-02-09T01:02:03.456789+05:30", "w": "2024-02-09 01:02"}'), ('{"d": "100", "t": 86400, "w": "2024-02-09T01:02:03Z"}'), ('{"d": "2023-02-29", "t": 1.5, "w": 0}') AS t(j)
SELECT from_json(j, 'd DATE, t TIMESTAMP', map('dateFormat', 'd.M.yyyy', 'timestampFormat', 'd.M.yyyy HH', 'timeZone', 'Asia/Tokyo')) AS strict, from_json(j, 'd DATE', map('dateFormat', 'd.M.yyyy', 'enableDateTimeParsingFallback', 'true')) AS lenient FROM VALUES ('{"d": "9.2.2024", "t": "9.2.2024 08"}'), ('{"d": "2024-02-09", "t": "2024-02-09"}') AS t(j)
SELECT from_json('{"d": "x"}', 'd DATE', map('dateFormat', 'ii'))
SELECT from_json('{"d": "x"}', 'd DATE', map('dateFormat', 'YYYY-ww'))
SELECT to_json(from_json(j, 'b BINARY')) AS r FROM VALUES ('{"b": "AAH/"}'), ('{"b": ""}'), ('{"b": "AA"}'), ('{"b": "AAAA AA=="}'), ('{"b": 1}') AS t(j)
SELECT from_json(j, 'k STRING') AS plain, from_json(j, 'k STRING', map('allowComments', 'true', 'allowUnquotedFieldNames', 'true', 'allowNumericLeadingZeros', 'true', 'allowBackslashEscapingAnyCharacter', 'true', 'allowUnquotedControlChars', 'true', 'allowSingleQuotes', 'false', 'allowNonNumericNumbers', 'false')) AS flipped FROM VALUES ('{/* c */"k": 1 // d\n}'), ('{k: 1}'), ('{"k": 007}'), ('{"k": "\\q"}'), ('{"k": "a\tb"}'), ("{'k': 'v'}"), ('{"k": NaN}'), ('{"k": "\\ud83d\\ude00 \\ud83d"}'), ('{"k": ["😀"]}') AS t(j)
SELECT from_json('{"n": "x"}', 'n INT', map('mode', 'failfast'))
SELECT from_json('[]', 'n INT', map('mode', 'FAILFAST'))
SELECT from_json('{"n": 3}', 'n INT', map('mode', 'FAILFAST')), from_json('', 'n INT', map('mode', 'FAILFAST'))
SELECT from_json('{}', 'n INT', map('mode', 'DROPMALFORMED'))
SELECT from_json('{}', 'n INT', map('allowComments', '1'))
SELECT from_json('{}', 'n INT', map('encoding', 'klingon'))
SELECT from_json('{}', 'n INT', map('timeZone', 'Nowhere'))
SELECT from_json('{}', 'n INT', array('mode'))
SELECT from_json('{}', 'n INT', map())
SELECT from_json('7', 'INT')
SELECT from_json('{}', 'm MAP<DATE, INT>')
SELECT from_json('{}', 'n NUMBER')
SELECT from_json('{}', 'ARRAY<NUMBER>')
SELECT from_json('{}', 'n VARCHAR(9)')
SELECT from_json('{}', '')
SELECT from_json('{}', s) FROM VALUES ('n INT') AS t(s)
SELECT from_json(7, 'n INT')
SELECT from_json('{"l": [5]}', '{"type": "struct", "fields": [{"name": "l", "type": {"type": "array", "elementType": "long", "containsNull": false}, "nullable": false, "metadata": {}}]}')
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"c0","type":"boolean","nullable":true,"metadata":{}},{"name":"c1","type":"byte","nullable":true,"metadata":{}},{"name":"c2","type":"short","nullable":true,"metadata":{}},{"name":"c3","type":"integer","nullable":true,"metadata":{}},{"name":"c4","type":"long","nullable":true,"metadata":{}},{"name":"c5","type":"float","nullable":true,"metadata":{}},{"name":"c6","type":"double","nullable":true,"metadata":{}},{"name":"c7","type":"string","nullable":true,"metadata":{}},{"name":"c8","type":"binary","nullable":true,"metadata":{}},{"name":"c9","type":"date","nullable":true,"metadata":{}},{"name":"c10","type":"timestamp","nullable":true,"metadata":{}},{"name":"c11","type":"timestamp_ntz","nullable":true,"metadata":{}},{"name":"c12","type":"decimal","nullable":true,"metadata":{}},{"name":"c13","type":"decimal(5, 2)","nullable":true,"metadata":{}},{"name":"c14","type":"void","nullable":true,"metadata":{}},{"name":"c15","type":"null","nullable":true,"metadata":{}},{"name":"c16","type":"interval year to month","nullable":true,"metadata":{}},{"name":"c17","type":"interval day","nullable":true,"metadata":{}}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"int","nullable":true,"metadata":{}}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"bigint","nullable":true,"metadata":{}}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"STRING","nullable":true,"metadata":{}}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"array<string>","nullable":true,"metadata":{}}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"varchar(3)","nullable":true,"metadata":{}}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"timestamp_ltz","nullable":true,"metadata":{}}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"decimal(5)","nullable":true,"metadata":{}}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"string"},{"name":"b","type":"long","nullable":false},{"name":"c","type":"long","nullable":true,"metadata":{"comment":"kept","__COLLATIONS":{}}}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"string","metadata":{}}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"string","nullable":true,"metadata":{},"extra":1}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"string","nullable":"true","metadata":{}}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"type":"string"}]}') AS r
SELECT from_json('{"a": "X"}', '{"type":"array","elementType":"string"}') AS r
SELECT from_json('{"a": "X"}', '{"type":"map","keyType":"string","valueType":"string"}') AS r
SELECT from_json('{"a": "X"}', '{"type":"map","keyType":"string","valueType":"string","valueContainsNull":false}') AS r
SELECT from_json('{"a": "X"}', '{"type":"struct","fields":[{"name":"a","type":"string","nullable":true,"metadata":{}}],"name":"t"}') AS r
SELECT from_json('{"date": 1}', concat('date', ' INT')), from_json(NULL, 'n INT')
SELECT to_json(named_struct('l', 9007199254740993L, 'd', 1e21, 'f', 0.1F, 'n', double('NaN'), 'c', 0.00000012, 'b', X'00FF', 's', 'a"\\\n\u0001é😀', 'none', NULL, 'list', array(NULL, true), 'map', map('k', NULL))) AS r
SELECT to_json(struct(d, t, w)) AS iso, to_json(struct(d, t, w), map('dateFormat', 'MMM d', 'timestampFormat', 'HH:mm XXX', 'timestampNTZFormat', 'yy', 'timeZone', 'Asia/Kolkata')) AS own, to_json(array(t), map('timeZone', 'Europe/Oslo')) AS zoned FROM VALUES (DATE'2024-02-09', TIMESTAMP'2024-02-09 01:02:03.456789', TIMESTAMP_NTZ'2024-02-09 01:02:03'), (NULL, NULL, NULL) AS t(d, t, w)
SELECT to_json(named_struct('z', array(struct(1), NULL), 'e', array(), 'a', map(), 'n', NULL, 'é', map(10, 1, 9, 2)), map('pretty', 'true', 'ignoreNullFields', 'false', 'sortKeys', 'true', 'writeNonAsciiCharacterAsCodePoint', 'true')) AS r
SELECT to_json(map(DATE'1970-01-03', 1)) AS a, to_json(map(array(1.5D, NULL), 1)) AS b, to_json(map(struct('k', true), 1)) AS c
SELECT to_json(l), to_json(NULL) FROM VALUES (array(1)), (NULL) AS t(l)
SELECT to_json('text')
SELECT to_json(array(1), map('dateFormat', 'ii'))
SELECT p, get_json_object('{"u": {"name": "Ada", "n": 1.50, "none": null, "a b": "😀"}, "l": [{"k": [1, 2]}, {"k": [3]}, {"j": "x"}], "g": [[1, [2]], [3], null]}', p) AS r FROM VALUES ('$'), ('$.u.name'), ('$.u.n'), ('$.u.none'), ("$['u']['a b']"), ('$.u.a b'), ('$.l[1]'), ('$.l[9]'), ('$.l[*].k'), ('$.l[*].k[*]'), ('$.l[*].j'), ('$.l[*].k[1]'), ('$.g[*][*]'), ('$.g[1][*]'), ('$.g[2]'), ('$.*'), ('$..u'), ('$.l[-1]'), ('u'), (''), (NULL) AS t(p)
SELECT get_json_object(j, '$.k'), json_array_length(j), json_object_keys(j) FROM VALUES ('{"k": null, "k": 2, "k": 3}'), ("{'k': 'a\tb'}"), ('{"k": 1, "j": }'), ('{"k": 123456789012345678901234567890}'), ('[1, [2, 3], {"k": 4}] x'), ('[NaN]'), ('[1,]'), ('7'), (''), (NULL) AS t(j)
SELECT get_json_object(1, '$')
SELECT json_object_keys(array('{}'))
SELECT schema_of_json('{"z": [1, 2.5], "big": [1, 12345678901234567890123], "mixed": [1, "x", {}], "s": [{"q": null}, {"p": true, "q": 1}], "none": null, "empty": {}, "odd name": ""}') AS r
SELECT schema_of_json('[{}]') AS a, schema_of_json('') AS b, schema_of_json('[{"k": 1}, {"K": 2.5}]') AS c, schema_of_json('{"k": [null], "j": 1}', map('dropFieldIfAllNull', 'true', 'primitivesAsString', 'true')) AS d
SELECT schema_of_json('{"p": [10.25, 0.001], "q": "1,234.5", "t": "2024-02-09 01:02:03", "w": [7, 0.5]}', map('prefersDecimal', 'true', 'inferTimestamp', 'true')) AS r
SELECT schema_of_json('[2e9]', map('prefersDecimal', 'true'))
SELECT schema_of_json('{"k" 1}')
SELECT schema_of_json(j) FROM VALUES ('{}') AS t(j)
SELECT schema_of_json(true)
SELECT from_json('{"k": [3]}', schema_of_json('{"k": [0.5]}')), schema_of_json('[true]')
SELECT j, json_tuple(j, 'k', name, 'k') FROM VALUES ('{"k": 1.50, "o": {"p": [1, "x"]}}', 'o'), ('{"k": "first", "k": "last", "n": null}', 'n'), ('{"k": true}', NULL), ('{"k": 1,', 'k'), ('[1]', 'k'), (NULL, 'k') AS t(j, name)
SELECT x, y FROM VALUES ('{"p": 1, "q": "two"}') AS t(j) LATERAL VIEW json_tuple(j, 'p', 'q') v AS x, y
SELECT * FROM json_tuple('{"p": 1}', 'p', 'q')
SELECT json_tuple('{}', 'k', 2)
SELECT json_tuple('{}')
SELECT to_json(struct(INTERVAL '1-2' YEAR TO MONTH, INTERVAL 90 SECONDS, make_interval(0, 1, 0, 2))) AS written, from_json('{"y": "1-2", "s": "x", "c": "3 weeks"}', 'y INTERVAL YEAR TO MONTH, s INTERVAL SECOND, c INTERVAL') AS parsed
-- set spark.sql.session.timeZone=America/St_Johns
SELECT to_json(array(TIMESTAMP'2024-07-01 12:00:00', TIMESTAMP'1850-01-01 00:00:00')) AS written, from_json('["2024-07-01T12:00:00Z", "2024-03-10 02:30:00", "today"]', 'ARRAY<TIMESTAMP>') AS unfit, from_json('["2024-07-01T12:00:00Z", "2024-03-10 02:30:00"]', 'ARRAY<TIMESTAMP>') AS parsed
-- reset
-- set spark.sql.ansi.enabled=false
SELECT from_json(j, 'n TINYINT, d DECIMAL(2, 1), t DATE') AS r FROM VALUES ('{"n": 300, "d": 12.5, "t": "soon"}'), ('{"n": 3, "d": 1.25}') AS t(j)
