package kube

import (
	"cmp"
	"context"
	"errors"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/fields"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
	toolscache "k8s.io/client-go/tools/cache"
	"k8s.io/client-go/tools/pager"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// The indexes of the cache.
const (
	ByController     = "controller" // the UID of the object's controller
	ByJob            = "job"        // the name of a pod's Job, which may be gone
	ByProblem        = "problem"    // the problem that a run names
	BySource         = "source"     // the ConfigMaps that a problem names
	ByInvolvedObject = "involved"   // the UID of the object that an event is about

	byOwnerLabel = "ownerLabel" // the run or the campaign that a child's label names
	byLabelValue = "labelValue" // the name of a run or a campaign, as that label has it
)

// Of these kinds the cache holds metadata alone.
var (
	ConfigMapKind      = corev1.SchemeGroupVersion.WithKind("ConfigMap")
	ServiceAccountKind = corev1.SchemeGroupVersion.WithKind("ServiceAccount")
	RoleKind           = rbacv1.SchemeGroupVersion.WithKind("Role")
	RoleBindingKind    = rbacv1.SchemeGroupVersion.WithKind("RoleBinding")

	RBACKinds     = []schema.GroupVersionKind{ServiceAccountKind, RoleKind, RoleBindingKind}
	MetadataKinds = append([]schema.GroupVersionKind{ConfigMapKind}, RBACKinds...)
)

// childKinds returns an empty object of each kind that runs and campaigns create, as the cache holds it.
func childKinds() []client.Object {
	kinds := []client.Object{&v1alpha1.SolverTask{}, &batchv1.Job{}}
	for _, kind := range MetadataKinds {
		kinds = append(kinds, Metadata(kind))
	}
	return kinds
}

// Metadata returns an empty object for the metadata of a kind.
func Metadata(kind schema.GroupVersionKind) *metav1.PartialObjectMetadata {
	object := &metav1.PartialObjectMetadata{}
	object.SetGroupVersionKind(kind)
	return object
}

// MetadataList returns an empty list for the metadata of a kind.
func MetadataList(kind schema.GroupVersionKind) *metav1.PartialObjectMetadataList {
	list := &metav1.PartialObjectMetadataList{}
	list.SetGroupVersionKind(kind.GroupVersion().WithKind(kind.Kind + "List"))
	return list
}

// CacheOptions select problems, runs, campaigns, what the operator has created, and the
// events in which the Job controller says that it cannot make a pod.
func CacheOptions(namespaces []string) cache.Options {
	ours := cache.ByObject{Label: labels.SelectorFromSet(labels.Set{LabelManagedBy: OperatorName})}
	refusals := cache.ByObject{Field: fields.SelectorFromSet(fields.Set{"involvedObject.kind": "Job", "reason": "FailedCreate"})}
	options := BaseCacheOptions(namespaces)
	options.NewInformer = newInformer
	options.ByObject = map[client.Object]cache.ByObject{
		&v1alpha1.SolverTask{}:   ours,
		&batchv1.Job{}:           ours,
		&corev1.Pod{}:            ours,
		&corev1.ConfigMap{}:      ours,
		&corev1.ServiceAccount{}: ours,
		&rbacv1.Role{}:           ours,
		&rbacv1.RoleBinding{}:    ours,
		&corev1.Event{}:          refusals,
	}
	return options
}

// BaseCacheOptions are those of any cache for some namespaces, where none means all.
func BaseCacheOptions(namespaces []string) cache.Options {
	options := cache.Options{DefaultTransform: stripUnread}
	if len(namespaces) > 0 {
		options.DefaultNamespaces = map[string]cache.Config{}
	}
	for _, namespace := range namespaces {
		options.DefaultNamespaces[namespace] = cache.Config{}
	}
	return options
}

// stripUnread drops from a cached object the bulk that no reconciler reads there.
func stripUnread(cached any) (any, error) {
	if object, ok := cached.(metav1.Object); ok {
		object.SetManagedFields(nil)
		delete(object.GetAnnotations(), corev1.LastAppliedConfigAnnotation)
	}
	switch object := cached.(type) {
	case *v1alpha1.SolverTask:
		object.Status.Report = nil
	case *batchv1.Job:
		object.Spec.Template = corev1.PodTemplateSpec{}
	case *corev1.Pod:
		object.Spec = corev1.PodSpec{}
	}
	return cached, nil
}

// tasksPerPage is how many tasks, with up to 700 kB of report each, are listed at once.
const tasksPerPage = 32

func newInformer(from toolscache.ListerWatcher, kind runtime.Object, resync time.Duration, indexers toolscache.Indexers) toolscache.SharedIndexInformer {
	if _, isTask := kind.(*v1alpha1.SolverTask); isTask {
		from = inStrippedPages(toolscache.ToListerWatcherWithContext(from))
	}
	return toolscache.NewSharedIndexInformer(from, kind, resync, indexers)
}

// inStrippedPages lists in pages and strips each as it comes. Where the server does not stream a
// watch's first objects, as in Kubernetes 1.33, an informer would otherwise hold every task report at once.
func inStrippedPages(whole toolscache.ListerWatcherWithContext) *toolscache.ListWatch {
	pages := pager.New(func(ctx context.Context, options metav1.ListOptions) (runtime.Object, error) {
		page, err := whole.ListWithContext(ctx, options)
		if err != nil {
			return nil, err
		}
		return page, meta.EachListItem(page, func(item runtime.Object) error {
			_, err := stripUnread(item)
			return err
		})
	})
	pages.FullListIfExpired = false
	return &toolscache.ListWatch{
		WatchFuncWithContext: whole.WatchWithContext,
		ListWithContextFunc: func(ctx context.Context, options metav1.ListOptions) (runtime.Object, error) {
			// At the version "0", which an informer asks for, the server ignores a limit.
			options.Limit, options.ResourceVersion = tasksPerPage, ""
			all, _, err := pages.List(ctx, options)
			return all, err
		},
	}
}

// AddIndexes adds the indexes to the cache.
func AddIndexes(ctx context.Context, indexer client.FieldIndexer) error {
	controllerUID := func(object client.Object) []string {
		if owner := metav1.GetControllerOfNoCopy(object); owner != nil {
			return []string{string(owner.UID)}
		}
		return nil
	}
	ownerLabel := func(object client.Object) []string {
		return []string{cmp.Or(object.GetLabels()[v1alpha1.LabelRun], object.GetLabels()[v1alpha1.LabelCampaign])}
	}
	labelValue := func(object client.Object) []string { return []string{LabelValue(object.GetName())} }
	for _, kind := range childKinds() {
		if err := errors.Join(indexer.IndexField(ctx, kind, ByController, controllerUID), indexer.IndexField(ctx, kind, byOwnerLabel, ownerLabel)); err != nil {
			return err
		}
	}
	return errors.Join(
		indexer.IndexField(ctx, &v1alpha1.SolverRun{}, byLabelValue, labelValue),
		indexer.IndexField(ctx, &v1alpha1.BenchmarkCampaign{}, byLabelValue, labelValue),
		indexer.IndexField(ctx, &corev1.Pod{}, ByController, controllerUID),
		indexer.IndexField(ctx, &corev1.Pod{}, ByJob, func(object client.Object) []string {
			return []string{object.GetLabels()[batchv1.JobNameLabel]}
		}),
		indexer.IndexField(ctx, &v1alpha1.SolverRun{}, ByProblem, func(object client.Object) []string {
			return []string{object.(*v1alpha1.SolverRun).Spec.ProblemRef.Name}
		}),
		indexer.IndexField(ctx, &v1alpha1.SchedulingProblem{}, BySource, func(object client.Object) []string {
			return ptr.Deref(object.(*v1alpha1.SchedulingProblem).Spec.Source, v1alpha1.Source{}).ConfigMaps
		}),
		indexer.IndexField(ctx, &corev1.Event{}, ByInvolvedObject, func(object client.Object) []string {
			return []string{string(object.(*corev1.Event).InvolvedObject.UID)}
		}),
	)
}
