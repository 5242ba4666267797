package kube

import (
	"fmt"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// maxMessageBytes keeps users' text, quoted in a condition, from filling a status.
const maxMessageBytes = 8 << 10

// State is what the conditions of a problem, a run or a campaign say. A step that
// may have to wait returns why as a State, and the zero State if it need not.
type State struct {
	// Condition is the type of the condition that is true.
	Condition string
	Reason    v1alpha1.Reason
	Message   string
	// IsObstacle marks a state that is Reconciling at first, and Stalled if it lasts.
	IsObstacle bool
	// isPolled marks a state whose end no watch would tell of.
	isPolled bool
}

// Busy ends a reconcile that found one of the Semaphores taken, or has outrun the cache. It is
// never written: the status stays as it is, and the object is requeued after PollInterval.
var Busy = State{Reason: "Busy"}

// IsZero reports whether the state says nothing.
func (s State) IsZero() bool { return s == State{} }

func newState(condition string, reason v1alpha1.Reason, format string, args ...any) State {
	return State{Condition: condition, Reason: reason, Message: Truncate(fmt.Sprintf(format, args...), maxMessageBytes)}
}

// Ready is the state of work that has succeeded.
func Ready(reason v1alpha1.Reason, format string, args ...any) State {
	return newState(v1alpha1.ConditionReady, reason, format, args...)
}

// Reconciling is the state of work that goes on by itself.
func Reconciling(reason v1alpha1.Reason, format string, args ...any) State {
	return newState(v1alpha1.ConditionReconciling, reason, format, args...)
}

// Suspended is the state of work that the spec holds back.
func Suspended(reason v1alpha1.Reason, format string, args ...any) State {
	return newState(v1alpha1.ConditionSuspended, reason, format, args...)
}

// Stalled is the state of work that goes no further until someone acts.
func Stalled(reason v1alpha1.Reason, format string, args ...any) State {
	return newState(v1alpha1.ConditionStalled, reason, format, args...)
}

// Obstacle is the state of work that is held up by something that may pass.
func Obstacle(reason v1alpha1.Reason, format string, args ...any) State {
	state := Reconciling(reason, format, args...)
	state.IsObstacle = true
	return state
}

// Restoring is the state of an object from a backup that waits for another, such as `the ConfigMap "a"`.
func Restoring(awaited string) State {
	return Reconciling(v1alpha1.ReasonRestoring, "it comes from a backup, and waits for %s to be restored too", awaited)
}

// Polling is the state of work that is pending until a change that no watch tells of.
func Polling(format string, args ...any) State {
	state := Reconciling(v1alpha1.ReasonPending, format, args...)
	state.isPolled = true
	return state
}

// StateOf reads the conditions. The state is zero for an object that was never reconciled.
func StateOf(health v1alpha1.Health) State {
	for _, c := range health.Conditions {
		if c.Status == metav1.ConditionTrue {
			return State{Condition: c.Type, Reason: v1alpha1.Reason(c.Reason), Message: c.Message}
		}
	}
	return State{}
}

// SetConditions puts a state into the conditions. It returns how soon to reconcile
// the object again, or 0 if a watch will tell.
func (c *Client) SetConditions(health *v1alpha1.Health, generation int64, state State) (requeueAfter time.Duration) {
	if state.isPolled {
		requeueAfter = PollInterval
	}
	if state.IsObstacle {
		requeueAfter = RetryInterval
		if left := c.timeToStall(*health, generation, state.Reason); left > 0 {
			requeueAfter = min(RetryInterval, left)
		} else {
			state.Condition = v1alpha1.ConditionStalled
		}
	}

	var conditions []metav1.Condition
	if state.Condition != v1alpha1.ConditionReady && state.Condition != v1alpha1.ConditionSuspended {
		conditions = append(conditions, metav1.Condition{Type: v1alpha1.ConditionReady, Status: metav1.ConditionFalse})
	}
	conditions = append(conditions, metav1.Condition{Type: state.Condition, Status: metav1.ConditionTrue})
	for i := range conditions {
		next := &conditions[i]
		next.Reason, next.Message = string(state.Reason), state.Message
		next.ObservedGeneration, next.LastTransitionTime = generation, *c.Now()
		// Reconciling starts anew with each reason and generation, so that it times an obstacle.
		old := meta.FindStatusCondition(health.Conditions, next.Type)
		if old != nil && old.Status == next.Status &&
			(next.Type != v1alpha1.ConditionReconciling || old.Reason == next.Reason && old.ObservedGeneration == generation) {
			next.LastTransitionTime = old.LastTransitionTime
		}
	}
	health.ObservedGeneration, health.Conditions = generation, conditions
	return requeueAfter
}

// timeToStall returns how much longer an obstacle is waited out.
func (c *Client) timeToStall(health v1alpha1.Health, generation int64, reason v1alpha1.Reason) time.Duration {
	switch old := StateOf(health); {
	case old.Reason != reason || health.ObservedGeneration != generation:
		return c.StallAfter
	case old.Condition == v1alpha1.ConditionStalled:
		return 0
	default:
		return c.Until(meta.FindStatusCondition(health.Conditions, old.Condition).LastTransitionTime.Add(c.StallAfter))
	}
}
