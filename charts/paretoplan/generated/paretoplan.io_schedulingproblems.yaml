---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: schedulingproblems.paretoplan.io
spec:
  group: paretoplan.io
  names:
    categories:
    - paretoplan
    kind: SchedulingProblem
    listKind: SchedulingProblemList
    plural: schedulingproblems
    shortNames:
    - problem
    - problems
    singular: schedulingproblem
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.conditions[?(@.type=="Ready")].status
      name: Ready
      type: string
    - jsonPath: .status.conditions[?(@.status=="True")].reason
      name: Status
      type: string
    - jsonPath: .status.progress.percent
      name: Percent
      type: integer
    - jsonPath: .status.outcome
      name: Outcome
      type: string
    - jsonPath: .status.plans
      name: Plans
      type: integer
    - jsonPath: .status.recommended
      name: Recommended
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    - jsonPath: .status.stale
      name: Stale
      type: boolean
    - jsonPath: .status.recommendedValues
      name: Values
      type: string
    - jsonPath: .status.run
      name: Run
      priority: 1
      type: string
    - jsonPath: .status.conditions[?(@.status=="True")].message
      name: Message
      priority: 1
      type: string
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          SchedulingProblem is a scheduling, selection or rollout problem. The operator solves
          it, and puts a front of plans in its status.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: Spec is the problem, and how to solve it.
            properties:
              constraints:
                additionalProperties:
                  description: Constraint is the worst value that a plan may have
                    in one objective.
                  properties:
                    max:
                      description: Max is the greatest value of an objective that
                        is minimised.
                      type: number
                    min:
                      description: Min is the least value of an objective that is
                        maximised.
                      type: number
                  type: object
                description: |-
                  Constraints admit only the plans whose values keep these limits, such as
                  {peakCashNeed: {max: 400000}}. They may name any objective of the model, chosen or not.
                type: object
              historyLimit:
                description: |-
                  HistoryLimit is how many runs of earlier revisions are kept: first the newest that are
                  solved, then others with a front, and then the rest. The default is 3.
                format: int32
                minimum: 0
                type: integer
              objectives:
                description: |-
                  Objectives names one to six objectives. Scheduling has makespan, npv, cost,
                  meanFlowTime, meanCompletionTime, meanWeightedTardiness, totalProjectDelay,
                  peakCashNeed, demandDeviation, resourceLeveling, startDeviation, lateness and extraCapacity.
                  Its default is makespan, and the first that applies of npv (with any payment or revenue), cost
                  (with any overhead, penalty, bonus or price of extra capacity) and extraCapacity. Lateness joins
                  them where soft deadlines meet extra capacity or optional projects. Selection has
                  its criteria, which are the default, and cost. Rollout has benefit and cost.
                items:
                  description: ObjectiveName names something that plans are judged
                    by, such as makespan.
                  type: string
                maxItems: 6
                type: array
              rollout:
                description: Rollout asks how much of each project to build in each
                  period.
                properties:
                  budgets:
                    description: Budgets holds the money that each period may spend.
                      Unspent money does not carry over.
                    items:
                      type: number
                    minItems: 1
                    type: array
                  import:
                    description: Import records the file that the model was read from,
                      and what its reader changed.
                    properties:
                      finish:
                        description: Finish is when the last activity finishes by
                          the dates that the file stores.
                        type: string
                      format:
                        description: Format is the file's format, such as xer.
                        type: string
                      notes:
                        description: Notes say what the reader changed, assumed or
                          left out.
                        items:
                          description: Note is one kind of difference between a file
                            and the model that was read from it.
                          properties:
                            activities:
                              description: Activities are all those that the note
                                is about. They need not be in the model.
                              items:
                                description: NotedActivity names an activity as its
                                  file does.
                                properties:
                                  id:
                                    description: ID is the id that the planner sees
                                      in the file.
                                    type: string
                                  project:
                                    description: Project is the name of the activity's
                                      project.
                                    type: string
                                  title:
                                    description: Title is the activity's name in the
                                      file.
                                    type: string
                                type: object
                              type: array
                            message:
                              description: Message says what differs, and what stands
                                in its place.
                              type: string
                            movesDates:
                              description: MovesDates is true if the difference can
                                give an activity other dates.
                              type: boolean
                            names:
                              description: Names are those of the resources, calendars
                                or projects that the note is about.
                              items:
                                type: string
                              type: array
                            places:
                              description: Places are the rows or cells of a spreadsheet
                                that the note is about.
                              items:
                                type: string
                              type: array
                          required:
                          - message
                          type: object
                        type: array
                      options:
                        description: Options are those that the file was read with.
                        properties:
                          columns:
                            additionalProperties:
                              type: string
                            description: Columns gives fields of a spreadsheet, such
                              as Duration, the titles that their columns have in the
                              file.
                            type: object
                          dateOrder:
                            description: |-
                              DateOrder is DMY, MDY or YMD. A spreadsheet needs it if a date such as 01/02/27
                              could be read in several ways.
                            enum:
                            - DMY
                            - MDY
                            - YMD
                            type: string
                          decimal:
                            description: |-
                              Decimal is the decimal mark, Point or Comma. A spreadsheet needs it if a number such
                              as 1,234 could be read either way.
                            enum:
                            - Point
                            - Comma
                            type: string
                          encoding:
                            description: |-
                              Encoding names the code page of a text file that is not in Unicode, such as
                              windows-1250 or shift_jis.
                            maxLength: 40
                            type: string
                          extra:
                            description: Extra gives renewable resources extra capacity,
                              in a scheduling file of any format.
                            items:
                              description: ExtraOption sets the extra capacity of
                                one resource, or of all. Prices that the file gives
                                stay.
                              properties:
                                capacity:
                                  description: Capacity is the most that a plan may
                                    hire, with up to four decimals.
                                  type: number
                                percent:
                                  description: Percent gives that as a share of the
                                    resource's own capacity instead, rounded up to
                                    whole units.
                                  type: number
                                resource:
                                  description: |-
                                    Resource names the resource. Without it, the entry is for every renewable resource that
                                    some activity needs and no entry names.
                                  type: string
                              type: object
                            type: array
                          projects:
                            description: Projects names the projects of the file that
                              are planned. By default all are.
                            items:
                              type: string
                            type: array
                          sheet:
                            description: Sheet names the sheet with the activities
                              or projects, in a workbook that has several sheets.
                            maxLength: 255
                            type: string
                          startDate:
                            description: StartDate is the date of period 0. It replaces
                              the start date in the file.
                            type: string
                          timeUnit:
                            description: TimeUnit is the length of a period. By default
                              it is chosen to suit the file's durations.
                            enum:
                            - Minute
                            - Hour
                            - Day
                            - Week
                            type: string
                        type: object
                      sha256:
                        description: SHA256 is the digest of the file, once unpacked.
                          A plan is written back only into that file.
                        type: string
                    type: object
                  periodNames:
                    description: PeriodNames has a name for each period, such as "2027",
                      which outputs show in place of its number.
                    items:
                      type: string
                    type: array
                  projects:
                    description: Projects are the projects to build. Each is built
                      in consecutive periods, and in full unless it is optional.
                    items:
                      description: Investment is a project of a rollout.
                      properties:
                        after:
                          description: |-
                            After names the project's predecessors. The share of this project that is built
                            never exceeds a predecessor's share. If a predecessor is not separable, this project
                            starts no sooner than the predecessor's last period.
                          items:
                            type: string
                          type: array
                        maxDuration:
                          description: MaxDuration is the most periods that the project
                            may take. The default is all periods.
                          format: int32
                          type: integer
                        name:
                          description: Name is any text, unique among projects.
                          type: string
                        optional:
                          description: |-
                            Optional is true if a plan may leave the project out or, if it is separable, build it in
                            part. A project that is left out rules out those that come after it.
                          type: boolean
                        savingPerPeriod:
                          description: |-
                            SavingPerPeriod is taken off the unit cost for each period by which the
                            project is quicker than its longest duration.
                          type: number
                        separable:
                          description: |-
                            Separable is true if the project is built in whole units, each of which yields its
                            benefit from the next period on. Otherwise the project is built in any fractions,
                            and yields only once it is complete.
                          type: boolean
                        unitBenefit:
                          description: UnitBenefit is what a unit yields in each period
                            once it is in service.
                          type: number
                        unitCost:
                          description: |-
                            UnitCost is what a unit costs if the project takes its longest duration. It
                            is paid as the unit is built.
                          type: number
                        units:
                          description: Units is how many units are to be built. The
                            default is 1.
                          type: number
                      required:
                      - name
                      - unitBenefit
                      - unitCost
                      type: object
                    minItems: 1
                    type: array
                  targets:
                    description: Targets holds the least benefit that each period
                      must yield.
                    items:
                      type: number
                    type: array
                  totalBudget:
                    description: TotalBudget is the most that all periods may spend
                      together.
                    type: number
                  totalTarget:
                    description: TotalTarget is the least benefit that all periods
                      together must yield.
                    type: number
                required:
                - budgets
                - projects
                type: object
              scheduling:
                description: Scheduling asks when each activity of some projects runs,
                  and in which mode.
                properties:
                  accrual:
                    description: |-
                      Accrual is Finish, the default, if an activity's costs and revenue arise at its finish. With
                      Even they arise in equal parts at the end of each period in which it works.
                    enum:
                    - Finish
                    - Even
                    type: string
                  calendar:
                    description: 'Calendar is the time axis: it says which dates the
                      periods stand for.'
                    properties:
                      holidays:
                        description: Holidays are dates on which no work is done.
                        items:
                          description: Date is a day, written as 2027-01-04.
                          type: string
                        type: array
                      specialDays:
                        description: |-
                          SpecialDays are days that are worked although they are not workdays, or that have
                          working times of their own.
                        items:
                          description: |-
                            SpecialDay is one date, or one day of every week, whose working times differ from the
                            calendar's. A holiday overrides a special date, and a special date overrides a special weekday.
                          properties:
                            date:
                              description: Date is the date of a special day that
                                occurs once.
                              type: string
                            weekday:
                              description: Weekday is the day of the week of a special
                                day that occurs every week.
                              enum:
                              - Mon
                              - Tue
                              - Wed
                              - Thu
                              - Fri
                              - Sat
                              - Sun
                              type: string
                            workingTimes:
                              description: WorkingTimes are the day's spans of work,
                                in order. The default is the calendar's working times.
                              items:
                                description: WorkingTime is a span of a workday.
                                properties:
                                  from:
                                    description: From is the time at which work begins,
                                      such as "08:00".
                                    type: string
                                  to:
                                    description: |-
                                      To is the time at which work ends, up to "24:00". If it is not after from, the work
                                      runs past midnight, and belongs to the day on which it begins.
                                    type: string
                                required:
                                - from
                                - to
                                type: object
                              type: array
                          type: object
                        type: array
                      start:
                        description: Start is the date of period 0.
                        type: string
                      step:
                        description: Step is the number of minutes or hours in a period,
                          if the unit is Minute or Hour. The default is 1.
                        format: int32
                        type: integer
                      unit:
                        description: 'Unit is the length of a period: Minute, Hour,
                          Day (the default) or Week.'
                        enum:
                        - Minute
                        - Hour
                        - Day
                        - Week
                        type: string
                      workdays:
                        description: |-
                          Workdays are the days of the week on which work is done. The default is
                          Monday to Friday.
                        items:
                          description: Weekday is a day of the week.
                          enum:
                          - Mon
                          - Tue
                          - Wed
                          - Thu
                          - Fri
                          - Sat
                          - Sun
                          type: string
                        type: array
                      workingTimes:
                        description: |-
                          WorkingTimes are the spans of a workday in which work is done, in order. They are
                          required if the unit is Minute or Hour.
                        items:
                          description: WorkingTime is a span of a workday.
                          properties:
                            from:
                              description: From is the time at which work begins,
                                such as "08:00".
                              type: string
                            to:
                              description: |-
                                To is the time at which work ends, up to "24:00". If it is not after from, the work
                                runs past midnight, and belongs to the day on which it begins.
                              type: string
                          required:
                          - from
                          - to
                          type: object
                        type: array
                    required:
                    - start
                    type: object
                  calendars:
                    description: Calendars say in which periods activities and resources
                      work, and lags count.
                    items:
                      description: |-
                        NamedCalendar says which periods of the time axis are open for work. It may give dates,
                        periods or both, and a period is open only if all that it gives agree. Dates need an axis
                        in days or less, and inherit nothing from it.
                      properties:
                        closed:
                          description: Closed are spans of periods in which no work
                            is done.
                          items:
                            description: PeriodSpan is some periods in a row.
                            properties:
                              from:
                                description: From is the first period of the span.
                                format: int32
                                type: integer
                              to:
                                description: To is the first period after the span.
                                format: int32
                                type: integer
                            required:
                            - from
                            - to
                            type: object
                          type: array
                        cycle:
                          description: Cycle is a pattern of open periods that repeats
                            from period 0 on, such as a rota.
                          properties:
                            length:
                              description: Length is the number of periods after which
                                the pattern repeats.
                              format: int32
                              type: integer
                            open:
                              description: Open are the spans of open periods, counted
                                from the cycle's beginning.
                              items:
                                description: PeriodSpan is some periods in a row.
                                properties:
                                  from:
                                    description: From is the first period of the span.
                                    format: int32
                                    type: integer
                                  to:
                                    description: To is the first period after the
                                      span.
                                    format: int32
                                    type: integer
                                required:
                                - from
                                - to
                                type: object
                              type: array
                          required:
                          - length
                          - open
                          type: object
                        holidays:
                          description: Holidays are dates on which no work begins.
                          items:
                            description: Date is a day, written as 2027-01-04.
                            type: string
                          type: array
                        name:
                          description: Name is any text, unique among calendars.
                          type: string
                        specialDays:
                          description: |-
                            SpecialDays are days that are worked although they are not workdays, or that have
                            working times of their own.
                          items:
                            description: |-
                              SpecialDay is one date, or one day of every week, whose working times differ from the
                              calendar's. A holiday overrides a special date, and a special date overrides a special weekday.
                            properties:
                              date:
                                description: Date is the date of a special day that
                                  occurs once.
                                type: string
                              weekday:
                                description: Weekday is the day of the week of a special
                                  day that occurs every week.
                                enum:
                                - Mon
                                - Tue
                                - Wed
                                - Thu
                                - Fri
                                - Sat
                                - Sun
                                type: string
                              workingTimes:
                                description: WorkingTimes are the day's spans of work,
                                  in order. The default is the calendar's working
                                  times.
                                items:
                                  description: WorkingTime is a span of a workday.
                                  properties:
                                    from:
                                      description: From is the time at which work
                                        begins, such as "08:00".
                                      type: string
                                    to:
                                      description: |-
                                        To is the time at which work ends, up to "24:00". If it is not after from, the work
                                        runs past midnight, and belongs to the day on which it begins.
                                      type: string
                                  required:
                                  - from
                                  - to
                                  type: object
                                type: array
                            type: object
                          type: array
                        workdays:
                          description: |-
                            Workdays are the days of the week on which work is done. In a calendar that gives
                            working times, holidays or special days, the default is Monday to Friday. An empty list
                            leaves only the special days.
                          items:
                            description: Weekday is a day of the week.
                            enum:
                            - Mon
                            - Tue
                            - Wed
                            - Thu
                            - Fri
                            - Sat
                            - Sun
                            type: string
                          type: array
                        workingTimes:
                          description: |-
                            WorkingTimes are the spans of a workday in which work is done, in order. The default is
                            00:00 to 24:00. A period is open if its first minute is worked or, on an axis of days, if
                            any span begins on its day.
                          items:
                            description: WorkingTime is a span of a workday.
                            properties:
                              from:
                                description: From is the time at which work begins,
                                  such as "08:00".
                                type: string
                              to:
                                description: |-
                                  To is the time at which work ends, up to "24:00". If it is not after from, the work
                                  runs past midnight, and belongs to the day on which it begins.
                                type: string
                            required:
                            - from
                            - to
                            type: object
                          type: array
                      required:
                      - name
                      type: object
                    type: array
                  discountRate:
                    description: |-
                      DiscountRate is the rate for one period. A cash flow in period t is worth its amount
                      times (1 + discountRate)^-t.
                    type: number
                  horizon:
                    description: |-
                      Horizon is the period by which every activity must finish. The default is the latest period
                      that any field names, plus every activity's longest duration, every positive lag and every
                      negative maximum lag. With calendars it also allows for the longest waits and pauses.
                    format: int32
                    type: integer
                  import:
                    description: Import records the file that the model was read from,
                      and what its reader changed.
                    properties:
                      finish:
                        description: Finish is when the last activity finishes by
                          the dates that the file stores.
                        type: string
                      format:
                        description: Format is the file's format, such as xer.
                        type: string
                      notes:
                        description: Notes say what the reader changed, assumed or
                          left out.
                        items:
                          description: Note is one kind of difference between a file
                            and the model that was read from it.
                          properties:
                            activities:
                              description: Activities are all those that the note
                                is about. They need not be in the model.
                              items:
                                description: NotedActivity names an activity as its
                                  file does.
                                properties:
                                  id:
                                    description: ID is the id that the planner sees
                                      in the file.
                                    type: string
                                  project:
                                    description: Project is the name of the activity's
                                      project.
                                    type: string
                                  title:
                                    description: Title is the activity's name in the
                                      file.
                                    type: string
                                type: object
                              type: array
                            message:
                              description: Message says what differs, and what stands
                                in its place.
                              type: string
                            movesDates:
                              description: MovesDates is true if the difference can
                                give an activity other dates.
                              type: boolean
                            names:
                              description: Names are those of the resources, calendars
                                or projects that the note is about.
                              items:
                                type: string
                              type: array
                            places:
                              description: Places are the rows or cells of a spreadsheet
                                that the note is about.
                              items:
                                type: string
                              type: array
                          required:
                          - message
                          type: object
                        type: array
                      options:
                        description: Options are those that the file was read with.
                        properties:
                          columns:
                            additionalProperties:
                              type: string
                            description: Columns gives fields of a spreadsheet, such
                              as Duration, the titles that their columns have in the
                              file.
                            type: object
                          dateOrder:
                            description: |-
                              DateOrder is DMY, MDY or YMD. A spreadsheet needs it if a date such as 01/02/27
                              could be read in several ways.
                            enum:
                            - DMY
                            - MDY
                            - YMD
                            type: string
                          decimal:
                            description: |-
                              Decimal is the decimal mark, Point or Comma. A spreadsheet needs it if a number such
                              as 1,234 could be read either way.
                            enum:
                            - Point
                            - Comma
                            type: string
                          encoding:
                            description: |-
                              Encoding names the code page of a text file that is not in Unicode, such as
                              windows-1250 or shift_jis.
                            maxLength: 40
                            type: string
                          extra:
                            description: Extra gives renewable resources extra capacity,
                              in a scheduling file of any format.
                            items:
                              description: ExtraOption sets the extra capacity of
                                one resource, or of all. Prices that the file gives
                                stay.
                              properties:
                                capacity:
                                  description: Capacity is the most that a plan may
                                    hire, with up to four decimals.
                                  type: number
                                percent:
                                  description: Percent gives that as a share of the
                                    resource's own capacity instead, rounded up to
                                    whole units.
                                  type: number
                                resource:
                                  description: |-
                                    Resource names the resource. Without it, the entry is for every renewable resource that
                                    some activity needs and no entry names.
                                  type: string
                              type: object
                            type: array
                          projects:
                            description: Projects names the projects of the file that
                              are planned. By default all are.
                            items:
                              type: string
                            type: array
                          sheet:
                            description: Sheet names the sheet with the activities
                              or projects, in a workbook that has several sheets.
                            maxLength: 255
                            type: string
                          startDate:
                            description: StartDate is the date of period 0. It replaces
                              the start date in the file.
                            type: string
                          timeUnit:
                            description: TimeUnit is the length of a period. By default
                              it is chosen to suit the file's durations.
                            enum:
                            - Minute
                            - Hour
                            - Day
                            - Week
                            type: string
                        type: object
                      sha256:
                        description: SHA256 is the digest of the file, once unpacked.
                          A plan is written back only into that file.
                        type: string
                    type: object
                  projects:
                    description: Projects hold the activities.
                    items:
                      description: Project is a network of activities with its own
                        dates and cash flows.
                      properties:
                        activities:
                          description: Activities are the project's work.
                          items:
                            description: |-
                              Activity is a piece of work, which pauses only where a calendar is closed. It has either a
                              duration, with optional needs and cost, or modes.
                            properties:
                              after:
                                description: After names activities of this project
                                  that must finish before this one starts.
                                items:
                                  type: string
                                type: array
                              approvedBaseline:
                                description: ApprovedBaseline holds the dates that
                                  progress is measured against.
                                properties:
                                  finish:
                                    description: Finish is the approved finish.
                                    type: string
                                  start:
                                    description: Start is the approved start.
                                    type: string
                                type: object
                              baselineMode:
                                description: |-
                                  BaselineMode is the mode that the activity had in the baseline. It is no constraint,
                                  but a search for startDeviation begins with it.
                                type: string
                              baselineStart:
                                description: BaselineStart is the start that the objective
                                  startDeviation measures from.
                                format: int32
                                type: integer
                              calendar:
                                description: Calendar names the calendar in whose
                                  open periods the activity works.
                                type: string
                              continuous:
                                description: Continuous is true if the activity may
                                  not pause.
                                type: boolean
                              cost:
                                description: Cost is what an activity without modes
                                  costs, in addition to its resources. Accrual says
                                  when.
                                type: number
                              deadline:
                                description: Deadline is the period by which the activity
                                  must finish.
                                format: int32
                                type: integer
                              duration:
                                description: Duration is the number of periods in
                                  which an activity without modes works.
                                format: int32
                                type: integer
                              id:
                                description: ID is the id that planners know the activity
                                  by, if that is not its name. It binds nothing.
                                type: string
                              ignoreResourceCalendars:
                                description: |-
                                  IgnoreResourceCalendars is true if the activity also works when the calendar of a
                                  resource that it needs is closed.
                                type: boolean
                              links:
                                description: Links tie this activity to its predecessors,
                                  in any project, each with a type and a lag.
                                items:
                                  description: Link makes an activity wait for a predecessor.
                                    Links may not form a cycle.
                                  properties:
                                    activity:
                                      description: Activity is the name of the predecessor.
                                      type: string
                                    calendar:
                                      description: Calendar names the calendar whose
                                        open periods the lags count. By default they
                                        count every period.
                                      type: string
                                    lag:
                                      description: Lag is the least number of periods
                                        between the two linked ends. It may be negative.
                                      format: int32
                                      type: integer
                                    maxLag:
                                      description: MaxLag is the greatest number of
                                        periods between the two linked ends. It is
                                        at least lag.
                                      format: int32
                                      type: integer
                                    project:
                                      description: Project is the name of the predecessor's
                                        project. The default is this activity's project.
                                      type: string
                                    type:
                                      description: Type is FinishToStart (the default),
                                        StartToStart, FinishToFinish or StartToFinish.
                                      enum:
                                      - FinishToStart
                                      - StartToStart
                                      - FinishToFinish
                                      - StartToFinish
                                      type: string
                                  required:
                                  - activity
                                  type: object
                                type: array
                              milestone:
                                description: |-
                                  Milestone is Start or Finish, for an activity of no duration. A Start milestone lies at
                                  the start of an open period, and any other at its start or its end. A Finish milestone is
                                  dated by the period that it closes.
                                enum:
                                - Start
                                - Finish
                                type: string
                              modes:
                                description: Modes are the alternative ways to do
                                  the activity. A plan picks one of them.
                                items:
                                  description: Mode is one way to do an activity.
                                  properties:
                                    calendar:
                                      description: Calendar names a calendar that
                                        takes the place of the activity's.
                                      type: string
                                    cost:
                                      description: Cost is what the mode costs, in
                                        addition to its resources. Accrual says when.
                                      type: number
                                    duration:
                                      description: Duration is the number of periods
                                        in which the activity works.
                                      format: int32
                                      type: integer
                                    name:
                                      description: Name is any text, unique in its
                                        activity.
                                      type: string
                                    needs:
                                      additionalProperties:
                                        type: number
                                      description: |-
                                        Needs holds the amount of each resource that the mode uses, with up to four
                                        decimals. A renewable resource is held in every period in which the activity works.
                                      type: object
                                  required:
                                  - duration
                                  - name
                                  type: object
                                type: array
                              name:
                                description: Name is any text, unique in its project.
                                type: string
                              needs:
                                additionalProperties:
                                  type: number
                                description: Needs holds the amount of each resource
                                  that an activity without modes uses.
                                type: object
                              notBefore:
                                description: NotBefore is the first period in which
                                  the activity may start.
                                format: int32
                                type: integer
                              pinned:
                                description: Pinned fixes the activity's start, its
                                  mode, or both.
                                properties:
                                  mode:
                                    description: Mode is the name of the mode in which
                                      the activity runs.
                                    type: string
                                  start:
                                    description: Start is the period in which the
                                      activity starts.
                                    format: int32
                                    type: integer
                                type: object
                              progress:
                                description: Progress is what has been reported of
                                  the activity, once it has started.
                                properties:
                                  actualFinish:
                                    description: ActualFinish is when the activity
                                      finished.
                                    type: string
                                  actualStart:
                                    description: ActualStart is when the activity
                                      started.
                                    type: string
                                  percentComplete:
                                    description: PercentComplete is the share of the
                                      activity that is done, from 0 to 100.
                                    type: number
                                  remainingDuration:
                                    description: |-
                                      RemainingDuration is the number of periods that the activity has yet to work, from the
                                      status date on. It is 0 for one that has finished.
                                    format: int32
                                    type: integer
                                type: object
                              revenue:
                                description: Revenue is what the activity earns. Accrual
                                  and its project's billing say when.
                                type: number
                              softDeadline:
                                description: |-
                                  SoftDeadline is the period by which the activity should finish. Unless lateness is an
                                  objective, plans miss soft deadlines by as little as they can before any objective counts.
                                format: int32
                                type: integer
                              title:
                                description: Title describes the activity to people.
                                type: string
                              wbs:
                                description: WBS is the code of the element of the
                                  project's work breakdown structure that holds the
                                  activity.
                                type: string
                              weight:
                                description: Weight multiplies the periods by which
                                  the activity misses its soft deadline. The default
                                  is 1.
                                type: number
                            required:
                            - name
                            type: object
                          minItems: 1
                          type: array
                        billing:
                          description: Billing says when the revenue of the activities
                            is received. By default that is when it arises.
                          properties:
                            delay:
                              description: Delay is the number of periods from an
                                invoice until it is paid.
                              format: int32
                              type: integer
                            every:
                              description: |-
                                Every is the number of periods between invoices. Revenue is invoiced at the first
                                multiple of it that is not before the revenue arises. The default is 1.
                              format: int32
                              type: integer
                            retention:
                              description: |-
                                Retention is the share of each invoice, from 0 to 1, that the client keeps back. It is
                                received when the delay has passed after the project's finish.
                              type: number
                          type: object
                        bonus:
                          description: Bonus is received at the project's finish for
                            each period by which that is before due.
                          type: number
                        deadline:
                          description: Deadline is the period by which the project
                            must finish.
                          format: int32
                          type: integer
                        due:
                          description: Due is the period after which the project is
                            tardy. It may be missed, or be negative.
                          format: int32
                          type: integer
                        investment:
                          description: Investment is paid when the project starts.
                          type: number
                        name:
                          description: Name is any text, unique among projects.
                          type: string
                        optional:
                          description: |-
                            Optional is true if a plan may leave the whole project out. A project in the plan brings
                            along each project that it has a link from.
                          type: boolean
                        overhead:
                          description: Overhead is paid at the end of each period
                            from the project's start to its finish.
                          type: number
                        payment:
                          description: Payment is received when the project finishes.
                          type: number
                        penalty:
                          description: Penalty is paid at the project's finish for
                            each period by which that is after due.
                          type: number
                        release:
                          description: Release is the first period in which the project's
                            activities may start.
                          format: int32
                          type: integer
                        wbs:
                          description: WBS is the project's work breakdown structure.
                          items:
                            description: WBSElement is a part of a project's work
                              breakdown structure, such as a summary task. It binds
                              nothing.
                            properties:
                              code:
                                description: Code is any text, unique in its project.
                                type: string
                              parent:
                                description: Parent is the code of an earlier element,
                                  which holds this one.
                                type: string
                              title:
                                description: Title describes the element to people.
                                type: string
                            required:
                            - code
                            type: object
                          type: array
                        weight:
                          description: Weight multiplies the project's tardiness.
                            The default is 1.
                          type: number
                      required:
                      - activities
                      - name
                      type: object
                    minItems: 1
                    type: array
                  resources:
                    description: Resources are what activities need. All projects
                      share them.
                    items:
                      description: Resource is something that activities need, such
                        as a crew or a material.
                      properties:
                        calendar:
                          description: |-
                            Calendar names the calendar of a renewable resource. An activity that needs the
                            resource works only in its open periods.
                          type: string
                        capacity:
                          description: Capacity is the amount that is available, with
                            up to four decimals.
                          type: number
                        changes:
                          description: |-
                            Changes are spans in which a renewable resource has another capacity. They
                            may not overlap.
                          items:
                            description: CapacityChange gives a resource another capacity
                              for a span of periods.
                            properties:
                              capacity:
                                description: Capacity is the amount that is available
                                  during the change.
                                type: number
                              from:
                                description: From is the first period of the change.
                                format: int32
                                type: integer
                              stated:
                                description: |-
                                  Stated is the amount that is really available, if the change only makes room for work that
                                  is done or pinned. It binds nothing: a report shows load above it as an overload.
                                type: number
                              to:
                                description: To is the first period after the change.
                                  Without it, the change is permanent.
                                format: int32
                                type: integer
                            required:
                            - capacity
                            - from
                            type: object
                          type: array
                        extra:
                          description: Extra is capacity that a plan may hire beyond
                            that of a renewable resource.
                          properties:
                            capacity:
                              description: Capacity is the most by which the load
                                may exceed the resource's own capacity, with up to
                                four decimals.
                              type: number
                            hireCost:
                              description: |-
                                HireCost is paid for each unit of the most extra capacity that is in use at once, rounded
                                up to whole units. It is paid at the start of the first period that uses any.
                              type: number
                            unitCost:
                              description: |-
                                UnitCost is paid at the end of each period for each extra unit in use, on top of the
                                resource's own unitCost.
                              type: number
                          required:
                          - capacity
                          type: object
                        heldWhilePaused:
                          description: |-
                            HeldWhilePaused is true if an activity keeps this renewable resource, and pays for it,
                            while it pauses.
                          type: boolean
                        kind:
                          description: |-
                            Kind is Renewable or NonRenewable. A renewable resource, which is the default, has its
                            capacity in every period. A non-renewable resource has one capacity for the whole plan.
                          enum:
                          - Renewable
                          - NonRenewable
                          type: string
                        name:
                          description: Name is any text, unique among resources.
                          type: string
                        unitCost:
                          description: |-
                            UnitCost is the cost of using one unit. It is paid for each period of use if the
                            resource is renewable, and otherwise once.
                          type: number
                      required:
                      - capacity
                      - name
                      type: object
                    type: array
                  statusDate:
                    description: |-
                      StatusDate is the first period that is not yet history. Only pinned activities start
                      before it, and their load before it may exceed a capacity.
                    format: int32
                    type: integer
                required:
                - projects
                type: object
              selection:
                description: Selection asks which projects to fund, and when to start
                  each.
                properties:
                  budgets:
                    description: |-
                      Budgets holds the money that each period may spend. A chosen project must finish
                      within these periods.
                    items:
                      type: number
                    minItems: 1
                    type: array
                  carryOver:
                    description: CarryOver keeps unspent money available in later
                      periods. The default is true.
                    type: boolean
                  criteria:
                    description: Criteria are the kinds of benefit that projects bring.
                      They are the default objectives.
                    items:
                      description: Criterion is a kind of benefit, to which each chosen
                        project adds.
                      properties:
                        name:
                          description: Name is any text other than "cost", and is
                            unique among criteria.
                          type: string
                        sense:
                          description: Sense says whether lower or higher values are
                            better. The default is Maximize.
                          enum:
                          - Minimize
                          - Maximize
                          type: string
                      required:
                      - name
                      type: object
                    minItems: 1
                    type: array
                  import:
                    description: Import records the file that the model was read from,
                      and what its reader changed.
                    properties:
                      finish:
                        description: Finish is when the last activity finishes by
                          the dates that the file stores.
                        type: string
                      format:
                        description: Format is the file's format, such as xer.
                        type: string
                      notes:
                        description: Notes say what the reader changed, assumed or
                          left out.
                        items:
                          description: Note is one kind of difference between a file
                            and the model that was read from it.
                          properties:
                            activities:
                              description: Activities are all those that the note
                                is about. They need not be in the model.
                              items:
                                description: NotedActivity names an activity as its
                                  file does.
                                properties:
                                  id:
                                    description: ID is the id that the planner sees
                                      in the file.
                                    type: string
                                  project:
                                    description: Project is the name of the activity's
                                      project.
                                    type: string
                                  title:
                                    description: Title is the activity's name in the
                                      file.
                                    type: string
                                type: object
                              type: array
                            message:
                              description: Message says what differs, and what stands
                                in its place.
                              type: string
                            movesDates:
                              description: MovesDates is true if the difference can
                                give an activity other dates.
                              type: boolean
                            names:
                              description: Names are those of the resources, calendars
                                or projects that the note is about.
                              items:
                                type: string
                              type: array
                            places:
                              description: Places are the rows or cells of a spreadsheet
                                that the note is about.
                              items:
                                type: string
                              type: array
                          required:
                          - message
                          type: object
                        type: array
                      options:
                        description: Options are those that the file was read with.
                        properties:
                          columns:
                            additionalProperties:
                              type: string
                            description: Columns gives fields of a spreadsheet, such
                              as Duration, the titles that their columns have in the
                              file.
                            type: object
                          dateOrder:
                            description: |-
                              DateOrder is DMY, MDY or YMD. A spreadsheet needs it if a date such as 01/02/27
                              could be read in several ways.
                            enum:
                            - DMY
                            - MDY
                            - YMD
                            type: string
                          decimal:
                            description: |-
                              Decimal is the decimal mark, Point or Comma. A spreadsheet needs it if a number such
                              as 1,234 could be read either way.
                            enum:
                            - Point
                            - Comma
                            type: string
                          encoding:
                            description: |-
                              Encoding names the code page of a text file that is not in Unicode, such as
                              windows-1250 or shift_jis.
                            maxLength: 40
                            type: string
                          extra:
                            description: Extra gives renewable resources extra capacity,
                              in a scheduling file of any format.
                            items:
                              description: ExtraOption sets the extra capacity of
                                one resource, or of all. Prices that the file gives
                                stay.
                              properties:
                                capacity:
                                  description: Capacity is the most that a plan may
                                    hire, with up to four decimals.
                                  type: number
                                percent:
                                  description: Percent gives that as a share of the
                                    resource's own capacity instead, rounded up to
                                    whole units.
                                  type: number
                                resource:
                                  description: |-
                                    Resource names the resource. Without it, the entry is for every renewable resource that
                                    some activity needs and no entry names.
                                  type: string
                              type: object
                            type: array
                          projects:
                            description: Projects names the projects of the file that
                              are planned. By default all are.
                            items:
                              type: string
                            type: array
                          sheet:
                            description: Sheet names the sheet with the activities
                              or projects, in a workbook that has several sheets.
                            maxLength: 255
                            type: string
                          startDate:
                            description: StartDate is the date of period 0. It replaces
                              the start date in the file.
                            type: string
                          timeUnit:
                            description: TimeUnit is the length of a period. By default
                              it is chosen to suit the file's durations.
                            enum:
                            - Minute
                            - Hour
                            - Day
                            - Week
                            type: string
                        type: object
                      sha256:
                        description: SHA256 is the digest of the file, once unpacked.
                          A plan is written back only into that file.
                        type: string
                    type: object
                  periodNames:
                    description: PeriodNames has a name for each period, such as "2027",
                      which outputs show in place of its number.
                    items:
                      type: string
                    type: array
                  projects:
                    description: Projects are the candidates for funding.
                    items:
                      description: Candidate is a project that may be funded.
                      properties:
                        after:
                          description: After names projects that must be chosen too,
                            and must finish before this project starts.
                          items:
                            type: string
                          type: array
                        benefits:
                          additionalProperties:
                            items:
                              type: number
                            type: array
                          description: |-
                            Benefits holds what the project adds to each criterion. A list has one value for each
                            period in which the project may start, or a single value that holds for any start.
                          type: object
                        costs:
                          description: |-
                            Costs holds the project's cost in each period from its start, and so gives its
                            duration. For example, [40, 25] is a project of two periods.
                          items:
                            type: number
                          minItems: 1
                          type: array
                        excludes:
                          description: Excludes names projects that cannot be chosen
                            together with this project.
                          items:
                            type: string
                          type: array
                        mandatory:
                          description: Mandatory is true if every plan must choose
                            the project.
                          type: boolean
                        name:
                          description: Name is any text, unique among projects.
                          type: string
                      required:
                      - costs
                      - name
                      type: object
                    minItems: 1
                    type: array
                  synergies:
                    description: Synergies change what two projects cost when they
                      start together.
                    items:
                      description: Synergy is a saving in the period in which two
                        projects both start.
                      properties:
                        projects:
                          description: Projects names the two projects.
                          items:
                            type: string
                          maxItems: 2
                          minItems: 2
                          type: array
                        saving:
                          description: Saving is taken off the spending of the period
                            in which both projects start. It may be negative.
                          type: number
                      required:
                      - projects
                      - saving
                      type: object
                    type: array
                required:
                - budgets
                - criteria
                - projects
                type: object
              solver:
                description: Solver says which algorithms run, and for how long.
                properties:
                  algorithms:
                    description: Algorithms run side by side, and their fronts are
                      merged. The default is auto.
                    items:
                      description: Algorithm is a search method with its settings.
                      properties:
                        name:
                          description: Name is an algorithm that `paretoplan algorithms`
                            lists, such as auto.
                          type: string
                        parameters:
                          additionalProperties:
                            description: ParameterValue is a number, a word or a boolean,
                              held as its text.
                            x-kubernetes-preserve-unknown-fields: true
                          description: Parameters replace the defaults that `paretoplan
                            algorithms` lists.
                          type: object
                        replicas:
                          description: Replicas is how many independent searches the
                            algorithm makes. The default is 1.
                          format: int32
                          type: integer
                        weightSets:
                          description: WeightSets are the weights of weighted-ga,
                            which runs once for each set.
                          properties:
                            ranges:
                              additionalProperties:
                                description: WeightRange confines one objective's
                                  weight. Both ends are included.
                                properties:
                                  max:
                                    description: Max is the greatest weight. The default
                                      is 1.
                                    type: number
                                  min:
                                    description: Min is the least weight. The default
                                      is 0.
                                    type: number
                                type: object
                              description: Ranges limit the weights of some objectives.
                                They apply only together with step.
                              type: object
                            step:
                              description: |-
                                Step makes every set whose weights are multiples of the step and add up to 1. The
                                step must divide 1, as 0.25 and 0.01 do.
                              type: number
                            values:
                              description: Values lists the weight sets. Use it instead
                                of step.
                              items:
                                additionalProperties:
                                  type: number
                                description: Weights give each objective a share of
                                  importance. One that is left out has the weight
                                  0.
                                type: object
                              type: array
                          type: object
                      required:
                      - name
                      type: object
                    type: array
                  maxPlans:
                    description: |-
                      MaxPlans is the size to which a larger front is thinned. Thinning drops the best
                      plan in each objective last. The default is 100.
                    format: int32
                    type: integer
                  pods:
                    description: |-
                      Pods sets the resources, placement and labels of the solver pods. It has no effect
                      on the command line.
                    properties:
                      annotations:
                        additionalProperties:
                          type: string
                        description: Annotations are added to the pods.
                        type: object
                      labels:
                        additionalProperties:
                          type: string
                        description: Labels are added to the Job and its pods.
                        type: object
                      nodeSelector:
                        additionalProperties:
                          type: string
                        description: NodeSelector confines the pods to nodes with
                          these labels.
                        type: object
                      parallelism:
                        description: Parallelism is how many pods run at once. The
                          default is all of them.
                        format: int32
                        minimum: 1
                        type: integer
                      priorityClassName:
                        description: PriorityClassName is the pods' priority class.
                        type: string
                      resources:
                        description: |-
                          Resources are each pod's requests and limits. A pod uses one CPU at most. The default
                          memory request is estimated from the problem and the algorithm, and is at least 128Mi.
                          The default CPU request is 500m in a run, and 1 in a campaign.
                        properties:
                          claims:
                            description: |-
                              Claims lists the names of resources, defined in spec.resourceClaims,
                              that are used by this container.

                              This field depends on the
                              DynamicResourceAllocation feature gate.

                              This field is immutable. It can only be set for containers.
                            items:
                              description: ResourceClaim references one entry in PodSpec.ResourceClaims.
                              properties:
                                name:
                                  description: |-
                                    Name must match the name of one entry in pod.spec.resourceClaims of
                                    the Pod where this field is used. It makes that resource available
                                    inside a container.
                                  type: string
                                request:
                                  description: |-
                                    Request is the name chosen for a request in the referenced claim.
                                    If empty, everything from the claim is made available, otherwise
                                    only the result of this request.
                                  type: string
                              required:
                              - name
                              type: object
                            type: array
                            x-kubernetes-list-map-keys:
                            - name
                            x-kubernetes-list-type: map
                          limits:
                            additionalProperties:
                              anyOf:
                              - type: integer
                              - type: string
                              pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                              x-kubernetes-int-or-string: true
                            description: |-
                              Limits describes the maximum amount of compute resources allowed.
                              More info: https://kubernetes.io/docs/concepts/configuration/manage-resources-containers/
                            type: object
                          requests:
                            additionalProperties:
                              anyOf:
                              - type: integer
                              - type: string
                              pattern: ^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$
                              x-kubernetes-int-or-string: true
                            description: |-
                              Requests describes the minimum amount of compute resources required.
                              If Requests is omitted for a container, it defaults to Limits if that is explicitly specified,
                              otherwise to an implementation-defined value. Requests cannot exceed Limits.
                              More info: https://kubernetes.io/docs/concepts/configuration/manage-resources-containers/
                            type: object
                        type: object
                        x-kubernetes-validations:
                        - message: requests may name cpu, memory and ephemeral-storage,
                            with amounts such as 500m or 2Gi
                          rule: '!has(self.requests) || size(self.requests) == size([''cpu'',
                            ''memory'', ''ephemeral-storage''].filter(k, k in self.requests
                            && (type(self.requests[k]) == int || size(self.requests[k])
                            < 32 && self.requests[k].matches(''^[0-9.]+[a-zA-Z]*[0-9]?[0-9]?$''))))'
                        - message: limits may name cpu, memory and ephemeral-storage,
                            with amounts such as 500m or 2Gi
                          rule: '!has(self.limits) || size(self.limits) == size([''cpu'',
                            ''memory'', ''ephemeral-storage''].filter(k, k in self.limits
                            && (type(self.limits[k]) == int || size(self.limits[k])
                            < 32 && self.limits[k].matches(''^[0-9.]+[a-zA-Z]*[0-9]?[0-9]?$''))))'
                      tolerations:
                        description: Tolerations let the pods run on tainted nodes.
                        items:
                          description: |-
                            The pod this Toleration is attached to tolerates any taint that matches
                            the triple <key,value,effect> using the matching operator <operator>.
                          properties:
                            effect:
                              description: |-
                                Effect indicates the taint effect to match. Empty means match all taint effects.
                                When specified, allowed values are NoSchedule, PreferNoSchedule and NoExecute.
                              type: string
                            key:
                              description: |-
                                Key is the taint key that the toleration applies to. Empty means match all taint keys.
                                If the key is empty, operator must be Exists; this combination means to match all values and all keys.
                              type: string
                            operator:
                              description: |-
                                Operator represents a key's relationship to the value.
                                Valid operators are Exists, Equal, Lt, and Gt. Defaults to Equal.
                                Exists is equivalent to wildcard for value, so that a pod can
                                tolerate all taints of a particular category.
                                Lt and Gt perform numeric comparisons (requires feature gate TaintTolerationComparisonOperators).
                              type: string
                            tolerationSeconds:
                              description: |-
                                TolerationSeconds represents the period of time the toleration (which must be
                                of effect NoExecute, otherwise this field is ignored) tolerates the taint. By default,
                                it is not set, which means tolerate the taint forever (do not evict). Zero and
                                negative values will be treated as 0 (evict immediately) by the system.
                              format: int64
                              type: integer
                            value:
                              description: |-
                                Value is the taint value the toleration matches to.
                                If the operator is Exists, the value should be empty, otherwise just a regular string.
                              type: string
                          type: object
                        type: array
                    type: object
                  preference:
                    additionalProperties:
                      type: number
                    description: |-
                      Preference weighs the objectives to pick the recommended plan, which is the plan
                      with the least weighted regret. Regret runs from 0 at the front's best value of an
                      objective to 1 at its worst. The default is equal weights.
                    type: object
                  prices:
                    additionalProperties:
                      type: number
                    description: |-
                      Prices pick the recommended plan in place of a preference. It is the plan with the least
                      sum of price × value, in which the values of maximised objectives are negated.
                    type: object
                  seed:
                    description: Seed fixes the random choices. The default is 1.
                    format: int64
                    type: integer
                  stop:
                    description: Stop is the budget of each task. The default is 10
                      seconds.
                    properties:
                      evaluations:
                        description: |-
                          Evaluations is how many evaluations a task makes. In scheduling, an evaluation is
                          one pass of the schedule generation scheme. A budget of evaluations without a time
                          gives the same front on every machine.
                        format: int64
                        type: integer
                      time:
                        description: Time is how long a task searches, such as 30s
                          or 5m.
                        maxLength: 32
                        type: string
                        x-kubernetes-validations:
                        - message: must be a positive time with a unit, such as 30s,
                            5m or 1h30m
                          rule: self.matches('^([0-9]+([.][0-9]+)?(ns|us|µs|ms|s|m|h))+$')
                            && duration(self) > duration('0s')
                    type: object
                type: object
              source:
                description: Source names ConfigMaps that hold the problem as a file,
                  instead of this spec.
                properties:
                  configMaps:
                    description: |-
                      ConfigMaps names the ConfigMaps that hold the file's parts, in order. Each must be
                      in the problem's namespace, and have the label paretoplan.io/source: "true".
                    items:
                      maxLength: 253
                      minLength: 1
                      type: string
                    maxItems: 1024
                    minItems: 1
                    type: array
                  format:
                    description: Format is the file's format. By default the format
                      is detected from the content.
                    type: string
                  key:
                    description: Key is the entry to read from each ConfigMap. It
                      may be left out if there is only one entry.
                    type: string
                  options:
                    description: Options say how to read what the file leaves open,
                      such as its encoding.
                    properties:
                      columns:
                        additionalProperties:
                          type: string
                        description: Columns gives fields of a spreadsheet, such as
                          Duration, the titles that their columns have in the file.
                        type: object
                      dateOrder:
                        description: |-
                          DateOrder is DMY, MDY or YMD. A spreadsheet needs it if a date such as 01/02/27
                          could be read in several ways.
                        enum:
                        - DMY
                        - MDY
                        - YMD
                        type: string
                      decimal:
                        description: |-
                          Decimal is the decimal mark, Point or Comma. A spreadsheet needs it if a number such
                          as 1,234 could be read either way.
                        enum:
                        - Point
                        - Comma
                        type: string
                      encoding:
                        description: |-
                          Encoding names the code page of a text file that is not in Unicode, such as
                          windows-1250 or shift_jis.
                        maxLength: 40
                        type: string
                      extra:
                        description: Extra gives renewable resources extra capacity,
                          in a scheduling file of any format.
                        items:
                          description: ExtraOption sets the extra capacity of one
                            resource, or of all. Prices that the file gives stay.
                          properties:
                            capacity:
                              description: Capacity is the most that a plan may hire,
                                with up to four decimals.
                              type: number
                            percent:
                              description: Percent gives that as a share of the resource's
                                own capacity instead, rounded up to whole units.
                              type: number
                            resource:
                              description: |-
                                Resource names the resource. Without it, the entry is for every renewable resource that
                                some activity needs and no entry names.
                              type: string
                          type: object
                        type: array
                      projects:
                        description: Projects names the projects of the file that
                          are planned. By default all are.
                        items:
                          type: string
                        type: array
                      sheet:
                        description: Sheet names the sheet with the activities or
                          projects, in a workbook that has several sheets.
                        maxLength: 255
                        type: string
                      startDate:
                        description: StartDate is the date of period 0. It replaces
                          the start date in the file.
                        type: string
                      timeUnit:
                        description: TimeUnit is the length of a period. By default
                          it is chosen to suit the file's durations.
                        enum:
                        - Minute
                        - Hour
                        - Day
                        - Week
                        type: string
                    type: object
                  sha256:
                    description: |-
                      SHA256 is the digest of the joined parts, in hexadecimal. Parts that do not
                      match it are not solved.
                    pattern: ^[0-9a-fA-F]{64}$
                    type: string
                required:
                - configMaps
                type: object
              suspend:
                description: |-
                  Suspend keeps the operator from starting a run. A run of the current revision that
                  has already started goes on.
                type: boolean
            type: object
            x-kubernetes-validations:
            - message: give exactly one of scheduling, selection, rollout and source
              rule: '[has(self.scheduling), has(self.selection), has(self.rollout),
                has(self.source)].exists_one(given, given)'
          status:
            default:
              observedGeneration: -1
            description: Status holds the front, and says whether it is current.
            properties:
              algorithms:
                description: Algorithms says what each algorithm contributed.
                items:
                  description: Contribution is what one algorithm added to a front.
                  properties:
                    evaluations:
                      description: Evaluations is how many evaluations those tasks
                        made.
                      format: int64
                      type: integer
                    name:
                      description: Name is the algorithm.
                      type: string
                    plans:
                      description: Plans is how many plans of the front the algorithm
                        found.
                      format: int32
                      type: integer
                    tasks:
                      description: Tasks is how many of the algorithm's tasks reported.
                      format: int32
                      type: integer
                  required:
                  - evaluations
                  - name
                  - plans
                  - tasks
                  type: object
                maxItems: 64
                type: array
              conditions:
                description: |-
                  Conditions has one true condition at a time. It is Ready when the front is final and
                  current, Reconciling while the work goes on, Stalled while someone has to act, and
                  Suspended while the work is paused.
                items:
                  description: Condition contains details for one aspect of the current
                    state of this API Resource.
                  properties:
                    lastTransitionTime:
                      description: |-
                        lastTransitionTime is the last time the condition transitioned from one status to another.
                        This should be when the underlying condition changed.  If that is not known, then using the time when the API field changed is acceptable.
                      format: date-time
                      type: string
                    message:
                      description: |-
                        message is a human readable message indicating details about the transition.
                        This may be an empty string.
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      description: |-
                        observedGeneration represents the .metadata.generation that the condition was set based upon.
                        For instance, if .metadata.generation is currently 12, but the .status.conditions[x].observedGeneration is 9, the condition is out of date
                        with respect to the current state of the instance.
                      format: int64
                      minimum: 0
                      type: integer
                    reason:
                      description: |-
                        reason contains a programmatic identifier indicating the reason for the condition's last transition.
                        Producers of specific condition types may define expected values and meanings for this field,
                        and whether the values are considered a guaranteed API.
                        The value should be a CamelCase string.
                        This field may not be empty.
                      maxLength: 1024
                      minLength: 1
                      pattern: ^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$
                      type: string
                    status:
                      description: status of the condition, one of True, False, Unknown.
                      enum:
                      - "True"
                      - "False"
                      - Unknown
                      type: string
                    type:
                      description: type of condition in CamelCase or in foo.example.com/CamelCase.
                      maxLength: 316
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                maxItems: 8
                type: array
                x-kubernetes-list-map-keys:
                - type
                x-kubernetes-list-type: map
              evaluations:
                description: Evaluations is the number of evaluations that all tasks
                  made together.
                format: int64
                type: integer
              front:
                description: |-
                  Front holds the non-dominated plans, sorted from best to worst by the first objective. Each has
                  passed the checker. If there are more than 500 plans, it lists an evenly spaced sample of them.
                items:
                  description: PlanSummary is a plan without its decisions.
                  properties:
                    foundBy:
                      description: FoundBy names the algorithms that reached these
                        values.
                      items:
                        description: AlgorithmName names a search method. `paretoplan
                          algorithms` lists them.
                        type: string
                      type: array
                    id:
                      description: ID identifies the plan, and is derived from its
                        content.
                      type: string
                    values:
                      additionalProperties:
                        type: number
                      description: Values are the plan's objective values. They include
                        lateness if any activity has a soft deadline.
                      type: object
                  required:
                  - id
                  - values
                  type: object
                maxItems: 500
                type: array
              frontOf:
                description: FrontOf says which state of the problem the front belongs
                  to.
                properties:
                  generation:
                    description: |-
                      Generation is the problem's metadata.generation. It is 0 for a stale front that was
                      restored from a backup.
                    format: int64
                    type: integer
                  run:
                    description: Run is the name of the SolverRun that found the front.
                    type: string
                  sourceSHA256:
                    description: |-
                      SourceSHA256 is the digest of the source's content, which can change
                      without a new generation.
                    type: string
                required:
                - generation
                - run
                type: object
              missing:
                description: Missing lists the first 20 tasks that failed, whose work
                  the front lacks.
                items:
                  description: FailedTask is a task that will never finish.
                  properties:
                    algorithm:
                      description: Algorithm is the task's algorithm.
                      type: string
                    message:
                      description: Message says how the task failed.
                      type: string
                    task:
                      description: Task is the name of the SolverTask.
                      type: string
                  required:
                  - algorithm
                  - message
                  - task
                  type: object
                maxItems: 20
                type: array
              objectives:
                description: Objectives are what the plans were judged by.
                items:
                  description: Objective is something that plans are judged by.
                  properties:
                    bound:
                      description: Bound is a value that no plan can beat. It is left
                        out if no bound is known.
                      type: number
                    gap:
                      description: |-
                        Gap is the distance between the front's best value and the bound, as a percentage of
                        the larger of the two.
                      type: number
                    name:
                      description: Name is the objective's name.
                      type: string
                    sense:
                      description: Sense says whether lower or higher values are better.
                      enum:
                      - Minimize
                      - Maximize
                      type: string
                  required:
                  - name
                  - sense
                  type: object
                maxItems: 6
                type: array
              observedGeneration:
                description: |-
                  ObservedGeneration is the generation that the conditions describe. It is -1 until
                  the operator has seen the resource.
                format: int64
                type: integer
              outcome:
                description: |-
                  Outcome is Optimal or Infeasible if the solver has a proof. Otherwise it is Feasible
                  if a plan was found, and Unknown if none was.
                enum:
                - Optimal
                - Feasible
                - Infeasible
                - Unknown
                type: string
              plans:
                description: Plans is the number of plans on the front.
                format: int32
                type: integer
              progress:
                description: Progress says how far the run of the current revision
                  has come.
                properties:
                  done:
                    description: Done is how many tasks have finished.
                    format: int32
                    type: integer
                  failed:
                    description: Failed is how many tasks have failed and will not
                      be retried.
                    format: int32
                    type: integer
                  percent:
                    description: Percent is the share of the run's budget that is
                      spent.
                    format: int32
                    type: integer
                  tasks:
                    description: Tasks is the number of the run's tasks. Each task
                      runs in its own pod.
                    format: int32
                    type: integer
                required:
                - done
                - percent
                - tasks
                type: object
              recommended:
                description: |-
                  Recommended is the id of the plan that solver.preference or solver.prices pick. Without
                  either, the objectives have equal weights.
                type: string
              recommendedPlan:
                description: |-
                  RecommendedPlan is the recommended plan in full. It is set once the run has ended,
                  if the plan takes at most 32 KiB.
                properties:
                  activities:
                    description: |-
                      Activities says when and how each activity runs, in the problem's order. It has none
                      of an optional project that the plan leaves out.
                    items:
                      description: PlannedActivity is an activity's place in a plan.
                      properties:
                        finish:
                          description: 'Finish is the first period after the activity:
                            its start plus its duration and its pauses.'
                          format: int32
                          type: integer
                        mode:
                          description: Mode is the name of the chosen mode, if the
                            activity has modes.
                          type: string
                        name:
                          description: Name is the name of the activity.
                          type: string
                        project:
                          description: Project is the name of the activity's project.
                          type: string
                        start:
                          description: Start is the activity's first period.
                          format: int32
                          type: integer
                      required:
                      - finish
                      - name
                      - project
                      - start
                      type: object
                    type: array
                  foundBy:
                    description: FoundBy names the algorithms that reached these values.
                    items:
                      description: AlgorithmName names a search method. `paretoplan
                        algorithms` lists them.
                      type: string
                    type: array
                  id:
                    description: ID identifies the plan, and is derived from its content.
                    type: string
                  projects:
                    description: |-
                      Projects holds the chosen projects of a selection, which may be none, or
                      every project of a rollout.
                    items:
                      description: PlannedProject is a project's place in a selection
                        or a rollout.
                      properties:
                        built:
                          description: Built holds the units that are built in each
                            period, in a rollout.
                          items:
                            type: number
                          type: array
                        name:
                          description: Name is the name of the project.
                          type: string
                        start:
                          description: Start is the project's first period, in a selection.
                          format: int32
                          type: integer
                      required:
                      - name
                      type: object
                    type: array
                  values:
                    additionalProperties:
                      type: number
                    description: Values are the plan's objective values. They include
                      lateness if any activity has a soft deadline.
                    type: object
                required:
                - id
                - values
                type: object
              recommendedValues:
                description: |-
                  RecommendedValues lists the recommended plan's values for `kubectl get`, such as
                  makespan=43,npv=1204.5. Programs should read them from the front.
                type: string
              result:
                description: Result says where the full plans are stored, once the
                  run has ended.
                properties:
                  configMaps:
                    description: ConfigMaps hold the compressed parts, in order.
                    items:
                      type: string
                    maxItems: 256
                    type: array
                  contentSHA256:
                    description: |-
                      ContentSHA256 is a digest of the data itself, in hexadecimal. Unlike sha256, it stays the
                      same when the data is compressed in another way.
                    type: string
                  sha256:
                    description: SHA256 is the digest of the joined parts, in hexadecimal.
                    type: string
                required:
                - configMaps
                - sha256
                type: object
              revision:
                description: |-
                  Revision is a digest of everything that can change the front: the model without
                  its non-binding fields, the objectives, the constraints, and the solver settings other than
                  preference, prices and pods.
                type: string
              run:
                description: Run is the name of the SolverRun of the current revision.
                type: string
              seconds:
                description: Seconds is the time spent solving.
                type: number
              stale:
                description: |-
                  Stale is true while the front is not that of the current spec, as after an edit until the new
                  run has a plan. It is absent while there is no front.
                type: boolean
              thinned:
                description: Thinned is true when plans were left out to keep the
                  front small.
                type: boolean
              warnings:
                description: |-
                  Warnings are the first ten things in the spec or its source that are valid,
                  but may not be what was meant. The notes of a planner's file come first, and each
                  begins with "can move dates" or "moves no date".
                items:
                  type: string
                maxItems: 10
                type: array
            type: object
        required:
        - spec
        type: object
    served: true
    storage: true
    subresources:
      status: {}
