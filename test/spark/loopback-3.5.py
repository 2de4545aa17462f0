# Serves Spark Connect 3.5 on a port of 127.0.0.1. Its own launcher would listen on every interface.

import sys

from pyspark.sql import SparkSession

LARGEST_REQUEST = 128 * 1024 * 1024

java = SparkSession.builder.getOrCreate()._jvm
netty = java.org.sparkproject.connect.grpc.netty
server = (
    netty.NettyServerBuilder.forAddress(java.java.net.InetSocketAddress("127.0.0.1", int(sys.argv[1])))
    .addService(java.org.apache.spark.sql.connect.service.SparkConnectService(False))
    .maxInboundMessageSize(LARGEST_REQUEST)
    .build()
)
server.start().awaitTermination()
