# The folder that a planning team keeps in Git. Both ../flux and ../argocd apply it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - refit.yaml
# With this, a namePrefix or a nameSuffix also reaches the fields that name a ConfigMap or a problem.
# Copy that folder into your repository too.
components:
  - ../../../config/kustomize
