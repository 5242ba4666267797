# A problem as it is read from a planner's file. Its three lifts share one crane, which the file overloads.
apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata: {name: yard}
spec:
  scheduling:
    calendar: {start: 2027-03-01}
    statusDate: 2
    resources:
      - {name: crane, capacity: 1}
      - name: crew
        capacity: 1
        changes: [{from: 2, to: 4, capacity: 3, stated: 1}]
    projects:
      - name: quay
        wbs:
          - {code: "1", title: Groundwork}
          - {code: "1.10", title: Lifting, parent: "1"}
          - {code: unused}
        activities:
          - name: survey
            id: A10
            wbs: "1"
            duration: 2
            needs: {crane: 2}
            pinned: {start: 0}
            approvedBaseline: {start: 2027-03-01, finish: 2027-03-01}
            progress: {actualStart: 2027-03-01, actualFinish: 2027-03-02}
          - name: fence
            id: A20
            duration: 4
            needs: {crew: 3}
            pinned: {start: 0}
            progress: {actualStart: 2027-03-01, percentComplete: 50, remainingDuration: 2}
          - {name: north, id: A30, wbs: "1.10", duration: 5, needs: {crane: 1}, approvedBaseline: {start: 2027-03-03, finish: 2027-03-09}}
          - {name: south, id: A40, wbs: "1.10", duration: 5, needs: {crane: 1}, after: [north]}
          - {name: east, id: A50, wbs: "1.10", duration: 5, needs: {crane: 1}, pinned: {start: 7}}
    import:
      format: xer
      finish: 2027-03-16
      notes:
        - {message: remarks are left out, names: [TASKMEMO]}
        - message: levels of effort are left out
          movesDates: true
          activities:
            - {project: quay, id: L1, title: Manage}
            - {project: quay, id: L2, title: Guard}
            - {project: quay, id: L3, title: Clean}
            - {project: pier, id: L4, title: Insure}
