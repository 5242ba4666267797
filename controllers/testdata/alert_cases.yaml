# Cases for `promtool test rules`. Each series has a sample a minute, and _ is a missed scrape.
rule_files: [alerts.yaml]
tests:
  - name: a stalled problem is named, through a change of leader, until it is cured
    interval: 1m
    input_series:
      - series: paretoplan_stalled{kind="SchedulingProblem", namespace="planning", name="depot", reason="Infeasible", pod="first"}
        values: 1x12 stale
      - series: paretoplan_stalled{kind="SchedulingProblem", namespace="planning", name="depot", reason="Infeasible", pod="second"}
        values: _x14 1x6 stale
    alert_rule_test:
      - {alertname: ParetoplanProblemStalled, eval_time: 9m}
      - alertname: ParetoplanProblemStalled
        eval_time: 10m
        exp_alerts: &depot
          - exp_labels: {namespace: planning, name: depot, reason: Infeasible, severity: warning}
            exp_annotations:
              summary: "The problem planning/depot is Stalled: Infeasible"
              description: "To see what to change, run: kubectl describe schedulingproblem depot --namespace planning"
      - {alertname: ParetoplanProblemStalled, eval_time: 13m, exp_alerts: *depot}
      - {alertname: ParetoplanProblemStalled, eval_time: 14m, exp_alerts: *depot}
      - {alertname: ParetoplanProblemStalled, eval_time: 24m}
      - {alertname: ParetoplanCampaignStalled, eval_time: 10m}
      - {alertname: ParetoplanWhatIfRunStalled, eval_time: 10m}

  - name: a stall of five minutes raises nothing
    interval: 1m
    input_series:
      - series: paretoplan_stalled{kind="SchedulingProblem", namespace="planning", name="depot", reason="CreateRefused"}
        values: 1x5 stale
    alert_rule_test:
      - {alertname: ParetoplanProblemStalled, eval_time: 10m}

  - name: a campaign and a what-if run are named, but not a run that its user cancelled
    interval: 1m
    input_series:
      - series: paretoplan_stalled{kind="BenchmarkCampaign", namespace="research", name="compare", reason="LimitExceeded"}
        values: 1x10
      - series: paretoplan_stalled{kind="SolverRun", namespace="planning", name="cheapest", reason="ProblemNotFound"}
        values: 1x10
      - series: paretoplan_stalled{kind="SolverRun", namespace="planning", name="abandoned", reason="Cancelled"}
        values: 1x10
    alert_rule_test:
      - {alertname: ParetoplanProblemStalled, eval_time: 10m}
      - alertname: ParetoplanCampaignStalled
        eval_time: 10m
        exp_alerts:
          - exp_labels: {namespace: research, name: compare, reason: LimitExceeded, severity: warning}
            exp_annotations:
              summary: "The campaign research/compare is Stalled: LimitExceeded"
              description: "To see what to change, run: kubectl describe benchmarkcampaign compare --namespace research"
      - alertname: ParetoplanWhatIfRunStalled
        eval_time: 10m
        exp_alerts:
          - exp_labels: {namespace: planning, name: cheapest, reason: ProblemNotFound, severity: info}
            exp_annotations:
              summary: "The what-if run planning/cheapest is Stalled: ProblemNotFound"
              description: "To see what to change, run: kubectl describe solverrun cheapest --namespace planning"

  - name: one rejected report raises an alert for an hour
    interval: 1m
    input_series:
      - series: paretoplan_reports_rejected_total{pod="first"}
        values: 0x4 1x70
    alert_rule_test:
      - {alertname: ParetoplanReportsRejected, eval_time: 4m}
      - alertname: ParetoplanReportsRejected
        eval_time: 5m
        exp_alerts: &rejected
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: The paretoplan manager has rejected a solver's report in the last hour
              description: The report could not be read, or a plan in it failed the checker. That means a bug or a forged report.
      - {alertname: ParetoplanReportsRejected, eval_time: 60m, exp_alerts: *rejected}
      - {alertname: ParetoplanReportsRejected, eval_time: 70m}

  - name: a change of leader raises nothing, and ten minutes without one do
    interval: 1m
    input_series:
      - series: paretoplan_leader{pod="first"}
        values: 1x10 stale
      - series: paretoplan_leader{pod="second"}
        values: _x13 1x6 stale
    alert_rule_test:
      - {alertname: ParetoplanNoLeader, eval_time: 12m}
      - {alertname: ParetoplanNoLeader, eval_time: 29m}
      - alertname: ParetoplanNoLeader
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No paretoplan manager is the leader, or Prometheus cannot scrape it
              description: Without a leader no run starts or ends. In either case, no alert can name what is Stalled.
