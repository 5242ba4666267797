package controllers_test

import (
	"slices"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
)

// On 600 activities, the parents and children of largePopulation take 92 MiB, and garbage can double that.
var (
	largePopulation = v1alpha1.Algorithm{Name: "nsga2", Parameters: v1alpha1.Parameters{"populationSize": "10000"}}
	largePeak       = resource.MustParse("184Mi")
)

func largeProblem() *v1alpha1.SchedulingProblem {
	problem := clustertest.Problem(20, 30)
	problem.Spec.Solver.Algorithms = []v1alpha1.Algorithm{{Name: "auto"}, largePopulation, {Name: "nsga2"}}
	return problem
}

// largeCampaign has two shards for an instance of 600 activities, and then two for a tiny one.
func largeCampaign(workers int32) *v1alpha1.BenchmarkCampaign {
	c := clustertest.Campaign(1, 2)
	large := v1alpha1.Generator{Name: "large", Model: "scheduling", Parameters: v1alpha1.Parameters{"projects": "20", "activities": "30"}}
	c.Spec.Instances = slices.Insert(c.Spec.Instances, 0, v1alpha1.InstanceSet{Generate: &large})
	c.Spec.Algorithms[1].Algorithm = largePopulation
	c.Spec.Workers, c.Spec.RunsPerShard = &workers, new(int32(2))
	return c
}

func memoryRequestOf(job *batchv1.Job) *resource.Quantity {
	return job.Spec.Template.Spec.Containers[0].Resources.Requests.Memory()
}

func (f *fixture) wantLargeRequest(job *batchv1.Job) {
	f.Helper()
	if request := memoryRequestOf(job); request.Cmp(largePeak) < 0 || request.Value() > 2*largePeak.Value() {
		f.Errorf("the Job %s requests %v for a population that takes up to %v", job.Name, request, &largePeak)
	}
}

func TestRunRequestsTheMemoryOfItsLargestTask(t *testing.T) {
	t.Parallel()
	f := newFixture(t)

	f.Create(largeProblem())

	f.wantLargeRequest(f.awaitAnyJob())
}

func TestEachShardRequestsTheMemoryOfItsOwnInstancesWhichAreReadOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	bundleReads := func() int {
		return len(slices.DeleteFunc(f.transport.reads.all(), func(read string) bool { return !strings.Contains(read, "-bundle-") }))
	}
	f.Create(largeCampaign(3))
	f.awaitShards(3)
	f.awaitCampaign(reconciling, v1alpha1.ReasonSolving)
	before := bundleReads()

	f.scale(4)

	jobs := f.awaitShards(4)
	f.wantLargeRequest(&jobs[0])
	f.wantLargeRequest(&jobs[1])
	wantEqual(f, "the requests for the tiny instance", []string{memoryRequestOf(&jobs[2]).String(), memoryRequestOf(&jobs[3]).String()}, []string{"128Mi", "128Mi"})
	wantEqual(f, "the reads of bundles", bundleReads(), before)
}

func TestUsersMemoryWinsOverALargerDefault(t *testing.T) {
	t.Parallel()
	little := corev1.ResourceList{corev1.ResourceMemory: resource.MustParse("128Mi")}
	for name, c := range map[string]struct {
		given corev1.ResourceRequirements
		want  string
	}{
		"a request": {corev1.ResourceRequirements{Requests: little}, "128Mi"},
		"a limit":   {corev1.ResourceRequirements{Limits: little}, "0"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f, problem, campaign := newFixture(t), largeProblem(), largeCampaign(1)
			problem.Spec.Solver.Pods.Resources, campaign.Spec.Pods.Resources = c.given.DeepCopy(), c.given.DeepCopy()

			f.Create(problem)
			f.Create(campaign)

			_, job := f.awaitJob()
			wantEqual(f, "the run's request", memoryRequestOf(job).String(), c.want)
			wantEqual(f, "the shard's request", memoryRequestOf(&f.awaitShards(1)[0]).String(), c.want)
		})
	}
}

// A Job that waits is replaced if its settings' digest differs, and would lose its place in the queue.
func TestLargerDefaultReplacesNoJobOfTheFirstRelease(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		start func(*fixture) *batchv1.Job
		// digested are the settings as v0.1.0 digests them.
		digested    string
		awaitQueued func(*fixture)
	}{
		"a run": {
			start:       func(f *fixture) *batchv1.Job { f.Create(largeProblem()); return f.awaitAnyJob() },
			digested:    `{}`,
			awaitQueued: func(f *fixture) { f.await(reconciling, v1alpha1.ReasonQueued) },
		},
		"a campaign": {
			start:       func(f *fixture) *batchv1.Job { f.Create(largeCampaign(1)); return f.awaitAnyJob() },
			digested:    `{"resources":{"requests":{"cpu":"1","memory":"128Mi"}}}`,
			awaitQueued: func(f *fixture) { f.awaitCampaign(reconciling, v1alpha1.ReasonQueued) },
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			made := c.start(f)
			f.stop()
			f.Delete(made)
			old := queuedAsByFirstRelease(made, c.digested)
			f.Create(old)

			f.start()

			c.awaitQueued(f)
			wantEqual(f, "the Job", get[batchv1.Job](f, old.Name).UID, old.UID)
		})
	}
}

func queuedAsByFirstRelease(made *batchv1.Job, digested string) *batchv1.Job {
	job := made.DeepCopy()
	job.ObjectMeta = metav1.ObjectMeta{Name: job.Name, Labels: job.Labels, Annotations: job.Annotations, OwnerReferences: job.OwnerReferences}
	job.Annotations["paretoplan.io/pods"] = kube.ShortDigest(digested)
	job.Spec.Suspend, job.Spec.ManualSelector = new(true), new(true)
	job.Spec.Template.Spec.Containers[0].Resources.Requests[corev1.ResourceMemory] = resource.MustParse("128Mi")
	return job
}
