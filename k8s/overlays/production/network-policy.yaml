# Strimzi writes Kafka's own policy, from the listener's networkPolicyPeers.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: berth-db
spec:
  podSelector:
    matchLabels: {cnpg.io/cluster: berth-db}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {cnpg.io/cluster: berth-db}
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: cnpg-system}
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: berth}
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: keda}
        - namespaceSelector:
            matchLabels: {berth-client: "true"}
      ports:
        - port: 5432
---
# The API fetches its keys from the identity provider. Add a "to" with that provider's addresses.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: berth-identity-provider
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: berth
      app.kubernetes.io/component: server
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 443
