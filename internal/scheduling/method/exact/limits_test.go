package exact_test

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func newTrial(t *testing.T, spec *v1alpha1.Scheduling, objectives ...v1alpha1.ObjectiveName) *trial {
	return &trial{T: t, rand: search.NewRand(0, 0), spec: spec, in: schedulingtest.Compile(t, spec), objectives: scheduling.ObjectivesNamed(objectives...)}
}

// sharedCrews is one project whose activities compete for two resources. A day has so many periods.
func sharedCrews(activities int, day int32) *v1alpha1.Scheduling {
	rand, project := search.NewRand(1, 0), v1alpha1.Project{Name: "site"}
	for j := range activities {
		project.Activities = append(project.Activities, v1alpha1.Activity{
			Name: fmt.Sprint("a", j), Duration: new(day * int32(1+rand.IntN(9))),
			Needs: map[string]float64{"fitters": float64(1 + rand.IntN(7)), "welders": float64(1 + rand.IntN(7))},
		})
	}
	return &v1alpha1.Scheduling{
		Resources: []v1alpha1.Resource{{Name: "fitters", Capacity: 10}, {Name: "welders", Capacity: 10}},
		Projects:  []v1alpha1.Project{project},
	}
}

const minutesInDay = 24 * 60

func liveBytes() int {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// heldAfter returns the bytes that a search holds after some conflicts.
func (tr *trial) heldAfter(conflicts int64) int {
	w := tr.newWorkspace(1e9, wholeFront)
	before := liveBytes()
	s := exact.NewSearch(w)
	for !s.Ended() && s.Conflicts() < conflicts {
		s.Improve()
	}
	if s.Ended() {
		tr.failf("the search ended after %d conflicts", s.Conflicts())
	}
	defer runtime.KeepAlive(s)
	return liveBytes() - before
}

// A variable has a bucket for each split of its domain up to a limit, which these horizons all pass.
func TestMemoryDoesNotGrowWithTheHorizon(t *testing.T) {
	const conflicts = 1000
	inHours := newTrial(t, sharedCrews(30, 24), scheduling.Makespan).heldAfter(conflicts)
	for unit, day := range map[string]int32{"days": 1, "minutes": minutesInDay, "seconds": 60 * minutesInDay} {
		if held := newTrial(t, sharedCrews(30, day), scheduling.Makespan).heldAfter(conflicts); held > 2*inHours {
			t.Errorf("the search holds %d bytes in %s, and %d in hours", held, unit, inHours)
		}
	}
}

func TestAFinerPeriodGivesTheSameProof(t *testing.T) {
	makespanInDays := func(day int32) float64 {
		tr := newTrial(t, sharedCrews(7, day), scheduling.Makespan)
		w := tr.newWorkspace(enough, wholeFront)
		exact.New().Search(w)
		if tr.holdClaims(w); !w.Front().Proved {
			t.Fatalf("with %d periods in a day, there is no proof", day)
		}
		return w.Bound(0) / float64(day)
	}
	want := makespanInDays(1)
	for _, day := range []int32{minutesInDay, 1_000_000} {
		if got := makespanInDays(day); got != want {
			t.Errorf("with %d periods in a day the best plan takes %v days, want %v", day, got, want)
		}
	}
}

func TestABudgetOfEvaluationsRepeats(t *testing.T) {
	cutShort := 0
	for sample := range schedulingtest.Samples(t, schedulingtest.SmallWithEverything, 8) {
		tr := &trial{T: t, seed: sample.Seed, rand: search.NewRand(sample.Seed, 2), spec: sample.Spec, in: sample.Instance}
		tr.chooseObjectives()
		type outcome struct {
			Plans       []model.Decisions
			Bounds      []float64
			Evaluations int64
		}
		run := func() outcome {
			w := tr.newWorkspace(2000, wholeFront)
			exact.New().Search(w)
			front := w.Front()
			o := outcome{Bounds: front.Bounds, Evaluations: w.Meter.Evaluations()}
			for i := range front.Points {
				o.Plans = append(o.Plans, front.Decisions(i))
			}
			if !front.Proved {
				cutShort++
			}
			return o
		}
		if diff := cmp.Diff(run(), run()); diff != "" {
			t.Errorf("seed %d: (-first +second)\n%s", sample.Seed, diff)
		}
	}
	if cutShort == 0 {
		t.Error("every search ended with a proof")
	}
}

// Each project needs four variables, and so the last ones and the measure of npv get none.
func TestAProblemThatOverflowsTheSolverClaimsNothing(t *testing.T) {
	spec := &v1alpha1.Scheduling{Horizon: new(int32(4)), DiscountRate: 0.05, Resources: []v1alpha1.Resource{{Name: "crew", Capacity: 10_000}}}
	for p := range lcg.MaxVariables/4 + 1 {
		spec.Projects = append(spec.Projects, v1alpha1.Project{Name: fmt.Sprint("p", p), Payment: 10, Overhead: 1, Activities: []v1alpha1.Activity{
			{Name: "work", Duration: new(int32(1)), Needs: map[string]float64{"crew": 1}},
		}})
	}
	tr := newTrial(t, spec, scheduling.NPV)
	if !exact.Fits(tr.in) {
		t.Fatal("the problem is not encoded at all")
	}
	w := tr.newWorkspace(200, wholeFront)
	presolved := w.Bound(0)

	s := exact.NewSearch(w)
	s.Improve()

	if front := w.Front(); !s.Ended() || front.Proved || front.Bounds[0] != presolved {
		t.Errorf("ended is %v and proved is %v, with a bound of %v where presolving has %v", s.Ended(), front.Proved, front.Bounds[0], presolved)
	}
}
