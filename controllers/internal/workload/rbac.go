package workload

import (
	"context"
	"errors"

	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/util/sets"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
)

// ensureRBAC gives the pods an account that may read the workload's tasks and report
// into them, and nothing else.
func (w *Workload) ensureRBAC(ctx context.Context) error {
	group := []string{v1alpha1.GroupVersion.Group}
	var tasks []string
	for _, task := range w.Tasks {
		tasks = append(tasks, task.Name)
	}
	role := &rbacv1.Role{Rules: []rbacv1.PolicyRule{
		{APIGroups: group, Resources: []string{"solvertasks"}, ResourceNames: tasks, Verbs: []string{"get"}},
		{APIGroups: group, Resources: []string{"solvertasks/status"}, ResourceNames: tasks, Verbs: []string{"patch"}},
	}}
	binding := &rbacv1.RoleBinding{
		RoleRef:  rbacv1.RoleRef{APIGroup: rbacv1.GroupName, Kind: kube.RoleKind.Kind, Name: w.Name},
		Subjects: []rbacv1.Subject{{Kind: rbacv1.ServiceAccountKind, Namespace: w.Children.Owner.GetNamespace(), Name: w.Name}},
	}
	// The binding comes last, so that it never joins someone else's account or role.
	for i, child := range []client.Object{&corev1.ServiceAccount{}, role, binding} {
		child.SetName(w.Name)
		if err := w.Children.Ensure(ctx, child, kube.Metadata(kube.RBACKinds[i])); err != nil {
			return err
		}
	}
	return nil
}

// PruneRBAC takes all rights from an owner's pods, except those of the workloads with a name to keep.
func PruneRBAC(ctx context.Context, c kube.Children, keep sets.Set[string]) error {
	var errs []error
	for _, kind := range kube.RBACKinds {
		errs = append(errs, c.Prune(ctx, kube.MetadataList(kind), keep))
	}
	return errors.Join(errs...)
}
