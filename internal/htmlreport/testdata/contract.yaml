apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata: {name: contract}
spec:
  objectives: [makespan, npv, lateness]
  constraints:
    peakCashNeed: {max: 90000}
  scheduling:
    calendar: {start: 2027-03-01}
    discountRate: 0.0004
    accrual: Even
    resources:
    - {name: crane, capacity: 1, unitCost: 200, extra: {capacity: 2, hireCost: 2500, unitCost: 150}}
    - {name: crew, capacity: 4, unitCost: 100, extra: {capacity: 2, unitCost: 50}}
    projects:
    - name: hall
      due: 30
      overhead: 300
      penalty: 400
      bonus: 100
      billing: {every: 20, delay: 20, retention: 0.05}
      activities:
      - {name: dig, duration: 6, needs: {crew: 3}, cost: 4000, revenue: 12000}
      - {name: frame, duration: 12, needs: {crane: 1, crew: 2}, after: [dig], cost: 9000, revenue: 30000}
      - {name: roof, duration: 8, needs: {crane: 1, crew: 2}, after: [dig], cost: 6000, revenue: 20000}
      - {name: walls, duration: 9, needs: {crane: 1, crew: 2}, after: [dig], cost: 5000, revenue: 18000}
    - name: annex
      optional: true
      due: 25
      investment: 2000
      payment: 30000
      activities:
      - {name: slab, duration: 5, needs: {crew: 2}, cost: 3000, approvedBaseline: {start: 2027-03-01, finish: 2027-03-05}}
      - {name: shell, duration: 10, needs: {crane: 1, crew: 1}, after: [slab], cost: 7000, softDeadline: 20}
