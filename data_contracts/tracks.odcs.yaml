apiVersion: v3.1.0
kind: DataContract
id: seaplume.tracks
version: 1.0.0
status: active
tags: [working, sharded]
description:
  purpose: "A month's pings in brief."
schema:
  - name: tracks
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
      - name: first_utc
        description: First ping.
        logicalType: timestamp
        physicalType: TIMESTAMP
        required: true
      - name: last_utc
        description: Last ping.
        logicalType: timestamp
        physicalType: TIMESTAMP
        required: true
      - name: pings
        description: Pings kept.
        logicalType: integer
        physicalType: BIGINT
        required: true
        logicalTypeOptions: {minimum: 1}
