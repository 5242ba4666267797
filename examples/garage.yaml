# A parking garage of three precast bays. The contractor owns one crane and has six erectors, and
# can hire more of both. Periods are working days.
apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata:
  name: garage
spec:
  solver:
    stop: {evaluations: 100000}
  scheduling:
    calendar: {start: 2027-05-03, unit: Day, workdays: [Mon, Tue, Wed, Thu, Fri]}
    resources:
      - {name: crane, capacity: 1}
      - {name: erectors, capacity: 6}
    projects:
      - name: garage
        activities:
          - {name: footings, duration: 5, needs: {erectors: 4}}
          - {name: east columns, duration: 4, needs: {crane: 1, erectors: 3}, after: [footings]}
          - {name: middle columns, duration: 3, needs: {crane: 1, erectors: 3}, after: [footings]}
          - {name: west columns, duration: 4, needs: {crane: 1, erectors: 3}, after: [footings]}
          - {name: east decks, duration: 6, needs: {crane: 1, erectors: 4}, after: [east columns]}
          - {name: middle decks, duration: 5, needs: {crane: 1, erectors: 3}, after: [middle columns]}
          - {name: west decks, duration: 6, needs: {crane: 1, erectors: 4}, after: [west columns]}
          - {name: grouting, duration: 3, needs: {erectors: 4}, after: [east decks, middle decks, west decks]}
