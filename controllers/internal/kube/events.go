package kube

import (
	"context"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/util/sets"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// The reasons of events, beside those of the conditions.
const (
	EventRunCreated     v1alpha1.Reason = "RunCreated"
	EventRunReused      v1alpha1.Reason = "RunReused"
	EventStarted        v1alpha1.Reason = "Started"
	EventResumed        v1alpha1.Reason = "Resumed"
	EventRepaired       v1alpha1.Reason = "Repaired"
	EventRestored       v1alpha1.Reason = "Restored"
	EventStatusNotSaved v1alpha1.Reason = "StatusNotSaved"
	EventReportRejected v1alpha1.Reason = "ReportRejected"
	EventDoubtfulInput  v1alpha1.Reason = "DoubtfulInput"
)

// MaxNoteBytes is the most that the API server takes as an event's text.
const MaxNoteBytes = 1024

// Event records and logs a normal event.
func (c *Client) Event(ctx context.Context, object client.Object, reason v1alpha1.Reason, note string) {
	c.record(ctx, object, corev1.EventTypeNormal, reason, note)
}

// Warning records and logs a warning event.
func (c *Client) Warning(ctx context.Context, object client.Object, reason v1alpha1.Reason, note string) {
	c.record(ctx, object, corev1.EventTypeWarning, reason, note)
}

func (c *Client) record(ctx context.Context, object client.Object, eventType string, reason v1alpha1.Reason, note string) {
	log.FromContext(ctx).Info(note, "reason", reason, "type", eventType)
	c.Recorder.Eventf(object, nil, eventType, string(reason), "Reconcile", "%s", Truncate(note, MaxNoteBytes))
}

// RecordWarnings records a change of a status's warnings.
func (c *Client) RecordWarnings(ctx context.Context, object client.Object, from, to []string) {
	if len(to) > 0 && !slices.Equal(from, to) {
		c.Warning(ctx, object, EventDoubtfulInput, strings.Join(to, "; "))
	}
}

// normalReasons are the reasons for Ready, Suspended and Stalled that call for no warning.
var normalReasons = sets.New(v1alpha1.ReasonSolved, v1alpha1.ReasonCompleted, v1alpha1.ReasonSuspended, v1alpha1.ReasonPaused, v1alpha1.ReasonCancelled)

// RecordTransition records a change of state. It is called once the change is written,
// and a write from a stale copy fails, so no change is recorded twice.
func (c *Client) RecordTransition(ctx context.Context, object client.Object, from, to State) {
	switch {
	case from.Condition == to.Condition && from.Reason == to.Reason:
	case to.Condition == v1alpha1.ConditionReconciling:
		if from.Condition == v1alpha1.ConditionStalled && to.Reason != from.Reason {
			c.Event(ctx, object, EventResumed, "no longer held up by "+string(from.Reason))
		}
	case normalReasons.Has(to.Reason):
		c.Event(ctx, object, to.Reason, to.Message)
	default:
		c.Warning(ctx, object, to.Reason, to.Message)
	}
}
