apiVersion: apps/v1
kind: Deployment
metadata:
  name: berth
  labels: {app.kubernetes.io/component: server}
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: berth
      app.kubernetes.io/component: server
  template:
    metadata:
      labels:
        app.kubernetes.io/name: berth
        app.kubernetes.io/component: server
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/path: /q/metrics
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      # Links would add variables such as BERTH_PORT and KAFKA_PORT, which Berth would take for settings.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: berth
          image: berth:1.3.0
          ports:
            - {name: http, containerPort: 8080}
          envFrom:
            - configMapRef: {name: berth}
            - secretRef: {name: berth-access}
          env:
            - {name: BERTH_AUDIT_KEY_FILE, value: /etc/berth/audit/audit-key.pem}
            - name: QUARKUS_DATASOURCE_USERNAME
              valueFrom:
                secretKeyRef: {name: berth-db-app, key: username}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: berth-db-app, key: password}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 3
            failureThreshold: 100
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests: {cpu: 500m, memory: 4Gi}
            limits: {memory: 4Gi}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            - {name: audit-key, mountPath: /etc/berth/audit, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 4Gi}
        - name: audit-key
          secret: {secretName: berth-audit-key, defaultMode: 288} # 0440
