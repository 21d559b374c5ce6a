apiVersion: v3.1.0
kind: DataContract
id: seaplume.ping_days
version: 1.0.0
status: active
tags: [working, sharded]
description:
  purpose: "A digest of each track's pings on each day, which tells the neighbouring months whether they changed."
schema:
  - name: ping_days
    physicalType: parquet
    properties:
      - name: month
        description: UTC month, as 2020-01.
        logicalType: string
        physicalType: VARCHAR
        required: true
        primaryKey: true
        partitioned: true
        partitionKeyPosition: 1
      - name: vessel_key
        description: "As in `pings`."
        logicalType: integer
        physicalType: BIGINT
        required: true
        primaryKey: true
      - name: date
        description: UTC day.
        logicalType: date
        physicalType: DATE
        required: true
        primaryKey: true
      - name: digest
        description: Changes with any of the pings.
        logicalType: integer
        physicalType: BIGINT
        required: true
