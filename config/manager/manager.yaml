# Code generated from charts/paretoplan/templates/manager.yaml by 'make generate'. DO NOT EDIT.
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: paretoplan-manager
  namespace: "paretoplan-system"
  labels:
    app.kubernetes.io/name: paretoplan
    app.kubernetes.io/instance: "paretoplan"
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: paretoplan
      app.kubernetes.io/instance: "paretoplan"
      app.kubernetes.io/component: manager
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: paretoplan-manager
  namespace: "paretoplan-system"
  labels:
    app.kubernetes.io/name: paretoplan
    app.kubernetes.io/instance: "paretoplan"
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: paretoplan
      app.kubernetes.io/instance: "paretoplan"
      app.kubernetes.io/component: manager
  template:
    metadata:
      labels:
        app.kubernetes.io/component: manager
        app.kubernetes.io/instance: paretoplan
        app.kubernetes.io/name: paretoplan
    spec:
      serviceAccountName: paretoplan-manager
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: manager
          image: "localhost/paretoplan:dev"
          imagePullPolicy: IfNotPresent
          env:
            - name: SOLVER_IMAGE
              value: "localhost/paretoplan:dev"
            # Without a limit, Go lets garbage grow as large as the memory that is in use.
            - name: GOMEMLIMIT
              valueFrom:
                # The server stores a missing divisor as "0", which Argo CD may take for drift.
                resourceFieldRef: {resource: limits.memory, divisor: "1"}
          args:
            - --leader-elect
            - --leader-election-id=paretoplan-manager
            - --solver-image=$(SOLVER_IMAGE)
            - --solver-image-pull-policy=IfNotPresent
            - --max-pods=256
            - --max-time=24h
            - --max-activities=100000
            - --max-runs=100000
            - --stall-after=15s
            - --node-wait=15m
            - --restore-wait=1m
            - --finished-job-ttl=24h
            - --metrics-bind-address=:8080
            - --log-level=info
            - --log-format=json
          ports:
            - {name: health, containerPort: 8081}
            - {name: metrics, containerPort: 8080}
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
          resources:
            limits:
              memory: 1Gi
            requests:
              cpu: 100m
              memory: 128Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          terminationMessagePolicy: FallbackToLogsOnError
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: paretoplan
              app.kubernetes.io/instance: "paretoplan"
              app.kubernetes.io/component: manager
