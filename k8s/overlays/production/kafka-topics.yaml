# Topics with applicants' data forget within a week, so that a purge takes effect. The others never forget.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: berth.requests
  labels: {strimzi.io/cluster: berth}
spec:
  partitions: 6
  replicas: 3
  config: {retention.ms: 604800000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: berth.requests.dead
  labels: {strimzi.io/cluster: berth}
spec:
  partitions: 6
  replicas: 3
  config: {retention.ms: 604800000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: berth.matchings
  labels: {strimzi.io/cluster: berth}
spec:
  partitions: 6
  replicas: 3
  config: {retention.ms: 604800000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: berth.placements
  labels: {strimzi.io/cluster: berth}
spec:
  partitions: 6
  replicas: 3
  config: {cleanup.policy: compact, max.compaction.lag.ms: 604800000, delete.retention.ms: 604800000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: berth.audit
  labels: {strimzi.io/cluster: berth}
spec:
  partitions: 6
  replicas: 3
  config: {retention.ms: -1}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: berth.checkpoints
  labels: {strimzi.io/cluster: berth}
spec:
  partitions: 1
  replicas: 3
  config: {retention.ms: -1}
