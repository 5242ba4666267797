---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: solverruns.paretoplan.io
spec:
  group: paretoplan.io
  names:
    categories:
    - paretoplan
    kind: SolverRun
    listKind: SolverRunList
    plural: solverruns
    shortNames:
    - srun
    singular: solverrun
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.problemRef.name
      name: Problem
      type: string
    - jsonPath: .status.conditions[?(@.type=="Ready")].status
      name: Ready
      type: string
    - jsonPath: .status.conditions[?(@.status=="True")].reason
      name: Status
      type: string
    - jsonPath: .status.progress.tasks
      name: Tasks
      type: integer
    - jsonPath: .status.progress.percent
      name: Percent
      type: integer
    - jsonPath: .status.outcome
      name: Outcome
      type: string
    - jsonPath: .status.plans
      name: Plans
      type: integer
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    - jsonPath: .status.recommendedValues
      name: Values
      type: string
    - jsonPath: .status.conditions[?(@.status=="True")].message
      name: Message
      priority: 1
      type: string
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          SolverRun is one attempt to solve a problem. The operator creates a run for each revision of a
          problem. A run that a user creates is a what-if run, which leaves the problem's status alone.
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
            description: Spec says what to solve, and how. It cannot be changed.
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
                description: Constraints replace the problem's spec.constraints, which
                  otherwise apply, also under other objectives.
                type: object
              objectives:
                description: Objectives replace the problem's objectives. The problem's
                  preference or prices then do not apply.
                items:
                  description: ObjectiveName names something that plans are judged
                    by, such as makespan.
                  type: string
                maxItems: 6
                type: array
              problemRef:
                description: ProblemRef names the problem, which is solved as it stands
                  when the run starts.
                properties:
                  name:
                    description: Name is the problem's name.
                    maxLength: 253
                    pattern: ^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$
                    type: string
                required:
                - name
                type: object
              solver:
                description: |-
                  Solver says which algorithms run, and for how long. A what-if run takes each field
                  that it leaves out from the problem. Its preference or prices replace both of the problem's.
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
            required:
            - problemRef
            type: object
            x-kubernetes-validations:
            - message: a run is fixed once made; make another
              rule: self == oldSelf
          status:
            default:
              observedGeneration: -1
            description: Status holds the run's progress and front.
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
              completionTime:
                description: CompletionTime is when the run ended, with any outcome.
                format: date-time
                type: string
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
              problem:
                description: Problem is the run's own copy of the problem. Later edits
                  of the problem do not affect the copy.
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
              problemGeneration:
                description: ProblemGeneration is the problem's metadata.generation
                  when the copy was made.
                format: int64
                type: integer
              progress:
                description: Progress says how far the run has come.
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
              restoredUID:
                description: RestoredUID is the UID that the run had when it was last
                  taken up from a backup.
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
              seconds:
                description: Seconds is the time spent solving.
                type: number
              sourceSHA256:
                description: SourceSHA256 is the digest of the source that the copy
                  was made from.
                type: string
              startTime:
                description: StartTime is when the run made its copy of the problem.
                format: date-time
                type: string
              startedFrom:
                description: StartedFrom names the earlier run whose front the search
                  started from.
                type: string
              thinned:
                description: Thinned is true when plans were left out to keep the
                  front small.
                type: boolean
            type: object
        required:
        - spec
        type: object
    selectableFields:
    - jsonPath: .spec.problemRef.name
    served: true
    storage: true
    subresources:
      status: {}
