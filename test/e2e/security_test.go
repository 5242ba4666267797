//go:build e2e

package e2e

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	authenticationv1 "k8s.io/api/authentication/v1"
	authorizationv1 "k8s.io/api/authorization/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/source"
)

// clientOf returns a client with a pod's own token, which it asks for as the kubelet does.
func (s *sandbox) clientOf(pod *corev1.Pod) client.Client {
	s.Helper()
	request := &authenticationv1.TokenRequest{Spec: authenticationv1.TokenRequestSpec{
		BoundObjectRef: &authenticationv1.BoundObjectReference{APIVersion: "v1", Kind: "Pod", Name: pod.Name, UID: pod.UID},
	}}
	account := &corev1.ServiceAccount{ObjectMeta: s.meta(pod.Spec.ServiceAccountName)}
	s.must(cluster.SubResource("token").Create(s.Context(), account, request))
	config := rest.AnonymousClientConfig(cluster.config)
	config.BearerToken = request.Status.Token
	asPod, err := client.New(config, client.Options{Mapper: cluster.RESTMapper()})
	s.must(err)
	return asPod
}

// rulesOf lists all that a client may do in the sandbox.
func (s *sandbox) rulesOf(c client.Client) []authorizationv1.ResourceRule {
	s.Helper()
	review := &authorizationv1.SelfSubjectRulesReview{Spec: authorizationv1.SelfSubjectRulesReviewSpec{Namespace: s.namespace}}
	s.must(c.Create(s.Context(), review))
	return review.Status.ResourceRules
}

func TestSolverPodMayWriteItsRunsTasksAndNothingElse(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	problem := smallProblem()
	s.holdPods(problem)
	s.apply(problem)
	pod := &s.awaitPods(1)[0]
	own, asPod := &s.tasks()[0], s.clientOf(pod)
	run := s.run(pod.Labels[v1alpha1.LabelRun])
	problem.Name = "other"
	s.apply(problem)
	s.awaitPods(2)
	foreign := &s.tasks()[0]

	ctx := t.Context()
	report := client.RawPatch(types.MergePatchType, []byte(`{"status": {"plans": 1}}`))
	relabel := client.RawPatch(types.MergePatchType, []byte(`{"metadata": {"labels": {"a": "b"}}}`))
	s.must(asPod.Get(ctx, client.ObjectKeyFromObject(own), own))
	s.must(asPod.Status().Patch(ctx, own, report))
	for action, err := range map[string]error{
		"edit its task":              asPod.Patch(ctx, own, relabel),
		"delete its task":            asPod.Delete(ctx, own),
		"read another run's task":    asPod.Get(ctx, client.ObjectKeyFromObject(foreign), foreign),
		"report into that task":      asPod.Status().Patch(ctx, foreign, report),
		"list tasks":                 asPod.List(ctx, &v1alpha1.SolverTaskList{}, client.InNamespace(s.namespace)),
		"write its run's status":     asPod.Status().Patch(ctx, run, report),
		"write its problem's status": asPod.Status().Patch(ctx, s.problem(), report),
		"make a ConfigMap":           asPod.Create(ctx, &corev1.ConfigMap{ObjectMeta: s.meta("forged")}),
		"list Secrets":               asPod.List(ctx, &corev1.SecretList{}, client.InNamespace(s.namespace)),
		"edit its pod":               asPod.Patch(ctx, pod, relabel),
	} {
		if !apierrors.IsForbidden(err) {
			t.Errorf("the pod tried to %s, and got %v", action, err)
		}
	}

	// What a pod with no role may do is granted to every account.
	s.create(&corev1.ServiceAccount{ObjectMeta: s.meta("nobody")})
	config := rest.CopyConfig(cluster.config)
	config.Impersonate.UserName = "system:serviceaccount:" + s.namespace + ":nobody"
	nobody, err := client.New(config, client.Options{Mapper: cluster.RESTMapper()})
	s.must(err)
	common := s.rulesOf(nobody)
	granted := slices.DeleteFunc(s.rulesOf(asPod), func(rule authorizationv1.ResourceRule) bool {
		return slices.ContainsFunc(common, func(other authorizationv1.ResourceRule) bool { return other.String() == rule.String() })
	})
	group, names := []string{v1alpha1.GroupVersion.Group}, []string{own.Name}
	wantEqual(s, "the pod's rights", granted, []authorizationv1.ResourceRule{
		{Verbs: []string{"get"}, APIGroups: group, Resources: []string{"solvertasks"}, ResourceNames: names},
		{Verbs: []string{"patch"}, APIGroups: group, Resources: []string{"solvertasks/status"}, ResourceNames: names},
	})
}

func TestProblemCannotReadAnUnlabelledConfigMap(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	private := smallProblem()
	private.Spec.Scheduling.Projects[0].Name = "confidential"
	part := s.sourcePart("private", s.manifest(private))
	part.Labels = nil
	s.create(part)

	s.apply(problemFrom("private"))

	problem := s.awaitProblem(v1alpha1.ReasonSourceNotFound)
	s.wantWords("the message", conditionOf(problem).Message, source.Label)
	status, err := json.Marshal(problem.Status)
	s.must(err)
	if strings.Contains(string(status), "confidential") {
		t.Errorf("the status shows the ConfigMap's content: %s", status)
	}
	s.wantMade(objectCounts{})

	s.kubectl("label", "configmap", "private", source.Label+"=true")
	s.awaitProblem(v1alpha1.ReasonSolved)
}

// Solver pods run under restricted in every test. This one shows that the level bites.
func TestSandboxesAndTheManagerAreRestricted(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.create(&corev1.ServiceAccount{ObjectMeta: s.meta("plain")})

	err := cluster.Create(t.Context(), &corev1.Pod{ObjectMeta: s.meta("plain"), Spec: corev1.PodSpec{
		ServiceAccountName: "plain",
		Containers:         []corev1.Container{{Name: "plain", Image: cluster.image}},
	}}, client.DryRunAll)

	if err == nil || !strings.Contains(err.Error(), `violates PodSecurity "restricted`) {
		t.Errorf("a pod with no security context got %v", err)
	}
	s.exec("kubectl", "label", "namespace", releaseNamespace, "pod-security.kubernetes.io/enforce=restricted",
		"--overwrite", "--dry-run=server", "--warnings-as-errors")
}

func TestRolesAllowWhatTheyShouldAndNoMore(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for _, role := range []string{"view", "edit", "admin"} {
		s.kubectl("create", "rolebinding", role, "--clusterrole", role, "--user", role)
	}
	const manager = "system:serviceaccount:" + releaseNamespace + ":" + managerName
	for _, test := range []struct {
		user, verb, resource string
		want                 bool
	}{
		{"view", "list", "schedulingproblems.paretoplan.io", true},
		{"view", "get", "solvertasks.paretoplan.io", true},
		{"view", "create", "solverruns.paretoplan.io", false},
		{"edit", "patch", "schedulingproblems.paretoplan.io", true},
		{"edit", "create", "solverruns.paretoplan.io", true},
		{"edit", "patch", "solverruns.paretoplan.io/status", false},
		{"edit", "create", "solvertasks.paretoplan.io", false},
		{"view", "list", "benchmarkcampaigns.paretoplan.io", true},
		{"view", "patch", "benchmarkcampaigns.paretoplan.io/scale", false},
		{"edit", "create", "benchmarkcampaigns.paretoplan.io", true},
		{"edit", "patch", "benchmarkcampaigns.paretoplan.io/scale", true},
		{"edit", "patch", "benchmarkcampaigns.paretoplan.io/status", false},
		{"admin", "delete", "schedulingproblems.paretoplan.io", true},
		{manager, "create", "jobs.batch", true},
		{manager, "get", "secrets", false},
		{manager, "patch", "jobs.batch", false},
		{manager, "patch", "schedulingproblems.paretoplan.io", true}, // For the saved status.
		{manager, "delete", "schedulingproblems.paretoplan.io", false},
		{manager, "delete", "benchmarkcampaigns.paretoplan.io", false},
		{manager, "patch", "roles.rbac.authorization.k8s.io", false},
	} {
		if test.want {
			// Kubernetes aggregates roles in its own time.
			s.await(test.user+" may "+test.verb+" "+test.resource, func() bool { return s.may(test.user, test.verb, test.resource) })
		} else if s.may(test.user, test.verb, test.resource) {
			t.Errorf("%s may %s %s", test.user, test.verb, test.resource)
		}
	}
}

// may says whether a user may act in the sandbox on a resource, given as NAME[.GROUP][/SUBRESOURCE].
func (s *sandbox) may(user, verb, resource string) bool {
	s.Helper()
	action := &authorizationv1.ResourceAttributes{Namespace: s.namespace, Verb: verb}
	resource, action.Subresource, _ = strings.Cut(resource, "/")
	action.Resource, action.Group, _ = strings.Cut(resource, ".")
	review := &authorizationv1.SubjectAccessReview{Spec: authorizationv1.SubjectAccessReviewSpec{User: user, ResourceAttributes: action}}
	s.create(review)
	return review.Status.Allowed
}
