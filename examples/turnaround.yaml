# A refinery shuts down a unit to overhaul a column and a heat exchanger, and to replace a drum.
# Periods are hours, round the clock from Monday 12 April 2027, as steel cools and concrete cures
# at night too. Overtime and night work bring the unit back sooner, at a price.
apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata:
  name: turnaround
spec:
  objectives: [makespan, cost]
  solver:
    stop: {evaluations: 200000}
  scheduling:
    calendar:
      start: 2027-04-12
      unit: Hour
      workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]
      workingTimes: [{from: "00:00", to: "24:00"}]
    calendars:
      - name: day shift
        workdays: [Mon, Tue, Wed, Thu, Fri, Sat]
        workingTimes: [{from: "07:00", to: "17:00"}]
      - name: night shift
        workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]
        workingTimes: [{from: "19:00", to: "05:00"}]
      - name: both shifts
        workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]
        workingTimes: [{from: "07:00", to: "17:00"}, {from: "19:00", to: "05:00"}]
      - name: overtime
        workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]
        workingTimes: [{from: "06:00", to: "20:00"}]
      - name: daylight
        workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]
        workingTimes: [{from: "07:00", to: "19:00"}]
      - name: office
        workdays: [Mon, Tue, Wed, Thu, Fri]
        workingTimes: [{from: "08:00", to: "16:00"}]
    resources:
      - {name: operators, capacity: 4}
      - {name: fitters, capacity: 8, unitCost: 70}
      - {name: welders, capacity: 4, unitCost: 90}
      - {name: scaffolders, capacity: 4, unitCost: 60}
      - {name: builders, capacity: 4, unitCost: 60}
      - {name: crane, capacity: 1, unitCost: 650, calendar: daylight}
      - {name: inspector, capacity: 1, unitCost: 160, calendar: office}
      - {name: radiographers, capacity: 1, unitCost: 220, calendar: night shift} # when the site is clear
      - {name: laydown area, capacity: 1, heldWhilePaused: true} # what lies there stays overnight
    projects:
      - name: crude unit
        release: 6 # 06:00 on the first day
        activities:
          # The shutdown runs round the clock.
          - {name: feed out, duration: 0, milestone: Start}
          - {name: cool down, duration: 20, needs: {operators: 2}, after: [feed out]}
          - {name: steam out, duration: 16, needs: {operators: 4}, after: [cool down]}
          - {name: fit blinds, duration: 8, needs: {fitters: 6}, calendar: both shifts, after: [steam out]}

          # The column
          - {name: erect scaffold, duration: 20, needs: {scaffolders: 4}, calendar: day shift, after: [feed out]}
          - {name: open column, duration: 6, needs: {fitters: 4}, calendar: both shifts, after: [fit blinds, erect scaffold]}
          - name: clean trays
            after: [open column]
            modes:
              - {name: days, duration: 20, needs: {fitters: 4}, calendar: day shift}
              - {name: day and night, duration: 20, needs: {fitters: 4}, calendar: both shifts, cost: 3200}
          - {name: inspect column, duration: 6, needs: {inspector: 1}, after: [clean trays]}
          - name: repair trays
            after: [inspect column]
            modes:
              - {name: days, duration: 44, needs: {welders: 2, fitters: 2}, calendar: day shift}
              - {name: overtime, duration: 44, needs: {welders: 2, fitters: 2}, calendar: overtime, cost: 3500}
              - {name: day and night, duration: 44, needs: {welders: 2, fitters: 2}, calendar: both shifts, cost: 7800}
          - {name: accept column, duration: 3, needs: {inspector: 1}, after: [repair trays]}
          - {name: close column, duration: 8, needs: {fitters: 4}, calendar: both shifts, after: [accept column]}
          - {name: strike scaffold, duration: 10, needs: {scaffolders: 4}, calendar: day shift, after: [close column]}

          # The heat exchanger
          - {name: unbolt exchanger, duration: 8, needs: {fitters: 4}, calendar: day shift, after: [fit blinds]}
          - {name: pull bundle, duration: 5, needs: {crane: 1, fitters: 3, laydown area: 1}, after: [unbolt exchanger]}
          - name: wash bundle
            after: [pull bundle]
            modes:
              - {name: days, duration: 24, needs: {fitters: 2, laydown area: 1}, calendar: day shift}
              - {name: contractor, duration: 14, needs: {laydown area: 1}, calendar: both shifts, cost: 8900}
          - {name: inspect bundle, duration: 4, needs: {inspector: 1, laydown area: 1}, after: [wash bundle]}
          - {name: refit bundle, duration: 7, needs: {crane: 1, fitters: 4, laydown area: 1}, after: [inspect bundle]}
          - {name: pressure test, duration: 4, needs: {inspector: 1, fitters: 2}, continuous: true, after: [refit bundle]}

          # The drum and its plinth
          - {name: cut out drum, duration: 8, needs: {welders: 3}, calendar: both shifts, after: [fit blinds]}
          - {name: lift out drum, duration: 6, needs: {crane: 1, fitters: 3, laydown area: 1}, after: [cut out drum]}
          - name: rebuild plinth
            after: [lift out drum]
            modes:
              - {name: days, duration: 26, needs: {builders: 4}, calendar: day shift}
              - {name: overtime, duration: 26, needs: {builders: 4}, calendar: overtime, cost: 2400}
              - {name: day and night, duration: 26, needs: {builders: 4}, calendar: both shifts, cost: 5200}
          - {name: batch concrete, duration: 1, cost: 4200, calendar: day shift}
          - name: pour plinth
            duration: 6
            needs: {builders: 4}
            calendar: day shift
            continuous: true
            after: [rebuild plinth]
            links: [{activity: batch concrete, maxLag: 1}] # before it begins to set
          - name: cure plinth # It has no calendar, so every hour counts.
            links: [{activity: pour plinth, maxLag: 0}]
            modes:
              - {name: ordinary mix, duration: 72}
              - {name: rapid mix, duration: 36, cost: 6500}
          - name: lift in drum # It takes longer than a day has light, so it pauses overnight.
            duration: 16
            needs: {crane: 1, fitters: 4, laydown area: 1}
            after: [cure plinth]
            softDeadline: 259 # 19:00 on Thursday 22 April, when the crane is due at another site
          - name: weld pipework
            after: [lift in drum]
            modes:
              - {name: days, duration: 28, needs: {welders: 4}, calendar: day shift}
              - {name: overtime, duration: 28, needs: {welders: 4}, calendar: overtime, cost: 3900}
              - {name: day and night, duration: 28, needs: {welders: 4}, calendar: both shifts, cost: 8400}
          - {name: radiograph welds, duration: 6, needs: {radiographers: 1}, after: [weld pipework]}

          # The relief valves spend five working days at their maker's.
          - {name: remove valves, duration: 6, needs: {fitters: 2}, calendar: day shift, after: [fit blinds]}
          - name: refit valves
            duration: 6
            needs: {fitters: 2}
            calendar: day shift
            links: [{activity: remove valves, lag: 40, calendar: office}]

          # The start-up
          - name: mechanical completion
            duration: 0
            milestone: Finish
            after: [close column, pressure test, radiograph welds, refit valves]
          - {name: pull blinds, duration: 8, needs: {fitters: 6}, calendar: both shifts, after: [mechanical completion]}
          - {name: leak test, duration: 10, needs: {operators: 3}, after: [pull blinds]}
          - {name: warm up, duration: 24, needs: {operators: 4}, after: [leak test, strike scaffold]}
          - {name: on specification, duration: 0, milestone: Finish, after: [warm up]}
