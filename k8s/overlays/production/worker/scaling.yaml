# Consumer lag is gone once a request is stored, so workers scale on the allocations that are not finished.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: berth
spec:
  scaleTargetRef:
    name: berth-worker
  minReplicaCount: 1
  maxReplicaCount: 10
  pollingInterval: 15
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # Scaling down may pick a busy worker, whose search then starts again. This outlasts the longest search.
        scaleDown: {stabilizationWindowSeconds: 900}
  triggers:
    - type: postgresql
      metadata:
        host: berth-db-rw.berth.svc.cluster.local
        port: "5432"
        dbName: berth
        userName: berth_scaler
        sslmode: require
        query: select count(*) from berth.allocations where state in ('queued', 'solving')
        targetQueryValue: "2"
      authenticationRef:
        name: berth-worker
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: berth
spec:
  secretTargetRef:
    - {parameter: password, name: berth-db-scaler, key: password}
