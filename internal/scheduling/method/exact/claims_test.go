package exact_test

import (
	"flag"
	"slices"
	"strconv"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/auto"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

var (
	firstSeed      = flag.Int64("first-seed", 0, "the seed of the first random problem that is held to enumeration")
	problems       = flag.Int64("problems", 600, "how many random problems are held to enumeration")
	largerProblems = flag.Int("larger-problems", 15, "how many random problems of each shape are held to the genetic algorithm's plans")
)

// onceFailed holds each seed that has ever failed, with its cause. A change to how problems are drawn must keep theirs.
var onceFailed = []struct {
	seed  int64
	cause string
}{
	{4879, "a clause watches a literal that holds at the root"},
}

// enough is a budget within which the exact search ends on any tiny problem.
const enough = 1_000_000

// tally counts what the trials came to, so that a test can tell that they showed something.
type tally struct{ clauses, infeasible, cutShort, raisedBounds int }

func TestNoPlanOfATinyProblemRefutesAClaimOrAClause(t *testing.T) {
	var seen tally
	for seed := range *problems {
		holdToEnumeration(t, *firstSeed+seed, &seen)
	}
	for _, c := range onceFailed {
		t.Run(c.cause, func(t *testing.T) { holdToEnumeration(t, c.seed, &seen) })
	}
	t.Logf("%d problems: %+v", *problems, seen)
	if *problems >= 500 && min(seen.clauses, seen.infeasible, seen.cutShort, seen.raisedBounds) == 0 {
		t.Errorf("some kind of trial never came up: %+v", seen)
	}
}

// holdToEnumeration searches a problem to the end, and then in some other way.
func holdToEnumeration(t *testing.T, seed int64, seen *tally) {
	tr := &trial{T: t, seed: seed, rand: search.NewRand(seed, 0)}
	tr.spec, tr.in = tinyProblem(t, tr.rand)
	tr.chooseObjectives()
	tr.setPlans(tr.constrain(tr.enumerate()))
	if len(tr.plans) == 0 {
		seen.infeasible++
	}
	evaluations := tr.searchToTheEnd(seen)

	w := tr.newWorkspace(1+int64(tr.rand.IntN(int(evaluations))), wholeFront)
	presolved := w.Bound(0)
	if tr.rand.Chance(0.25) {
		w = tr.newWorkspace(300+2*evaluations, wholeFront)
		tr.warmStart(w)
		searchByAuto(t, w, search.Pick(tr.rand, []v1alpha1.Parameters{nil, {"exactShare": "0.9"}}))
	} else {
		tr.warmStart(w)
		exact.New().Search(w)
	}
	tr.holdClaims(w)
	if !w.Front().Proved {
		if seen.cutShort++; w.Bound(0) > presolved {
			seen.raisedBounds++
		}
	}
}

func (tr *trial) enumerate() (schedules []*scheduling.Schedule) {
	schedulingtest.VisitPlans(tr.spec, func(rows []v1alpha1.PlannedActivity, _ v1alpha1.Values) {
		schedules = append(schedules, tr.in.ScheduleOf(rows))
	})
	return schedules
}

// searchToTheEnd returns how many evaluations the proof took.
func (tr *trial) searchToTheEnd(seen *tally) int64 {
	usesCells := tr.rand.Bool()
	if !usesCells {
		tr.in.SerialLength += 1000 // As if some activity had a long mode that never fits.
	}
	w := tr.newWorkspace(enough, wholeFront)
	s := exact.NewSearch(w)
	if s.UsesCells() != usesCells {
		tr.failf("the timetable should use cells: %v", usesCells)
	}
	seen.clauses += tr.holdClauses(w, s)
	if tr.holdClaims(w); !w.Front().Proved {
		tr.failf("no proof after %d evaluations", w.Meter.Evaluations())
	}
	return w.Meter.Evaluations()
}

// warmStart may put a few plans into the archive.
func (tr *trial) warmStart(w *workspace.Workspace) {
	for _, p := range tr.plans[:min(len(tr.plans), tr.rand.IntN(3))] {
		kept := w.NewPlan()
		kept.Schedule.CopyFrom(p.Schedule)
		w.WarmStart = append(w.WarmStart, kept.Schedule)
		w.Keep(kept)
	}
}

func searchByAuto(t *testing.T, w *workspace.Workspace, parameters v1alpha1.Parameters) {
	method := auto.New()
	var invalid fault.Invalid
	if parameter.Apply(method.Parameters(), parameters, "parameters", &invalid); invalid.Err() != nil {
		t.Fatal(invalid.Err())
	}
	method.Search(w)
}

// In few random problems does the choice of modes decide how much overtime a plan pays for.
func TestNoPlanRefutesAClauseAboutOvertime(t *testing.T) {
	for seed := range int64(10) {
		rand, project := search.NewRand(seed, 0), v1alpha1.Project{Name: "site"}
		for j := range 4 {
			project.Activities = append(project.Activities, v1alpha1.Activity{Name: strconv.Itoa(j), Modes: []v1alpha1.Mode{
				{Name: "large", Duration: 2, Needs: map[string]float64{"crew": float64(2 + rand.IntN(2))}},
				{Name: "small", Duration: 2, Needs: map[string]float64{"crew": 1}, Cost: float64(rand.IntN(6))},
			}})
		}
		crew := v1alpha1.Resource{Name: "crew", Capacity: 3, Extra: &v1alpha1.ExtraCapacity{Capacity: 6, UnitCost: 1}}
		tr := newTrial(t, &v1alpha1.Scheduling{Horizon: new(int32(3)), Resources: []v1alpha1.Resource{crew}, Projects: []v1alpha1.Project{project}}, scheduling.Cost)
		tr.seed = seed
		tr.setPlans(tr.enumerate())
		tr.searchToTheEnd(&tally{})
	}
}

// These problems are too large to enumerate, and large enough for restarts and long chains of reasons.
func TestNoPlanOfTheGeneticAlgorithmRefutesAClaimOrAClause(t *testing.T) {
	var clauses, raisedBounds int
	long := schedulingtest.SmallWithEverything
	long.Duration, long.Horizon = 500, 10_000
	for _, shape := range []schedulingtest.Shape{schedulingtest.Small, schedulingtest.SmallWithEverything, long} {
		for sample := range schedulingtest.Samples(t, shape, *largerProblems) {
			tr := &trial{T: t, seed: sample.Seed, rand: search.NewRand(sample.Seed, 2), spec: sample.Spec, in: sample.Instance}
			tr.chooseObjectives()
			genetic := tr.newWorkspace(2000, wholeFront)
			searchByAuto(t, genetic, v1alpha1.Parameters{"exactShare": "0"})
			tr.setPlans(genetic.Archive.Items())

			alone, within := tr.newWorkspace(2000, wholeFront), tr.newWorkspace(2000, wholeFront)
			clauses += tr.holdClauses(alone, exact.NewSearch(alone))
			searchByAuto(t, within, v1alpha1.Parameters{"exactShare": "0.9"})

			tr.holdClaims(alone)
			tr.holdClaims(within)
			if !alone.Front().Proved && alone.Bound(0) > genetic.Bound(0) {
				raisedBounds++
			}
		}
	}
	if clauses == 0 || raisedBounds == 0 {
		t.Errorf("%d clauses and %d bounds were held to plans", clauses, raisedBounds)
	}
}

func TestAThinnedFrontHasItsBoundsButNoProof(t *testing.T) {
	const activities, archiveSize = 6, 3
	spec := &v1alpha1.Scheduling{Projects: []v1alpha1.Project{{Name: "chain"}}}
	for j := range activities { // Each choice of modes is on the front.
		a := v1alpha1.Activity{Name: strconv.Itoa(j), Modes: []v1alpha1.Mode{{Name: "slow", Duration: 1 + 1<<j}, {Name: "quick", Duration: 1, Cost: float64(int(1) << j)}}}
		if j > 0 {
			a.After = []string{strconv.Itoa(j - 1)}
		}
		spec.Projects[0].Activities = append(spec.Projects[0].Activities, a)
	}
	tr := newTrial(t, spec, scheduling.Makespan, scheduling.Cost)
	whole, thinned := tr.newWorkspace(enough, wholeFront), tr.newWorkspace(enough, archiveSize)

	exact.New().Search(whole)
	exact.New().Search(thinned)

	if front := whole.Front(); !front.Proved || len(front.Points) != 1<<activities {
		t.Errorf("with room for the front, proved is %v with %d plans", front.Proved, len(front.Points))
	}
	if front := thinned.Front(); front.Proved || !slices.Equal(front.Bounds, pareto.Point{activities, 0}) {
		t.Errorf("without room, proved is %v with the bounds %v", front.Proved, front.Bounds)
	}
}
