---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: benchmarkcampaigns.paretoplan.io
spec:
  group: paretoplan.io
  names:
    categories:
    - paretoplan
    kind: BenchmarkCampaign
    listKind: BenchmarkCampaignList
    plural: benchmarkcampaigns
    shortNames:
    - campaign
    - campaigns
    singular: benchmarkcampaign
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.conditions[?(@.type=="Ready")].status
      name: Ready
      type: string
    - jsonPath: .status.conditions[?(@.status=="True")].reason
      name: Status
      type: string
    - jsonPath: .spec.workers
      name: Workers
      type: integer
    - jsonPath: .status.progress.runs
      name: Runs
      type: integer
    - jsonPath: .status.progress.done
      name: Done
      type: integer
    - jsonPath: .status.progress.failed
      name: Failed
      type: integer
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    - jsonPath: .status.conditions[?(@.status=="True")].message
      name: Message
      priority: 1
      type: string
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          BenchmarkCampaign compares algorithms. It runs every algorithm, with every set of
          parameters, on every instance, under every stop and with every seed. Each such
          combination is a trial, and gives one row of results. Field names call trials runs.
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
            description: |-
              Spec says what to run. Once the campaign has started, only workers,
              runsPerShard and pods may change.
            properties:
              algorithms:
                description: Algorithms are the algorithms to compare. The default
                  is auto.
                items:
                  description: |-
                    CampaignAlgorithm is an algorithm with the settings to try. Its replicas and weight sets
                    together make one trial: they share the trial's budget, and their fronts are merged.
                  properties:
                    grid:
                      additionalProperties:
                        description: ParameterValues are the values that one parameter
                          takes in turn.
                        items:
                          description: ParameterValue is a number, a word or a boolean,
                            held as its text.
                          x-kubernetes-preserve-unknown-fields: true
                        maxItems: 1000
                        minItems: 1
                        type: array
                      description: Grid lists values to try for some parameters. Every
                        combination of the values runs.
                      maxProperties: 16
                      type: object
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
                      description: Replicas is how many independent searches the algorithm
                        makes. The default is 1.
                      format: int32
                      type: integer
                    tune:
                      additionalProperties:
                        description: ParameterRange is the range in which a parameter
                          is tuned. Both ends are included.
                        properties:
                          max:
                            description: Max is the greatest value.
                            type: number
                          min:
                            description: Min is the least value.
                            type: number
                        required:
                        - max
                        - min
                        type: object
                      description: |-
                        Tune gives ranges of numeric parameters. A designed experiment looks for the best values in
                        those ranges, and then compares them on fresh seeds with the values in the field parameters.
                      maxProperties: 8
                      type: object
                    weightSets:
                      description: WeightSets are the weights of weighted-ga, which
                        runs once for each set.
                      properties:
                        ranges:
                          additionalProperties:
                            description: WeightRange confines one objective's weight.
                              Both ends are included.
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
                            description: Weights give each objective a share of importance.
                              One that is left out has the weight 0.
                            type: object
                          type: array
                      type: object
                  required:
                  - name
                  type: object
                maxItems: 64
                type: array
              bounds:
                description: |-
                  Bounds hold the best known values of the first objective, as CSV with the
                  columns instance, lower and upper.
                properties:
                  configMaps:
                    description: |-
                      ConfigMaps names ConfigMaps in the campaign's namespace. Each must have the label
                      paretoplan.io/source: "true".
                    items:
                      maxLength: 253
                      minLength: 1
                      type: string
                    maxItems: 1024
                    minItems: 1
                    type: array
                required:
                - configMaps
                type: object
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
                description: Constraints apply to every instance beside its own, and
                  replace those on the same objectives.
                type: object
              instances:
                description: Instances are the problems to solve. Each instance needs
                  a unique name.
                items:
                  description: InstanceSet is a group of instances that come from
                    one place.
                  properties:
                    generate:
                      description: Generate makes instances, as `paretoplan generate`
                        does.
                      properties:
                        count:
                          description: Count is how many instances to make. The default
                            is 1.
                          format: int32
                          maximum: 100000
                          minimum: 1
                          type: integer
                        model:
                          description: Model is the kind of problem.
                          enum:
                          - scheduling
                          - selection
                          - rollout
                          type: string
                        name:
                          description: |-
                            Name is the prefix of each instance's name, which ends in the instance's seed. The
                            default is the model, as in scheduling-3.
                          maxLength: 200
                          type: string
                        parameters:
                          additionalProperties:
                            description: ParameterValue is a number, a word or a boolean,
                              held as its text.
                            x-kubernetes-preserve-unknown-fields: true
                          description: |-
                            Parameters are the flags of `paretoplan generate` in camel case, such as dueFactor.
                            The parameter seed is the seed of the first instance.
                          type: object
                      required:
                      - model
                      type: object
                    problems:
                      description: |-
                        Problems are SchedulingProblems in the campaign's namespace. The campaign uses their
                        models and objectives, and ignores their solver settings.
                      properties:
                        names:
                          description: Names lists problems by name.
                          items:
                            maxLength: 253
                            minLength: 1
                            type: string
                          maxItems: 1024
                          type: array
                        selector:
                          description: Selector matches problems by their labels.
                          properties:
                            matchExpressions:
                              description: matchExpressions is a list of label selector
                                requirements. The requirements are ANDed.
                              items:
                                description: |-
                                  A label selector requirement is a selector that contains values, a key, and an operator that
                                  relates the key and values.
                                properties:
                                  key:
                                    description: key is the label key that the selector
                                      applies to.
                                    type: string
                                  operator:
                                    description: |-
                                      operator represents a key's relationship to a set of values.
                                      Valid operators are In, NotIn, Exists and DoesNotExist.
                                    type: string
                                  values:
                                    description: |-
                                      values is an array of string values. If the operator is In or NotIn,
                                      the values array must be non-empty. If the operator is Exists or DoesNotExist,
                                      the values array must be empty. This array is replaced during a strategic
                                      merge patch.
                                    items:
                                      type: string
                                    type: array
                                    x-kubernetes-list-type: atomic
                                required:
                                - key
                                - operator
                                type: object
                              type: array
                              x-kubernetes-list-type: atomic
                            matchLabels:
                              additionalProperties:
                                type: string
                              description: |-
                                matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                                map is equivalent to an element of matchExpressions, whose key field is "key", the
                                operator is "In", and the values array contains only "value". The requirements are ANDed.
                              type: object
                          type: object
                          x-kubernetes-map-type: atomic
                      type: object
                      x-kubernetes-validations:
                      - message: give names, a selector or both
                        rule: has(self.names) || has(self.selector)
                    source:
                      description: |-
                        Source holds files in any format that paretoplan reads. Each file is an instance,
                        named after the file without its extension.
                      properties:
                        configMaps:
                          description: |-
                            ConfigMaps names ConfigMaps in the campaign's namespace. Each must have the label
                            paretoplan.io/source: "true".
                          items:
                            maxLength: 253
                            minLength: 1
                            type: string
                          maxItems: 1024
                          minItems: 1
                          type: array
                        options:
                          description: Options say how to read what the files leave
                            open, such as their encoding.
                          properties:
                            columns:
                              additionalProperties:
                                type: string
                              description: Columns gives fields of a spreadsheet,
                                such as Duration, the titles that their columns have
                                in the file.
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
                                    description: Capacity is the most that a plan
                                      may hire, with up to four decimals.
                                    type: number
                                  percent:
                                    description: Percent gives that as a share of
                                      the resource's own capacity instead, rounded
                                      up to whole units.
                                    type: number
                                  resource:
                                    description: |-
                                      Resource names the resource. Without it, the entry is for every renewable resource that
                                      some activity needs and no entry names.
                                    type: string
                                type: object
                              type: array
                            projects:
                              description: Projects names the projects of the file
                                that are planned. By default all are.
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
                              description: TimeUnit is the length of a period. By
                                default it is chosen to suit the file's durations.
                              enum:
                              - Minute
                              - Hour
                              - Day
                              - Week
                              type: string
                          type: object
                      required:
                      - configMaps
                      type: object
                  type: object
                  x-kubernetes-validations:
                  - message: give exactly one of problems, source and generate
                    rule: '[has(self.problems), has(self.source), has(self.generate)].exists_one(given,
                      given)'
                maxItems: 64
                minItems: 1
                type: array
              maxPlans:
                description: MaxPlans is the size to which a trial's front is thinned.
                  The default is 100.
                format: int32
                minimum: 1
                type: integer
              objectives:
                description: Objectives replace the objectives of every instance.
                items:
                  description: ObjectiveName names something that plans are judged
                    by, such as makespan.
                  type: string
                maxItems: 6
                type: array
              pods:
                description: |-
                  Pods sets the resources, placement and labels of the campaign's pods. It has no
                  effect on the command line.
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
                    description: NodeSelector confines the pods to nodes with these
                      labels.
                    type: object
                  parallelism:
                    description: Parallelism is how many pods run at once. The default
                      is all of them.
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
                        && (type(self.limits[k]) == int || size(self.limits[k]) <
                        32 && self.limits[k].matches(''^[0-9.]+[a-zA-Z]*[0-9]?[0-9]?$''))))'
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
                x-kubernetes-validations:
                - message: a campaign has no parallelism; set spec.workers
                  rule: '!has(self.parallelism)'
              runsPerShard:
                description: |-
                  RunsPerShard is how many trials one pod runs. By default the operator chooses a number
                  that takes between 5 seconds and 2 minutes. It has no effect on the command line.
                format: int32
                maximum: 1000
                minimum: 1
                type: integer
              seeds:
                description: Seeds is the number of seeds to try. For example, 5 means
                  the seeds 1 to 5. The default is 1.
                format: int32
                minimum: 1
                type: integer
              stops:
                description: Stops are the budgets, under each of which every algorithm
                  runs. The default is 10 seconds.
                items:
                  description: Stop ends a task at whichever of its limits comes first.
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
                      - message: must be a positive time with a unit, such as 30s,
                          5m or 1h30m
                        rule: self.matches('^([0-9]+([.][0-9]+)?(ns|us|µs|ms|s|m|h))+$')
                          && duration(self) > duration('0s')
                  type: object
                  x-kubernetes-validations:
                  - message: give time, evaluations or both
                    rule: has(self.time) || has(self.evaluations)
                maxItems: 16
                type: array
              workers:
                default: 1
                description: |-
                  Workers is how many pods run at once, and 0 pauses the campaign. kubectl scale and
                  autoscalers set this field. It has no effect on the command line.
                format: int32
                minimum: 0
                type: integer
            required:
            - instances
            type: object
          status:
            default:
              observedGeneration: -1
            description: Status holds the campaign's progress, and a summary of its
              rows.
            properties:
              completionTime:
                description: CompletionTime is when the last trial got its row.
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
              input:
                description: |-
                  Input is the campaign's own copy of its instances and settings. Later edits of
                  problems and ConfigMaps do not affect the copy.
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
              observedGeneration:
                description: |-
                  ObservedGeneration is the generation that the conditions describe. It is -1 until
                  the operator has seen the resource.
                format: int64
                type: integer
              progress:
                description: Progress says how far the campaign has come.
                properties:
                  backlog:
                    description: |-
                      Backlog is how many trials have no row yet, including those that are running. An
                      autoscaler should scale on this number.
                    format: int32
                    type: integer
                  done:
                    description: Done is how many trials have their row.
                    format: int32
                    type: integer
                  failed:
                    description: Failed is how many of the trials that are done have
                      failed.
                    format: int32
                    type: integer
                  runs:
                    description: Runs is how many trials the campaign has in all.
                    format: int32
                    type: integer
                  seconds:
                    description: Seconds is the total search time of the trials that
                      are done.
                    type: number
                required:
                - backlog
                - done
                - failed
                - runs
                type: object
              recommendations:
                description: |-
                  Recommendations hold the parameters that tuning has found, for the first eight
                  combinations of a tuned algorithm and a stop.
                items:
                  description: Recommendation is the outcome of a Tuning. `paretoplan
                    get` prints the whole Tuning.
                  properties:
                    algorithm:
                      description: Algorithm has the recommended parameters, ready
                        to paste into a problem's solver.algorithms.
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
                    stop:
                      description: Stop is the budget that the algorithm was tuned
                        for.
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
                          - message: must be a positive time with a unit, such as
                              30s, 5m or 1h30m
                            rule: self.matches('^([0-9]+([.][0-9]+)?(ns|us|µs|ms|s|m|h))+$')
                              && duration(self) > duration('0s')
                      type: object
                    verdict:
                      description: Verdict compares the recommended parameters with
                        the starting ones, on fresh seeds.
                      enum:
                      - Better
                      - Worse
                      - NoClearDifference
                      - TooFewRuns
                      type: string
                  required:
                  - algorithm
                  - stop
                  type: object
                maxItems: 8
                type: array
              restoredUID:
                description: RestoredUID is the UID that the campaign had when it
                  was last taken up from a backup.
                type: string
              rows:
                description: Rows says where the rows are stored. `paretoplan get`
                  prints them.
                items:
                  description: StoredRows is a batch of a campaign's rows.
                  properties:
                    bytes:
                      description: Bytes is the compressed size of the rows.
                      format: int32
                      type: integer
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
                    count:
                      description: Count is how many rows there are.
                      format: int32
                      type: integer
                    first:
                      description: First is the lowest trial number among the rows.
                      format: int32
                      type: integer
                    sha256:
                      description: SHA256 is the digest of the joined parts, in hexadecimal.
                      type: string
                  required:
                  - bytes
                  - configMaps
                  - count
                  - first
                  - sha256
                  type: object
                maxItems: 256
                type: array
              selector:
                description: Selector matches the campaign's pods, for autoscalers.
                type: string
              shards:
                description: Shards lists the shards that are running, oldest first.
                  Each shard has a SolverTask and a Job.
                items:
                  description: Shard is the trials that one Job runs, one after the
                    other.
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
                    number:
                      description: Number is the suffix of the names of the shard's
                        SolverTask and Job.
                      format: int32
                      type: integer
                  required:
                  - count
                  - first
                  - number
                  type: object
                maxItems: 1000
                type: array
              shardsMade:
                description: ShardsMade counts the shards so far, and is therefore
                  the number of the next shard.
                format: int32
                type: integer
              startTime:
                description: StartTime is when the campaign made its copy of the instances.
                format: date-time
                type: string
              summary:
                description: |-
                  Summary compares the variants, in as much detail as fits in a status. While the
                  campaign is running, the summary may be some minutes behind.
                properties:
                  notes:
                    description: Notes say what a reader should know about these figures,
                      such as what was left out.
                    items:
                      type: string
                    type: array
                  stops:
                    description: Stops holds the comparison under each budget.
                    items:
                      description: StopSummary compares the variants under one budget.
                      properties:
                        measures:
                          description: Measures has one comparison of the variants
                            for each measure. The first is the main measure.
                          items:
                            description: MeasureSummary compares the variants by one
                              measure.
                            properties:
                              kruskalWallis:
                                description: KruskalWallis tests whether any of the
                                  variants differ.
                                properties:
                                  adjustedP:
                                    description: AdjustedP is the p-value after Holm's
                                      correction for the number of pairs.
                                    type: number
                                  p:
                                    description: |-
                                      P is the p-value: the probability of so large a difference if the variants were
                                      equal. It is left out if the samples are too few, or too much alike, for the test.
                                    type: number
                                  samples:
                                    description: Samples is how many samples the test
                                      used.
                                    format: int32
                                    type: integer
                                  statistic:
                                    description: |-
                                      Statistic is t in the t-test, H in the Kruskal-Wallis test, and the sum of the ranks
                                      of the first variant's wins in the Wilcoxon test.
                                    type: number
                                required:
                                - samples
                                type: object
                              name:
                                description: Name is the measure's name, such as gap
                                  or hypervolumeRatio.
                                type: string
                              objective:
                                description: Objective is the objective that is measured,
                                  if the name is value, meanValue or primaryValue.
                                type: string
                              pairs:
                                description: |-
                                  Pairs compares every two variants. With more than ten variants, it compares only the
                                  best-ranked variant with each of the others.
                                items:
                                  description: PairComparison compares two variants,
                                    sample by sample.
                                  properties:
                                    first:
                                      description: First is the name of one variant.
                                      type: string
                                    losses:
                                      description: Losses is the number of samples
                                        on which the variant is worse.
                                      format: int32
                                      type: integer
                                    meanDifference:
                                      description: |-
                                        MeanDifference is the mean of the first variant's value minus the second's. It
                                        covers the samples on which every trial of both variants has a value.
                                      type: number
                                    pairedT:
                                      description: PairedT is the paired t-test.
                                      properties:
                                        adjustedP:
                                          description: AdjustedP is the p-value after
                                            Holm's correction for the number of pairs.
                                          type: number
                                        p:
                                          description: |-
                                            P is the p-value: the probability of so large a difference if the variants were
                                            equal. It is left out if the samples are too few, or too much alike, for the test.
                                          type: number
                                        samples:
                                          description: Samples is how many samples
                                            the test used.
                                          format: int32
                                          type: integer
                                        statistic:
                                          description: |-
                                            Statistic is t in the t-test, H in the Kruskal-Wallis test, and the sum of the ranks
                                            of the first variant's wins in the Wilcoxon test.
                                          type: number
                                      required:
                                      - samples
                                      type: object
                                    second:
                                      description: Second is the name of the other
                                        variant.
                                      type: string
                                    ties:
                                      description: Ties is the number of samples on
                                        which the variant ties.
                                      format: int32
                                      type: integer
                                    verdict:
                                      description: Verdict says how the first variant
                                        compares with the second, at the 5% level.
                                      enum:
                                      - Better
                                      - Worse
                                      - NoClearDifference
                                      - TooFewRuns
                                      type: string
                                    wilcoxon:
                                      description: Wilcoxon is the Wilcoxon signed-rank
                                        test, which gives the verdict.
                                      properties:
                                        adjustedP:
                                          description: AdjustedP is the p-value after
                                            Holm's correction for the number of pairs.
                                          type: number
                                        p:
                                          description: |-
                                            P is the p-value: the probability of so large a difference if the variants were
                                            equal. It is left out if the samples are too few, or too much alike, for the test.
                                          type: number
                                        samples:
                                          description: Samples is how many samples
                                            the test used.
                                          format: int32
                                          type: integer
                                        statistic:
                                          description: |-
                                            Statistic is t in the t-test, H in the Kruskal-Wallis test, and the sum of the ranks
                                            of the first variant's wins in the Wilcoxon test.
                                          type: number
                                      required:
                                      - samples
                                      type: object
                                    wins:
                                      description: Wins is the number of samples on
                                        which the variant is better.
                                      format: int32
                                      type: integer
                                  required:
                                  - first
                                  - losses
                                  - pairedT
                                  - second
                                  - ties
                                  - verdict
                                  - wilcoxon
                                  - wins
                                  type: object
                                type: array
                              samples:
                                description: Samples is how many samples have this
                                  measure and a trial of every variant.
                                format: int32
                                type: integer
                              sense:
                                description: Sense says whether lower or higher values
                                  are better.
                                enum:
                                - Minimize
                                - Maximize
                                type: string
                              standings:
                                description: Standings has an entry for each variant,
                                  in the campaign's order.
                                items:
                                  description: Standing is how one variant did by
                                    one measure.
                                  properties:
                                    bestOfSeeds:
                                      description: BestOfSeeds is the mean, over the
                                        instances, of the best trial on each.
                                      type: number
                                    losses:
                                      description: Losses is the number of samples
                                        on which the variant is worse.
                                      format: int32
                                      type: integer
                                    mean:
                                      description: Mean is the mean over the samples
                                        that gave a value.
                                      type: number
                                    meanRank:
                                      description: MeanRank is the variant's mean
                                        rank among all variants, where 1 is the best.
                                      type: number
                                    samples:
                                      description: |-
                                        Samples is how many samples gave the variant a value. That may be fewer than were
                                        compared, because most measures need a plan.
                                      format: int32
                                      type: integer
                                    seedDeviation:
                                      description: SeedDeviation is the pooled standard
                                        deviation among the seeds of an instance.
                                      type: number
                                    standardDeviation:
                                      description: StandardDeviation is the standard
                                        deviation over the samples that gave a value.
                                      type: number
                                    ties:
                                      description: Ties is the number of samples on
                                        which the variant ties.
                                      format: int32
                                      type: integer
                                    variant:
                                      description: Variant is the variant's name.
                                      type: string
                                    wins:
                                      description: Wins is the number of samples on
                                        which the variant is better.
                                      format: int32
                                      type: integer
                                  required:
                                  - losses
                                  - meanRank
                                  - samples
                                  - ties
                                  - variant
                                  - wins
                                  type: object
                                type: array
                              unit:
                                description: Unit says whether one sample is an instance
                                  or a seed.
                                enum:
                                - Instance
                                - Seed
                                type: string
                            required:
                            - name
                            - samples
                            - sense
                            - standings
                            - unit
                            type: object
                          type: array
                        stop:
                          description: Stop is the budget.
                          properties:
                            evaluations:
                              description: |-
                                Evaluations is how many evaluations a task makes. In scheduling, an evaluation is
                                one pass of the schedule generation scheme. A budget of evaluations without a time
                                gives the same front on every machine.
                              format: int64
                              type: integer
                            time:
                              description: Time is how long a task searches, such
                                as 30s or 5m.
                              maxLength: 32
                              type: string
                              x-kubernetes-validations:
                              - message: must be a positive time with a unit, such
                                  as 30s, 5m or 1h30m
                                rule: self.matches('^([0-9]+([.][0-9]+)?(ns|us|µs|ms|s|m|h))+$')
                                  && duration(self) > duration('0s')
                          type: object
                        variants:
                          description: Variants counts each variant's trials, in the
                            campaign's order.
                          items:
                            description: VariantSummary counts how a variant's trials
                              ended.
                            properties:
                              bestKnown:
                                description: BestKnown says how the trials did against
                                  the best known values, if there are any.
                                properties:
                                  improved:
                                    description: Improved is how many trials beat
                                      the best known value.
                                    format: int32
                                    type: integer
                                  reached:
                                    description: Reached is how many trials matched
                                      or beat the best known value.
                                    format: int32
                                    type: integer
                                  runs:
                                    description: Runs is how many trials had a best
                                      known value to meet, with or without a plan.
                                    format: int32
                                    type: integer
                                required:
                                - reached
                                - runs
                                type: object
                              failed:
                                description: Failed is how many trials ended in an
                                  error.
                                format: int32
                                type: integer
                              maxSeconds:
                                description: MaxSeconds is the longest search time
                                  of a trial that did not fail.
                                type: number
                              meanEvaluations:
                                description: MeanEvaluations is the mean number of
                                  evaluations of the trials that did not fail.
                                type: number
                              meanSeconds:
                                description: MeanSeconds is the mean search time of
                                  the trials that did not fail.
                                type: number
                              name:
                                description: Name identifies the variant, as in "nsga2
                                  populationSize=50".
                                type: string
                              noPlan:
                                description: NoPlan is how many trials ended without
                                  an error, but found no plan.
                                format: int32
                                type: integer
                              optimal:
                                description: Optimal is how many trials proved their
                                  plans optimal.
                                format: int32
                                type: integer
                              runs:
                                description: Runs is how many trials have ended, with
                                  any outcome.
                                format: int32
                                type: integer
                            required:
                            - maxSeconds
                            - meanEvaluations
                            - meanSeconds
                            - name
                            - runs
                            type: object
                          type: array
                      required:
                      - stop
                      - variants
                      type: object
                    maxItems: 16
                    type: array
                type: object
              waiting:
                description: Waiting lists the trials that no shard has taken yet,
                  in order.
                items:
                  description: RunRange is a range of consecutive trials of a campaign.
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
                  required:
                  - count
                  - first
                  type: object
                maxItems: 4096
                type: array
              warnings:
                description: |-
                  Warnings name the first trial that failed, and then things in the instances that are
                  wrong or may not be what was meant. There are ten at most.
                items:
                  type: string
                maxItems: 10
                type: array
              workers:
                description: Workers is how many shards are running or being stopped.
                format: int32
                type: integer
            type: object
        required:
        - spec
        type: object
        x-kubernetes-validations:
        - fieldPath: .spec.instances
          message: is fixed once the campaign has started; make another
          rule: '!has(oldSelf.status.startTime) || self.spec.instances == oldSelf.spec.instances'
        - fieldPath: .spec.objectives
          message: is fixed once the campaign has started; make another
          rule: '!has(oldSelf.status.startTime) || (has(self.spec.objectives) ? has(oldSelf.spec.objectives)
            && self.spec.objectives == oldSelf.spec.objectives : !has(oldSelf.spec.objectives))'
        - fieldPath: .spec.algorithms
          message: is fixed once the campaign has started; make another
          rule: '!has(oldSelf.status.startTime) || (has(self.spec.algorithms) ? has(oldSelf.spec.algorithms)
            && self.spec.algorithms == oldSelf.spec.algorithms : !has(oldSelf.spec.algorithms))'
        - fieldPath: .spec.stops
          message: is fixed once the campaign has started; make another
          rule: '!has(oldSelf.status.startTime) || (has(self.spec.stops) ? has(oldSelf.spec.stops)
            && self.spec.stops == oldSelf.spec.stops : !has(oldSelf.spec.stops))'
        - fieldPath: .spec.seeds
          message: is fixed once the campaign has started; make another
          rule: '!has(oldSelf.status.startTime) || (has(self.spec.seeds) ? has(oldSelf.spec.seeds)
            && self.spec.seeds == oldSelf.spec.seeds : !has(oldSelf.spec.seeds))'
        - fieldPath: .spec.maxPlans
          message: is fixed once the campaign has started; make another
          rule: '!has(oldSelf.status.startTime) || (has(self.spec.maxPlans) ? has(oldSelf.spec.maxPlans)
            && self.spec.maxPlans == oldSelf.spec.maxPlans : !has(oldSelf.spec.maxPlans))'
        - fieldPath: .spec.bounds
          message: is fixed once the campaign has started; make another
          rule: '!has(oldSelf.status.startTime) || (has(self.spec.bounds) ? has(oldSelf.spec.bounds)
            && self.spec.bounds == oldSelf.spec.bounds : !has(oldSelf.spec.bounds))'
    served: true
    storage: true
    subresources:
      scale:
        labelSelectorPath: .status.selector
        specReplicasPath: .spec.workers
        statusReplicasPath: .status.workers
      status: {}
