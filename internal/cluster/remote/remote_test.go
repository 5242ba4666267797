package remote_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/rest"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/remote"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
	"github.com/paretoplan/paretoplan/internal/fault"
)

var cluster clustertest.Cluster

func TestMain(m *testing.M) { clustertest.Main(m, &cluster) }

type status = v1alpha1.SchedulingProblemStatus

// problemFixture is a solved problem, whose status the test writes in place of the operator.
type problemFixture struct {
	clustertest.Sandbox

	problem *v1alpha1.SchedulingProblem
	ref     remote.Ref
	solved  status
	part    *corev1.ConfigMap
}

func newProblemFixture(t *testing.T) *problemFixture {
	t.Helper()
	s := &problemFixture{Sandbox: cluster.NewSandbox(t), problem: clustertest.Problem(1, 2)}
	s.ref = remote.Ref{Kind: remote.Problem, Namespace: s.Namespace, Name: s.problem.Name}
	stored, parts, err := store.Pack("result", &v1alpha1.Result{APIVersion: v1alpha1.GroupVersion.String(), Recommended: "knee", Front: make([]v1alpha1.Plan, 2)})
	s.Must(err)
	s.part = &parts[0]
	s.Create(s.part.DeepCopy())
	s.Create(s.problem)
	s.solved = status{Run: "first", FrontOf: v1alpha1.Origin{Run: "first"}, Summary: v1alpha1.Summary{Recommended: "preferred", Result: &stored}}
	in(v1alpha1.ConditionReady, v1alpha1.ReasonSolved, "first")(&s.solved)
	return s
}

// in returns the change to a condition, with the current run.
func in(condition string, reason v1alpha1.Reason, run string) func(*status) {
	return func(s *status) {
		s.Run, s.Health = run, v1alpha1.Health{ObservedGeneration: 1, Conditions: []metav1.Condition{
			{Type: condition, Status: metav1.ConditionTrue, Reason: string(reason), Message: "the operator's words", LastTransitionTime: metav1.Now()},
		}}
	}
}

func (s *problemFixture) setStatus(change func(*status)) {
	s.Helper()
	s.problem.Status = *s.solved.DeepCopy()
	change(&s.problem.Status)
	s.Must(cluster.Status().Update(s.Context(), s.problem))
}

// createStalledRun makes a run whose status names the fixture's result.
func (s *problemFixture) createStalledRun(reason v1alpha1.Reason) remote.Ref {
	s.Helper()
	run := &v1alpha1.SolverRun{ObjectMeta: metav1.ObjectMeta{Name: "mine"}}
	run.Spec.ProblemRef.Name = s.problem.Name
	s.Create(run)
	stalled := s.solved
	in(v1alpha1.ConditionStalled, reason, run.Name)(&stalled)
	run.Status = v1alpha1.SolverRunStatus{Health: stalled.Health, Summary: stalled.Summary}
	s.Must(cluster.Status().Update(s.Context(), run))
	return remote.Ref{Kind: remote.Run, Namespace: s.Namespace, Name: run.Name}
}

func unchanged(*status) {}

func TestResultComesWithWhatTheStatusAdds(t *testing.T) {
	for reason, message := range map[v1alpha1.Reason]string{v1alpha1.ReasonSolved: "", v1alpha1.ReasonPartiallySolved: "the operator's words"} {
		s := newProblemFixture(t)
		s.setStatus(in(v1alpha1.ConditionReady, reason, "first"))

		result, err := remote.Get(t.Context(), cluster.Config, s.ref, remote.Options{})

		if err != nil || len(result.Front) != 2 || result.Recommended != "preferred" || result.Message != message {
			t.Errorf("%s: got %+v and %v", reason, result, err)
		}
	}
}

func TestNoResultOfAnEarlierSpecIsReturned(t *testing.T) {
	for name, test := range map[string]struct {
		change              func(*status)
		words               []string
		isStalled, isFaulty bool
	}{
		"not yet seen": {change: func(s *status) { s.ObservedGeneration = -1 }, words: []string{"not seen it yet", "--wait"}},
		"at work":      {change: in(v1alpha1.ConditionReconciling, v1alpha1.ReasonSolving, "second"), words: []string{"--wait", "run/first"}},
		"suspended":    {change: in(v1alpha1.ConditionSuspended, v1alpha1.ReasonSuspended, ""), words: []string{"Suspended"}, isStalled: true},
		"failed": {
			change: in(v1alpha1.ConditionStalled, v1alpha1.ReasonTasksFailed, "second"), words: []string{"operator's words", "run/first"}, isStalled: true,
		},
		"invalid": {change: in(v1alpha1.ConditionStalled, v1alpha1.ReasonInvalidSpec, ""), words: []string{"operator's words"}, isStalled: true, isFaulty: true},
	} {
		t.Run(name, func(t *testing.T) {
			s := newProblemFixture(t)
			s.setStatus(test.change)

			// A wait for what is stalled ends at once.
			_, err := remote.Get(t.Context(), cluster.Config, s.ref, remote.Options{Wait: test.isStalled})

			s.WantWords(fmt.Sprint(err), test.words...)
			if _, isFaulty := errors.AsType[*fault.Invalid](err); isFaulty != test.isFaulty {
				t.Errorf("is %q a fault in the input: %v", err, isFaulty)
			}
		})
	}
}

func TestWaitShowsProgressAndOutlastsAnOutageAndAMissingPart(t *testing.T) {
	s := newProblemFixture(t)
	s.Delete(s.part)
	s.setStatus(func(s *status) {
		in(v1alpha1.ConditionReconciling, v1alpha1.ReasonSolving, "first")(s)
		s.Progress = &v1alpha1.Progress{Percent: 40}
	})
	config, requests := rest.CopyConfig(cluster.Config), 0
	config.Wrap(func(next http.RoundTripper) http.RoundTripper {
		return clustertest.RoundTripper(func(request *http.Request) (*http.Response, error) {
			requests++
			switch requests {
			case 2:
				s.setStatus(unchanged)
				return nil, errors.New("the server is away")
			case 5: // The third was for the status, and the fourth for the part.
				s.Create(s.part)
			}
			return next.RoundTrip(request)
		})
	})
	var shown []float64

	result, err := remote.Get(t.Context(), config, s.ref, remote.Options{Wait: true, Progress: func(p remote.Progress) { shown = append(shown, p.Fraction) }})

	if err != nil || len(result.Front) != 2 || len(shown) != 1 || shown[0] != 0.4 {
		t.Errorf("got %d plans and %v, after the progress %v", len(result.Front), err, shown)
	}
}

func TestWaitMayBeginWithAMissingPart(t *testing.T) {
	s := newProblemFixture(t)
	s.setStatus(unchanged)
	s.Delete(s.part)
	config, requests := rest.CopyConfig(cluster.Config), 0
	config.Wrap(func(next http.RoundTripper) http.RoundTripper {
		return clustertest.RoundTripper(func(request *http.Request) (*http.Response, error) {
			requests++
			if requests == 3 { // The first was for the status, and the second for the part.
				s.Create(s.part)
			}
			return next.RoundTrip(request)
		})
	})

	result, err := remote.Get(t.Context(), config, s.ref, remote.Options{Wait: true})

	if err != nil || len(result.Front) != 2 {
		t.Errorf("got %d plans and %v", len(result.Front), err)
	}
}

func TestWaitOutlastsAnExpiredTokenButDoesNotBeginWithOne(t *testing.T) {
	for refused, wantRefusal := range map[int]bool{1: true, 2: false} {
		s := newProblemFixture(t)
		config, requests := rest.CopyConfig(cluster.Config), 0
		expired := rest.AnonymousClientConfig(config)
		expired.BearerToken = "expired"
		withExpired, err := rest.TransportFor(expired)
		s.Must(err)
		config.Wrap(func(next http.RoundTripper) http.RoundTripper {
			return clustertest.RoundTripper(func(request *http.Request) (*http.Response, error) {
				requests++
				if requests != refused {
					return next.RoundTrip(request)
				}
				s.setStatus(unchanged)
				return withExpired.RoundTrip(request)
			})
		})

		_, err = remote.Get(t.Context(), config, s.ref, remote.Options{Wait: true})

		if wantRefusal && !apierrors.IsUnauthorized(err) || !wantRefusal && err != nil {
			t.Errorf("with request %d refused, got %v", refused, err)
		}
	}
}

func TestWaitEndsAtAResultOfALaterRelease(t *testing.T) {
	s := newProblemFixture(t)
	later, parts, err := store.Pack("later", &metav1.TypeMeta{APIVersion: "paretoplan.io/v9"})
	s.Must(err)
	s.Create(&parts[0])
	config, reads := rest.CopyConfig(cluster.Config), 0
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	config.Wrap(func(next http.RoundTripper) http.RoundTripper {
		return clustertest.RoundTripper(func(request *http.Request) (*http.Response, error) {
			reads++
			if reads > 3 { // Two are for the status, and one is for the part.
				cancel()
			}
			return next.RoundTrip(request)
		})
	})

	_, err = remote.Get(ctx, config, s.ref, remote.Options{Wait: true, Progress: func(remote.Progress) {
		s.setStatus(func(s *status) { s.Result = &later })
	}})

	if !errors.Is(err, fault.ErrVersion) {
		t.Errorf("got %v", err)
	}
}

func TestWaitEndsWithItsContext(t *testing.T) {
	s := newProblemFixture(t)
	ctx, cancel := context.WithCancel(t.Context())

	_, err := remote.Get(ctx, cluster.Config, s.ref, remote.Options{Wait: true, Progress: func(remote.Progress) { cancel() }})

	cancel()
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	s := newProblemFixture(t)
	s.setStatus(unchanged)
	s.Delete(s.part)

	_, noPart := remote.Get(t.Context(), cluster.Config, s.ref, remote.Options{})
	_, noRun := remote.Get(t.Context(), cluster.Config, remote.Ref{Kind: remote.Run, Namespace: s.Namespace, Name: "mine"}, remote.Options{Wait: true})

	s.WantWords(fmt.Sprint(noPart), "problem/depot", s.part.Name)
	s.WantWords(fmt.Sprint(noRun), `"mine" not found`)
}

func TestWaitForCreationWarnsOnceAndEndsWithTheResult(t *testing.T) {
	s := newProblemFixture(t)
	s.Delete(s.problem)
	config, requests := rest.CopyConfig(cluster.Config), 0
	config.Wrap(func(next http.RoundTripper) http.RoundTripper {
		return clustertest.RoundTripper(func(request *http.Request) (*http.Response, error) {
			requests++
			switch requests {
			case 3:
				return nil, errors.New("the server is away")
			case 4:
				s.problem = clustertest.Problem(1, 2)
				s.Create(s.problem)
				s.setStatus(unchanged)
			}
			return next.RoundTrip(request)
		})
	})
	var warnings []string

	result, err := remote.Get(t.Context(), config, s.ref, remote.Options{
		Wait: true, WaitForCreation: true, Warn: func(warning string) { warnings = append(warnings, warning) },
	})

	if err != nil || len(result.Front) != 2 || len(warnings) != 1 {
		t.Fatalf("got %d plans and %v, after the warnings %q", len(result.Front), err, warnings)
	}
	s.WantWords(warnings[0], "problem/depot does not exist", s.Namespace)
}

func TestALostResultIsReportedInTheOperatorsWords(t *testing.T) {
	for name, lose := range map[string]func(*problemFixture){
		"deleted": func(s *problemFixture) { s.Delete(s.part) },
		"replaced": func(s *problemFixture) {
			s.Delete(s.part)
			s.Create(&corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: s.part.Name}})
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newProblemFixture(t)
			ref := s.createStalledRun(v1alpha1.ReasonDataLost)
			lose(s)

			for _, wait := range []bool{false, true} {
				_, err := remote.Get(t.Context(), cluster.Config, ref, remote.Options{Wait: wait})

				if want := "run/mine has no result (DataLost): the operator's words"; fmt.Sprint(err) != want {
					t.Fatalf("with Wait %v, got %v, want %s", wait, err, want)
				}
			}
		})
	}
}

func TestAResultThatTheOperatorHasRefusedIsNotReturnedThoughItIsWhole(t *testing.T) {
	s := newProblemFixture(t)

	result, err := remote.Get(t.Context(), cluster.Config, s.createStalledRun(v1alpha1.ReasonDataLost), remote.Options{})

	if !strings.Contains(fmt.Sprint(err), "the operator's words") || len(result.Front) > 0 {
		t.Errorf("got %+v and %v", result, err)
	}
}
