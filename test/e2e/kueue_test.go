//go:build e2e && integrations

package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/envtest"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/solve"
)

func TestIntegrationKueue(t *testing.T) {
	needLocalCluster(t)
	newSandbox(t).installKueue()
	for name, test := range map[string]func(*sandbox){
		"a run is queued, admitted, preempted and resumed":  testPreemption,
		"a run wider than the quota gets done":              testWideRun,
		"a run that must be whole says what to change":      testWholeRun,
		"a pod larger than the quota says what to change":   testLargePod,
		"a failed task does not have its run evicted again": testFailedTask,
		"a run that is partly done can be preempted again":  testSecondPreemption,
		"a campaign with more workers than quota gets done": testQueuedCampaign,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(newSandbox(t))
		})
	}
}

func testPreemption(s *sandbox) {
	s.makeQueue(1)
	finish := s.occupyQueue(1)
	s.apply(queued(timedProblem(time.Hour)))
	s.awaitProblem(v1alpha1.ReasonQueued)
	wantEqual(s, "the pods made while the run is queued", s.made(pods), 1)
	finish()
	s.await("there is a front so far", func() bool { return len(s.problem().Status.Front) > 0 })
	solver := s.solverPods()[0]

	finish = s.occupyQueue(1)

	s.awaitProblem(v1alpha1.ReasonQueued)
	wantEqual(s, "the preempted pod's exit code", s.awaitExit(solver.Name), 1)
	reported := s.tasks()[0].Status
	s.await("the status has the pod's last report", func() bool { return s.problem().Status.Evaluations == reported.Evaluations })
	before := s.problem().Status.Front
	finish()
	s.await("the next pod has reported", func() bool { return s.tasks()[0].Status.Evaluations > reported.Evaluations })
	s.endTask(0, v1alpha1.TaskDone)
	after := s.awaitProblem(v1alpha1.ReasonSolved).Status.Front
	for _, plan := range before {
		isAsGood := func(p v1alpha1.PlanSummary) bool {
			return p.Values["makespan"] <= plan.Values["makespan"] && p.Values["npv"] >= plan.Values["npv"]
		}
		if !slices.ContainsFunc(after, isAsGood) {
			s.Errorf("the plan %+v is lost", plan)
		}
	}
	s.wantWords("the second pod's log", s.kubectl("logs", s.solverPods()[0].Name), fmt.Sprintf(`"plansToStartFrom":%d,`, reported.Plans))
	wantEqual(s, "the failures that the Job has counted", s.solverJob().Status.Failed, 0)
}

func testWideRun(s *sandbox) {
	s.makeQueue(2)
	problem := queued(smallProblem())
	problem.Spec.Solver.Algorithms = autoReplicas(5)

	s.solve(problem)

	s.wantFront(s.solveLocally(problem))
	wantEqual(s, "the parallelism that Kueue admitted", *s.solverJob().Spec.Parallelism, 2)
}

func testWholeRun(s *sandbox) {
	s.makeQueue(2)
	problem := queued(smallProblem())
	problem.Spec.Solver.Algorithms = autoReplicas(3)
	problem.Spec.Solver.Pods.Annotations = map[string]string{"kueue.x-k8s.io/job-min-parallelism": "3"}
	s.meetObstacle(problem, v1alpha1.ReasonQueued, "solver.pods.parallelism")
	s.awaitLackOfQuota()

	problem.Spec.Solver.Pods.Parallelism = new(int32(2))

	s.solve(problem)
}

func testLargePod(s *sandbox) {
	s.makeQueue(1)
	greedy := queued(smallProblem())
	greedy.Spec.Solver.Pods.Resources = nil
	s.meetObstacle(greedy, v1alpha1.ReasonQueued, "kubectl describe workloads", "solver.pods.resources")
	s.awaitLackOfQuota()

	s.solve(queued(smallProblem()))
}

func testFailedTask(s *sandbox) {
	s.startTwoTasks()

	s.endTask(1, v1alpha1.TaskFailed)

	s.awaitProblem(v1alpha1.ReasonQueued)
	s.awaitPodsReady(1)
	s.endTask(0, v1alpha1.TaskDone)
	s.wantMissing(s.awaitProblem(v1alpha1.ReasonPartiallySolved).Status.Summary, "auto", "ended by the test")
}

func testSecondPreemption(s *sandbox) {
	s.startTwoTasks()
	s.endTask(1, v1alpha1.TaskDone)

	for range 2 {
		s.awaitPodsReady(1)
		finish := s.occupyQueue(2)
		s.awaitProblem(v1alpha1.ReasonQueued)
		finish()
	}

	s.awaitPodsReady(1)
	s.endTask(0, v1alpha1.TaskDone)
	s.awaitProblem(v1alpha1.ReasonSolved)
}

func testQueuedCampaign(s *sandbox) {
	s.makeQueue(1)
	finish := s.occupyQueue(1)
	c := newCampaign(3, 40)
	c.Spec.Workers, c.Spec.Pods.Labels = new(int32(3)), queueLabels()
	manifest := s.manifest(c)
	s.applyManifest(manifest)
	s.awaitCampaign(v1alpha1.ReasonQueued)

	finish()

	s.awaitCampaign(v1alpha1.ReasonCompleted)
	s.wantRowsOf(manifest)
}

// startTwoTasks fills a queue with a run whose tasks go on until the test ends them.
func (s *sandbox) startTwoTasks() {
	s.Helper()
	s.makeQueue(2)
	problem := queued(timedProblem(time.Hour))
	problem.Spec.Solver.Algorithms = autoReplicas(2)
	s.apply(problem)
	s.awaitPodsReady(2)
}

func queueLabels() map[string]string {
	return map[string]string{"kueue.x-k8s.io/queue-name": "planning"}
}

func queued(problem *v1alpha1.SchedulingProblem) *v1alpha1.SchedulingProblem {
	problem.Spec.Solver.Pods.Labels = queueLabels()
	return problem
}

func (s *sandbox) solverPods() []corev1.Pod {
	s.Helper()
	return slices.DeleteFunc(s.pods(), func(pod corev1.Pod) bool { return !metav1.HasLabel(pod.ObjectMeta, v1alpha1.LabelRun) })
}

// solverJob returns the Job of the problem's run, or an empty one.
func (s *sandbox) solverJob() *batchv1.Job {
	s.Helper()
	var list batchv1.JobList
	s.list(&list, client.HasLabels{v1alpha1.LabelRun})
	if len(list.Items) == 0 {
		return &batchv1.Job{}
	}
	return &list.Items[0]
}

func (s *sandbox) awaitLackOfQuota() {
	s.Helper()
	s.await("Kueue says why", func() bool { return strings.Contains(s.kubectl("describe", "workloads"), "insufficient quota for cpu") })
}

// awaitPodsReady waits until the run has so many pods at work, and Kueue waits for no other.
func (s *sandbox) awaitPodsReady(count int32) {
	s.Helper()
	s.await(fmt.Sprintf("Kueue takes the run's %d pods as all that it needs", count), func() bool {
		job := s.solverJob()
		return ptr.Deref(job.Status.Ready, 0) == count && job.Status.Succeeded+count == ptr.Deref(job.Spec.Completions, 0) &&
			s.kubectl("get", "workloads", "--selector=kueue.x-k8s.io/job-uid="+string(job.UID),
				`--output=jsonpath={.items[*].status.conditions[?(@.type=="PodsReady")].status}`) == "True"
	})
}

// endTask ends a task with the plans that it has, as a second pod would. Its pod then exits.
// A test can thus keep a task at work for just as long as it needs.
func (s *sandbox) endTask(index int, state v1alpha1.TaskState) {
	s.Helper()
	s.await("the task has plans", func() bool { return s.tasks()[index].Status.Plans > 0 })
	task := &s.tasks()[index]
	var report solve.TaskReport
	s.must(report.UnmarshalBinary(task.Status.Report))
	report.Done = state == v1alpha1.TaskDone
	packed, err := report.MarshalBinary()
	s.must(err)
	before := task.DeepCopy()
	task.Status.State, task.Status.Message, task.Status.Report = state, "ended by the test", packed
	s.must(cluster.Status().Patch(s.Context(), task, client.MergeFrom(before)))
}

// queue lets a workload of a higher priority preempt the others.
const queue = `
apiVersion: kueue.x-k8s.io/v1beta2
kind: ClusterQueue
metadata: {name: %[1]s}
spec:
  namespaceSelector: {}
  preemption: {withinClusterQueue: LowerPriority}
  resourceGroups:
    - coveredResources: [cpu, memory]
      flavors:
        - name: default
          resources: [{name: cpu, nominalQuota: %[2]d0m}, {name: memory, nominalQuota: 8Gi}]
---
apiVersion: kueue.x-k8s.io/v1beta2
kind: LocalQueue
metadata: {name: planning}
spec: {clusterQueue: %[1]s}
`

// makeQueue gives the sandbox a queue with the quota for some modest pods.
func (s *sandbox) makeQueue(pods int) {
	s.Helper()
	s.applyManifest(fmt.Sprintf(queue, s.namespace, pods))
}

const urgentJob = `
apiVersion: batch/v1
kind: Job
metadata:
  name: urgent
  labels: {kueue.x-k8s.io/queue-name: planning, kueue.x-k8s.io/priority-class: urgent}
spec:
  template:
    spec:
      restartPolicy: Never
      securityContext: {runAsNonRoot: true, runAsUser: 65532, seccompProfile: {type: RuntimeDefault}}
      containers:
        - name: pause
          image: localhost/pause:local
          resources: {requests: {cpu: %d0m}}
          securityContext: {allowPrivilegeEscalation: false, capabilities: {drop: [ALL]}}
`

// occupyQueue has an urgent Job take the quota of some modest pods, until finish is called.
func (s *sandbox) occupyQueue(pods int) (finish func()) {
	s.Helper()
	s.applyManifest(fmt.Sprintf(urgentJob, pods))
	s.await("the urgent Job is admitted", func() bool {
		var job batchv1.Job
		return s.found("urgent", &job) && job.Status.Active > 0
	})
	return func() { s.kubectl("delete", "job", "urgent") }
}

// kueueConfig has waitForPodsReady, which gives a busy machine time to start pods but soon misses one that has failed.
const kueueConfig = `
apiVersion: config.kueue.x-k8s.io/v1beta2
kind: Configuration
webhook: {host: %s, port: %d, certDir: %q}
health: {healthProbeBindAddress: "0"}
metrics: {bindAddress: "0"}
clientConnection: {qps: 500, burst: 500}
leaderElection: {leaderElect: false}
internalCertManagement: {enable: false}
featureGates: {VisibilityOnDemand: false}
waitForPodsReady:
  timeout: 1m
  recoveryTimeout: 10s
  requeuingStrategy: {backoffBaseSeconds: 3}
`

const flavorAndPriority = `
apiVersion: kueue.x-k8s.io/v1beta2
kind: ResourceFlavor
metadata: {name: default}
---
apiVersion: kueue.x-k8s.io/v1beta2
kind: WorkloadPriorityClass
metadata: {name: urgent}
value: 100
`

// installKueue runs Kueue on the node, with the CRDs and webhooks of its module, until the test ends.
func (s *sandbox) installKueue() {
	s.Helper()
	components := filepath.Join(s.moduleDir("kueue", "sigs.k8s.io/kueue"), "config/components")
	crds := filepath.Join(components, "crd/bases")
	webhooks := envtest.WebhookInstallOptions{
		Paths: []string{filepath.Join(components, "webhook/manifests.yaml")}, LocalServingHost: "127.0.0.1", MaxTime: timeout,
	}
	s.must(webhooks.PrepWithoutInstalling())
	s.Cleanup(func() { s.must(webhooks.Cleanup()) })

	// Kueue wants a certificate at a fixed path in /etc, so it gets an /etc of its own.
	etc := s.TempDir()
	s.must(os.CopyFS(filepath.Join(etc, "kueue/metrics/certs"), os.DirFS(webhooks.LocalServingCertDir)))
	config := fmt.Appendf(nil, kueueConfig, webhooks.LocalServingHost, webhooks.LocalServingPort, webhooks.LocalServingCertDir)
	s.must(os.WriteFile(filepath.Join(etc, "kueue/config.yaml"), config, 0o600))
	s.exec("kubectl", "apply", "--server-side", "--filename", crds)
	s.exec("kubectl", "wait", "--for=condition=Established", "--filename", crds)
	s.startOnNode("unshare", "--mount", "--propagation=private", "sh", "-c",
		`mount --no-mtab --bind "$1" /etc && exec "$2" --config /etc/kueue/config.yaml`, "sh", etc, s.tool("kueue"))

	// Kueue must still be running, to take its finalizers off.
	s.Cleanup(func() {
		for _, configuration := range webhooks.MutatingWebhooks {
			s.delete(configuration)
		}
		for _, configuration := range webhooks.ValidatingWebhooks {
			s.delete(configuration)
		}
		s.exec("kubectl", "delete", "workloads,clusterqueues,resourceflavors", "--all", "--all-namespaces")
		s.exec("kubectl", "delete", "--filename", crds)
	})
	s.must(webhooks.Install(cluster.config))
	s.await("Kueue's webhooks answer", func() bool {
		_, err := s.try(flavorAndPriority, "kubectl", "apply", "--filename=-")
		return err == nil
	})
}
