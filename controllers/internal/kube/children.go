package kube

import (
	"context"
	"fmt"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/util/sets"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller/controllerutil"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/apiclient"
)

// Children reads and writes the objects that one problem, run or campaign controls.
type Children struct {
	Client *Client
	Owner  client.Object
	// WereCreated says that a child can be missing only because someone has deleted it.
	// Ensure then records a warning when it creates one.
	WereCreated bool
}

// ChildrenOf returns the children of an owner.
func (c *Client) ChildrenOf(owner client.Object) Children { return Children{Client: c, Owner: owner} }

// Ensure creates a child unless it exists. If it exists it is read into existing,
// whose type must be the one that the cache holds for its kind.
func (c Children) Ensure(ctx context.Context, child, existing client.Object) error {
	key := SiblingKey(c.Owner, child.GetName())
	err := c.Client.Get(ctx, key, existing)
	if apierrors.IsNotFound(err) {
		child.SetLabels(labels.Merge(child.GetLabels(), ChildLabels(c.Owner)))
		refusal := c.Create(ctx, child)
		if refusal == nil {
			return nil
		}
		// The cache may be stale, and a full quota refuses even what exists.
		if err = c.Client.Live.Get(ctx, key, existing); err != nil {
			return refusal
		}
	}
	if err == nil && !metav1.IsControlledBy(existing, c.Owner) {
		return c.nameTaken(child)
	}
	return err
}

// Create creates a child. The API server's refusal is an Error.
func (c Children) Create(ctx context.Context, child client.Object) error {
	child.SetNamespace(c.Owner.GetNamespace())
	if err := controllerutil.SetControllerReference(c.Owner, child, c.Client.Scheme()); err != nil {
		return err
	}
	switch err := c.Client.Create(ctx, child); {
	case apierrors.IsAlreadyExists(err):
		return c.nameTaken(child)
	// An admission webhook that cannot be reached refuses with an internal error.
	case apiclient.IsRefusal(err) || apierrors.ReasonForError(err) == metav1.StatusReasonInternalError:
		return Errorf(v1alpha1.ReasonCreateRefused, "%v", err)
	case err != nil:
		return fmt.Errorf("making %s: %w", c.describe(child), err)
	}
	if c.WereCreated {
		c.Client.Warning(ctx, c.Owner, EventRepaired, c.describe(child)+" was gone, and is made again")
	}
	return nil
}

func (c Children) nameTaken(child client.Object) error {
	return Errorf(v1alpha1.ReasonNameTaken, "%s exists and belongs to someone else; delete it", c.describe(child))
}

func (c Children) describe(object client.Object) string {
	kind, _ := c.Client.GroupVersionKindFor(object) // The kind of every child is in the scheme.
	return fmt.Sprintf("the %s %q", kind.Kind, object.GetName())
}

// Delete deletes a child and all that the child owns. It leaves alone anyone else's
// object, even one that has taken the name since the child was read.
func (c Children) Delete(ctx context.Context, child client.Object) error {
	if !metav1.IsControlledBy(child, c.Owner) || child.GetDeletionTimestamp() != nil {
		return nil
	}
	return c.remove(ctx, child)
}

func (c Children) remove(ctx context.Context, child client.Object) error {
	err := c.Client.Delete(ctx, child, client.Preconditions{UID: new(child.GetUID())}, client.PropagationPolicy(metav1.DeletePropagationBackground))
	if IgnoreStale(err) != nil {
		return fmt.Errorf("deleting %s: %w", c.describe(child), err)
	}
	return nil
}

// Prune deletes the children of a list's kind, except those with a name to keep.
func (c Children) Prune(ctx context.Context, list client.ObjectList, keep sets.Set[string]) error {
	if err := c.Client.List(ctx, list, client.InNamespace(c.Owner.GetNamespace()), client.MatchingFields{ByController: string(c.Owner.GetUID())}); err != nil {
		return fmt.Errorf("listing what %s owns: %w", c.describe(c.Owner), err)
	}
	return meta.EachListItem(list, func(item runtime.Object) error {
		if child := item.(client.Object); !keep.Has(child.GetName()) {
			return c.Delete(ctx, child)
		}
		return nil
	})
}
