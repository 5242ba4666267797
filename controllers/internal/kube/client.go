// Package kube is what the reconcilers share in dealing with Kubernetes: the client
// and its clock, an owner's children, conditions, events and the limits on costly work.
package kube

import (
	"context"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/tools/events"
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

// Client is how the reconcilers read and write, tell the time and limit costly work.
type Client struct {
	// Client reads from the cache.
	client.Client
	// Live reads from the API server, for when the cache lacks a field or may be stale.
	Live     client.Reader
	Recorder events.EventRecorder
	// Clock is the controllers' only source of time.
	Clock      clock.PassiveClock
	Semaphores Semaphores
	// StallAfter is how long an obstacle is waited out before it sets Stalled.
	StallAfter time.Duration
	// RestoreWait is how long an object from a backup waits for what was stored with it.
	RestoreWait time.Duration
}

// Now returns the time as a status holds it.
func (c *Client) Now() *metav1.Time { return &metav1.Time{Time: c.Clock.Now()} }

// Until returns the time that is left until t.
func (c *Client) Until(t time.Time) time.Duration { return t.Sub(c.Clock.Now()) }

// PatchStatus writes the status of after, unless the object has changed since it was read as before.
func (c *Client) PatchStatus(ctx context.Context, before, after client.Object) error {
	return c.Status().Patch(ctx, after, client.MergeFromWithOptions(before, client.MergeFromWithOptimisticLock{}))
}

// patchMetadata merges what set writes into an object's metadata, unless the object has changed
// since it was read. Of the object itself, it updates only the resource version.
func (c *Client) patchMetadata(ctx context.Context, object client.Object, set func(metadata client.Object)) error {
	kind, err := c.GroupVersionKindFor(object)
	if err != nil {
		return err
	}
	empty := Metadata(kind)
	empty.Namespace, empty.Name, empty.ResourceVersion = object.GetNamespace(), object.GetName(), object.GetResourceVersion()
	changed := empty.DeepCopy()
	set(changed)
	if err := c.Patch(ctx, changed, client.MergeFromWithOptions(empty, client.MergeFromWithOptimisticLock{})); err != nil {
		return err
	}
	object.SetResourceVersion(changed.ResourceVersion)
	return nil
}

// IgnoreStale drops the error of a write to an object that has changed or gone.
// Such a write needs no retry, since the watch brings another reconcile.
func IgnoreStale(err error) error {
	if apierrors.IsConflict(err) {
		return nil
	}
	return client.IgnoreNotFound(err)
}

// SiblingKey returns the key of the object with a name in another object's namespace.
func SiblingKey(object client.Object, name string) client.ObjectKey {
	return client.ObjectKey{Namespace: object.GetNamespace(), Name: name}
}
