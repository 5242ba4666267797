apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata: {name: rollout}
spec:
  rollout:
    budgets: [9000, 9000, 8000, 8000]
    periodNames: ["2027", "2028", "2029", "2030"]
    totalBudget: 30000
    targets: [0, 100, 400, 900]
    projects:
      - {name: Substation, unitCost: 6500, unitBenefit: 120, maxDuration: 2, savingPerPeriod: 300}
      - {name: Chargers, units: 40, unitCost: 210, unitBenefit: 12.5, separable: true, savingPerPeriod: 8, after: [Substation]}
      - {name: Lamps, units: 1200, unitCost: 2.6, unitBenefit: 0.4, separable: true, savingPerPeriod: 0.15}
      - {name: Solar façade, unitCost: 7400, unitBenefit: 650, savingPerPeriod: 420, optional: true}
