{{- $secure := include "paretoplan.secureMetrics" . | fromYaml -}}
{{- if and $secure (dig "installRoles" true $secure) -}}
# Reviews belong to no namespace, so even a manager that serves only some needs a ClusterRole.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
{{ include "paretoplan.metadata" (list . "metrics-auth" "") }}
rules:
  - apiGroups: [authentication.k8s.io]
    resources: [tokenreviews]
    verbs: [create]
  - apiGroups: [authorization.k8s.io]
    resources: [subjectaccessreviews]
    verbs: [create]
---
{{ include "paretoplan.binding" (list . "metrics-auth" "") }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
{{ include "paretoplan.metadata" (list . "metrics-reader" "") }}
rules:
  - nonResourceURLs: [/metrics]
    verbs: [get]
{{- with $secure.scrapers }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
{{ include "paretoplan.metadata" (list $ "metrics-reader" "") }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: {{ include "paretoplan.name" $ }}-metrics-reader
subjects:
  {{- range . }}
  - {kind: ServiceAccount, namespace: {{ quote .namespace }}, name: {{ quote .name }}}
  {{- end }}
{{- end }}
{{- end }}
