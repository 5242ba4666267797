{{- if (.Values.networkPolicy).enabled -}}
# The probes need no rule, because no policy keeps a node from its own pods.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "paretoplan.metadata" (list . "manager" .Release.Namespace) }}
spec:
  podSelector:
    matchLabels:
      {{- include "paretoplan.managerLabels" . | nindent 6 }}
  {{- include "paretoplan.apiServerOnly" . | nindent 2 }}
  {{- if .Values.metrics.enabled }}
  ingress:
    - ports:
        - {protocol: TCP, port: 8080}
      {{- with .Values.networkPolicy.metricsFrom }}
      from:
        {{- toYaml . | nindent 8 }}
      {{- end }}
  {{- end }}
{{- end }}
