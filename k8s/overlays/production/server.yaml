apiVersion: apps/v1
kind: Deployment
metadata:
  name: berth
spec:
  replicas: 2
  template:
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: berth
              app.kubernetes.io/component: server
      containers:
        - name: berth
          env:
            - {name: BERTH_ROLES, value: "intake,publish,api"}
