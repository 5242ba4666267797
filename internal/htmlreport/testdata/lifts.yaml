apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata: {name: lifts}
spec:
  scheduling:
    calendar: {start: 2027-03-01}
    resources:
    - {name: crane, capacity: 1, extra: {capacity: 2}}
    - {name: riggers, capacity: 4, extra: {capacity: 2}}
    projects:
    - name: site
      activities:
      - {name: a, duration: 2, needs: {crane: 1, riggers: 2}}
      - {name: b, duration: 2, needs: {crane: 1, riggers: 2}}
      - {name: c, duration: 2, needs: {crane: 1, riggers: 2}}
