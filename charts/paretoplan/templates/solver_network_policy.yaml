{{- if (.Values.networkPolicy).enabled }}
{{- range .Values.networkPolicy.solverNamespaces | default .Values.namespaces }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "paretoplan.metadata" (list $ "solver" .) }}
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/managed-by: paretoplan
  {{- include "paretoplan.apiServerOnly" $ | nindent 2 }}
{{- end }}
{{- end }}
