# A worker signs nothing and serves no API, so it gets neither the key nor the access settings.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: berth
  labels: {app.kubernetes.io/component: worker}
spec:
  selector:
    matchLabels:
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels:
        app.kubernetes.io/component: worker
    spec:
      containers:
        - name: berth
          envFrom:
            - configMapRef: {name: berth}
          env:
            - {name: BERTH_ROLES, value: work}
            # Without a CPU limit, Java would count every core of the node.
            - {name: BERTH_WORK_SLOTS, value: "2"}
            - {name: BERTH_AUDIT_KEY_FILE, $patch: delete}
          resources:
            requests: {cpu: "2", memory: 6Gi}
            limits: {memory: 6Gi}
          volumeMounts:
            - {mountPath: /etc/berth/audit, $patch: delete}
      volumes:
        - {name: audit-key, $patch: delete}
