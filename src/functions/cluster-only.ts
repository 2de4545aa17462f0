// Functions that Spark has and the local engine leaves to a cluster.

import type { Release } from "../common/versions.js";

const IN_EVERY_VERSION = `bitmap_construct_agg bitmap_or_agg count_min_sketch histogram_numeric hll_sketch_agg
  hll_union_agg sql_keywords aes_decrypt aes_encrypt bitmap_bit_position
  bitmap_bucket_number bitmap_count current_catalog current_database current_schema
  current_user input_file_block_length input_file_block_start java_method
  reflect try_aes_decrypt user version hll_sketch_estimate hll_union sentences xpath
  xpath_boolean xpath_double xpath_float xpath_int xpath_long xpath_number xpath_short
  xpath_string`;

const ADDED: readonly (readonly [Release, string])[] = [
  [
    "4.0",
    `from_avro schema_of_avro to_avro collations session_user try_reflect from_protobuf
    to_protobuf collate collation is_variant_null parse_json schema_of_variant
    schema_of_variant_agg to_variant_object try_parse_json try_variant_get variant_explode
    variant_explode_outer variant_get from_xml schema_of_xml to_xml`,
  ],
  [
    "4.1",
    `approx_top_k approx_top_k_accumulate approx_top_k_combine bitmap_and_agg
    kll_merge_agg_bigint kll_merge_agg_double kll_merge_agg_float kll_sketch_agg_bigint
    kll_sketch_agg_double kll_sketch_agg_float theta_intersection_agg theta_sketch_agg
    theta_union_agg time current_time make_time time_diff time_trunc to_time try_to_time
    approx_top_k_estimate kll_sketch_get_n_bigint kll_sketch_get_n_double kll_sketch_get_n_float
    kll_sketch_get_quantile_bigint kll_sketch_get_quantile_double kll_sketch_get_quantile_float
    kll_sketch_get_rank_bigint kll_sketch_get_rank_double kll_sketch_get_rank_float
    kll_sketch_merge_bigint kll_sketch_merge_double kll_sketch_merge_float
    kll_sketch_to_string_bigint kll_sketch_to_string_double kll_sketch_to_string_float
    theta_difference theta_intersection theta_sketch_estimate theta_union st_asbinary
    st_geogfromwkb st_geomfromwkb st_setsrid st_srid python_worker_logs`,
  ],
  [
    "4.2",
    `measure tuple_intersection_agg_double tuple_intersection_agg_integer tuple_sketch_agg_double
    tuple_sketch_agg_integer tuple_union_agg_double tuple_union_agg_integer time_bucket
    time_from_micros time_from_millis time_from_seconds time_to_micros time_to_millis
    time_to_seconds current_path tuple_difference_double tuple_difference_integer
    tuple_difference_theta_double tuple_difference_theta_integer tuple_intersection_double
    tuple_intersection_integer tuple_intersection_theta_double tuple_intersection_theta_integer
    tuple_sketch_estimate_double tuple_sketch_estimate_integer tuple_sketch_summary_double
    tuple_sketch_summary_integer tuple_sketch_theta_double tuple_sketch_theta_integer
    tuple_union_double tuple_union_integer tuple_union_theta_double tuple_union_theta_integer
    is_valid_variant vector_avg vector_cosine_similarity vector_inner_product vector_l2_distance
    vector_norm vector_normalize vector_sum`,
  ],
  [
    "4.3",
    `localtime timestamp_nanos unix_nanos hmac try_variant_array_append try_variant_insert
    try_variant_set variant_array_append variant_delete variant_insert variant_set
    variant_strip_nulls counter_diff`,
  ],
];

/** The release that added each of those that Spark 3.5 lacks. */
export const CLUSTER_ONLY_SINCE: ReadonlyMap<string, Release> = new Map(
  ADDED.flatMap(([release, names]) => names.split(/\s+/).map((name) => [name, release] as const)),
);

export const CLUSTER_ONLY: ReadonlySet<string> = new Set([
  ...IN_EVERY_VERSION.split(/\s+/),
  ...CLUSTER_ONLY_SINCE.keys(),
]);
