// Runs the job of the guide on the cluster that SPARK_REMOTE names.

import { connect } from "flintframe/connect";
import { ORDERS, revenueByShop } from "./revenue.js";

const spark = await connect();
await revenueByShop(spark.table("shop_orders", ORDERS)).show();
await spark.stop();
