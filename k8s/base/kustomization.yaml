# The service alone. An overlay adds the servers, and the ConfigMap "berth" with their addresses.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment
  - disruption-budget.yaml
  - network-policy.yaml
  - service.yaml
