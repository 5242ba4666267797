---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: solvertasks.paretoplan.io
spec:
  group: paretoplan.io
  names:
    categories:
    - paretoplan
    kind: SolverTask
    listKind: SolverTaskList
    plural: solvertasks
    shortNames:
    - stask
    singular: solvertask
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.algorithm
      name: Algorithm
      type: string
    - jsonPath: .status.state
      name: State
      type: string
    - jsonPath: .status.percent
      name: Percent
      type: integer
    - jsonPath: .status.evaluations
      name: Evaluations
      type: integer
    - jsonPath: .status.plans
      name: Plans
      type: integer
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    - jsonPath: .spec.weights
      name: Weights
      priority: 1
      type: string
    - jsonPath: .status.message
      name: Message
      priority: 1
      type: string
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          SolverTask is the work of one pod, which reports into the task's status. Only the
          operator creates SolverTasks.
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
            description: Spec says what the pod is to do. It cannot be changed.
            properties:
              algorithm:
                description: Algorithm is the search method.
                type: string
              limitMilliseconds:
                description: |-
                  LimitMilliseconds is the administrator's limit on the time of a task, or of a shard's
                  trial, over all its pods. A task or a trial that reaches the limit fails.
                format: int64
                type: integer
              parameters:
                additionalProperties:
                  description: ParameterValue is a number, a word or a boolean, held
                    as its text.
                  x-kubernetes-preserve-unknown-fields: true
                description: Parameters holds the parameters that the user set.
                type: object
              problemSHA256:
                description: |-
                  ProblemSHA256 is the digest of the problem, or the campaign's input, that the
                  pod finds in its volume.
                type: string
              replica:
                description: Replica distinguishes the tasks that share an algorithm
                  and weights. It is counted from 0.
                format: int32
                type: integer
              reportMilliseconds:
                description: |-
                  ReportMilliseconds is the usual time between two reports of progress. A pod's first
                  reports come sooner.
                format: int32
                minimum: 1
                type: integer
              seed:
                description: Seed fixes the random choices, together with replica.
                format: int64
                type: integer
              shard:
                description: Shard is the range of a campaign's trials that the pod
                  runs.
                properties:
                  count:
                    description: Count is the number of trials.
                    format: int32
                    type: integer
                  first:
                    description: First is the number of the first trial. A campaign's
                      trials are counted from 0.
                    format: int32
                    type: integer
                  milliseconds:
                    description: Milliseconds, if set, is the time after which the
                      pod starts no further trial.
                    format: int32
                    type: integer
                required:
                - count
                - first
                type: object
              stop:
                description: Stop is the task's budget.
                properties:
                  evaluations:
                    description: |-
                      Evaluations is how many evaluations a task makes. In scheduling, an evaluation is
                      one pass of the schedule generation scheme. A budget of evaluations without a time
                      gives the same front on every machine.
                    format: int64
                    type: integer
                  time:
                    description: Time is how long a task searches, such as 30s or
                      5m.
                    maxLength: 32
                    type: string
                    x-kubernetes-validations:
                    - message: must be a positive time with a unit, such as 30s, 5m
                        or 1h30m
                      rule: self.matches('^([0-9]+([.][0-9]+)?(ns|us|µs|ms|s|m|h))+$')
                        && duration(self) > duration('0s')
                type: object
              weights:
                additionalProperties:
                  type: number
                description: Weights are the task's weight set, if its algorithm takes
                  one.
                type: object
            required:
            - problemSHA256
            - reportMilliseconds
            type: object
            x-kubernetes-validations:
            - message: a task is fixed once made
              rule: self == oldSelf
            - message: give either algorithm or shard
              rule: has(self.algorithm) != has(self.shard)
          status:
            description: Status is what the pod has reported. The operator checks
              every plan in it again.
            properties:
              attemptedRuns:
                description: |-
                  AttemptedRuns has, for each of those pods, how many of the shard's trials it may have
                  begun. A pod that has finished as many is past that attempt.
                items:
                  format: int32
                  type: integer
                maxItems: 3
                type: array
                x-kubernetes-list-type: atomic
              attempts:
                description: |-
                  Attempts counts the pods that began at this point of a shard, and neither got past
                  it nor shut down cleanly.
                format: int32
                minimum: 0
                type: integer
              evaluations:
                description: Evaluations is how many evaluations the task has made.
                format: int64
                minimum: 0
                type: integer
              message:
                description: Message says why the task failed.
                maxLength: 512
                type: string
              percent:
                description: Percent is the share of the budget that is spent.
                format: int32
                maximum: 100
                minimum: 0
                type: integer
              plans:
                description: Plans is the number of plans in the report.
                format: int32
                minimum: 0
                type: integer
              report:
                description: Report holds the task's front, or the fronts of a shard's
                  trials, compressed to at most 512 KiB.
                format: byte
                maxLength: 699052
                type: string
              runs:
                description: Runs is the number of trials in a shard's report.
                format: int32
                minimum: 0
                type: integer
              spentMilliseconds:
                description: |-
                  SpentMilliseconds is how long all the task's pods have searched. Under a limit, a running
                  pod adds some time in advance, in case it dies before its next report. In a shard, it is
                  how long interrupted pods have spent on the first trial that has no result.
                format: int64
                minimum: 0
                type: integer
              state:
                description: State is Running from the first report, and then Done
                  or Failed.
                enum:
                - Running
                - Done
                - Failed
                type: string
            type: object
        required:
        - spec
        type: object
    served: true
    storage: true
    subresources:
      status: {}
