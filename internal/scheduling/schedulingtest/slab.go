package schedulingtest

// Slab is a manifest with every field of working time. Its front has several plans, all of
// which miss a soft deadline.
const Slab = `apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata:
  name: slab
spec:
  objectives: [makespan, cost]
  solver:
    stop: {evaluations: 500}
  scheduling:
    calendar:
      start: "2027-03-01"
      unit: Minute
      step: 30
      workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]
      workingTimes: [{from: "00:00", to: "24:00"}]
    statusDate: 18
    calendars:
      - name: days
        workdays: [Mon, Tue, Wed, Thu, Fri]
        workingTimes: [{from: "08:00", to: "12:00"}, {from: "12:30", to: "16:30"}]
        holidays: ["2027-03-03"]
      - name: nights
        workdays: [Mon, Tue, Wed, Thu, Fri, Sat]
        workingTimes: [{from: "18:00", to: "06:00"}]
      - name: visits
        workdays: []
        specialDays:
          - {date: "2027-03-06", workingTimes: [{from: "09:00", to: "11:00"}]}
          - {date: "2027-03-13", workingTimes: [{from: "09:00", to: "11:00"}]}
      - name: tides
        cycle: {length: 24, open: [{from: 0, to: 18}]}
        closed: [{from: 50, to: 54}]
    resources:
      - {name: crew, capacity: 2, calendar: days}
      - {name: pump, capacity: 1, unitCost: 0.5, heldWhilePaused: true}
    projects:
      - name: slab
        activities:
          - {name: survey, duration: 2, needs: {crew: 3}, pinned: {start: 16}, ignoreResourceCalendars: true}
          - {name: begin, duration: 0, milestone: Start, calendar: days, after: [survey]}
          - {name: formwork, duration: 20, needs: {crew: 1, pump: 1}, after: [begin]}
          - {name: batch, duration: 2, calendar: tides}
          - name: pour
            duration: 4
            needs: {crew: 2, pump: 1}
            continuous: true
            after: [formwork]
            links: [{activity: batch, maxLag: 0}]
          - name: inspect
            duration: 2
            calendar: visits
            links: [{activity: pour, lag: 8, calendar: days}]
            softDeadline: 240
            weight: 1.5
          - name: strip
            after: [inspect]
            calendar: days
            modes:
              - {name: by day, duration: 6, cost: 100}
              - {name: by night, duration: 6, cost: 180, calendar: nights}
          - {name: done, duration: 0, milestone: Finish, after: [strip]}
`
