package solverd_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/util/retry"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
	"github.com/paretoplan/paretoplan/internal/solve"
	"github.com/paretoplan/paretoplan/solverd"
)

var cluster clustertest.Cluster

func TestMain(m *testing.M) { clustertest.Main(m, &cluster) }

// pod is a task with all that its pod is given.
type pod struct {
	clustertest.Sandbox

	config  *rest.Config
	options solverd.Options
	problem *solve.Problem
	spec    v1alpha1.SolverTaskSpec
}

func evaluations(count int64) v1alpha1.Stop { return v1alpha1.Stop{Evaluations: &count} }

var anHour = v1alpha1.Stop{Time: &metav1.Duration{Duration: time.Hour}}

// newPod makes a task and its volume, after the changes.
func newPod(t *testing.T, stop v1alpha1.Stop, changes ...func(*pod)) *pod {
	t.Helper()
	return newPodFor(t, clustertest.Problem(4, 10), stop, changes...)
}

func newPodFor(t *testing.T, problem *v1alpha1.SchedulingProblem, stop v1alpha1.Stop, changes ...func(*pod)) *pod {
	t.Helper()
	p := &pod{Sandbox: cluster.NewSandbox(t), config: rest.CopyConfig(cluster.Config)}
	p.options = solverd.Options{Namespace: p.Namespace, Task: "task", Dir: t.TempDir()}
	input := protocol.RunInput{APIVersion: v1alpha1.GroupVersion.String(), Problem: "depot", Spec: problem.Spec}
	stored, parts, err := store.Pack("problem", &input)
	p.Must(err)
	// The one part is cut in two, as that of a large problem would be.
	for i, half := range [][]byte{parts[0].BinaryData[store.Key][:100], parts[0].BinaryData[store.Key][100:]} {
		p.Must(os.WriteFile(filepath.Join(p.options.Dir, protocol.PartFile(i)), half, 0o600))
	}
	p.problem, err = input.Compile()
	p.Must(err)
	p.spec = v1alpha1.SolverTaskSpec{Task: v1alpha1.Task{Algorithm: "nsga2", Seed: 1, Stop: stop}, ProblemSHA256: stored.SHA256, ReportMilliseconds: 20}
	for _, change := range changes {
		change(p)
	}
	p.createTask()
	return p
}

func (p *pod) createTask() {
	p.Helper()
	p.Create(&v1alpha1.SolverTask{ObjectMeta: metav1.ObjectMeta{Name: p.options.Task}, Spec: p.spec})
}

func (p *pod) run(ctx context.Context) error { return solverd.Run(ctx, p.config, p.options) }

// start returns once the pod has reported its first plans.
func (p *pod) start() (interrupt func(), exit <-chan error) {
	p.Helper()
	ctx, cancel := context.WithCancel(p.Context())
	exited, before := make(chan error, 1), p.task().ResourceVersion
	go func() { exited <- p.run(ctx) }()
	p.Await("the pod has reported", func() bool { task := p.task(); return task.ResourceVersion != before && task.Status.Plans > 0 })
	return cancel, exited
}

// ending is a way for a pod to end before its task has.
type ending string

const (
	interrupted ending = "interrupted" // by SIGTERM, after which it makes a last report
	killed      ending = "killed"      // with no further write
)

// runUntil runs a pod, and ends it when it is about to write a status for which isDue holds.
func (p *pod) runUntil(how ending, isDue func(v1alpha1.SolverTaskStatus) bool) error {
	ctx, end := context.WithCancel(p.Context())
	defer end()
	own := *p
	own.config = rest.CopyConfig(p.config)
	own.intercept(func(request *http.Request, next http.RoundTripper) (*http.Response, error) {
		if request.Method == http.MethodPatch && ctx.Err() == nil && isDue(p.statusIn(request)) {
			end()
		}
		if how == killed && ctx.Err() != nil {
			return nil, apierrors.NewUnauthorized("the pod is dead")
		}
		return next.RoundTrip(request)
	})
	return own.run(ctx)
}

// statusIn returns the status that a pod's patch would write.
func (p *pod) statusIn(patch *http.Request) (status v1alpha1.SolverTaskStatus) {
	var operations [2]struct{ Value json.RawMessage }
	body, err := patch.GetBody()
	if err == nil {
		err = errors.Join(json.NewDecoder(body).Decode(&operations), json.Unmarshal(operations[1].Value, &status))
	}
	if err != nil {
		p.Errorf("reading a patch: %v", err)
	}
	return status
}

func (p *pod) task() *v1alpha1.SolverTask {
	p.Helper()
	var task v1alpha1.SolverTask
	p.Find(p.options.Task, &task)
	return &task
}

func (p *pod) stored() (report solve.TaskReport) {
	p.Helper()
	p.Must(report.UnmarshalBinary(p.task().Status.Report))
	return report
}

// put writes a report as another pod would.
func (p *pod) put(state v1alpha1.TaskState, report solve.TaskReport) {
	p.Helper()
	packed, err := report.MarshalBinary()
	p.Must(err)
	p.setStatus(v1alpha1.SolverTaskStatus{State: state, Report: packed, Plans: int32(len(report.Plans))})
}

func (p *pod) setStatus(status v1alpha1.SolverTaskStatus) {
	p.Helper()
	p.Await("the report is written", func() bool {
		return retry.RetryOnConflict(retry.DefaultRetry, func() error {
			task := p.task()
			task.Status = status
			return cluster.Status().Update(p.Context(), task)
		}) == nil
	})
}

// search returns an unfinished report of an algorithm after some evaluations.
func (p *pod) search(algorithm v1alpha1.AlgorithmName, count int64) solve.TaskReport {
	p.Helper()
	report, err := p.problem.Search(p.Context(), v1alpha1.Task{Algorithm: algorithm, Seed: 1, Stop: evaluations(count)}, solve.SearchOptions{})
	p.Must(err)
	report.Done = false
	return report
}

func (p *pod) wantPlans(want solve.TaskReport) {
	p.Helper()
	if diff := cmp.Diff(want.Plans, p.stored().Plans); diff != "" {
		p.Errorf("the plans in the task (-want +got):\n%s", diff)
	}
}

// wantNoWorseThan fails the test if the task's best of any objective is worse than a report's.
func (p *pod) wantNoWorseThan(other solve.TaskReport) {
	p.Helper()
	best := func(report solve.TaskReport, objective int) float64 {
		value := report.Plans[0].Values[objective]
		for _, plan := range report.Plans {
			value = min(value, plan.Values[objective])
		}
		return value
	}
	for objective, stored := 0, p.stored(); objective < 2; objective++ {
		if got, want := best(stored, objective), best(other, objective); got > want {
			p.Errorf("the best of objective %d went from %v to %v", objective, want, got)
		}
	}
}

func (p *pod) wantInterrupted(err error) {
	p.Helper()
	if state := p.task().Status.State; err == nil || errors.Is(err, solverd.ErrFailed) || state != v1alpha1.TaskRunning {
		p.Errorf("an interrupted pod returned %v, and left its task %s", err, state)
	}
}

// intercept shows each request to a function, which may pass it on.
func (p *pod) intercept(handle func(request *http.Request, next http.RoundTripper) (*http.Response, error)) {
	p.config.Wrap(func(next http.RoundTripper) http.RoundTripper {
		return clustertest.RoundTripper(func(request *http.Request) (*http.Response, error) { return handle(request, next) })
	})
}

func TestPodReportsWhatTheEngineFindsAndASecondPodLeavesItAlone(t *testing.T) {
	p := newPod(t, evaluations(2000))
	want := p.search("nsga2", 2000)

	p.Must(p.run(t.Context()))

	p.wantPlans(want)
	done := p.task()
	if s := done.Status; s.State != v1alpha1.TaskDone || s.Percent != 100 || s.Evaluations != want.Evaluations || int(s.Plans) != len(want.Plans) {
		t.Errorf("the task is %s at %d%%, with %d evaluations and %d plans", s.State, s.Percent, s.Evaluations, s.Plans)
	}
	p.Must(p.run(t.Context()))
	if p.task().ResourceVersion != done.ResourceVersion {
		t.Error("the second pod wrote")
	}
}

func TestInterruptedPodLeavesACheckpointAndDoesNotSucceed(t *testing.T) {
	// It is interrupted before its first report of progress.
	p := newPod(t, anHour, func(p *pod) { p.spec.ReportMilliseconds = 86_400_000 })
	ctx, interrupt := context.WithCancel(t.Context())
	exit := make(chan error)
	go func() { exit <- p.run(ctx) }()
	p.Await("the pod is at work", func() bool { return p.task().Status.State != "" })

	interrupt()

	p.wantInterrupted(<-exit)
	if len(p.stored().Plans) == 0 {
		t.Error("the checkpoint has no plan")
	}
}

func TestReplacementGoesOnFromTheCheckpointUnderATimeBudget(t *testing.T) {
	p := newPod(t, anHour)
	checkpoint := p.search("auto", 5000)
	checkpoint.Elapsed = time.Hour - time.Millisecond
	p.put(v1alpha1.TaskRunning, checkpoint)

	p.Must(p.run(t.Context()))

	p.wantNoWorseThan(checkpoint)
	if got := p.stored(); !got.Done || got.Elapsed < time.Hour || got.Evaluations < checkpoint.Evaluations {
		t.Errorf("done is %v after %v and %d evaluations", got.Done, got.Elapsed, got.Evaluations)
	}
}

func TestReplacementSpendsWhatTheCheckpointLeavesOfBothLimits(t *testing.T) {
	const allowed = 1_000_000
	for name, spent := range map[string]solve.TaskReport{
		"little time is left":      {Evaluations: allowed / 2, Elapsed: time.Hour - time.Millisecond},
		"few evaluations are left": {Evaluations: allowed - 10, Elapsed: time.Hour / 2},
	} {
		t.Run(name, func(t *testing.T) {
			p := newPod(t, v1alpha1.Stop{Time: anHour.Time, Evaluations: new(int64(allowed))})
			checkpoint := p.search("auto", 5000)
			checkpoint.Evaluations, checkpoint.Elapsed = spent.Evaluations, spent.Elapsed
			p.put(v1alpha1.TaskRunning, checkpoint)

			p.Must(p.run(t.Context()))

			p.wantNoWorseThan(checkpoint)
			got := p.stored()
			hasGoneOn := got.Elapsed > spent.Elapsed && got.Evaluations >= spent.Evaluations
			if hasMetOneLimit := (got.Elapsed >= time.Hour) != (got.Evaluations == allowed); !hasGoneOn || !hasMetOneLimit {
				t.Errorf("it ended after %v and %d evaluations", got.Elapsed, got.Evaluations)
			}
		})
	}
}

func TestPodOfAWideRunReportsItsFirstPlansEarly(t *testing.T) {
	p := newPod(t, anHour, func(p *pod) { p.spec.ReportMilliseconds = 86_400_000 })

	interrupt, exit := p.start()

	interrupt()
	p.wantInterrupted(<-exit)
}

func TestReplacementStartsFromItsSeedUnderABudgetOfEvaluationsAlone(t *testing.T) {
	p := newPod(t, evaluations(2000))
	p.put(v1alpha1.TaskRunning, p.search("auto", 1000))

	p.Must(p.run(t.Context()))

	p.wantPlans(p.search("nsga2", 2000))
}

func TestReplacementKeepsACheckpointThatItHasNotCaughtUpWith(t *testing.T) {
	p := newPod(t, evaluations(1e12))
	checkpoint := p.search("auto", 1000)
	checkpoint.Evaluations = 1e11
	p.put(v1alpha1.TaskRunning, checkpoint)
	interrupt, exit := p.start()

	interrupt()

	p.wantInterrupted(<-exit)
	p.wantPlans(checkpoint)
}

func TestPodDoesNotUndoTheBetterFrontOfAnotherPod(t *testing.T) {
	// All its weight is on makespan, so it finds no cheap plan by itself.
	p := newPod(t, anHour, func(p *pod) { p.spec.Algorithm, p.spec.Weights = "weighted-ga", v1alpha1.Weights{"makespan": 1} })
	others := p.search("auto", 20_000)
	others.Evaluations = 1
	interrupt, exit := p.start()

	p.put(v1alpha1.TaskRunning, others)
	p.Await("the pod has reported again", func() bool { return p.task().Status.Evaluations > 1 })
	interrupt()

	p.wantInterrupted(<-exit)
	p.wantNoWorseThan(others)
}

func TestPodKeepsTheLessLatePlanOfAnotherPodOverItsOwnBetterOnes(t *testing.T) {
	// A line of jobs in the order of their soft deadlines, which a short search does not find.
	const jobs = 40
	problem := clustertest.Problem(1, 1)
	problem.Spec.Scheduling.Projects[0].Activities = nil
	punctual := solve.ReportedPlan{Values: []float64{jobs, jobs}}
	for j := range int32(jobs) {
		needs := map[string]float64{"fitters": 4}
		problem.Spec.Scheduling.Projects[0].Activities = append(problem.Spec.Scheduling.Projects[0].Activities, v1alpha1.Activity{
			Name: fmt.Sprint(j), SoftDeadline: new(j + 1),
			Modes: []v1alpha1.Mode{{Name: "hired", Duration: 1, Needs: needs, Cost: 1}, {Name: "own", Duration: 2, Needs: needs}},
		})
		punctual.Decisions = append(punctual.Decisions, 0, float64(j))
	}
	p := newPodFor(t, problem, evaluations(5))
	others := solve.TaskReport{Evaluations: 1000, Plans: []solve.ReportedPlan{punctual}}
	if own := p.search("nsga2", 5); own.Plans[0].Values[1] >= jobs {
		t.Fatalf("the pod's own plan, %v, is no cheaper", own.Plans[0].Values)
	}
	p.put(v1alpha1.TaskRunning, others)

	p.Must(p.run(t.Context()))

	p.wantPlans(others)
}

func TestPodStopsOnceAnotherPodHasFinished(t *testing.T) {
	p := newPod(t, anHour)
	_, exit := p.start()
	others := p.search("nsga2", 100)
	others.Done = true

	p.put(v1alpha1.TaskDone, others)

	p.Must(<-exit)
	p.wantPlans(others)
}

func TestPodSucceedsOnlyOnceItsLastReportIsKnownToHaveArrived(t *testing.T) {
	for name, arrives := range map[string]bool{"requests are lost": false, "answers are lost": true} {
		t.Run(name, func(t *testing.T) {
			p, losses := newPod(t, evaluations(500)), 4
			p.intercept(func(request *http.Request, next http.RoundTripper) (*http.Response, error) {
				if request.Method == http.MethodGet || losses == 0 {
					return next.RoundTrip(request)
				}
				losses--
				if arrives {
					if response, err := next.RoundTrip(request); err == nil {
						response.Body.Close()
					}
				}
				return nil, errors.New("the server is away")
			})

			p.Must(p.run(t.Context()))

			p.wantPlans(p.search("nsga2", 500))
			if losses > 0 {
				t.Error("the pod did not wait for an answer")
			}
		})
	}
}

func TestPodReportsIntoATaskThatWasMadeAgain(t *testing.T) {
	p := newPod(t, anHour)
	interrupt, exit := p.start()

	p.Delete(p.task())
	p.createTask()

	p.Await("the new task has plans", func() bool { return p.task().Status.Plans > 0 })
	interrupt()
	p.wantInterrupted(<-exit)
}

func TestBadInputFailsTheTaskForGood(t *testing.T) {
	for words, spoil := range map[string]func(*pod){
		"unknown algorithm": func(p *pod) { p.spec.Algorithm = v1alpha1.AlgorithmName(fmt.Sprintf("%0600d", 0)) },
		"digest":            func(p *pod) { p.spec.ProblemSHA256 = "another" },
		"maxTime":           func(p *pod) { p.spec.LimitMilliseconds = 1 },
	} {
		t.Run(words, func(t *testing.T) {
			p := newPod(t, evaluations(1e12), spoil)

			first, second := p.run(t.Context()), p.run(t.Context())

			if !errors.Is(first, solverd.ErrFailed) || !errors.Is(second, solverd.ErrFailed) {
				t.Errorf("two pods returned %v and %v", first, second)
			}
			p.WantWords(p.task().Status.Message, words)
		})
	}
}

func TestMissingVolumeLeavesTheTaskToAnotherPod(t *testing.T) {
	p := newPod(t, anHour, func(p *pod) { p.options.Dir = t.TempDir() })

	if err := p.run(t.Context()); !errors.Is(err, os.ErrNotExist) || p.task().Status.State != "" {
		t.Errorf("the pod returned %v, and left its task %q", err, p.task().Status.State)
	}
}
