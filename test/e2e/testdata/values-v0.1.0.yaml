# The one image, which holds the manager and the solver. `make image` builds it.
image:
  repository: localhost/paretoplan
  tag: "" # The default is the chart's appVersion.
  # Where solver pods get the same image, if not from there: a full reference, such as a mirror's.
  solver: ""
  pullPolicy: IfNotPresent
  # Names of Secrets. The manager's pods look for them in the release's namespace,
  # and solver pods in their problem's.
  pullSecrets: []

# The namespaces to serve. With none, the manager serves them all through a ClusterRole.
# With any, it gets a Role in each and no cluster-wide right.
namespaces: []

# What one run or campaign may ask for; 0 is no limit. One past a limit is refused with the limit's name.
limits:
  maxPods: 256 # a campaign that asks for more workers gets this many
  maxRuns: 100000 # of a campaign, which never has more than 500000
  maxTime: 24h # of each task, and each run of a campaign
  maxActivities: 100000 # or projects, in a selection or a rollout

# How long an obstacle that may pass, such as a full quota, is waited out before it sets Stalled.
stallAfter: 15s

crds:
  # Turn this off where another release owns the CRDs. Uninstalling never removes them.
  install: true

userRoles:
  # ClusterRoles for viewers and editors, which aggregate into view, edit and admin.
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

# The rest shapes the manager's pods. Each problem shapes its solver pods in spec.solver.pods.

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
