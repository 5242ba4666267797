package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// searchResult is what a solver found and proved on one instance.
type searchResult struct {
	Instance string
	// Makespan is 0 if it found no plan.
	Makespan, Bound       float64
	Optimal, Infeasible   bool
	Evaluations           int64
	CriticalPath, Seconds float64
}

func instanceName(path string) string { return campaign.InstanceName(filepath.Base(path)) }

func asSearchResults(rows []v1alpha1.Row) (results []searchResult) {
	for _, row := range rows {
		outcome := v1alpha1.Outcome(row.Outcome)
		result := searchResult{
			Instance: row.Instance, Makespan: row.Values[scheduling.Makespan], Evaluations: row.Evaluations, Seconds: row.Seconds,
			Optimal: outcome == v1alpha1.Optimal, Infeasible: outcome == v1alpha1.Infeasible,
		}
		if len(row.Objectives) > 0 && row.Objectives[0].Bound != nil {
			result.Bound = *row.Objectives[0].Bound
		}
		results = append(results, result)
	}
	return results
}

// onFiles returns the results for some of the instances.
func onFiles(results []searchResult, files []string) []searchResult {
	return slices.DeleteFunc(slices.Clone(results), func(result searchResult) bool {
		return !slices.ContainsFunc(files, func(path string) bool { return instanceName(path) == result.Instance })
	})
}

// records holds the best known makespans by instance. An instance without one is known to have no plan.
type records map[string]float64

func recordsOf(rows []v1alpha1.Row) records {
	known := records{}
	for _, row := range rows {
		if row.BestKnown != nil {
			known[row.Instance] = *row.BestKnown
		}
	}
	return known
}

// check returns an error for each claim that the records or the result's own plan refute.
func (known records) check(results []searchResult) error {
	var refuted []error
	for _, r := range results {
		var err error
		switch best, feasible := known[r.Instance]; {
		case !feasible && r.Makespan > 0:
			err = errors.New("it got a plan, but is known to have none")
		case feasible && r.Infeasible:
			err = fmt.Errorf("it is called infeasible, but has a plan of %v", best)
		case feasible && r.Optimal && r.Makespan > best:
			err = fmt.Errorf("%v is called optimal, but the best known makespan is %v", r.Makespan, best)
		case feasible && r.Bound > best:
			err = fmt.Errorf("the bound of %v passes the best known makespan of %v", r.Bound, best)
		case r.Makespan > 0 && r.Bound > r.Makespan:
			err = fmt.Errorf("the bound of %v passes the plan's makespan of %v", r.Bound, r.Makespan)
		case r.Optimal && r.Bound != r.Makespan:
			err = fmt.Errorf("%v is called optimal, but the bound is %v", r.Makespan, r.Bound)
		default:
			continue
		}
		refuted = append(refuted, fmt.Errorf("%s: %w", r.Instance, err))
	}
	return errors.Join(refuted...)
}
