//go:build linux

// Package load_test applies many problems, a wide run or a large campaign to a real API server,
// with the manager in a process of its own. No kubelet takes part: the tests make the
// pods' objects and run solverd's real code in their place.
//
//	go test ./test/load -v -timeout 30m -run Problems -problems 500 -idle 1m
//	go test ./test/load -v -timeout 30m -run Campaign -runs 100000 -workers 100
//	go test ./test/load -v -timeout 30m -run Reports -reports 256
package load_test

import (
	"context"
	"flag"
	"fmt"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
)

const (
	maxManagerBytes = 200e6
	podsPerProblem  = 2
	// atOnce is how many requests or Jobs the test has under way.
	atOnce = 16
)

var (
	problems = flag.Int("problems", 10, "how many problems to apply")
	idle     = flag.Duration("idle", 2*time.Second, "how long to watch the idle manager for writes")

	cluster clustertest.Cluster
)

func TestMain(m *testing.M) { clustertest.Main(m, &cluster) }

func TestManyProblemsBecomeReadyInLittleMemoryAndThenCauseNoWrites(t *testing.T) {
	s := cluster.NewSandbox(t)
	manager := startManager(s)

	began := time.Now()
	inParallel(s, *problems, func(ctx context.Context, i int) error {
		problem := clustertest.Problem(3, 10)
		problem.Namespace, problem.Name = s.Namespace, fmt.Sprint("depot-", i)
		problem.Spec.Solver.Seed = new(int64(i))
		problem.Spec.Solver.Algorithms = []v1alpha1.Algorithm{{Name: "auto", Replicas: new(int32(podsPerProblem))}}
		return cluster.Create(ctx, problem)
	})
	// Every run is at work before any ends, which is when the manager holds the most.
	var jobs batchv1.JobList
	awaitAll(s, "Jobs made", func() int { s.List(&jobs); return len(jobs.Items) })
	inParallel(s, len(jobs.Items), func(ctx context.Context, i int) error { return makePods(ctx, &jobs.Items[i]) })
	inParallel(s, len(jobs.Items), func(ctx context.Context, i int) error { return cluster.RunJob(ctx, &jobs.Items[i]) })
	awaitAll(s, "problems Ready", func() int { return countSolved(s) })
	took := time.Since(began)

	awaitAll(s, "runs cleaned up", func() int {
		var bindings rbacv1.RoleBindingList
		s.List(&bindings)
		return *problems - len(bindings.Items)
	})
	// Events are sent in the background: RunCreated, Started, and Solved twice.
	awaitAll(s, "problems with all their events", func() int {
		var events corev1.EventList
		s.List(&events)
		return len(events.Items) / 4
	})
	time.Sleep(time.Second) // The manager counts a write only once it has the answer.
	busy := manager.writes()
	time.Sleep(*idle)
	idleWrites, peak := manager.writes()-busy, manager.peakBytes()

	t.Logf("%d problems were Ready in %.0f s; the manager made %.0f writes, then %.0f in %v of idleness; its resident memory peaked at %.0f MB",
		*problems, took.Seconds(), busy, idleWrites, *idle, peak/1e6)
	if busy == 0 || idleWrites > 0 {
		t.Error("the manager should write while it works, and only then")
	}
	if peak > maxManagerBytes {
		t.Errorf("the manager should stay under %.0f MB", maxManagerBytes/1e6)
	}
	s.List(&jobs)
	if len(jobs.Items) != *problems {
		t.Errorf("there are %d Jobs", len(jobs.Items))
	}
}

func inParallel(s clustertest.Sandbox, count int, do func(context.Context, int) error) {
	s.Helper()
	group, ctx := errgroup.WithContext(s.Context())
	group.SetLimit(atOnce)
	for i := range count {
		group.Go(func() error { return do(ctx, i) })
	}
	s.Must(group.Wait())
}

// awaitAll waits until there is one of something for each problem, for as long as their number grows.
func awaitAll(s clustertest.Sandbox, what string, count func() int) {
	s.Helper()
	for last, grew := 0, time.Now(); last < *problems; {
		time.Sleep(time.Duration(*problems) * 10 * time.Millisecond) // Long lists are a load too.
		if now := count(); now > last {
			last, grew = now, time.Now()
		} else if time.Since(grew) > clustertest.Timeout {
			s.Fatalf("%s: stuck at %d of %d", what, last, *problems)
		}
	}
}

func makePods(ctx context.Context, job *batchv1.Job) error {
	for range podsPerProblem {
		if _, err := startPod(ctx, job); err != nil {
			return err
		}
	}
	return nil
}

func startPod(ctx context.Context, job *batchv1.Job) (*corev1.Pod, error) {
	pod := clustertest.PodOf(job)
	if err := cluster.Create(ctx, pod); err != nil {
		return nil, err
	}
	running := pod.DeepCopy()
	running.Status.Phase = corev1.PodRunning
	return running, cluster.Status().Patch(ctx, running, client.MergeFrom(pod))
}

func countSolved(s clustertest.Sandbox) (solved int) {
	var list v1alpha1.SchedulingProblemList
	s.List(&list)
	for _, problem := range list.Items {
		for _, c := range problem.Status.Conditions {
			if c.Type == v1alpha1.ConditionReady && c.Status == metav1.ConditionTrue && c.Reason == string(v1alpha1.ReasonSolved) {
				solved++
			}
		}
	}
	return solved
}
