{{- if .Values.metrics.enabled -}}
apiVersion: v1
kind: Service
{{ include "paretoplan.metadata" (list . "metrics" .Release.Namespace) }}
spec:
  selector:
    {{- include "paretoplan.managerLabels" . | nindent 4 }}
  ports:
    - {name: metrics, port: 8080, targetPort: metrics}
{{- if .Values.metrics.serviceMonitor.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
{{ include "paretoplan.metadata" (list . "metrics" .Release.Namespace) }}
    {{- with .Values.metrics.serviceMonitor.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "paretoplan.labels" . | nindent 6 }}
  endpoints:
    - port: metrics
      # A series about a problem, a run or a campaign must keep that object's namespace as its label.
      honorLabels: true
      {{- with include "paretoplan.secureMetrics" . | fromYaml }}
      scheme: https
      bearerTokenFile: /var/run/secrets/kubernetes.io/serviceaccount/token
      tlsConfig:
        {{- with .certificateSecret }}
        serverName: {{ include "paretoplan.name" $ }}-metrics.{{ $.Release.Namespace }}.svc
        ca:
          secret: {name: {{ quote . }}, key: ca.crt}
        {{- else }}
        insecureSkipVerify: true
        {{- end }}
      {{- end }}
{{- end }}
{{- end }}
