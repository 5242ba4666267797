package controllers_test

import (
	"net/http"
	"net/http/httptest"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	admissionv1 "k8s.io/api/admissionregistration/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/remote"
)

// makePod makes a pod as the Job controller would, in a namespace that enforces
// the restricted level, and gives it the status that a kubelet would.
func (f *fixture) makePod(job *batchv1.Job, index int, status corev1.PodStatus) *corev1.Pod {
	f.Helper()
	pod := clustertest.PodOf(job)
	pod.Annotations[batchv1.JobCompletionIndexAnnotation] = strconv.Itoa(index)
	f.Create(pod)
	status.QOSClass = pod.Status.QOSClass
	pod.Status = status
	f.Must(cluster.Status().Update(f.Context(), pod))
	return pod
}

func unscheduled(message string) corev1.PodStatus {
	return corev1.PodStatus{Phase: corev1.PodPending, Conditions: []corev1.PodCondition{
		{Type: corev1.PodScheduled, Status: corev1.ConditionFalse, Reason: corev1.PodReasonUnschedulable, Message: message, LastTransitionTime: metav1.Now()},
	}}
}

func withShortNodeWait(f *fixture) { f.options.NodeWait = 2 * f.options.StallAfter }

func waiting(reason, message string) corev1.PodStatus {
	return corev1.PodStatus{Phase: corev1.PodPending, ContainerStatuses: []corev1.ContainerStatus{
		{Name: "solverd", State: corev1.ContainerState{Waiting: &corev1.ContainerStateWaiting{Reason: reason, Message: message}}},
	}}
}

func TestWhatHoldsUpASilentJobIsToldUntilAPodRuns(t *testing.T) {
	t.Parallel()
	const words = "in the cluster's own words"
	withPod := func(status corev1.PodStatus) func(*fixture, *batchv1.Job) {
		return func(f *fixture, job *batchv1.Job) { f.makePod(job, 0, status) }
	}
	for reason, hinder := range map[v1alpha1.Reason]func(*fixture, *batchv1.Job){
		v1alpha1.ReasonUnschedulable:   withPod(unscheduled(words)),
		v1alpha1.ReasonImagePullFailed: withPod(waiting("ImagePullBackOff", words)),
		v1alpha1.ReasonPodStartFailed:  withPod(waiting("CreateContainerConfigError", words)),
		v1alpha1.ReasonCreateRefused: func(f *fixture, job *batchv1.Job) {
			f.Create(&corev1.Event{
				ObjectMeta:     named("refusal"),
				InvolvedObject: corev1.ObjectReference{Kind: "Job", Namespace: job.Namespace, Name: job.Name, UID: job.UID},
				Reason:         "FailedCreate", Message: words, LastTimestamp: metav1.Now(),
			})
		},
	} {
		t.Run(string(reason), func(t *testing.T) {
			t.Parallel()
			f := newFixture(t, withShortNodeWait)
			f.Create(withAlgorithms(smallProblem(), "auto", "nsga2"))
			run, job := f.awaitJob()

			hinder(f, job)
			f.await(stalled, reason, words)
			f.makePod(job, 1, corev1.PodStatus{Phase: corev1.PodRunning})

			f.solve()
			f.awaitEvent(run, "Solved")
			wantEqual(f, "the run's events", f.events(run), map[string]int{"Started": 1, string(reason): 1, "Resumed": 1, "Solved": 1})
			f.wantMade(1, 1, 2)
		})
	}
}

func TestPodThatWaitsForANewNodeIsToldAndStallsNothing(t *testing.T) {
	t.Parallel()
	const cause = "0/1 nodes are available"
	f := newFixture(t, func(f *fixture) { f.options.StallAfter /= 8 })
	f.Create(smallProblem())
	_, job := f.awaitJob()
	f.Create(smallCampaign(1))
	pod := f.makePod(job, 0, unscheduled(cause))
	f.makePod(&f.awaitShards(1)[0], 0, unscheduled(cause))
	fetched := make(chan error, 1)
	go func() {
		_, err := remote.Get(f.Context(), cluster.Config, remote.Ref{Kind: remote.Problem, Namespace: f.Namespace, Name: f.name}, remote.Options{Wait: true})
		fetched <- err
	}()
	f.await(reconciling, v1alpha1.ReasonUnschedulable, cause)
	f.awaitCampaign(reconciling, v1alpha1.ReasonUnschedulable, cause)

	time.Sleep(8 * f.options.StallAfter) // Any other obstacle would have stalled by now.

	wantEqual(f, "the problem's condition", conditionOf(f.problem().Status.Health, 1).Type, reconciling)
	wantEqual(f, "the campaign's condition", conditionOf(f.campaign().Status.Health, 1).Type, reconciling)
	f.Delete(pod)
	f.solve()
	f.Must(<-fetched)
}

func TestWaitForANodeBeginsAnewWhenAnotherPodEnds(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(withAlgorithms(smallProblem(), "auto", "nsga2"))
	_, job := f.awaitJob()
	overdue := unscheduled("no node is left")
	overdue.Conditions[0].LastTransitionTime = metav1.NewTime(time.Now().Add(-time.Hour))
	first := f.makePod(job, 0, overdue)
	f.makePod(job, 1, overdue)
	f.await(stalled, v1alpha1.ReasonUnschedulable)

	first.Status.Phase = corev1.PodSucceeded
	first.Status.Conditions = []corev1.PodCondition{{Type: corev1.PodReady, Status: corev1.ConditionFalse, LastTransitionTime: metav1.Now()}}
	f.Must(cluster.Status().Update(f.Context(), first))

	f.await(reconciling, v1alpha1.ReasonUnschedulable)
}

func TestPodThatWaitsForANodeHidesNoOtherObstacle(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(withAlgorithms(smallProblem(), "auto", "nsga2"))
	_, job := f.awaitJob()
	f.makePod(job, 0, waiting("ErrImagePull", "not found"))
	time.Sleep(time.Second) // Pods are ordered by the second in which they were made.

	f.makePod(job, 1, unscheduled("no node is left"))

	f.await(stalled, v1alpha1.ReasonImagePullFailed)
}

func TestNewImageReplacesOnlyAJobThatIsHeldUp(t *testing.T) {
	t.Parallel()
	f, running := newFixture(t), smallProblem()
	running.Name, f.name = "running", "running"
	f.Create(running)
	_, untouched := f.awaitJob()
	f.makePod(untouched, 0, corev1.PodStatus{Phase: corev1.PodRunning})
	f.name = "depot"
	f.Create(smallProblem())
	_, job := f.awaitJob()
	f.makePod(job, 0, waiting("ErrImagePull", "not found"))
	f.await(stalled, v1alpha1.ReasonImagePullFailed)

	f.options.Image = "localhost/solver:2"
	f.restart()

	_, job = f.awaitJob()
	wantEqual(f, "the image", job.Spec.Template.Spec.Containers[0].Image, f.options.Image)
	f.solve()
	f.wantMade(2, 3, 2)
}

// forbidMore sets a quota that is full.
func (f *fixture) forbidMore(name corev1.ResourceName) *corev1.ResourceQuota {
	f.Helper()
	none := corev1.ResourceList{name: resource.MustParse("0")}
	quota := &corev1.ResourceQuota{ObjectMeta: named("team"), Spec: corev1.ResourceQuotaSpec{Hard: none}}
	f.Create(quota)
	quota.Status = corev1.ResourceQuotaStatus{Hard: none, Used: none}
	f.Must(cluster.Status().Update(f.Context(), quota))
	return quota
}

func TestQuotaThatKeepsACancelledRunFromStoringItsFrontIsToldAndItsJobGoes(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(timed(smallProblem(), time.Hour))
	first, job := f.awaitJob()
	quota := f.forbidMore("configmaps")
	f.showInterimFront(job)

	f.setSeed(2)

	f.await(stalled, v1alpha1.ReasonCreateRefused, first, "quota")
	f.awaitGone(job.Name, job)
	f.Delete(quota)
	second, _ := f.awaitJob()
	wantEqual(f, "the run started from", f.run(second).Status.StartedFrom, first)
}

func TestPodThatNeverStartsOnItsNodeIsTold(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	_, job := f.awaitJob()
	status := waiting("ContainerCreating", "")
	nearlyTooLong := metav1.NewTime(time.Now().Add(2*time.Second - 5*time.Minute))
	status.Conditions = []corev1.PodCondition{{Type: corev1.PodScheduled, Status: corev1.ConditionTrue, LastTransitionTime: nearlyTooLong}}

	f.await(stalled, v1alpha1.ReasonPodStartFailed, f.makePod(job, 0, status).Name)
}

func TestQuotaOnWhatTheManagerMakesIsTold(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	quota := f.forbidMore("count/jobs.batch")
	f.Create(smallProblem())
	f.await(stalled, v1alpha1.ReasonCreateRefused, "quota", "team")

	f.Delete(quota)

	f.solve()
}

func TestWebhookThatCannotBeReachedIsTold(t *testing.T) {
	t.Parallel()
	const name = "queue.test.paretoplan.io"
	f, speaksNoTLS := newFixture(t), httptest.NewServer(http.NotFoundHandler())
	defer speaksNoTLS.Close()
	webhook := &admissionv1.MutatingWebhookConfiguration{ObjectMeta: named(f.Namespace), Webhooks: []admissionv1.MutatingWebhook{{
		Name:                    name,
		ClientConfig:            admissionv1.WebhookClientConfig{URL: new("https://" + speaksNoTLS.Listener.Addr().String())},
		AdmissionReviewVersions: []string{"v1"},
		SideEffects:             new(admissionv1.SideEffectClassNone),
		NamespaceSelector:       &metav1.LabelSelector{MatchLabels: map[string]string{corev1.LabelMetadataName: f.Namespace}},
		Rules: []admissionv1.RuleWithOperations{{
			Operations: []admissionv1.OperationType{admissionv1.Create},
			Rule:       admissionv1.Rule{APIGroups: []string{"batch"}, APIVersions: []string{"v1"}, Resources: []string{"jobs"}},
		}},
	}}}
	f.Must(cluster.Create(f.Context(), webhook))
	f.Await("the webhook is in force", func() bool {
		probe := &batchv1.Job{ObjectMeta: metav1.ObjectMeta{Namespace: f.Namespace, Name: "probe"}}
		return apierrors.IsInternalError(cluster.Create(f.Context(), probe, client.DryRunAll))
	})
	f.Create(smallProblem())
	f.await(stalled, v1alpha1.ReasonCreateRefused, name)

	f.Must(cluster.Delete(f.Context(), webhook))

	f.solve()
}

func TestEvictedPodIsNotToldAsOneThatCrashed(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	_, job := f.awaitJob()

	pod := f.makePod(job, 0, corev1.PodStatus{
		Phase:      corev1.PodFailed,
		Conditions: []corev1.PodCondition{{Type: corev1.DisruptionTarget, Status: corev1.ConditionTrue, Reason: corev1.PodReasonPreemptionByScheduler}},
		ContainerStatuses: []corev1.ContainerStatus{
			{Name: "solverd", State: corev1.ContainerState{Terminated: &corev1.ContainerStateTerminated{ExitCode: 1, Reason: "Error"}}},
		},
	})

	f.await(reconciling, v1alpha1.ReasonSolving, pod.Name+" was evicted (PreemptionByScheduler)")
}

func TestJobThatKeepsADeletedPodGoesOnceItsNamespaceIsEnding(t *testing.T) {
	t.Parallel()
	var asked atomic.Bool
	f := newFixture(t, func(f *fixture) {
		f.transport.before = func(request *http.Request) error {
			if request.URL.Query().Has("dryRun") && !asked.Swap(true) {
				return errCut
			}
			return nil
		}
	})
	f.Create(smallProblem())
	_, job := f.awaitJob()
	pod := f.makePod(job, 0, corev1.PodStatus{Phase: corev1.PodFailed})
	f.update(pod, func() { pod.Finalizers = []string{batchv1.JobTrackingFinalizer} })
	f.await(reconciling, v1alpha1.ReasonSolving, pod.Name)
	f.Delete(pod)
	f.Await("the manager has asked, and got no answer", asked.Load)

	f.Must(cluster.Delete(f.Context(), &corev1.Namespace{ObjectMeta: named(f.Namespace)}))

	f.awaitGone(job.Name, job)
}

func TestPodSettingsThatTheClusterRefusesAreTold(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	problem.Spec.Solver.Pods.Labels = map[string]string{"team": "no spaces"}
	f.Create(problem)
	f.await(stalled, v1alpha1.ReasonCreateRefused, "no spaces")

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) {
		spec.Solver.Pods = v1alpha1.Pods{Annotations: map[string]string{"container.apparmor.security.beta.kubernetes.io/solverd": "unconfined"}}
	})

	f.await(stalled, v1alpha1.ReasonInvalidSpec, "spec.solver.pods.annotations", "security profile")
	f.wantMade(2, 0, 1)
}

func TestJobTakesTheUsersSettingsAndIsLeftToItsQueue(t *testing.T) {
	t.Parallel()
	const queue = "kueue.x-k8s.io/queue-name"
	f, problem := newFixture(t), withAlgorithms(smallProblem(), "auto", "nsga2")
	pods := v1alpha1.Pods{
		Parallelism:  new(int32(1)),
		Resources:    &corev1.ResourceRequirements{Limits: corev1.ResourceList{"memory": resource.MustParse("1Gi"), "cpu": resource.MustParse("1")}},
		NodeSelector: map[string]string{"pool": "batch"},
		Tolerations:  []corev1.Toleration{{Key: "spot", Operator: corev1.TolerationOpExists}},
		Labels:       map[string]string{queue: "planning", v1alpha1.LabelRun: "another"},
		Annotations:  map[string]string{"owner": "planning"},
	}
	problem.Spec.Solver.Pods = pods
	f.Create(problem)
	run, job := f.awaitJob()

	template := job.Spec.Template
	wantEqual(f, "the pods' settings", v1alpha1.Pods{
		Parallelism: job.Spec.Parallelism, Resources: &template.Spec.Containers[0].Resources,
		NodeSelector: template.Spec.NodeSelector, Tolerations: template.Spec.Tolerations,
		Labels: pods.Labels, Annotations: pods.Annotations,
	}, pods)
	wantEqual(f, "the labels and annotations",
		[]string{job.Labels[queue], template.Labels[queue], template.Labels[v1alpha1.LabelRun], template.Annotations["owner"]},
		[]string{"planning", "planning", run, "planning"})

	f.update(job, func() { job.Spec.Suspend = new(true) })
	f.await(reconciling, v1alpha1.ReasonQueued, "suspended")
	f.update(job, func() { job.Spec.Suspend = new(false) })
	f.solve()
	wantEqual(f, "the Job's generation after the queue's two edits", f.jobOf(run).Generation, 3)
}

func TestPodsKeepOutSidecarsAndOutliveEvictions(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	_, job := f.awaitJob()

	wantEqual(f, "Istio's label", job.Spec.Template.Labels["sidecar.istio.io/inject"], "false")
	wantEqual(f, "Linkerd's annotation", job.Spec.Template.Annotations["linkerd.io/inject"], "disabled")
	eviction, badInput := job.Spec.PodFailurePolicy.Rules[0], job.Spec.PodFailurePolicy.Rules[1]
	if eviction.Action != batchv1.PodFailurePolicyActionIgnore || eviction.OnPodConditions[0].Type != corev1.DisruptionTarget {
		t.Errorf("the first rule is %v", eviction)
	}
	if badInput.Action != batchv1.PodFailurePolicyActionFailIndex || badInput.OnExitCodes.Values[0] != protocol.ExitFailed {
		t.Errorf("the second rule is %v", badInput)
	}
	if limit := *job.Spec.BackoffLimitPerIndex; limit < 6 {
		t.Errorf("a task is tried again only %d times", limit)
	}
}

func TestJobIsReplacedOnceItsPodsNodeHasStoppedAnswering(t *testing.T) {
	t.Parallel()
	for name, owner := range map[string]client.Object{"a problem": smallProblem(), "a campaign": smallCampaign(1)} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t, func(f *fixture) { f.options.StallAfter /= 8 })
			f.Create(owner)
			job := f.awaitAnyJob()
			pod := clustertest.PodOf(job)
			pod.Spec.NodeName = "silent"
			f.Create(pod)

			f.Must(cluster.Delete(f.Context(), pod, client.GracePeriodSeconds(1))) // No kubelet will say that it has ended.

			f.Await("the Job is made again", func() bool {
				var again batchv1.Job
				return f.Find(job.Name, &again) && again.UID != job.UID
			})
		})
	}
}

func (f *fixture) awaitAnyJob() *batchv1.Job {
	f.Helper()
	var jobs batchv1.JobList
	f.Await("there is a Job", func() bool { f.List(&jobs); return len(jobs.Items) > 0 })
	return &jobs.Items[0]
}
