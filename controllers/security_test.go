package controllers_test

import (
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"
	"testing"

	authorizationv1 "k8s.io/api/authorization/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/source"
)

func (f *fixture) clientFor(config *rest.Config) client.Client {
	f.Helper()
	c, err := client.New(config, client.Options{Scheme: cluster.Scheme(), Mapper: cluster.RESTMapper()})
	f.Must(err)
	return c
}

func TestPodsTokenMayReportIntoItsOwnTasksWhileTheRunLastsAndNothingElse(t *testing.T) {
	t.Parallel()
	f, other := newFixture(t), smallProblem()
	other.Name, f.name = "other", "other"
	f.Create(other)
	_, otherJob := f.awaitJob()
	f.name = "depot"
	f.Create(smallProblem())
	run, job := f.awaitJob()
	config, err := cluster.ConfigOf(f.Context(), f.Namespace, job.Spec.Template.Spec.ServiceAccountName)
	f.Must(err)
	pod, ctx, own, foreign := f.clientFor(config), f.Context(), f.task(job, 0), f.task(otherJob, 0)
	report := client.RawPatch(types.MergePatchType, []byte(`{"status": {"percent": 1}}`))

	f.Await("the pod may report", func() bool { return pod.Status().Patch(ctx, own, report) == nil })
	for action, err := range map[string]error{
		"edit its task":              pod.Patch(ctx, own, report),
		"delete its task":            pod.Delete(ctx, own),
		"read another run's task":    pod.Get(ctx, client.ObjectKeyFromObject(foreign), foreign),
		"report into that task":      pod.Status().Patch(ctx, foreign, report),
		"write its run's status":     pod.Status().Patch(ctx, f.run(run), report),
		"write its problem's status": pod.Status().Patch(ctx, f.problem(), report),
		"list tasks":                 pod.List(ctx, &v1alpha1.SolverTaskList{}, client.InNamespace(f.Namespace)),
		"list ConfigMaps":            pod.List(ctx, &corev1.ConfigMapList{}, client.InNamespace(f.Namespace)),
	} {
		if !apierrors.IsForbidden(err) {
			t.Errorf("the pod may %s: %v", action, err)
		}
	}

	f.solve()
	f.Await("the token is of no use", func() bool {
		err := pod.Status().Patch(ctx, own, report)
		return apierrors.IsForbidden(err) || apierrors.IsUnauthorized(err)
	})
}

func TestUsersCannotChooseThePodsImageCommandAccountOrVolumes(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	for _, field := range []string{"image", "command", "serviceAccountName", "volumes", "securityContext"} {
		var manifest unstructured.Unstructured
		f.Must(manifest.UnmarshalJSON([]byte(f.text(smallProblem()))))
		manifest.SetNamespace(f.Namespace)
		f.Must(unstructured.SetNestedField(manifest.Object, "mine", "spec", "solver", "pods", field))

		f.WantWords(fmt.Sprint(cluster.Create(f.Context(), &manifest, client.FieldValidation("Strict"))), "unknown field", "pods."+field)
	}
}

func TestSolverPodPassesTheRestrictedLevel(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	_, job := f.awaitJob()

	pod := f.makePod(job, 0, corev1.PodStatus{Phase: corev1.PodRunning})

	lax := &corev1.Pod{ObjectMeta: metav1.ObjectMeta{Namespace: f.Namespace, Name: "lax"}, Spec: pod.Spec}
	lax.Spec.SecurityContext = nil
	f.WantWords(fmt.Sprint(cluster.Create(f.Context(), lax)), `violates PodSecurity "restricted`)
}

func TestManagerReadsOnlyLabelledObjectsAndNoSecret(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	private := &corev1.ConfigMap{ObjectMeta: named("private"), Data: map[string]string{"plan": f.text(smallProblem())}}
	f.Create(private)
	f.Create(problemFrom("", private.Name))

	f.await(stalled, v1alpha1.ReasonSourceNotFound, source.Label)

	f.wantMade(0, 0, 0)
	var watched []string
	for _, read := range f.transport.reads.all() {
		address, err := url.Parse(strings.Fields(read)[1])
		f.Must(err)
		switch last := path.Base(address.Path); last {
		case private.Name:
			t.Errorf("the manager has read %s", address)
		case "configmaps", "jobs", "pods":
			watched = append(watched, last)
			if !address.Query().Has("labelSelector") {
				t.Errorf("the manager has read all of %s", address)
			}
		}
	}
	wantEqual(f, "the resources watched", slices.Compact(slices.Sorted(slices.Values(watched))), []string{"configmaps", "jobs", "pods"})

	manager := f.clientFor(cluster.Manager.Config())
	for _, action := range []authorizationv1.ResourceAttributes{
		{Verb: "get", Resource: "secrets"},
		{Verb: "list", Resource: "secrets"},
		{Verb: "patch", Group: batchv1.GroupName, Resource: "jobs"},
		{Verb: "create", Group: v1alpha1.GroupVersion.Group, Resource: "schedulingproblems"},
		{Verb: "delete", Group: v1alpha1.GroupVersion.Group, Resource: "schedulingproblems"},
	} {
		review := &authorizationv1.SelfSubjectAccessReview{Spec: authorizationv1.SelfSubjectAccessReviewSpec{ResourceAttributes: &action}}
		f.Must(manager.Create(f.Context(), review))
		if review.Status.Allowed {
			t.Errorf("the manager may %s %s", action.Verb, action.Resource)
		}
	}

	f.update(private, func() { private.Labels = map[string]string{source.Label: "true"} })
	f.solve()
}

func TestManagerAdoptsAndDeletesNothingOfOthers(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	run, job := f.awaitJob()
	f.stop()
	f.Delete(get[corev1.ServiceAccount](f, job.Name))
	f.Delete(get[rbacv1.RoleBinding](f, job.Name))
	others := []client.Object{
		&corev1.ServiceAccount{ObjectMeta: metav1.ObjectMeta{Name: job.Name, Labels: job.Labels}},
		&corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: job.Name + "-result-notes", Labels: job.Labels}},
	}
	for _, object := range others {
		f.Create(object)
	}
	f.start()

	f.await(stalled, v1alpha1.ReasonNameTaken, "ServiceAccount", job.Name)
	if f.Find(job.Name, &rbacv1.RoleBinding{}) {
		t.Error("someone else's account is bound to the run's role")
	}
	f.setSeed(2)
	f.awaitRun(run, stalled, v1alpha1.ReasonCancelled)
	f.awaitGone(job.Name, &rbacv1.Role{})
	f.solve()

	for _, object := range others {
		if version := object.GetResourceVersion(); !f.Find(object.GetName(), object) || object.GetResourceVersion() != version {
			t.Errorf("someone else's %T was changed or deleted", object)
		}
	}
}

// The garbage collector follows the owners, so they decide what goes with a problem.
func TestAllThatIsMadeForAProblemIsOwnedThroughIt(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	name, job := f.awaitJob()
	run := f.run(name)
	children := []client.Object{
		job, f.task(job, 0), get[corev1.ConfigMap](f, run.Status.Problem.ConfigMaps[0]),
		get[corev1.ServiceAccount](f, job.Name), get[rbacv1.Role](f, job.Name), get[rbacv1.RoleBinding](f, job.Name),
	}
	children = append(children, get[corev1.ConfigMap](f, f.solve().Result.ConfigMaps[0]))

	wantEqual(f, "whether the problem owns the run", metav1.IsControlledBy(run, f.problem()), true)
	for _, child := range children {
		if !metav1.IsControlledBy(child, run) || len(child.GetFinalizers()) > 0 {
			t.Errorf("the %T has the owners %v and the finalizers %v", child, child.GetOwnerReferences(), child.GetFinalizers())
		}
	}
	made := slices.DeleteFunc(f.transport.writes.all(), func(write string) bool { return !strings.HasPrefix(write, "POST") })
	wantEqual(f, "the objects made", len(made), 1+len(children))
}
