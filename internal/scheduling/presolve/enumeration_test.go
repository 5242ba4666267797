package presolve_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

var seeds = flag.Int64("seeds", 40, "how many random problems of each shape are enumerated")

func TestWindowsBoundsAndProofsHoldAgainstEnumeration(t *testing.T) {
	// Short horizons make for many proofs and tight windows.
	crowded := schedulingtest.TinyOnCalendars
	crowded.Projects, crowded.Activities, crowded.Horizon = 1, 4, 7
	// Three projects can bring one another along, and a longer one has chains to crash.
	portfolio, contract := schedulingtest.TinyWithEverything, schedulingtest.TinyWithMoney
	portfolio.Projects, portfolio.Activities, portfolio.Horizon = 3, 1, 7
	contract.Projects, contract.Activities, contract.Modes = 1, 3, 3
	for name, shape := range map[string]schedulingtest.Shape{
		"plain": schedulingtest.Tiny, "on calendars": schedulingtest.TinyOnCalendars, "crowded": crowded,
		"with money": schedulingtest.TinyWithMoney, "with everything": schedulingtest.TinyWithEverything, "portfolio": portfolio, "contract": contract,
	} {
		t.Run(name, func(t *testing.T) {
			proofs, met := 0, 0
			for seed := range *seeds {
				spec := schedulingtest.Random(seed, shape)
				in, err := scheduling.Compile(spec)
				if err != nil {
					t.Fatalf("seed %d: %v", seed, err)
				}
				if proof := presolve.Apply(in); proof != nil {
					proofs++
					if plans := len(schedulingtest.Enumerate(spec)); plans > 0 {
						t.Fatalf("seed %d: there are %d plans, despite the proof that %v", seed, plans, proof)
					}
					continue
				}
				bounds := map[v1alpha1.ObjectiveName]float64{}
				for _, objective := range scheduling.Objectives() {
					if bound, known := presolve.Bound(in, objective); known {
						bounds[objective.Name] = bound
					}
				}
				schedulingtest.VisitPlans(spec, func(plan []v1alpha1.PlannedActivity, values v1alpha1.Values) {
					if err := outsideWindows(in, plan); err != nil {
						t.Fatalf("seed %d: %v", seed, err)
					}
					for name, bound := range bounds {
						switch value := pareto.Round(values[name]); {
						case value == bound:
							met++
						case value > bound == scheduling.ObjectivesNamed(name)[0].Maximize:
							t.Fatalf("seed %d: a plan's %s of %v beats the bound of %v", seed, name, value, bound)
						}
					}
				})
			}
			if proofs == 0 || met == 0 {
				t.Errorf("%d proofs were made and %d bounds met", proofs, met)
			}
		})
	}
}

// outsideWindows finds a row of a plan whose project, time or mode presolving has ruled out.
func outsideWindows(in *scheduling.Instance, plan []v1alpha1.PlannedActivity) error {
	for _, row := range plan {
		j := scheduling.ActivityID(slices.IndexFunc(in.Activities, func(a scheduling.Activity) bool {
			return a.Spec.Name == row.Name && in.Projects[a.Project].Spec.Name == row.Project
		}))
		if project := in.Projects[in.Activities[j].Project]; project.RuledOut {
			return fmt.Errorf("%+v is in a plan, despite the proof that %w", row, project.WhyRuledOut)
		}
		earliest, latest := in.Earliest.Of(j), in.Latest.Of(j)
		if row.Start < earliest.Start || row.Finish < earliest.Finish || row.Start > latest.Start || row.Finish > latest.Finish {
			return fmt.Errorf("%+v is outside the window from %v to %v", row, earliest, latest)
		}
		if !slices.ContainsFunc(in.Activities[j].Modes, func(m scheduling.ModeID) bool { return in.Modes[m].Name == row.Mode }) {
			return fmt.Errorf("the mode of %+v was dropped", row)
		}
	}
	return nil
}

func TestEveryUsableModeCanRunByItself(t *testing.T) {
	for sample := range schedulingtest.Samples(t, schedulingtest.SmallOnCalendars, int(*seeds)) {
		for j, activity := range sample.Activities {
			for _, m := range activity.Modes {
				mode, earliest := &sample.Modes[m], sample.Earliest.Start[j]
				run := mode.StartingAt(earliest)
				if pin := activity.Spec.Pinned.Start; run.Finish > sample.Horizon || pin != nil && (earliest != *pin || run.Start != *pin) {
					t.Fatalf("seed %d: from period %d, mode %d of activity %d runs during %v", sample.Seed, earliest, m, j, run)
				}
				for _, need := range slices.Concat(mode.Holds, mode.Consumes) {
					if need.Amount > sample.Resources[need.Resource].Peak {
						t.Fatalf("seed %d: mode %d of activity %d needs too much of resource %d", sample.Seed, m, j, need.Resource)
					}
				}
			}
		}
	}
}
