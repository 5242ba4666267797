package campaign

import (
	"errors"
	"maps"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign/analysis"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// rejectedError fails a trial whose report is not true.
type rejectedError struct{ solve.Rejection }

func (e rejectedError) Error() string {
	if e.IsOfClaim {
		return "the checker refused a claim: " + e.Err.Error()
	}
	return "the checker refused a plan: " + e.Err.Error()
}

// Check gives every plan that a trial claims to the checker, and returns the trial's row.
// One plan or claim that is rejected fails the trial.
func (in *Instance) Check(trial Trial, claimed TrialResult) (row v1alpha1.Row, rejected bool) {
	row = v1alpha1.Row{
		Run: trial.Number, Instance: in.Name, Algorithm: trial.Algorithm.Name, Seed: trial.Seed,
		Variant: trial.Variant, Role: trial.Role, Parameters: trial.Algorithm.Parameters, Stop: trial.Stop,
	}
	if in.err == nil {
		row.Objectives, row.PrimaryObjective = in.problem.Objectives(), in.problem.PrimaryObjective()
		row.BestKnown = in.Best(row.Objectives[0].Sense)
	}
	result, err := in.verify(trial, claimed)
	if err != nil {
		row.Outcome = v1alpha1.RunFailed
		row.Message = oneLine(err.Error())
		_, rejected = errors.AsType[rejectedError](err)
		return row, rejected
	}
	row.Objectives = result.Objectives
	row.Outcome = v1alpha1.RunOutcome(result.Outcome)
	row.Message = oneLine(result.Message)
	row.Evaluations = result.Evaluations
	row.Seconds = float64(claimed.report.Elapsed.Microseconds()) / float64(time.Second/time.Microsecond)
	row.CriticalPath = in.criticalPath()
	recordFront(&row, result.Front)
	return row, false
}

func (in *Instance) verify(trial Trial, claimed TrialResult) (result v1alpha1.Result, err error) {
	defer recoverAsFault(&err)
	problem, err := in.problemFor(trial)
	switch {
	case err != nil:
		return result, err
	case claimed.failure != "":
		return result, errors.New(claimed.failure)
	case !claimed.report.Done:
		return result, errors.New("the search was stopped before its end")
	}
	result, rejections := problem.Merge([]solve.ReportedTask{{Task: problem.Tasks(1)[0], Report: claimed.report}})
	if len(rejections) > 0 {
		return result, rejectedError{rejections[0]}
	}
	return result, nil
}

// recordFront gives a row the points of a front, each objective's best value, and the gap.
func recordFront(row *v1alpha1.Row, front []v1alpha1.Plan) {
	row.Plans = len(front)
	if row.Plans == 0 {
		return
	}
	row.Values = maps.Clone(front[0].Values) // All plans share the value of a primary objective.
	for _, plan := range front {
		point := make([]float64, len(row.Objectives))
		for k, objective := range row.Objectives {
			point[k] = plan.Values[objective.Name]
			if best := row.Values[objective.Name]; (point[k] > best) == (objective.Sense == v1alpha1.Maximize) {
				row.Values[objective.Name] = point[k]
			}
		}
		if len(point) > 1 {
			row.Front = append(row.Front, point)
		}
	}
	if first := row.Objectives[0]; row.BestKnown != nil {
		row.Gap = analysis.Gap(row.Values[first.Name], *row.BestKnown, first.Sense)
	}
}
