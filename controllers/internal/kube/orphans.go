package kube

import (
	"context"
	"fmt"
	"slices"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller/controllerutil"
	"sigs.k8s.io/controller-runtime/pkg/event"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/predicate"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

// HasNoLivingOwner reports whether an object has no controller, or one that the owner has
// replaced: of its kind and name, but with another UID. A restore leaves objects so.
func (c Children) HasNoLivingOwner(object client.Object) bool {
	controller := metav1.GetControllerOfNoCopy(object)
	if controller == nil {
		return true
	}
	kind, _ := c.Client.GroupVersionKindFor(c.Owner) // The kind of every owner is in the scheme.
	return controller.APIVersion == kind.GroupVersion().String() && controller.Kind == kind.Kind &&
		controller.Name == c.Owner.GetName() && controller.UID != c.Owner.GetUID()
}

// isOrphan reports whether an object has no living owner, and says by its name and labels that
// it was made for this run or campaign.
func (c Children) isOrphan(object client.Object) bool {
	base := BaseName(c.Owner)
	return (object.GetName() == base || strings.HasPrefix(object.GetName(), base+"-")) &&
		labels.SelectorFromValidatedSet(ChildLabels(c.Owner)).Matches(labels.Set(object.GetLabels())) &&
		object.GetDeletionTimestamp() == nil && c.HasNoLivingOwner(object)
}

// orphans lists the orphans of a kind, which only an owner from a backup has.
func (c Children) orphans(ctx context.Context, list client.ObjectList) (orphans []client.Object, _ error) {
	if !IsFromBackup(c.Owner) {
		return nil, nil
	}
	if err := c.listLabelled(ctx, list); err != nil {
		return nil, err
	}
	err := meta.EachListItem(list, func(item runtime.Object) error {
		if object := item.(client.Object); c.isOrphan(object) {
			orphans = append(orphans, object)
		}
		return nil
	})
	return orphans, err
}

// PartNames returns the names of the parts that were stored as what for the owner, whoever owns them now.
func (c Children) PartNames(ctx context.Context, what string) (names []string, _ error) {
	parts := MetadataList(ConfigMapKind)
	if err := c.listLabelled(ctx, parts); err != nil {
		return nil, err
	}
	for _, part := range parts.Items {
		if strings.HasPrefix(part.Name, BaseName(c.Owner)+"-"+what+"-") && store.IsPartName(part.Name) {
			names = append(names, part.Name)
		}
	}
	return names, nil
}

// listLabelled lists the objects of a kind whose labels have the owner's name.
func (c Children) listLabelled(ctx context.Context, list client.ObjectList) error {
	if err := c.Client.List(ctx, list, client.InNamespace(c.Owner.GetNamespace()), client.MatchingFields{byOwnerLabel: LabelValue(c.Owner.GetName())}); err != nil {
		return fmt.Errorf("listing what was made for %s: %w", c.describe(c.Owner), err)
	}
	return nil
}

// Adopt makes the owner the controller of an object that has no living one.
func (c Children) Adopt(ctx context.Context, object client.Object) error {
	// The garbage collector would delete the object if the cache showed an owner that is gone.
	kind, _ := c.Client.GroupVersionKindFor(c.Owner)
	owner := Metadata(kind)
	if err := c.Client.Live.Get(ctx, client.ObjectKeyFromObject(c.Owner), owner); err != nil {
		return fmt.Errorf("adopting %s: %s", c.describe(object), err.Error()) // It is not the object that is not found.
	}
	if owner.UID != c.Owner.GetUID() || owner.DeletionTimestamp != nil {
		return fmt.Errorf("adopting %s: %s has been deleted", c.describe(object), c.describe(c.Owner))
	}
	if err := controllerutil.SetControllerReference(c.Owner, object, c.Client.Scheme()); err != nil {
		return err
	}
	err := c.Client.patchMetadata(ctx, object, func(metadata client.Object) { metadata.SetOwnerReferences(object.GetOwnerReferences()) })
	if err != nil {
		return fmt.Errorf("adopting %s: %w", c.describe(object), err)
	}
	return nil
}

// ClaimWorkload adopts the restored tasks that the owner wants, for the sake of their reports.
// It deletes the other tasks, and the restored Jobs and RBAC objects, which hold nothing and
// are safer made anew than trusted. If it finds any, it returns Busy, so that the cache catches up.
func (c Children) ClaimWorkload(ctx context.Context, wants func(*v1alpha1.SolverTask) bool) (wait State, _ error) {
	lists := []client.ObjectList{&batchv1.JobList{}, &v1alpha1.SolverTaskList{}}
	for _, kind := range RBACKinds {
		lists = append(lists, MetadataList(kind))
	}
	for _, list := range lists {
		orphans, err := c.orphans(ctx, list)
		if err != nil {
			return wait, err
		}
		for _, orphan := range orphans {
			wait = Busy
			if task, isTask := orphan.(*v1alpha1.SolverTask); isTask && wants(task) {
				err = IgnoreStale(c.Adopt(ctx, task))
			} else {
				err = c.remove(ctx, orphan)
			}
			if err != nil {
				return wait, err
			}
		}
	}
	return wait, nil
}

// AwaitRestore returns the state in which an owner from a backup waits for stored values and for
// tasks. The state is zero once they have all come, or the time is up.
func (c Children) AwaitRestore(ctx context.Context, followUp *FollowUp, values []*v1alpha1.Stored, tasks []string) (wait State, _ error) {
	left := c.Client.RestoreTimeLeft(c.Owner)
	if left == 0 || !IsFromBackup(c.Owner) {
		return wait, nil
	}
	parts := partNames(values)
	for i, name := range slices.Concat(parts, tasks) {
		var object client.Object = Metadata(ConfigMapKind)
		if i >= len(parts) {
			object = &v1alpha1.SolverTask{}
		}
		err := c.Client.Get(ctx, SiblingKey(c.Owner, name), object)
		if IsLost(err) {
			followUp.RequeueAfter(left)
			object.SetName(name)
			return Restoring(c.describe(object)), nil
		}
		if err != nil {
			return wait, err
		}
	}
	return wait, nil
}

// WatchOrphans has a controller reconcile an owner when an object comes that has the owner's
// name in a label, and that the owner does not control.
func WatchOrphans(b *builder.Builder, c *Client, label string, owners client.ObjectList) *builder.Builder {
	ofOrphan := handler.EnqueueRequestsFromMapFunc(func(ctx context.Context, object client.Object) []reconcile.Request {
		return ListRequests(ctx, c, owners.DeepCopyObject().(client.ObjectList),
			func(owner client.Object) bool { return !metav1.IsControlledBy(object, owner) },
			client.InNamespace(object.GetNamespace()), client.MatchingFields{byLabelValue: object.GetLabels()[label]})
	})
	onlyCreations := builder.WithPredicates(predicate.Funcs{
		UpdateFunc: func(event.UpdateEvent) bool { return false },
		DeleteFunc: func(event.DeleteEvent) bool { return false },
	})
	for _, kind := range childKinds() {
		b = b.Watches(kind, ofOrphan, onlyCreations)
	}
	return b
}
