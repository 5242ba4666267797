# Gives the campaign in campaign.yaml one worker for every 50 trials that are left, and none once
# the campaign has ended. It needs only KEDA, which reads the backlog from the manager's metrics.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: sweep
spec:
  scaleTargetRef: {apiVersion: paretoplan.io/v1alpha1, kind: BenchmarkCampaign, name: sweep}
  maxReplicaCount: 100
  pollingInterval: 30
  cooldownPeriod: 60
  triggers:
    - type: metrics-api
      metadata:
        url: http://paretoplan-metrics.paretoplan-system.svc:8080/metrics
        format: prometheus
        # The namespace here is the campaign's.
        valueLocation: paretoplan_campaign_backlog_runs{namespace="default",campaign="sweep"}
        targetValue: "50"
        # Only the manager that leads has this metric, so ask each of them.
        aggregateFromKubeServiceEndpoints: "true"
        aggregationType: max
