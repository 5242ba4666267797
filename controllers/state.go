package controllers

import (
	"errors"
	"fmt"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// maxMessageBytes keeps users' text, quoted in a condition, from filling a status.
const maxMessageBytes = 8 << 10

// state is what the conditions of a problem, a run or a campaign say.
type state struct {
	// condition is the type of the one that is true.
	condition string
	reason    v1alpha1.Reason
	message   string
	// mayPass marks an obstacle, which is Reconciling at first and Stalled if it lasts.
	mayPass bool
	// poll marks a state whose end no watch would tell of.
	poll bool
}

func (s state) lookAgain() state {
	s.poll = true
	return s
}

func newState(condition string, reason v1alpha1.Reason, format string, args ...any) state {
	return state{condition: condition, reason: reason, message: clip(fmt.Sprintf(format, args...), maxMessageBytes)}
}

func ready(reason v1alpha1.Reason, format string, args ...any) state {
	return newState(v1alpha1.ConditionReady, reason, format, args...)
}

func working(reason v1alpha1.Reason, format string, args ...any) state {
	return newState(v1alpha1.ConditionReconciling, reason, format, args...)
}

func stalled(reason v1alpha1.Reason, format string, args ...any) state {
	return newState(v1alpha1.ConditionStalled, reason, format, args...)
}

func obstacle(reason v1alpha1.Reason, format string, args ...any) state {
	s := working(reason, format, args...)
	s.mayPass = true
	return s
}

// haltError ends a reconcile early, in a state that the user is told of. Any
// other error is logged and tried again.
type haltError struct{ state state }

func (e haltError) Error() string { return e.state.message }

func halt(s state) error { return haltError{s} }

// orHalted returns s, or the state that err stands for, or else err.
func orHalted(s state, err error) (state, error) {
	if halted, ok := errors.AsType[haltError](err); ok {
		return halted.state, nil
	}
	if _, ok := errors.AsType[*fault.Invalid](err); ok {
		return stalled(v1alpha1.ReasonInvalidSpec, "%v", err), nil
	}
	if errors.Is(err, fault.ErrVersion) {
		return stalled(v1alpha1.ReasonUnknownVersion, "%v", err), nil
	}
	return s, err
}

// stateOf reads the conditions. It is zero for an object that is not yet seen.
func stateOf(health v1alpha1.Health) state {
	for _, c := range health.Conditions {
		if c.Status == metav1.ConditionTrue {
			return state{condition: c.Type, reason: v1alpha1.Reason(c.Reason), message: c.Message}
		}
	}
	return state{}
}

// setState writes the conditions. It returns how long to wait before looking at
// the object again, or 0 if an event will tell.
func setState(health *v1alpha1.Health, generation int64, s state, stallAfter time.Duration) time.Duration {
	var again time.Duration
	if s.poll {
		again = time.Second
	}
	if s.mayPass {
		again = retryInterval
		if left := stallAfter - lasted(*health, generation, s.reason, stallAfter); left > 0 {
			again = min(again, left)
		} else {
			s.condition = v1alpha1.ConditionStalled
		}
	}

	var conditions []metav1.Condition
	if s.condition != v1alpha1.ConditionReady && s.condition != v1alpha1.ConditionSuspended {
		conditions = append(conditions, metav1.Condition{Type: v1alpha1.ConditionReady, Status: metav1.ConditionFalse})
	}
	conditions = append(conditions, metav1.Condition{Type: s.condition, Status: metav1.ConditionTrue})
	for i := range conditions {
		c := &conditions[i]
		c.Reason, c.Message, c.ObservedGeneration, c.LastTransitionTime = string(s.reason), s.message, generation, metav1.Now()
		// Reconciling starts anew with each reason and generation, which times an obstacle.
		old := meta.FindStatusCondition(health.Conditions, c.Type)
		if old != nil && old.Status == c.Status &&
			(c.Type != v1alpha1.ConditionReconciling || old.Reason == c.Reason && old.ObservedGeneration == generation) {
			c.LastTransitionTime = old.LastTransitionTime
		}
	}
	health.ObservedGeneration, health.Conditions = generation, conditions
	return again
}

// lasted returns how long an obstacle has stood, as far as it matters.
func lasted(health v1alpha1.Health, generation int64, reason v1alpha1.Reason, stallAfter time.Duration) time.Duration {
	switch old := stateOf(health); {
	case old.reason != reason || health.ObservedGeneration != generation:
		return 0
	case old.condition == v1alpha1.ConditionStalled:
		return stallAfter
	default:
		return time.Since(meta.FindStatusCondition(health.Conditions, old.condition).LastTransitionTime.Time)
	}
}

// soonest returns the shorter of two waits, where 0 is none.
func soonest(a, b time.Duration) time.Duration {
	if a == 0 || b == 0 {
		return max(a, b)
	}
	return min(a, b)
}
