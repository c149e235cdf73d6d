# The broker asks for no password, so both servers take connections from this namespace only.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: servers
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/name, operator: In, values: [kafka, postgres]}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {}
