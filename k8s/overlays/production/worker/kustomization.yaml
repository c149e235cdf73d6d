apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
nameSuffix: -worker
resources:
  - ../../../base/deployment
  - scaling.yaml
patches:
  - path: deployment.yaml
