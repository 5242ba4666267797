package solve

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/sync/errgroup"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	generaterollout "github.com/paretoplan/paretoplan/internal/portfolio/rollout/generate"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/rollouttest"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/selectiontest"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

// Every algorithm of every model passes the tests in this file.

// problemMaker makes a problem, which may have no feasible plan.
type problemMaker func(seed int64) v1alpha1.Model

// randomProblems holds each model's kinds of problem. Together they use every field of the model.
var randomProblems = map[model.Name]map[string]problemMaker{
	"scheduling": {
		"plain": randomScheduling(schedulingtest.Small), "working-time": randomScheduling(schedulingtest.SmallOnCalendars),
		"money": randomScheduling(schedulingtest.SmallWithMoney), "everything": randomScheduling(schedulingtest.SmallWithEverything),
	},
	"selection": {"plain": func(seed int64) v1alpha1.Model {
		return v1alpha1.Model{Selection: selectiontest.Random(seed, selectiontest.Medium)}
	}},
	"rollout": {"plain": func(seed int64) v1alpha1.Model {
		return v1alpha1.Model{Rollout: rollouttest.Random(seed, rollouttest.Medium)}
	}, "optional": func(seed int64) v1alpha1.Model {
		return v1alpha1.Model{Rollout: rollouttest.Random(seed, rollouttest.MediumWithOptional)}
	}},
}

func randomScheduling(shape schedulingtest.Shape) problemMaker {
	return func(seed int64) v1alpha1.Model { return v1alpha1.Model{Scheduling: schedulingtest.Random(seed, shape)} }
}

// trial is one task of an algorithm on a random problem, with random objectives. One in
// three has a constraint, which some plan keeps.
type trial struct {
	*Problem
	seed int64
	task v1alpha1.Task
}

// eachAlgorithm gives a test some trials of each algorithm. The test returns whether
// a trial came far enough to show anything, which a quarter of that number must. Since many
// random problems are soon solved, up to four times as many are tried for those.
func eachAlgorithm(t *testing.T, trials int, test func(*testing.T, trial) (telling bool)) {
	if testing.Short() {
		trials /= 4
	}
	for _, m := range models {
		if len(randomProblems[m.Name]) == 0 {
			t.Errorf("there are no random problems of the model %s", m.Name)
		}
		for _, algorithm := range m.Algorithms {
			for kind, maker := range randomProblems[m.Name] {
				t.Run(string(m.Name)+"/"+string(algorithm.Name)+"/"+kind, func(t *testing.T) {
					t.Parallel()
					tried, telling := 0, 0
					for seed := int64(0); tried < trials || telling < trials/4 && tried < 4*trials; seed++ {
						if tr := newTrial(t, m, algorithm, maker, seed); tr.Infeasible() == nil {
							tried++
							if test(t, tr) {
								telling++
							}
						}
					}
					if telling < trials/4 {
						t.Errorf("only %d of %d trials showed anything", telling, tried)
					}
				})
			}
		}
	}
}

func newTrial(t *testing.T, m *model.Model, algorithm model.Algorithm, maker problemMaker, seed int64) trial {
	t.Helper()
	spec := v1alpha1.SchedulingProblemSpec{Model: maker(seed)}
	instance, err := m.Compile(spec.Model)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	rand := search.NewRand(seed, 1)
	for len(spec.Objectives) == 0 || algorithm.ObjectiveHandling != model.OneObjective && len(spec.Objectives) < 4 && rand.Chance(0.7) {
		if name := search.Pick(rand, instance.Objectives()).Name; !slices.Contains(spec.Objectives, name) {
			spec.Objectives = append(spec.Objectives, name)
		}
	}
	spec.Solver = v1alpha1.Solver{Algorithms: []v1alpha1.Algorithm{{Name: algorithm.Name}}, Seed: &seed}
	if seed%3 == 2 {
		spec.Constraints = reachableConstraint(t, spec.Model, DefaultAlgorithm, search.Pick(rand, instance.Objectives()), 50)
	}
	p, err := Compile("trial", spec)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	return trial{p, seed, search.Pick(rand, p.Tasks(1))}
}

// reachableConstraint limits an objective to the best value that a search for it alone finds. It is nil if that finds no plan.
func reachableConstraint(t *testing.T, data v1alpha1.Model, algorithm v1alpha1.AlgorithmName, objective v1alpha1.Objective, budget int64) v1alpha1.Constraints {
	t.Helper()
	front := solveFor(t, v1alpha1.SchedulingProblemSpec{Model: data}, algorithm, objective.Name, budget).Front
	if len(front) == 0 {
		return nil
	}
	limit := new(front[0].Values[objective.Name])
	if objective.Sense == v1alpha1.Maximize {
		return v1alpha1.Constraints{objective.Name: {Min: limit}}
	}
	return v1alpha1.Constraints{objective.Name: {Max: limit}}
}

// solveFor solves a problem for one objective.
func solveFor(t *testing.T, spec v1alpha1.SchedulingProblemSpec, algorithm v1alpha1.AlgorithmName, objective v1alpha1.ObjectiveName, budget int64) v1alpha1.Result {
	t.Helper()
	spec.Objectives = []v1alpha1.ObjectiveName{objective}
	spec.Solver = v1alpha1.Solver{Algorithms: []v1alpha1.Algorithm{{Name: algorithm}}, Stop: v1alpha1.Stop{Evaluations: &budget}}
	p, err := Compile("trial", spec)
	if err != nil {
		t.Fatal(err)
	}
	result, err := p.Solve(t.Context(), LocalOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func (tr trial) search(ctx context.Context, t *testing.T, budget int64, options SearchOptions) (TaskReport, v1alpha1.Result) {
	t.Helper()
	tr.task.Stop = v1alpha1.Stop{Evaluations: &budget}
	report, err := tr.Search(ctx, tr.task, options)
	if err != nil {
		t.Fatalf("seed %d: %v", tr.seed, err)
	}
	result, rejections := tr.Merge([]ReportedTask{{tr.task, report}})
	for _, rejection := range rejections {
		t.Errorf("seed %d: the checker refused %v", tr.seed, rejection.Err)
	}
	if len(tr.constraints) > 0 && result.Outcome == v1alpha1.Infeasible {
		t.Errorf("seed %d: a plan keeps %v, but the result says: %s", tr.seed, tr.constraints, result.Message)
	}
	return report, result
}

// covers fails the test unless each earlier plan is matched or beaten by a later one.
func (tr trial) covers(t *testing.T, later, earlier TaskReport) {
	t.Helper()
	front := tr.claimedCandidates(later.Plans)
	for _, old := range tr.claimedCandidates(earlier.Plans) {
		if !slices.ContainsFunc(front, func(c candidate) bool { return c.covers(old) }) {
			t.Errorf("seed %d: the plan with the values %v is lost", tr.seed, tr.valuesOf(old))
		}
	}
}

func TestEveryPlanPassesTheChecker(t *testing.T) {
	eachAlgorithm(t, 40, func(t *testing.T, tr trial) bool {
		_, result := tr.search(t.Context(), t, 1500, SearchOptions{})
		broken, err := CheckResult(&result)
		if err := errors.Join(append(broken, err)...); err != nil {
			t.Errorf("seed %d: %v", tr.seed, err)
		}
		return len(result.Front) > 0
	})
}

// The objective pulls away from the constraint, and chance alone finds no plan that keeps it.
func TestAConstraintSteersEveryAlgorithm(t *testing.T) {
	const budget = 12_000
	mediumProblems := map[model.Name]func() (v1alpha1.Model, error){"scheduling": crashable, "selection": largerProblems["selection"], "rollout": mediumRollout}
	for _, m := range models {
		data, err := mediumProblems[m.Name]()
		if err != nil {
			t.Fatal(err)
		}
		instance, err := m.Compile(data)
		if err != nil {
			t.Fatal(err)
		}
		opposed := instance.Objectives()[0]
		for _, algorithm := range m.Algorithms {
			t.Run(string(m.Name)+"/"+string(algorithm.Name), func(t *testing.T) {
				t.Parallel()
				spec := v1alpha1.SchedulingProblemSpec{Model: data, Constraints: reachableConstraint(t, data, algorithm.Name, opposed, budget/6)}
				if result := solveFor(t, spec, algorithm.Name, "cost", budget); len(spec.Constraints) == 0 || len(result.Front) == 0 {
					t.Errorf("with %d constraints: %s", len(spec.Constraints), result.Message)
				}
			})
		}
	}
}

// crashable is a chain of activities, each of which is quicker in its dearer mode.
func crashable() (v1alpha1.Model, error) {
	project := v1alpha1.Project{Name: "chain"}
	for j := range 40 {
		activity := v1alpha1.Activity{Name: strconv.Itoa(j), Modes: []v1alpha1.Mode{{Name: "slow", Duration: 2}, {Name: "quick", Duration: 1, Cost: float64(1 + j)}}}
		if j > 0 {
			activity.After = []string{strconv.Itoa(j - 1)}
		}
		project.Activities = append(project.Activities, activity)
	}
	return v1alpha1.Model{Scheduling: &v1alpha1.Scheduling{Projects: []v1alpha1.Project{project}}}, nil
}

func mediumRollout() (data v1alpha1.Model, err error) {
	settings := generaterollout.Defaults()
	settings.Projects = 40
	data.Rollout, err = generaterollout.Rollout(settings)
	return data, err
}

func TestEveryAlgorithmSaysHowNearItCameToAConstraint(t *testing.T) {
	eachAlgorithm(t, 8, func(t *testing.T, tr trial) bool {
		spec := v1alpha1.SchedulingProblemSpec{Model: tr.data, Constraints: v1alpha1.Constraints{"cost": {Max: new(-1e9)}}}
		result := solveFor(t, spec, tr.task.Algorithm, tr.objectives[0].Name, 300)
		if len(result.Front) > 0 {
			t.Errorf("seed %d: a plan is said to keep the constraint", tr.seed)
		}
		return strings.Contains(result.Message, "the best value reached is")
	})
}

func TestATaskSpendsItsBudgetUnlessItHasAProof(t *testing.T) {
	eachAlgorithm(t, 12, func(t *testing.T, tr trial) (spentAll bool) {
		for _, budget := range []int64{1, 2, 3, 31, 257, 1000} {
			report, result := tr.search(t.Context(), t, budget, SearchOptions{})
			proved := result.Outcome == v1alpha1.Optimal || result.Outcome == v1alpha1.Infeasible
			if !report.Done || report.Evaluations > budget || report.Evaluations < budget && !proved {
				t.Errorf("seed %d: spent %d of %d evaluations, with done %v and the outcome %s", tr.seed, report.Evaluations, budget, report.Done, result.Outcome)
			}
			spentAll = spentAll || budget > 1 && report.Evaluations == budget
		}
		return spentAll
	})
}

func TestATimeLimitEndsATask(t *testing.T) {
	eachAlgorithm(t, 12, func(t *testing.T, tr trial) bool {
		// A task that soon has a proof shows nothing. Counting says so on any machine, unlike the clock.
		const few = 200
		counted, _ := tr.search(t.Context(), t, few, SearchOptions{})
		tr.task.Stop.Time.Duration = time.Millisecond
		report, err := tr.Search(t.Context(), tr.task, SearchOptions{})
		if err != nil || !report.Done {
			t.Errorf("seed %d: done is %v, with the error %v", tr.seed, report.Done, err)
		}
		return counted.Evaluations >= few
	})
}

func TestTheSameSeedGivesTheSameFront(t *testing.T) {
	eachAlgorithm(t, 12, func(t *testing.T, tr trial) bool {
		first, _ := tr.search(t.Context(), t, 1500, SearchOptions{})
		// Being watched changes nothing either.
		second, _ := tr.search(t.Context(), t, 1500, SearchOptions{Progress: func(TaskReport) time.Duration { return 0 }})
		if diff := cmp.Diff(first, second, cmpopts.IgnoreFields(TaskReport{}, "Elapsed")); diff != "" {
			t.Errorf("seed %d: (-first +second)\n%s", tr.seed, diff)
		}
		return len(first.Plans) > 0
	})
}

// Under the race detector, this also shows that a search writes nothing into its problem.
func TestTasksThatShareAProblemDoNotDisturbEachOther(t *testing.T) {
	eachAlgorithm(t, 8, func(t *testing.T, tr trial) bool {
		tr.task.Stop = v1alpha1.Stop{Evaluations: new(int64(300))}
		var reports [2]TaskReport
		var group errgroup.Group
		for i := range reports {
			group.Go(func() (err error) {
				reports[i], err = tr.Search(t.Context(), tr.task, SearchOptions{})
				return err
			})
		}
		if err := group.Wait(); err != nil {
			t.Fatalf("seed %d: %v", tr.seed, err)
		}
		if diff := cmp.Diff(reports[0], reports[1], cmpopts.IgnoreFields(TaskReport{}, "Elapsed")); diff != "" {
			t.Errorf("seed %d: (-one +other)\n%s", tr.seed, diff)
		}
		return len(reports[0].Plans) > 0
	})
}

func TestCancellingReturnsTheBestSoFar(t *testing.T) {
	const budget = 20_000
	eachAlgorithm(t, 16, func(t *testing.T, tr trial) bool {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var seen TaskReport
		report, _ := tr.search(ctx, t, budget, SearchOptions{Progress: func(progress TaskReport) time.Duration {
			if progress.FrontSize() > 0 && progress.Evaluations < budget/2 && ctx.Err() == nil {
				seen = progress
				cancel()
			}
			return 0
		}})
		if ctx.Err() != nil && report.Evaluations == budget {
			t.Errorf("seed %d: it went on to the end of its budget", tr.seed)
		}
		if !report.Thinned {
			tr.covers(t, report, seen)
		}
		return !report.Done
	})
}

func TestAWarmStartIsNeverMadeWorse(t *testing.T) {
	eachAlgorithm(t, 16, func(t *testing.T, tr trial) bool {
		byAuto := tr
		byAuto.task.Algorithm = DefaultAlgorithm
		earlier, result := byAuto.search(t.Context(), t, 3000, SearchOptions{})
		for _, budget := range []int64{1, 400} {
			later, _ := tr.search(t.Context(), t, budget, SearchOptions{From: tr.WarmStart(result.Front)})
			if later.Thinned {
				return false
			}
			tr.covers(t, later, earlier)
		}
		return len(earlier.Plans) > 0
	})
}
