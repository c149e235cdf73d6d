# A folder of its own, so that an overlay can take it a second time for the workers.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
