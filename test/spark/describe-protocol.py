# Prints the protocol of the PySpark that can be imported, one member a line:
# its owner, its name, its number, its type, and whether it is a list.

import importlib
import importlib.util
import os
import sys
import types

from google.protobuf.descriptor_pb2 import FieldDescriptorProto
from google.rpc import error_details_pb2, status_pb2

# Empty packages stand in for PySpark's, whose own imports need other libraries in each release.
root = os.path.dirname(importlib.util.find_spec("pyspark").origin)
for package in ["pyspark", "pyspark.sql", "pyspark.sql.connect", "pyspark.sql.connect.proto"]:
    sys.modules[package] = types.ModuleType(package)
    sys.modules[package].__path__ = [os.path.join(root, *package.split(".")[1:])]
base_pb2 = importlib.import_module("pyspark.sql.connect.proto.base_pb2")

seen = set()


def name_of(descriptor):
    return descriptor.full_name.removeprefix("spark.connect.")


def is_new(descriptor):
    was_seen = descriptor.full_name in seen
    seen.add(descriptor.full_name)
    return not was_seen


def visit_enum(enum):
    if is_new(enum):
        for value in enum.values:
            print(name_of(enum), value.name, value.number, "value", "one", sep="\t")
    return name_of(enum)


def type_of(field):
    if field.message_type:
        return visit_message(field.message_type)
    if field.enum_type:
        return visit_enum(field.enum_type)
    return FieldDescriptorProto.Type.Name(field.type).removeprefix("TYPE_").lower()


def visit_message(message):
    if is_new(message):
        for field in message.fields:
            label = "repeated" if field.is_repeated else "one"
            print(name_of(message), field.name, field.number, type_of(field), label, sep="\t")
    return name_of(message)


for method in base_pb2.DESCRIPTOR.services_by_name["SparkConnectService"].methods:
    for number, message in enumerate([method.input_type, method.output_type]):
        print("Service", method.name, number, visit_message(message), "one", sep="\t")
for detail in [status_pb2.Status, error_details_pb2.ErrorInfo, error_details_pb2.RetryInfo]:
    visit_message(detail.DESCRIPTOR)
