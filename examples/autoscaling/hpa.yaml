# Gives the campaign in campaign.yaml one worker for every 50 trials that are left.
# It needs an adapter that serves the manager's backlog as an external metric, such as Prometheus Adapter.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: sweep
spec:
  scaleTargetRef: {apiVersion: paretoplan.io/v1alpha1, kind: BenchmarkCampaign, name: sweep}
  minReplicas: 1
  maxReplicas: 100
  metrics:
    - type: External
      external:
        metric:
          name: paretoplan_campaign_backlog_runs
          selector: {matchLabels: {campaign: sweep}}
        target: {type: AverageValue, averageValue: "50"}
