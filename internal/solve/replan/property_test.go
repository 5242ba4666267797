package replan_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
	"github.com/paretoplan/paretoplan/internal/solve"
	"github.com/paretoplan/paretoplan/internal/solve/replan"
)

// story is a random problem, part of the way through a plan.
type story struct {
	seed     int64
	rand     *search.Rand
	spec     v1alpha1.SchedulingProblemSpec
	progress replan.Progress
	now      int32
}

// eachStory runs a test on so many problems of each shape.
func eachStory(t *testing.T, stories int, test func(*testing.T, story)) {
	for name, shape := range map[string]schedulingtest.Shape{
		"plain": schedulingtest.Small, "working time": schedulingtest.SmallOnCalendars,
		"money": schedulingtest.SmallWithMoney, "everything": schedulingtest.SmallWithEverything,
	} {
		t.Run(name, func(t *testing.T) {
			for seed, told := int64(0), 0; told < stories; seed++ {
				if s, hasPlan := newStory(t, seed, shape); hasPlan {
					test(t, s)
					told++
				}
			}
		})
	}
}

func newStory(t *testing.T, seed int64, shape schedulingtest.Shape) (s story, hasPlan bool) {
	s = story{seed: seed, rand: search.NewRand(seed, 1)}
	s.spec.Scheduling = schedulingtest.Random(seed, shape)
	s.spec.Objectives, s.spec.Solver.Stop.Evaluations = []v1alpha1.ObjectiveName{"makespan"}, new(int64(200))
	if shape == schedulingtest.SmallWithMoney || shape == schedulingtest.SmallWithEverything {
		s.spec.Objectives = []v1alpha1.ObjectiveName{"npv", "makespan"} // The shortest plan would have no optional project.
	}
	problem, err := solve.Compile("story", s.spec)
	if err != nil {
		t.Fatal(err)
	}
	s.spec = *s.spec.DeepCopy()
	s.now = s.spec.Scheduling.StatusDate
	return s, s.follow(resultOf(t, problem))
}

// follow lets time pass, up to the end of a result's first plan. It reports whether there is one.
func (s *story) follow(result v1alpha1.Result) bool {
	if len(result.Front) == 0 {
		return false
	}
	s.now += int32(s.rand.IntN(max(0, int(result.Front[0].Values["makespan"])-int(s.now)) + 1))
	s.progress = replan.Progress{Result: &result, Plan: result.Front[0], Now: fmt.Sprint(s.now)}
	return true
}

func resultOf(t *testing.T, problem *solve.Problem) v1alpha1.Result {
	t.Helper()
	result, err := problem.Solve(t.Context(), solve.LocalOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func activitiesOf(spec *v1alpha1.Scheduling) (all []*v1alpha1.Activity) {
	for _, project := range spec.Projects {
		for i := range project.Activities {
			all = append(all, &project.Activities[i])
		}
	}
	return all
}

func TestWithNoEditTheOldPlanStands(t *testing.T) {
	eachStory(t, 200, func(t *testing.T, s story) {
		revision := revise(t, s.spec, s.progress)
		score, broken := check.Plan(revision.Spec.Scheduling, s.progress.Plan.Activities)
		if len(broken) > 0 || score.Values[replan.StartDeviation] != 0 {
			t.Fatalf("seed %d: the deviation is %v, and the old plan breaks: %v", s.seed, score.Values[replan.StartDeviation], errors.Join(broken...))
		}
		if warnings := adjustments(revision); len(warnings) > 0 {
			t.Errorf("seed %d: %q", s.seed, warnings)
		}
		old, _ := check.Plan(s.spec.Scheduling, s.progress.Plan.Activities)
		for _, name := range []v1alpha1.ObjectiveName{"cost", "npv", "peakCashNeed"} {
			if score.Values[name] != old.Values[name] && !slices.ContainsFunc(revision.Warnings, isAboutHiresInHistory) {
				t.Errorf("seed %d: %s was %v, and is %v", s.seed, name, old.Values[name], score.Values[name])
			}
		}
		rows := s.progress.Plan.Activities
		for _, project := range revision.Spec.Scheduling.Projects {
			isPlanned := len(rows) > 0 && rows[0].Project == project.Name
			hasBaseline := slices.ContainsFunc(project.Activities, func(a v1alpha1.Activity) bool { return a.BaselineStart != nil })
			if project.Optional == isPlanned || project.Optional && hasBaseline {
				t.Errorf("seed %d: in the old plan is %v, for %+v", s.seed, isPlanned, project)
			}
			for i := 0; isPlanned && i < len(project.Activities); i++ {
				a, row := project.Activities[i], rows[0]
				rows = rows[1:]
				if pinned := a.Pinned.Start != nil && a.Pinned.Mode == row.Mode; row.Start < s.now && !pinned || row.Start >= s.now && (max(a.NotBefore, revision.Spec.Scheduling.StatusDate) < s.now || a.BaselineMode != row.Mode) {
					t.Errorf("seed %d: %s was planned for %d, and at %d has %+v", s.seed, a.Name, row.Start, s.now, a)
				}
			}
		}
	})
}

func isAboutHiresInHistory(warning string) bool {
	return strings.Contains(warning, "no longer count its price")
}

// adjustments returns the warnings that a re-plan should not give if all has gone to plan.
func adjustments(revision *replan.Revision) []string {
	if revision.ToCome+revision.UnderWay == 0 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(revision.Warnings), func(warning string) bool {
		return isAboutHiresInHistory(warning) || strings.Contains(warning, "no longer optional")
	})
}

// upset makes work longer, takes resources away and closes calendars for a while, and pins work at random in the past.
func (s *story) upset() {
	spec := s.spec.Scheduling
	for _, a := range activitiesOf(spec) {
		if a.Duration != nil && a.Milestone == "" && !a.Continuous && s.rand.Chance(0.3) {
			*a.Duration += int32(s.rand.IntN(6))
		}
		if s.now > 0 && s.rand.Chance(0.08) {
			a.Pinned.Start = new(int32(s.rand.IntN(int(s.now))))
		} else if s.rand.Chance(0.05) && a.Pinned.Start == nil {
			s.progress.NotStarted = append(s.progress.NotStarted, a.Title)
		}
	}
	for i := range spec.Resources {
		if resource := &spec.Resources[i]; resource.Kind != v1alpha1.NonRenewable {
			from := max(0, s.now-6+int32(s.rand.IntN(10)))
			resource.Changes = []v1alpha1.CapacityChange{{From: from, To: new(from + 1 + int32(s.rand.IntN(6))), Capacity: float64(s.rand.IntN(3))}}
		}
	}
	for i := range spec.Calendars {
		from := max(0, s.now-6+int32(s.rand.IntN(10)))
		spec.Calendars[i].Closed = []v1alpha1.PeriodSpan{{From: from, To: from + 1 + int32(s.rand.IntN(3))}}
	}
}

// report gives some of the work that is pinned, or was planned, in the past a remaining duration or a percentage.
// A few such activities start from now on, as in a file whose status date is stale.
func (s *story) report() {
	for _, a := range activitiesOf(s.spec.Scheduling) {
		wasDue := func(row v1alpha1.PlannedActivity) bool { return row.Name == a.Name && row.Start < s.now }
		switch {
		case a.Pinned.Start == nil && !slices.ContainsFunc(s.progress.Plan.Activities, wasDue), slices.Contains(s.progress.NotStarted, a.Title):
		case a.Continuous: // More of it may fit in no stretch of its calendar.
		case a.Pinned.Start == nil && s.rand.Chance(0.1):
			a.Pinned.Start, a.Progress = new(s.now+int32(s.rand.IntN(3))), &v1alpha1.ActivityProgress{PercentComplete: 50}
		case s.rand.Chance(0.3):
			a.Progress = &v1alpha1.ActivityProgress{RemainingDuration: new(int32(s.rand.IntN(8)))}
		case s.rand.Chance(0.4):
			a.Progress = &v1alpha1.ActivityProgress{PercentComplete: float64(10 * s.rand.IntN(11))}
		}
	}
}

// loosen takes away every limit that work to come could fail to keep.
func (s *story) loosen() {
	spec := s.spec.Scheduling
	spec.Horizon = nil
	for i := range spec.Projects {
		project := &spec.Projects[i]
		project.Deadline = nil
		for j := range project.Activities {
			// That the story has a plan does not show that a project which it leaves out can run.
			project.Activities[j].Continuous = project.Activities[j].Continuous && !project.Optional
		}
	}
	for i, a := range activitiesOf(spec) {
		a.Title, a.Deadline, a.Pinned.Start = fmt.Sprint("work ", i), nil, nil
	}
	for i := range spec.Resources {
		if resource := &spec.Resources[i]; resource.Kind == v1alpha1.NonRenewable {
			resource.Capacity = 1000
		}
	}
}

func TestWhateverHasHappenedThereIsAPlan(t *testing.T) {
	const rounds = 2
	eachStory(t, 150, func(t *testing.T, s story) {
		s.loosen()
		for range rounds {
			s.upset()
			if s.seed%2 == 1 {
				s.report()
			}
			revision := revise(t, s.spec, s.progress)
			s.checkLimitsStay(t, revision.Spec.Scheduling)
			s.spec = revision.Spec
			s.freeWorkToCome()
			problem, err := solve.Compile("story", s.spec)
			if err != nil {
				t.Fatalf("seed %d: %v", s.seed, err)
			}
			result := resultOf(t, problem)
			if len(result.Front) == 0 {
				t.Errorf("seed %d, at %d: %s\n%q", s.seed, s.now, result.Message, revision.Warnings)
				return
			}

			// A second re-plan at the same time has nothing to adjust.
			again := revise(t, s.spec, replan.Progress{Result: &result, Plan: result.Front[0], Now: s.progress.Now})
			if _, broken := check.Plan(again.Spec.Scheduling, result.Front[0].Activities); len(broken) > 0 || len(adjustments(again)) > 0 {
				t.Errorf("seed %d: the second re-plan warns %q, and its plan breaks: %v", s.seed, again.Warnings, errors.Join(broken...))
			}
			s.spec = *s.spec.DeepCopy()
			s.follow(result)
		}
	})
}

// checkLimitsStay checks that a revision has the pins that calendars allow, and the capacities from now on.
func (s *story) checkLimitsStay(t *testing.T, revised *v1alpha1.Scheduling) {
	t.Helper()
	workingTime, err := temporal.NewWorkingTime(s.spec.Scheduling)
	if err != nil {
		t.Fatal(err)
	}
	byTitle := map[string]*v1alpha1.Activity{}
	for _, a := range activitiesOf(revised) {
		byTitle[a.Title] = a
	}
	for _, a := range activitiesOf(s.spec.Scheduling) {
		pin := a.Pinned.Start
		closed := func(mode v1alpha1.Mode) bool { return !workingTime.ProcessingTime(a, mode).Calendar.IsOpen(*pin) }
		if pin != nil && !slices.ContainsFunc(temporal.ModesOf(a), closed) && !cmp.Equal(pin, byTitle[a.Title].Pinned.Start) {
			t.Errorf("seed %d: %s has lost its pin", s.seed, a.Title)
		}
	}
	for i, resource := range revised.Resources {
		for period := s.now; period < s.now+12; period++ {
			if got, want := capacityAt(resource, period), capacityAt(s.spec.Scheduling.Resources[i], period); got != want {
				t.Errorf("seed %d: %s has %v in period %d, which is to come, and not %v", s.seed, resource.Name, got, period, want)
			}
		}
	}
}

// freeWorkToCome removes the maximum lags that tie work to come, which may be impossible to keep together.
// It leaves those between started activities, and all of them if only one activity is to come.
func (s *story) freeWorkToCome() {
	spec := s.spec.Scheduling
	toCome := map[[2]string]bool{}
	for _, project := range spec.Projects {
		for _, a := range project.Activities {
			if a.Pinned.Start == nil {
				toCome[[2]string{project.Name, a.Name}] = true
			}
		}
	}
	for _, project := range spec.Projects {
		for _, a := range project.Activities {
			for i, link := range a.Links {
				owner := project.Name
				if link.Project != "" {
					owner = link.Project
				}
				if len(toCome) > 1 && (a.Pinned.Start == nil || toCome[[2]string{owner, link.Activity}]) {
					a.Links[i].MaxLag = nil
				}
			}
		}
	}
}

func capacityAt(resource v1alpha1.Resource, period int32) float64 {
	for _, change := range resource.Changes {
		if change.From <= period && (change.To == nil || period < *change.To) {
			return change.Capacity
		}
	}
	return resource.Capacity
}
