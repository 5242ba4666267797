// Package replan does reactive scheduling: it turns an edited problem and the plan that
// was being followed into the problem of what is left to decide.
//
// Its rule is that the past is a fact, and the future is the planner's. It simulates
// the old plan under the edited problem to learn what has started, and pins that.
// A limit that the past has broken gives way, with a warning. No limit on the work
// to come is ever eased: if that leaves no plan, the engine says why.
//
// It also carries old plans over to an edited problem, for a warm start.
package replan

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// Progress says how far the work has come.
type Progress struct {
	// Result has passed solve.CheckResult, and Plan is the one of its plans that was being followed.
	Result *v1alpha1.Result
	Plan   v1alpha1.Plan
	// Now is a period, or a date of the edited problem's calendar. If it is empty, it is that problem's status date.
	Now string
	// DateOrder settles what a Now such as 03/04/2027 means, and may be empty.
	DateOrder v1alpha1.DateOrder
	// NotStarted names activities that have not started, whatever a plan or a pin says.
	NotStarted []string
	// OnlyPinned is true if nothing has started but what the edited problem pins.
	OnlyPinned bool
}

// Revision is the problem of what is left to decide.
type Revision struct {
	Spec v1alpha1.SchedulingProblemSpec
	// Problem is Spec, compiled. It may hold a proof that no plan exists.
	Problem *solve.Problem
	// Now is the first period that can still be planned, in words.
	Now string
	// Finished, UnderWay and ToCome count the activities, but for those of the projects that stay optional.
	Finished, UnderWay, ToCome int
	// Warnings name all that was assumed or adjusted, beyond following the old plan.
	Warnings []string
}

// replanner holds the state of one call of Revise.
type replanner struct {
	// old is the problem that the plan was made for.
	edited, old *network
	axis        timeAxis
	now         temporal.Period
	// statusDate is the edited problem's own, which now is never before.
	statusDate temporal.Period
	// writesStatusDate chooses how the revision tells the past from the future; see usesWorkingTime.
	writesStatusDate bool
	// onlyPinned is that of Progress.
	onlyPinned bool
	// hired is the extra capacity that the old plan uses at most, by resource.
	hired map[string]temporal.Amount
	// candidates are the optional projects that the old plan does not have. One that has started is taken out.
	candidates map[*v1alpha1.Project]bool
	// toCome holds the activities that the simulation has not started, each after its predecessors.
	toCome   []*activity
	warnings warnings
}

// Revise re-plans a valid problem, which it leaves as it is. The error is a *fault.Invalid.
func Revise(name string, edited v1alpha1.SchedulingProblemSpec, progress Progress) (*Revision, error) {
	if err := checkModels(edited.Model, progress.Result.Spec); err != nil {
		return nil, err
	}
	spec := *edited.DeepCopy()
	r, err := newReplanner(spec.Scheduling, progress)
	if err != nil {
		return nil, err
	}
	r.simulate()
	r.commitToProjects()
	r.dropLostMaxLags()
	r.rewrite()
	if err := r.liftHorizon(); err != nil {
		return nil, err
	}
	problem, err := r.compile(name, &spec, progress.Result)
	if err != nil {
		return nil, err
	}

	revised := &Revision{Spec: spec, Problem: problem, Now: r.axis.formatInFull(r.now)}
	for _, a := range r.edited.activities {
		switch {
		case r.candidates[a.project]:
		case !a.started:
			revised.ToCome++
		case a.time.Finish > r.now:
			revised.UnderWay++
		default:
			revised.Finished++
		}
	}
	if revised.Finished == len(r.edited.activities) {
		r.warnings.addf(aboutTime, "every activity has finished by %s, so nothing is left to plan", r.axis.format(r.now))
	}
	revised.Warnings = r.warnings.list()
	return revised, nil
}

func checkModels(edited, solved v1alpha1.Model) error {
	if edited.Scheduling == nil {
		return fault.At("", "only a schedule can be re-planned, since a %s has no pins; "+
			"take what is done out of its projects and budgets, and solve it again", solve.ModelName(edited))
	}
	if solved.Scheduling == nil {
		return fault.At("--from", "the result is that of a %s, but the problem is a schedule", solve.ModelName(solved))
	}
	return nil
}

func newReplanner(spec *v1alpha1.Scheduling, progress Progress) (r *replanner, err error) {
	r = &replanner{edited: newNetwork(spec), old: newNetwork(progress.Result.Spec.Scheduling), onlyPinned: progress.OnlyPinned}
	r.statusDate = max(0, spec.StatusDate)
	r.writesStatusDate = r.edited.usesWorkingTime() && !r.paysForPastHires()
	if err := r.edited.readCalendars(); err != nil {
		return nil, err
	}
	r.axis, err = newTimeAxis(spec.Calendar, r.old.spec.Calendar)
	if err != nil {
		return nil, err
	}
	if err := r.setNow(progress.Now, progress.DateOrder); err != nil {
		return nil, err
	}
	if !r.edited.match(r.old) {
		return nil, fault.At("--from", "the result shares no activity with the problem; give the result that was being followed")
	}
	r.adoptOldPlan(progress.Plan)
	r.findCandidates()
	if err := r.readHires(progress.Plan); err != nil {
		return nil, err
	}
	r.warnOfGuessedMatches()
	r.warnOfUnrelatedResult()
	r.warnOfMovedBaselines(progress.Result.Objectives)
	r.liftExportedLimits()
	return r, r.readProgress(progress.NotStarted)
}
