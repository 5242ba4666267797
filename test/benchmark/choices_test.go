package benchmark

import (
	"cmp"
	"flag"
	"math"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/generate"
)

var perSecond = flag.Float64("evaluations-per-second", 0, "in the benchmarks of choices, gives so many evaluations for each second of a time limit, which repeats on a busy machine")

func withinScaled(limit time.Duration) v1alpha1.Stop {
	if *perSecond > 0 {
		return evaluations(int64(*perSecond * limit.Seconds()))
	}
	return within(limit)
}

// BenchmarkExtraCapacity compares one run on a front of makespan against extraCapacity with
// separate runs for sampled capacities, which take ten times as long together.
func BenchmarkExtraCapacity(b *testing.B) {
	const extraUnits, samples, instances = 4, 200, 10
	paths, _ := filepath.Glob(sharedPath(b, "benchmarks", j120))
	var ratios []float64
	for i := *offset; i < instances; i += *every {
		in := readInstance(b, paths[i*len(paths)/instances])
		spec := *in.spec.DeepCopy()
		for r := range spec.Scheduling.Resources {
			spec.Scheduling.Resources[r].Extra = &v1alpha1.ExtraCapacity{Capacity: extraUnits}
		}
		together := solveWith(b, spec, auto, withinScaled(10*time.Second)).Result
		separate := v1alpha1.Result{Objectives: together.Objectives}
		for _, units := range sampleUnits(len(spec.Scheduling.Resources), extraUnits, samples) {
			raised, total := *in.spec.DeepCopy(), 0.0
			for r, extra := range units {
				raised.Scheduling.Resources[r].Capacity += extra
				total += extra
			}
			values := v1alpha1.Values{scheduling.Makespan: solveWith(b, raised, auto, withinScaled(time.Second/2)).makespan(b), scheduling.ExtraCapacity: total}
			separate.Front = append(separate.Front, v1alpha1.Plan{PlanSummary: v1alpha1.PlanSummary{Values: values}})
		}
		volumes := hypervolumes(together, separate)
		ratios = append(ratios, volumes[0]/volumes[1])
		b.Logf("%s: %.4f", filepath.Base(in.path), volumes[0]/volumes[1])
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(stat.Mean(ratios, nil), "times-the-hypervolume")
	b.ReportMetric(slices.Min(ratios), "times-at-least")
}

// sampleUnits returns different choices of units for some resources, with none and all among them.
func sampleUnits(resources, most, count int) [][]float64 {
	all := [][]float64{nil}
	for range resources {
		var longer [][]float64
		for _, units := range all {
			for extra := range most + 1 {
				longer = append(longer, append(slices.Clip(units), float64(extra)))
			}
		}
		all = longer
	}
	all[1], all[len(all)-1] = all[len(all)-1], all[1]
	search.Shuffle(search.NewRand(1, 0), all[2:])
	return all[:count]
}

// BenchmarkOptionalProjects compares auto's choice among 30 projects with two greedy rules, whose
// choices auto then schedules in the same time. Half of the problems have small crews and a long horizon.
func BenchmarkOptionalProjects(b *testing.B) {
	const instances, limit = 20, 5 * time.Second
	gains := map[string][]float64{}
	for i := *offset; i < instances; i += *every {
		settings := generate.Defaults()
		settings.Seed, settings.Projects, settings.FitShare = int64(i+1), 30, 0.5
		if i >= instances/2 {
			settings.Renewable.Strength = new(0.03)
		}
		model, err := generate.Scheduling(settings)
		if err != nil {
			b.Fatal(err)
		}
		chosen := bestNPV(b, model, withinScaled(limit))
		taken, beforeMisfit := greedyChoice(b, model)
		stopping := bestNPV(b, withProjects(model, taken[:beforeMisfit]...), withinScaled(limit))
		skipping := stopping
		if beforeMisfit < len(taken) {
			skipping = bestNPV(b, withProjects(model, taken...), withinScaled(limit))
		}
		gains["stopping"] = append(gains["stopping"], percentOver(chosen, stopping))
		gains["skipping"] = append(gains["skipping"], percentOver(chosen, skipping))
		b.Logf("seed %d: %.0f against %.0f and %.0f", settings.Seed, chosen, stopping, skipping)
	}
	b.ReportMetric(0, "ns/op")
	for rule, each := range gains {
		b.ReportMetric(float64(floats.Count(func(gain float64) bool { return gain > 0 }, each)), "wins-over-"+rule)
		b.ReportMetric(stat.Mean(each, nil), "%-more-npv-than-"+rule)
	}
}

func withProjects(model *v1alpha1.Scheduling, projects ...v1alpha1.Project) *v1alpha1.Scheduling {
	part := *model
	part.Projects = projects
	return &part
}

func specFor(model *v1alpha1.Scheduling, objectives ...v1alpha1.ObjectiveName) v1alpha1.SchedulingProblemSpec {
	return v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: model}, Objectives: objectives}
}

// bestNPV is −∞ if no plan is found.
func bestNPV(b *testing.B, model *v1alpha1.Scheduling, stop v1alpha1.Stop) float64 {
	b.Helper()
	if front := solveWith(b, specFor(model, scheduling.NPV), auto, stop).Front; len(front) > 0 {
		return front[0].Values[scheduling.NPV]
	}
	return math.Inf(-1)
}

// greedyChoice goes through the projects by their npv alone for each unit of work, and takes each one that
// a short search can still schedule beside those before it. It also says how many precede the first misfit.
func greedyChoice(b *testing.B, model *v1alpha1.Scheduling) (taken []v1alpha1.Project, beforeMisfit int) {
	b.Helper()
	projects, yields := slices.Clone(model.Projects), map[string]float64{}
	for p := range projects {
		projects[p].Optional = false
		yields[projects[p].Name] = bestNPV(b, withProjects(model, projects[p]), evaluations(1000)) / leastWork(model, &projects[p])
	}
	slices.SortStableFunc(projects, func(a, b v1alpha1.Project) int { return cmp.Compare(yields[b.Name], yields[a.Name]) })
	for i, project := range projects {
		if more := append(slices.Clip(taken), project); yields[project.Name] > 0 && bestNPV(b, withProjects(model, more...), evaluations(3000)) > 0 {
			taken = more
		}
		if len(taken) == i+1 {
			beforeMisfit++
		}
	}
	return taken, beforeMisfit
}

// leastWork adds up the periods for which a project's activities would fill each renewable resource.
func leastWork(model *v1alpha1.Scheduling, project *v1alpha1.Project) (work float64) {
	for _, activity := range project.Activities {
		least := math.Inf(1)
		for _, mode := range activity.Modes {
			filled := 0.0
			for _, resource := range model.Resources {
				if resource.Kind != v1alpha1.NonRenewable {
					filled += float64(mode.Duration) * mode.Needs[resource.Name] / resource.Capacity
				}
			}
			least = min(least, filled)
		}
		work += least
	}
	return work
}

// BenchmarkAllMoneyFields solves 600 activities for makespan and npv, without the fields of money and
// choices and with all of them. Only two projects are optional, as one that is left out takes no time.
func BenchmarkAllMoneyFields(b *testing.B) {
	const rounds = 3
	plain := portfolio(b, 600, func(*generate.Settings) {}).Scheduling
	all := portfolio(b, 600, func(s *generate.Settings) { s.ContractShare, s.Extra = 1, generate.Extra{Units: 4, Price: 0.5} }).Scheduling
	all.Projects[0].Optional, all.Projects[1].Optional = true, true
	for _, constrained := range []v1alpha1.ObjectiveName{scheduling.Cost, scheduling.PeakCashNeed} {
		b.Run("limit on "+string(constrained), func(b *testing.B) {
			limited := specFor(all, scheduling.Makespan, scheduling.NPV)
			limited.Constraints = v1alpha1.Constraints{constrained: {Max: new(1e12)}}
			var without, with throughput
			for range rounds {
				without.add(b, solveWith(b, specFor(plain, scheduling.Makespan, scheduling.NPV), auto, evaluations(15_000)))
				with.add(b, solveWith(b, limited, auto, evaluations(15_000)))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(without.perSecond(), "evaluations/s-without")
			b.ReportMetric(with.perSecond(), "evaluations/s-with")
			b.ReportMetric(with.perSecond()/without.perSecond(), "times")
		})
	}
}
