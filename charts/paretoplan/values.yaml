# The one image, which holds the manager and the solver. `make image` builds it.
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
# ClusterRole. Otherwise it gets a Role in each listed namespace, and no cluster-wide right.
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
  # Serve Prometheus metrics over plain HTTP on port 8080.
  enabled: true
  serviceMonitor:
    # This needs the Prometheus Operator.
    enabled: false
    labels: {}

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
