package kube

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/internal/cluster/apiclient"
)

// AnnotationSavedStatus holds a SavedStatus as JSON.
const AnnotationSavedStatus = "paretoplan.io/saved-status"

// SavedStatus is the part of a status that says what is stored for an object, and cannot be
// worked out again. It is kept in an annotation, since a restore drops the status and keeps
// those. Anyone who may create the object can write one, so it is checked before it is believed.
type SavedStatus[Status any] struct {
	// UID is that of the object that the status was saved for. A restored object has another.
	UID types.UID `json:"uid"`
	// Manifest is the object's ManifestDigest. If that differs, the annotation was only copied.
	Manifest string `json:"manifest"`
	Status   Status `json:"status"`
}

// ReadSavedStatus returns an object's saved status, which is zero if there is none or it is damaged.
func ReadSavedStatus[Status any](object client.Object) SavedStatus[Status] {
	var saved SavedStatus[Status]
	if err := json.Unmarshal([]byte(object.GetAnnotations()[AnnotationSavedStatus]), &saved); err != nil {
		return SavedStatus[Status]{}
	}
	return saved
}

// IsIn reports whether an object's annotation holds just this.
func (s SavedStatus[Status]) IsIn(object client.Object) bool {
	return object.GetAnnotations()[AnnotationSavedStatus] == s.text()
}

func (s SavedStatus[Status]) text() string {
	text, _ := json.Marshal(s) // A status holds only text and finite numbers.
	return string(text)
}

// Save writes the annotation, unless the object has changed since it was read. It comes before
// the write of the status itself, so that a backup of an object that is Ready has its result.
// The object's copies take the new resource version.
//
// A refusal, as by a policy, is only a warning: the work can go on without a backup.
func (s SavedStatus[Status]) Save(ctx context.Context, c *Client, before, after client.Object) error {
	if s.IsIn(before) {
		return nil
	}
	err := c.patchMetadata(ctx, before, func(object client.Object) {
		object.SetAnnotations(map[string]string{AnnotationSavedStatus: s.text()})
	})
	switch {
	case err == nil:
		after.SetResourceVersion(before.GetResourceVersion())
	case apiclient.IsRefusal(err) && !apierrors.IsConflict(err) && !apierrors.IsNotFound(err):
		c.Warning(ctx, before, EventStatusNotSaved, "a restore from a backup would lose the latest results: "+err.Error())
	default:
		return fmt.Errorf("saving the status: %w", err)
	}
	return nil
}

// ManifestDigest returns a digest of an object's name, and of as much of its spec as may not change.
func ManifestDigest[Spec any](object client.Object, spec Spec) string {
	text, _ := json.Marshal(spec) // It was read from JSON.
	return ShortDigest(object.GetName(), string(text))
}

// RestoreTimeLeft returns how much longer an object from a backup waits for what was stored
// with it, or 0. Nothing tells when a restore is over, and it brings its objects in any order.
func (c *Client) RestoreTimeLeft(object client.Object) time.Duration {
	return max(c.Until(object.GetCreationTimestamp().Add(c.RestoreWait)), 0)
}
