# Keeps references whole when Kustomize renames objects. Copy this folder into the repository
# that holds your problems, and list it under `components`.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
configurations:
  - name_references.yaml
