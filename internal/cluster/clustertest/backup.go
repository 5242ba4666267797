package clustertest

import (
	"slices"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"k8s.io/client-go/util/retry"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// BackupKinds are those of all that the operator reads or makes, owners first.
var BackupKinds = []schema.GroupVersionKind{
	v1alpha1.GroupVersion.WithKind("SchedulingProblem"),
	v1alpha1.GroupVersion.WithKind("BenchmarkCampaign"),
	v1alpha1.GroupVersion.WithKind("SolverRun"),
	v1alpha1.GroupVersion.WithKind("SolverTask"),
	batchv1.SchemeGroupVersion.WithKind("Job"),
	rbacv1.SchemeGroupVersion.WithKind("RoleBinding"),
	rbacv1.SchemeGroupVersion.WithKind("Role"),
	corev1.SchemeGroupVersion.WithKind("ServiceAccount"),
	corev1.SchemeGroupVersion.WithKind("ConfigMap"),
}

// Backup is a namespace's objects as they were.
type Backup []unstructured.Unstructured

// Without returns a backup that lacks some objects.
func (b Backup) Without(isLeftOut func(unstructured.Unstructured) bool) Backup {
	return slices.DeleteFunc(slices.Clone(b), isLeftOut)
}

// Backup reads the namespace's objects, in the order of BackupKinds.
func (s Sandbox) Backup() (backup Backup) {
	s.Helper()
	for _, kind := range BackupKinds {
		var list unstructured.UnstructuredList
		list.SetGroupVersionKind(kind)
		s.List(&list)
		backup = append(backup, list.Items...)
	}
	return backup
}

// RestoreOptions say what a restore keeps beside names, labels, annotations and content.
// Velero's default is neither.
type RestoreOptions struct {
	Status bool
	// Owners keeps the references to owners, whose UIDs are then stale.
	Owners bool
}

// Fresh returns an object of a backup as a restore creates it.
func Fresh(old unstructured.Unstructured, namespace string, options RestoreOptions) *unstructured.Unstructured {
	object := old.DeepCopy()
	delete(object.Object, "metadata")
	delete(object.Object, "status")
	object.SetNamespace(namespace)
	object.SetName(old.GetName())
	object.SetLabels(old.GetLabels())
	object.SetAnnotations(old.GetAnnotations())
	if options.Owners {
		object.SetOwnerReferences(old.GetOwnerReferences())
	}
	if object.GetKind() == "Job" { // The server selects a Job's pods by its UID.
		unstructured.RemoveNestedField(object.Object, "spec", "selector")
		for _, label := range []string{batchv1.ControllerUidLabel, "controller-uid"} {
			unstructured.RemoveNestedField(object.Object, "spec", "template", "metadata", "labels", label)
		}
	}
	return object
}

// Restore creates a backup's objects in the namespace, one after the other. As with
// Velero, a status is a second write, and an object that exists is left as it is.
func (s Sandbox) Restore(backup Backup, options RestoreOptions) {
	s.Helper()
	for _, old := range backup {
		object := Fresh(old, s.Namespace, options)
		err := s.Cluster.Create(s.Context(), object)
		s.Must(client.IgnoreAlreadyExists(err))
		status, hasStatus := old.Object["status"]
		if err != nil || !options.Status || !hasStatus || object.GetKind() == "Job" {
			continue
		}
		s.Must(client.IgnoreNotFound(retry.RetryOnConflict(retry.DefaultRetry, func() error {
			s.Find(object.GetName(), object)
			object.Object["status"] = status
			return s.Cluster.Status().Update(s.Context(), object)
		})))
	}
}
