{{- $secure := include "paretoplan.secureMetrics" . | fromYaml -}}
apiVersion: apps/v1
kind: Deployment
{{ include "paretoplan.metadata" (list . "manager" .Release.Namespace) }}
spec:
  replicas: {{ .Values.replicas }}
  selector:
    matchLabels:
      {{- include "paretoplan.managerLabels" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- merge (include "paretoplan.managerLabels" . | fromYaml) (.Values.podLabels | default dict) | toYaml | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      serviceAccountName: {{ include "paretoplan.name" . }}-manager
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: manager
          image: {{ include "paretoplan.image" . | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          env:
            - name: SOLVER_IMAGE
              value: {{ .Values.image.solver | default (include "paretoplan.image" .) | quote }}
            # Without a limit, Go lets garbage grow as large as the memory that is in use.
            - name: GOMEMLIMIT
              valueFrom:
                # The server stores a missing divisor as "0", which Argo CD may take for drift.
                resourceFieldRef: {resource: limits.memory, divisor: "1"}
          args:
            - --leader-elect
            - --leader-election-id={{ include "paretoplan.name" . }}-manager
            - --solver-image=$(SOLVER_IMAGE)
            - --solver-image-pull-policy={{ .Values.image.pullPolicy }}
            {{- with .Values.image.pullSecrets }}
            - --solver-image-pull-secrets={{ join "," . }}
            {{- end }}
            {{- with .Values.namespaces }}
            - --namespaces={{ join "," . }}
            {{- end }}
            - --max-pods={{ int64 .Values.limits.maxPods }}
            - --max-time={{ .Values.limits.maxTime | default 0 }}
            - --max-activities={{ int64 .Values.limits.maxActivities }}
            - --max-runs={{ int64 .Values.limits.maxRuns }}
            - --stall-after={{ .Values.stallAfter }}
            - --node-wait={{ .Values.nodeWait | default 0 }}
            - --restore-wait={{ .Values.restoreWait | default 0 }}
            - --finished-job-ttl={{ .Values.finishedJobTTL | default 0 }}
            - --metrics-bind-address={{ .Values.metrics.enabled | default false | ternary ":8080" "0" }}
            {{- if $secure }}
            - --metrics-secure
            {{- end }}
            {{- if $secure.certificateSecret }}
            - --metrics-cert-dir=/metrics-certificate
            {{- end }}
            - --log-level={{ .Values.log.level }}
            - --log-format={{ .Values.log.format }}
          ports:
            - {name: health, containerPort: 8081}
            {{- if .Values.metrics.enabled }}
            - {name: metrics, containerPort: 8080}
            {{- end }}
          startupProbe:
            httpGet: {path: /healthz, port: health}
            periodSeconds: 1
            failureThreshold: 120
          livenessProbe:
            httpGet: {path: /healthz, port: health}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: health}
            periodSeconds: 2
            timeoutSeconds: 5
          {{- with .Values.resources }}
          resources:
            {{- toYaml . | nindent 12 }}
          {{- end }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          terminationMessagePolicy: FallbackToLogsOnError
          {{- with $secure.certificateSecret }}
          volumeMounts:
            - {name: metrics-certificate, mountPath: /metrics-certificate, readOnly: true}
      volumes:
        - name: metrics-certificate
          secret: {secretName: {{ quote . }}}
          {{- end }}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "paretoplan.managerLabels" . | nindent 14 }}
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      {{- range $field, $value := pick .Values "nodeSelector" "tolerations" "affinity" "priorityClassName" }}
      {{- if $value }}
      {{- dict $field $value | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
{{- if gt (int .Values.replicas) 1 }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
{{ include "paretoplan.metadata" (list . "manager" .Release.Namespace) }}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "paretoplan.managerLabels" . | nindent 6 }}
{{- end }}
