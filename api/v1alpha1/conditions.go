package v1alpha1

// The types of condition. Ready, Reconciling and Stalled mean what kstatus takes
// them to mean, and at most one of them is true.
const (
	// ConditionReady is true when the front is final and belongs to the current spec.
	ConditionReady = "Ready"
	// ConditionReconciling is present while the work goes on by itself.
	ConditionReconciling = "Reconciling"
	// ConditionStalled is present while someone has to act.
	ConditionStalled = "Stalled"
	// ConditionSuspended stands alone when spec.suspend holds back a run, or a
	// campaign has no workers.
	ConditionSuspended = "Suspended"
)

// Reason says why a problem, a run or a campaign is in its condition.
type Reason string

// The reasons for Ready, and for Suspended.
const (
	// ReasonSolved means that every task has finished.
	ReasonSolved Reason = "Solved"
	// ReasonPartiallySolved means that the front lacks the work of some tasks.
	ReasonPartiallySolved Reason = "PartiallySolved"
	// ReasonSuspended means that spec.suspend holds back a run.
	ReasonSuspended Reason = "Suspended"
	// ReasonCompleted means that every trial of a campaign has its row.
	ReasonCompleted Reason = "Completed"
	// ReasonCompletedWithFailures means that every trial has its row, and that some trials failed.
	ReasonCompletedWithFailures Reason = "CompletedWithFailures"
	// ReasonPaused means that a campaign has trials left, and spec.workers is 0.
	ReasonPaused Reason = "Paused"
)

// The reasons for Reconciling.
const (
	// ReasonPending means that the run is being set up.
	ReasonPending Reason = "Pending"
	// ReasonRestoring means that the object comes from a backup, and waits for what was stored with it.
	ReasonRestoring Reason = "Restoring"
	// ReasonQueued means that a queueing system, such as Kueue, holds the run's Job.
	ReasonQueued Reason = "Queued"
	// ReasonEvicted means that no pod is running, because a task's pods are evicted again and again.
	ReasonEvicted Reason = "Evicted"
	// ReasonSolving means that the run's Job is running.
	ReasonSolving Reason = "Solving"
)

// These obstacles often pass by themselves, so each is a reason for Reconciling
// at first, and for Stalled if it lasts. The work goes on once the obstacle is gone.
const (
	// ReasonProblemNotFound means that a problem which a run or a campaign names does not exist.
	ReasonProblemNotFound Reason = "ProblemNotFound"
	// ReasonSourceNotFound means that a ConfigMap of the source is missing or lacks its label.
	ReasonSourceNotFound Reason = "SourceNotFound"
	// ReasonSourceMismatch means that the source's parts do not match its sha256.
	ReasonSourceMismatch Reason = "SourceMismatch"
	// ReasonCreateRefused means that a quota or a policy refuses a pod or another object.
	ReasonCreateRefused Reason = "CreateRefused"
	// ReasonNameTaken means that someone else's object has a name that is needed.
	ReasonNameTaken Reason = "NameTaken"
	// ReasonUnschedulable means that no node fits the pods. It lasts longer before it
	// stalls, since a new node takes minutes to come.
	ReasonUnschedulable Reason = "Unschedulable"
	// ReasonImagePullFailed means that the solver's image cannot be pulled.
	ReasonImagePullFailed Reason = "ImagePullFailed"
	// ReasonPodStartFailed means that a node cannot start the solver's container.
	ReasonPodStartFailed Reason = "PodStartFailed"
)

// The reasons for Stalled.
const (
	// ReasonInvalidSpec means that the spec or its source has an error.
	ReasonInvalidSpec Reason = "InvalidSpec"
	// ReasonTooLarge means that a spec, a result, or a campaign's instances or rows exceed
	// a fixed size limit.
	ReasonTooLarge Reason = "TooLarge"
	// ReasonLimitExceeded means that a run or a campaign asks for more than the administrator allows.
	ReasonLimitExceeded Reason = "LimitExceeded"
	// ReasonInfeasible means that the solver has proved that no plan exists.
	ReasonInfeasible Reason = "Infeasible"
	// ReasonNoPlanFound means that the budget ran out before a plan was found.
	ReasonNoPlanFound Reason = "NoPlanFound"
	// ReasonTasksFailed means that failed tasks left a run without a front, or that every
	// trial of a campaign failed.
	ReasonTasksFailed Reason = "TasksFailed"
	// ReasonCancelled means that the run was stopped before its end.
	ReasonCancelled Reason = "Cancelled"
	// ReasonDataLost means that stored data was deleted and cannot be made again.
	ReasonDataLost Reason = "DataLost"
	// ReasonUnknownVersion means that a later release stored data that this one cannot read.
	ReasonUnknownVersion Reason = "UnknownVersion"
)
