apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: berth-service
  labels: {strimzi.io/cluster: berth}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: berth.requests}
        operations: [Read]
      - resource: {type: group, name: berth}
        operations: [Read]
      - resource: {type: transactionalId, name: berth-relay}
        operations: [Write]
      - resource: {type: topic, name: berth.requests.dead}
        operations: [Write]
      - resource: {type: topic, name: berth.matchings}
        operations: [Write]
      - resource: {type: topic, name: berth.placements}
        operations: [Write]
      - resource: {type: topic, name: berth.audit}
        operations: [Write]
      - resource: {type: topic, name: berth.checkpoints}
        operations: [Write]
---
# What "berth submit --wait" needs. Give each system that sends requests a user like this one.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: berth-submitter
  labels: {strimzi.io/cluster: berth}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: berth.requests}
        operations: [Write]
      - resource: {type: topic, name: berth.matchings}
        operations: [Read]
      - resource: {type: topic, name: berth.requests.dead}
        operations: [Read]
