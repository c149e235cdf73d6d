# In: HTTP from namespaces labelled berth-client=true, such as the ingress controller's and Prometheus's.
# Out: DNS, and Kafka and PostgreSQL in this namespace.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: berth
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: berth
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {berth-client: "true"}
      ports:
        - port: 8080
  egress:
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
    - to:
        - podSelector: {}
      ports:
        - port: 5432
        - port: 9092
        - port: 9093
