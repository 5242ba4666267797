# A Prometheus rule file, which the chart can also install as a PrometheusRule.
#
# Only the leader serves paretoplan_stalled. The rules leave out the labels of its pod and look
# back three minutes, so that an alert goes on firing while another replica takes over.
groups:
  - name: paretoplan
    rules:
      - alert: ParetoplanProblemStalled
        expr: max by (namespace, name, reason) (max_over_time(paretoplan_stalled{kind="SchedulingProblem"}[3m]))
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "The problem {{ $labels.namespace }}/{{ $labels.name }} is Stalled: {{ $labels.reason }}"
          description: "To see what to change, run: kubectl describe schedulingproblem {{ $labels.name }} --namespace {{ $labels.namespace }}"

      - alert: ParetoplanCampaignStalled
        expr: max by (namespace, name, reason) (max_over_time(paretoplan_stalled{kind="BenchmarkCampaign"}[3m]))
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "The campaign {{ $labels.namespace }}/{{ $labels.name }} is Stalled: {{ $labels.reason }}"
          description: "To see what to change, run: kubectl describe benchmarkcampaign {{ $labels.name }} --namespace {{ $labels.namespace }}"

      # A what-if run that is Cancelled has done as its user asked.
      - alert: ParetoplanWhatIfRunStalled
        expr: max by (namespace, name, reason) (max_over_time(paretoplan_stalled{kind="SolverRun", reason!="Cancelled"}[3m]))
        for: 10m
        labels:
          severity: info
        annotations:
          summary: "The what-if run {{ $labels.namespace }}/{{ $labels.name }} is Stalled: {{ $labels.reason }}"
          description: "To see what to change, run: kubectl describe solverrun {{ $labels.name }} --namespace {{ $labels.namespace }}"

      - alert: ParetoplanReportsRejected
        expr: sum(increase(paretoplan_reports_rejected_total[1h])) > 0
        labels:
          severity: warning
        annotations:
          summary: The paretoplan manager has rejected a solver's report in the last hour
          description: The report could not be read, or a plan in it failed the checker. That means a bug or a forged report.

      - alert: ParetoplanNoLeader
        expr: absent(paretoplan_leader)
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: No paretoplan manager is the leader, or Prometheus cannot scrape it
          description: Without a leader no run starts or ends. In either case, no alert can name what is Stalled.
