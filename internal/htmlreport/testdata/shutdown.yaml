# Three calendars on an axis of all hours, history, a resource that is held in pauses, and soft deadlines.
# Period 0 begins Friday, 24 Saturday, 48 Sunday and 72 Monday.
apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata:
  name: shutdown
spec:
  objectives: [makespan, npv, peakCashNeed]
  scheduling:
    discountRate: 0.001
    calendar:
      start: 2027-03-05
      unit: Hour
      workdays: &week [Mon, Tue, Wed, Thu, Fri, Sat, Sun]
      workingTimes: [{from: "00:00", to: "24:00"}]
    statusDate: 10
    calendars:
      - {name: daylight, workdays: *week, workingTimes: [{from: "06:00", to: "18:00"}]}
      - {name: nights, workdays: [Fri, Sat], workingTimes: [{from: "22:00", to: "06:00"}]}
      - {name: office, workingTimes: [{from: "08:00", to: "16:00"}]}
    resources:
      - {name: crew, capacity: 2, unitCost: 5}
      - {name: crane, capacity: 1, calendar: daylight, unitCost: 10}
      - {name: dock, capacity: 1, heldWhilePaused: true, unitCost: 2}
    projects:
      - name: boiler
        payment: 2000
        activities:
          - {name: drain, duration: 6, needs: {crew: 2}, pinned: {start: 2}}
          - {name: purge, duration: 8, needs: {crew: 1}, pinned: {start: 4}}
          - {name: lift, title: Lift the drum, duration: 16, needs: {crane: 1, dock: 1, crew: 1}, after: [purge], softDeadline: 36, weight: 2}
          - {name: weld, duration: 12, calendar: nights, needs: {crew: 1}, softDeadline: 60}
          - {name: inspect, duration: 10, calendar: office, after: [purge]}
          - {name: filed, duration: 0, calendar: office, milestone: Finish, softDeadline: 70}
          - {name: resume, duration: 0, calendar: office}
