package kube

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/sets"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

// Load reads a value from the ConfigMap parts of a run or a campaign.
func Load[T any](ctx context.Context, c Children, stored v1alpha1.Stored) (*T, error) {
	value, err := store.Load[T](stored, c.PartGetter(ctx))
	if err != nil && !IsLost(err) {
		err = fmt.Errorf("reading what is stored for %s: %w", c.Owner.GetName(), err)
	}
	return value, err
}

// PartGetter reads parts from the API server, since the cache holds only their metadata.
func (c Children) PartGetter(ctx context.Context) store.Getter {
	return func(name string, part *corev1.ConfigMap) error {
		return c.Client.Live.Get(ctx, SiblingKey(c.Owner, name), part)
	}
}

// IsLost reports whether an error means that stored data is gone.
func IsLost(err error) bool {
	return apierrors.IsNotFound(err) || errors.Is(err, store.ErrDamaged)
}

// Pack cuts a value into the parts that would hold it for a run or a campaign.
func Pack[T any](owner client.Object, what string, value *T) (v1alpha1.Stored, []corev1.ConfigMap, error) {
	stored, parts, err := store.Pack(BaseName(owner)+"-"+what, value)
	if errors.Is(err, store.ErrTooLarge) {
		err = Errorf(v1alpha1.ReasonTooLarge, "the %s cannot be stored: %v; lower solver.maxPlans", what, err)
	}
	return stored, parts, err
}

// Save packs a value and creates its parts.
func Save[T any](ctx context.Context, c Children, what string, value *T) (v1alpha1.Stored, error) {
	stored, parts, err := Pack(c.Owner, what, value)
	if err != nil {
		return v1alpha1.Stored{}, err
	}
	return stored, c.EnsureParts(ctx, parts)
}

// SaveAgain stores a value in place of one that has lost a part, if it has the same content.
// The new parts may differ from the old, since gzip's output changes between releases of Go.
func SaveAgain[T any](ctx context.Context, c Children, what string, value *T, stored *v1alpha1.Stored) (isSame bool, _ error) {
	again, parts, err := Pack(c.Owner, what, value)
	if err != nil || again.ContentSHA256 != stored.ContentSHA256 && again.SHA256 != stored.SHA256 {
		return false, err
	}
	if err := c.EnsureParts(ctx, parts); err != nil {
		return true, err
	}
	*stored = again
	return true, nil
}

// AddContentDigest completes the reference to a value that v0.1.0 stored, unless the value is lost.
func AddContentDigest[T any](ctx context.Context, c Children, stored *v1alpha1.Stored) error {
	if stored == nil || stored.ContentSHA256 != "" {
		return nil
	}
	value, err := Load[T](ctx, c, *stored)
	if err != nil {
		return ignoreLost(err)
	}
	stored.ContentSHA256, err = store.ContentDigest(value)
	return err
}

func ignoreLost(err error) error {
	if IsLost(err) {
		return nil
	}
	return err
}

// EnsureParts creates those of the parts that do not exist, and adopts those that a restore has brought.
func (c Children) EnsureParts(ctx context.Context, parts []corev1.ConfigMap) error {
	for i := range parts {
		part, existing := &parts[i], Metadata(ConfigMapKind)
		err := c.Ensure(ctx, part, existing)
		if err != nil && c.isOrphan(existing) {
			var orphan corev1.ConfigMap
			if c.PartGetter(ctx)(part.Name, &orphan) == nil && bytes.Equal(orphan.BinaryData[store.Key], part.BinaryData[store.Key]) {
				err = c.Adopt(ctx, &orphan)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// CheckParts looks for the parts of stored values. If one is gone, IsLost(err). It reads only
// the values with parts that a restore has brought, and adopts those if their digest matches.
func (c Children) CheckParts(ctx context.Context, values ...*v1alpha1.Stored) error {
	for _, stored := range values {
		orphans, err := c.findParts(ctx, stored)
		if err == nil && len(orphans) > 0 {
			err = store.Verify(*stored, c.PartGetter(ctx))
		}
		if err != nil {
			return err
		}
		for _, part := range orphans {
			if err := c.Adopt(ctx, part); err != nil {
				return err
			}
		}
	}
	return nil
}

// findParts looks for the parts of a value, which may be nil, and returns those that are orphans.
func (c Children) findParts(ctx context.Context, stored *v1alpha1.Stored) (orphans []client.Object, _ error) {
	for _, name := range partNames([]*v1alpha1.Stored{stored}) {
		key, part := SiblingKey(c.Owner, name), Metadata(ConfigMapKind)
		err := c.Client.Get(ctx, key, part)
		if !metav1.IsControlledBy(part, c.Owner) && client.IgnoreNotFound(err) == nil {
			part = Metadata(ConfigMapKind)
			err = c.Client.Live.Get(ctx, key, part) // The cache may be stale.
		}
		switch {
		case err != nil:
			return nil, err
		case c.isOrphan(part):
			orphans = append(orphans, part)
		case !metav1.IsControlledBy(part, c.Owner):
			return nil, fmt.Errorf("%w: the ConfigMap %q is someone else's", store.ErrDamaged, name)
		}
	}
	return orphans, nil
}

// PruneParts deletes the owner's parts, and those that a restore has brought for it, except
// those of the values to keep.
func (c Children) PruneParts(ctx context.Context, keep ...*v1alpha1.Stored) error {
	kept := sets.New(partNames(keep)...)
	orphans, err := c.orphans(ctx, MetadataList(ConfigMapKind))
	errs := []error{err, c.Prune(ctx, MetadataList(ConfigMapKind), kept)}
	for _, part := range orphans {
		if store.IsPartName(part.GetName()) && !kept.Has(part.GetName()) {
			errs = append(errs, c.remove(ctx, part))
		}
	}
	return errors.Join(errs...)
}

func partNames(values []*v1alpha1.Stored) (names []string) {
	for _, stored := range values {
		if stored != nil {
			names = append(names, stored.ConfigMaps...)
		}
	}
	return names
}
