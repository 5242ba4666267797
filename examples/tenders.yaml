# A roads contractor has one job signed, and may take on five more before the season ends. They
# share its crews. Periods are weeks.
apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata:
  name: tenders
spec:
  objectives: [npv, cost]
  solver:
    stop: {evaluations: 100000}
  scheduling:
    horizon: 20
    resources:
      - {name: diggers, capacity: 2, unitCost: 6000}
      - {name: pavers, capacity: 1, unitCost: 9000}
    projects:
      - name: high street
        payment: 110000
        deadline: 10
        activities:
          - {name: dig, duration: 4, needs: {diggers: 1}}
          - {name: pave, duration: 4, needs: {pavers: 1}, cost: 25000, after: [dig]}
      - name: bypass
        optional: true
        payment: 330000
        activities:
          - {name: dig, duration: 8, needs: {diggers: 2}}
          - {name: pave, duration: 8, needs: {pavers: 1}, cost: 90000, after: [dig]}
      - name: school road
        optional: true
        payment: 125000
        activities:
          - {name: dig, duration: 3, needs: {diggers: 1}}
          - {name: pave, duration: 4, needs: {pavers: 1}, cost: 30000, after: [dig]}
      - name: bus station
        optional: true
        payment: 180000
        activities:
          - {name: dig, duration: 5, needs: {diggers: 1}}
          - {name: pave, duration: 6, needs: {pavers: 1}, cost: 50000, after: [dig]}
      - name: bus lane
        optional: true
        payment: 85000
        activities:
          - name: pave
            duration: 3
            needs: {pavers: 1}
            cost: 20000
            links: [{project: bus station, activity: dig}] # no lane without the station
      - name: drains
        optional: true
        payment: 95000
        activities:
          - {name: dig, duration: 6, needs: {diggers: 2}, cost: 8000}
