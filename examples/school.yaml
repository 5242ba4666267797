# A contractor builds a school's annex. It pays its people and suppliers as they work, and is paid
# monthly, 30 days after each invoice, less 5% retention. Periods are working days.
apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata:
  name: school
spec:
  objectives: [makespan, peakCashNeed]
  solver:
    stop: {evaluations: 200000}
  scheduling:
    accrual: Even
    horizon: 100
    calendar: {start: 2027-03-01, unit: Day, workdays: [Mon, Tue, Wed, Thu, Fri]}
    projects:
      - name: annex
        overhead: 600
        billing: {every: 20, delay: 20, retention: 0.05}
        activities:
          - {name: groundworks, duration: 15, cost: 60000, revenue: 78000}
          - {name: frame, duration: 20, cost: 140000, revenue: 168000, after: [groundworks]}
          - {name: roof, duration: 10, cost: 70000, revenue: 84000, after: [frame]}
          - {name: services, duration: 20, cost: 100000, revenue: 120000, after: [frame]}
          - {name: playground, duration: 10, cost: 50000, revenue: 60000, after: [groundworks]}
          - {name: finishes, duration: 15, cost: 45000, revenue: 57000, after: [roof, services]}
