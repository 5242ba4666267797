# A calendar with no ordinary week, one that is wider than the axis, and projects and ids that differ only in letter case.
apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata: {name: possessions}
spec:
  scheduling:
    calendar: {start: 2027-03-01, workdays: [Mon, Tue, Wed, Thu, Fri, Sat]}
    calendars:
      - {name: possessions, workdays: [], specialDays: [{date: 2027-03-06}, {date: 2027-03-13}]}
      - {name: "late, and on Sundays", workdays: [Thu, Fri, Sat, Sun], workingTimes: [{from: "14:00", to: "22:00"}]}
    projects:
      - name: north
        wbs: [{code: "1", title: lift}]
        activities:
          - {name: lift, id: A1, wbs: "1", duration: 2, calendar: possessions}
          - {name: weld, id: a2, duration: 4, calendar: "late, and on Sundays", after: [lift]}
      - name: North
        activities:
          - name: test
            id: A1
            duration: 1
            links:
              - {project: north, activity: lift, type: StartToStart, lag: 1, maxLag: 9, calendar: "late, and on Sundays"}
              - {project: north, activity: weld, type: FinishToFinish, lag: -2}
