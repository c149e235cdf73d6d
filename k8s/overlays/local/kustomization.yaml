# For a laptop cluster: one replica with every role, one broker and one database. It needs no operator.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: berth
resources:
  - ../../base
  - kafka.yaml
  - network-policy.yaml
  - postgres.yaml
configMapGenerator:
  - name: berth
    literals:
      - KAFKA_BOOTSTRAP_SERVERS=kafka:9092
      - QUARKUS_DATASOURCE_JDBC_URL=jdbc:postgresql://postgres:5432/berth
patches:
  - target: {kind: Deployment, name: berth}
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value:
          requests: {cpu: 250m, memory: 1Gi}
          limits: {memory: 2Gi}
