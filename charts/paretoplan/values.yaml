# The one image, which holds the manager, the solver and the command line. `make image` builds it.
image:
  repository: localhost/paretoplan
  tag: "" # The default is the chart's appVersion.
  # A full reference to the same image, if solver pods must pull it from elsewhere, such as a mirror.
  solver: ""
  pullPolicy: IfNotPresent
  # The names of image pull Secrets. The manager's pods look for them in the release's
  # namespace, and solver pods look in the namespace of their problem.
  pullSecrets: []

# The namespaces to serve. If the list is empty, the manager serves all namespaces through a
# ClusterRole. Otherwise it gets a Role in each listed namespace, and no right in any other.
namespaces: []

# The most that one run or campaign may ask for, where 0 means no limit. A request for more is
# refused, with a message that names the limit.
limits:
  # The pods of a run. A campaign that asks for more workers is not refused, but gets this many.
  maxPods: 256
  # The trials of a campaign. No campaign may have more than 500000.
  maxRuns: 100000
  # The time of each task, and of each trial of a campaign.
  maxTime: 24h
  # The activities of a scheduling problem, or the projects of a selection or a rollout.
  maxActivities: 100000

# How long the manager waits for a passing obstacle, such as a full quota, before it sets Stalled.
stallAfter: 15s
# How long a pod that no node fits may wait for an autoscaler to add one, before that sets Stalled.
nodeWait: 15m
# How long a problem, run or campaign from a backup waits for what was stored with it.
restoreWait: 1m
# How long the Job and the pods of a finished run are kept, for their logs. The run's result
# stays. With 0, they are kept as long as the run.
finishedJobTTL: 24h

crds:
  # Turn this off where another release owns the CRDs. Uninstalling never removes the CRDs.
  install: true

userRoles:
  # Install ClusterRoles for viewers and editors, which aggregate into view, edit and admin.
  install: true

metrics:
  # Serve Prometheus metrics on port 8080.
  enabled: true
  secure:
    # Serve them over TLS, and only to accounts that may get /metrics. Otherwise anyone who
    # can reach the port may read them, over plain HTTP.
    enabled: false
    # A Secret in the release's namespace with tls.crt and tls.key, and with ca.crt for the
    # ServiceMonitor. Without one, each replica signs a certificate for itself.
    certificateSecret: ""
    # Install the ClusterRoles that let the manager check tokens, and scrapers read the metrics.
    # Turn this off if you may not grant cluster-wide rights.
    installRoles: true
    # The service accounts that get the scrapers' role, such as {namespace: monitoring, name: prometheus}.
    scrapers: []
  serviceMonitor:
    # This needs the Prometheus Operator.
    enabled: false
    labels: {}
  prometheusRule:
    # Install monitoring/alerts.yaml. This needs the Prometheus Operator.
    enabled: false
    labels: {}
  dashboard:
    # Install monitoring/dashboard.json as a ConfigMap, for Grafana's sidecar.
    enabled: false
    # The ConfigMap has the label grafana_dashboard: "1", and these.
    labels: {}
    annotations: {}

networkPolicy:
  # Let the manager and the solver pods connect only to the API server, and let nothing
  # connect to them but for the manager's metrics.
  enabled: false
  # `kubectl get endpointslice kubernetes --namespace default` shows the API server's addresses and port.
  apiServer:
    # Such as 10.0.0.2/32. If the list is empty, the ports are open to every address.
    cidrs: []
    ports: [443, 6443]
  # Who may connect to the metrics port, as the `from` of an ingress rule. If the list is empty, anyone may.
  metricsFrom: []
  # The namespaces that get a policy for their solver pods. The default is those in `namespaces`.
  solverNamespaces: []

log:
  level: info # debug, info, warn or error
  format: json # or text

# The remaining values apply to the manager's pods. A problem configures its solver pods in spec.solver.pods.

# One replica leads, and the others stand by.
replicas: 2

resources:
  requests: {cpu: 100m, memory: 128Mi}
  limits: {memory: 1Gi}

nodeSelector: {}
tolerations: []
affinity: {}
priorityClassName: ""
podLabels: {}
podAnnotations: {}
