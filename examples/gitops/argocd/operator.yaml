# Installs the operator. Set the repository and the image to where you have pushed them.
apiVersion: argoproj.io/v1alpha1
kind: Application
metadata:
  name: paretoplan
  namespace: argocd
spec:
  project: default
  source:
    repoURL: https://github.com/paretoplan/paretoplan
    targetRevision: main
    path: charts/paretoplan
    helm:
      valuesObject:
        image: {repository: registry.example.com/paretoplan, tag: dev}
  destination:
    server: https://kubernetes.default.svc
    namespace: paretoplan-system
  syncPolicy:
    automated: {prune: true, selfHeal: true}
    syncOptions: [CreateNamespace=true]
