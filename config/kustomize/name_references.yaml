# For each kind, the fields of paretoplan's resources that name an object of that kind.
nameReference:
  - kind: ConfigMap
    version: v1
    fieldSpecs:
      - {group: paretoplan.io, kind: SchedulingProblem, path: spec/source/configMaps}
      - {group: paretoplan.io, kind: BenchmarkCampaign, path: spec/instances/source/configMaps}
      - {group: paretoplan.io, kind: BenchmarkCampaign, path: spec/bounds/configMaps}
  - kind: SchedulingProblem
    group: paretoplan.io
    fieldSpecs:
      - {group: paretoplan.io, kind: SolverRun, path: spec/problemRef/name}
      - {group: paretoplan.io, kind: BenchmarkCampaign, path: spec/instances/problems/names}
  - kind: PriorityClass
    group: scheduling.k8s.io
    version: v1
    fieldSpecs:
      - {group: paretoplan.io, kind: SchedulingProblem, path: spec/solver/pods/priorityClassName}
      - {group: paretoplan.io, kind: SolverRun, path: spec/solver/pods/priorityClassName}
      - {group: paretoplan.io, kind: BenchmarkCampaign, path: spec/pods/priorityClassName}
