# For both Deployments: the account and the certificate authorities, from the secrets that the operators make.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: berth
spec:
  template:
    spec:
      containers:
        - name: berth
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: berth-service, key: sasl.jaas.config}
          volumeMounts:
            - {name: kafka-ca, mountPath: /etc/berth/kafka, readOnly: true}
            - {name: postgres-ca, mountPath: /etc/berth/postgres, readOnly: true}
      volumes:
        - name: kafka-ca
          secret:
            secretName: berth-cluster-ca-cert
            items: [{key: ca.crt, path: ca.crt}]
        - name: postgres-ca
          secret:
            secretName: berth-db-ca
            items: [{key: ca.crt, path: ca.crt}]
