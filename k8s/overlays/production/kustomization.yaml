# Needs the operators of Strimzi, CloudNativePG and KEDA, and the secrets that docs/deploy.md lists.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: berth
resources:
  - ../../base
  - kafka.yaml
  - kafka-topics.yaml
  - kafka-users.yaml
  - network-policy.yaml
  - postgres.yaml
  - worker
images:
  # Name the image as you pushed it.
  - {name: berth, newName: berth, newTag: 1.3.0}
configMapGenerator:
  - name: berth
    literals:
      - BERTH_TOPICS_CREATE=false
      - KAFKA_BOOTSTRAP_SERVERS=berth-kafka-bootstrap:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/berth/kafka/ca.crt
      - QUARKUS_DATASOURCE_JDBC_URL=jdbc:postgresql://berth-db-rw:5432/berth?sslmode=verify-full&sslrootcert=/etc/berth/postgres/ca.crt
patches:
  - path: server.yaml
    target: {kind: Deployment, labelSelector: app.kubernetes.io/component=server}
  - path: credentials.yaml
    target: {kind: Deployment}
