{{- if and .Values.metrics.enabled (.Values.metrics.dashboard).enabled -}}
apiVersion: v1
kind: ConfigMap
{{ include "paretoplan.metadata" (list . "dashboard" .Release.Namespace) }}
    {{- merge (dict) (.Values.metrics.dashboard.labels | default dict) (dict "grafana_dashboard" "1") | toYaml | nindent 4 }}
  {{- with .Values.metrics.dashboard.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
data:
  paretoplan.json: |
    {{- .Files.Get "monitoring/dashboard.json" | trim | nindent 4 }}
{{- end }}
