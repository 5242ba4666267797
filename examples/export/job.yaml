# Waits for the problem in ../depot.yaml, and writes its result and its HTML report to a volume.
# Set the image to where you have pushed it. docs/guides/platform/export.md explains the rest.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: depot-export
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: depot-export
rules:
  - apiGroups: [paretoplan.io]
    resources: [schedulingproblems]
    resourceNames: [depot]
    verbs: [get]
  # The plans are in ConfigMaps whose names come from their content, so no rule can name them in advance.
  - apiGroups: [""]
    resources: [configmaps]
    verbs: [get]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: depot-export
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: depot-export}
subjects:
  - {kind: ServiceAccount, name: depot-export}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: depot-export
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 1Gi}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: depot-export
spec:
  backoffLimit: 1
  podFailurePolicy:
    rules:
      - action: Ignore
        onPodConditions: [{type: DisruptionTarget}]
      # Another pod would not cure bad input (2), or a problem with no feasible plan (3).
      - action: FailJob
        onExitCodes: {operator: In, values: [2, 3]}
  template:
    spec:
      serviceAccountName: depot-export
      restartPolicy: Never
      securityContext:
        runAsNonRoot: true
        fsGroup: 65532 # Lets the image's user write to the volume.
        seccompProfile: {type: RuntimeDefault}
      # The image has no shell, so each command has a container.
      initContainers:
        - name: result
          image: localhost/paretoplan:dev
          command: [/paretoplan, get, problem/depot, --wait-for-creation, --timeout=1h, --out=/export/depot.json]
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts: [{name: export, mountPath: /export}]
          resources:
            requests: {cpu: 50m, memory: 128Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
      containers:
        - name: report
          image: localhost/paretoplan:dev
          command: [/paretoplan, report, /export/depot.json, --out=/export/depot.html]
          terminationMessagePolicy: FallbackToLogsOnError
          volumeMounts: [{name: export, mountPath: /export}]
          resources:
            requests: {cpu: 50m, memory: 128Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
      volumes:
        - name: export
          persistentVolumeClaim: {claimName: depot-export}
