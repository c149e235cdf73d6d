apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: berth-db
spec:
  instances: 3
  postgresql:
    # A commit waits for a standby. Otherwise a failover could lose published results and fork the audit log.
    synchronous:
      method: any
      number: 1
      dataDurability: required
      failoverQuorum: true
    parameters:
      # Each replica of Berth opens up to 20.
      max_connections: "300"
      max_wal_size: 4GB
      shared_buffers: 1GB
  bootstrap:
    initdb:
      database: berth
      owner: berth
      dataChecksums: true
      # The owner may not create roles.
      postInitSQL:
        - create role berth_reader nologin
  managed:
    roles:
      - name: berth_scaler
        login: true
        inRoles: [berth_reader]
        passwordSecret: {name: berth-db-scaler}
  affinity:
    podAntiAffinityType: required
  resources:
    requests: {cpu: "2", memory: 4Gi}
    limits: {memory: 4Gi}
  storage:
    size: 100Gi
