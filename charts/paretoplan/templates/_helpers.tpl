{{/*
`helm upgrade --reuse-values` hides the defaults of values that the installed release lacked. So a value
that was added after v0.1.0 is read as (.Values.group).name, and a default that matters is repeated there.
*/}}

{{/* The prefix of every object's name. It leaves room for the longest suffix. */}}
{{- define "paretoplan.name" -}}
{{- $name := ternary .Release.Name (printf "%s-%s" .Release.Name .Chart.Name) (contains .Chart.Name .Release.Name) -}}
{{- $name | trunc 46 | trimSuffix "-" -}}
{{- end }}

{{- define "paretoplan.labels" -}}
app.kubernetes.io/name: {{ .Chart.Name }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "paretoplan.managerLabels" -}}
{{ include "paretoplan.labels" . }}
app.kubernetes.io/component: manager
{{- end }}

{{- define "paretoplan.image" -}}
{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}
{{- end }}

{{/* The metadata of an object. It takes the root context, the name's suffix, and the namespace or "". */}}
{{- define "paretoplan.metadata" -}}
{{- $root := index . 0 -}}
metadata:
  name: {{ include "paretoplan.name" $root }}-{{ index . 1 }}
  {{- with index . 2 }}
  namespace: {{ quote . }}
  {{- end }}
  labels:
    {{- include "paretoplan.labels" $root | nindent 4 }}
{{- end }}

{{/* Binds the manager to the role of the same name. It takes what paretoplan.metadata takes. */}}
{{- define "paretoplan.binding" -}}
{{- $root := index . 0 -}}
{{- $kind := ternary "ClusterRole" "Role" (empty (index . 2)) -}}
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}Binding
{{ include "paretoplan.metadata" . }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: {{ $kind }}
  name: {{ include "paretoplan.name" $root }}-{{ index . 1 }}
subjects:
  - kind: ServiceAccount
    name: {{ include "paretoplan.name" $root }}-manager
    namespace: {{ quote $root.Release.Namespace }}
{{- end }}

{{/* The values under metrics.secure as YAML, or nothing unless secure metrics are served. */}}
{{- define "paretoplan.secureMetrics" -}}
{{- if and .Values.metrics.enabled (.Values.metrics.secure).enabled -}}
{{ toYaml .Values.metrics.secure }}
{{- end }}
{{- end }}

{{/* The part of a NetworkPolicy's spec that denies all traffic but that to the API server. */}}
{{- define "paretoplan.apiServerOnly" -}}
{{- $apiServer := .Values.networkPolicy.apiServer | default dict -}}
policyTypes: [Ingress, Egress]
egress:
  - ports:
      {{- range $apiServer.ports | default (list 443 6443) }}
      - {protocol: TCP, port: {{ . }}}
      {{- end }}
    {{- with $apiServer.cidrs }}
    to:
      {{- range . }}
      - ipBlock: {cidr: {{ quote . }}}
      {{- end }}
    {{- end }}
{{- end }}
