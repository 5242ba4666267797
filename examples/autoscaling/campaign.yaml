# A campaign that is large enough to scale: 600 trials of 2 seconds, or 20 minutes for one worker.
# It leaves out workers, which keda.yaml or hpa.yaml sets.
apiVersion: paretoplan.io/v1alpha1
kind: BenchmarkCampaign
metadata:
  name: sweep
spec:
  instances:
    - generate: {model: scheduling, count: 20, parameters: {projects: 3, activities: 10}}
  objectives: [makespan, npv]
  algorithms:
    - {name: nsga2, grid: {populationSize: [20, 80, 320]}}
  stops: [{time: 2s}]
  seeds: 10
