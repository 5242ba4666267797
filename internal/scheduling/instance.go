// Package scheduling is the model of the resource-constrained project scheduling problem
// (RCPSP), with these variants from the survey of Hartmann and Briskorn (2010): several
// projects, several modes, non-renewable resources, minimum and maximum time lags, releases
// and deadlines, capacities that vary over time or can be raised, optional projects, and discounted
// cash flows. Its calendars and
// pauses are like those of Franck, Neumann and Schwindt (2001).
//
// This package validates a problem, compiles it into an Instance, and measures schedules
// by the objectives. The packages below it take these parts, in a problem's order:
//
//   - presolve narrows the time windows, and finds bounds and proofs without a search.
//   - method has a package for each algorithm. They search in a workspace, which decodes
//     activity lists (activitylist) with a schedule generation scheme (sgs).
//   - conflict says why a search has proved that no plan exists.
//   - check holds the plans to the rules, with code of its own.
//   - schedulingmodel presents all of that to the engine.
package scheduling

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

type (
	// Period is a point in time, or a length of time.
	Period = temporal.Period
	// Amount is a quantity of a resource.
	Amount = temporal.Amount
	// Need is a positive amount of one of Instance.Resources.
	Need = temporal.Need
	// ActivityID is an index of Instance.Activities.
	ActivityID = temporal.ActivityID
	// ModeID is an index of Instance.Modes. It is an alias, so that slices of them can go
	// to the vector kernels.
	ModeID = int32
)

// Instance is a valid problem in the form that a search needs. Compile makes it, and
// presolve.Apply completes it. Nothing changes it after that, so tasks can share it.
type Instance struct {
	// Activities are in the manifest's order, project after project.
	Activities []Activity
	Modes      []Mode
	Projects   []*Project
	Resources  []Resource
	// Renewables and NonRenewables are the indices of the resources of each kind, in order.
	Renewables, NonRenewables []int
	// Hirable are the indices of the resources that have extra capacity, and Optional those of the
	// projects that a plan may leave out.
	Hirable, Optional []int
	*temporal.Network
	HasMaxLags bool
	// Axis gives the periods their dates. It is nil if they have none.
	Axis        *calendar.Calendar
	WorkingTime *temporal.WorkingTime
	// StatusDate is the period before which only pinned activities start. The capacities
	// before it are raised so far that they hold nothing back.
	StatusDate Period
	// Horizon is the period by which every activity finishes.
	Horizon Period
	// SerialLength is the sum of every activity's longest duration, every positive lag and
	// every negative maximum lag.
	SerialLength Period
	DiscountRate float64
	// AccruesEvenly is true if costs and revenue arise while an activity works, and not at its finish.
	AccruesEvenly bool

	// Earliest and Latest are the time windows, which every feasible plan that has the
	// activity keeps. A pinned activity starts at its earliest start. Presolving sets them.
	Earliest, Latest temporal.Times
	// MultiMode lists the activities to which presolving leaves a choice of modes.
	MultiMode []ActivityID
	// MakespanBound takes long, so it is worked out once, when it is first asked for. Presolving sets it.
	MakespanBound func() Period
}

// Activity is a piece of work.
type Activity struct {
	Spec    *v1alpha1.Activity
	Project int
	// Modes are its usable modes. Presolving drops those that no feasible plan can have.
	Modes []ModeID
	// FirstMode is the first of all its modes, which follow one another in Instance.Modes.
	FirstMode ModeID
}

// Pinned reports whether the activity's start is fixed.
func (a *Activity) Pinned() bool { return a.Spec.Pinned.Start != nil }

// ModeCount returns how many modes the activity has, usable or not.
func (a *Activity) ModeCount() int { return max(1, len(a.Spec.Modes)) }

// Mode is one way to do an activity.
type Mode struct {
	Name string
	// Index is the mode's position among its activity's modes in the manifest.
	Index int
	temporal.ProcessingTime
	// Holds are the renewable needs, which a mode of no duration lacks.
	Holds []Need
	// Consumes are the non-renewable needs.
	Consumes []Need
	// Cost includes what the resources cost, but not while the mode pauses.
	Cost float64
	// PauseCost is what the resources that are held while paused cost in each such period.
	PauseCost float64
}

// CostDuring returns what the mode costs if it runs at some time.
func (m *Mode) CostDuring(during temporal.Interval) float64 {
	return m.Cost + float64(m.PauseCost*float64(during.Finish-during.Start-m.Duration))
}

// Project is a range of activities with dates and cash flows.
type Project struct {
	Spec *v1alpha1.Project
	// Its activities are [First, End).
	First, End ActivityID
	// CriticalPath is its length by its own links and shortest modes.
	CriticalPath Period
	// Optional is true if the manifest lets a plan leave it out, and no project that is in every
	// plan brings it along.
	Optional bool
	// RuledOut is true if it is optional, and no feasible plan has it or any project that brings
	// it along. Presolving sets it. The windows and modes of its activities then mean nothing.
	RuledOut bool
	// WhyRuledOut is the proof of that, as a message for the user.
	WhyRuledOut error
	// Predecessors are the other projects that it has a link from, and so brings along.
	// Successors are those that have a link from it.
	Predecessors, Successors []int
	// Revenue is that of all its activities.
	Revenue float64
	// Billing has its defaults filled in.
	Billing Billing
}

// Resource is something that modes need.
type Resource struct {
	Name      string
	Renewable bool
	// Capacity is the most that a plan can use, with all extra capacity. It begins at period 0.
	// A non-renewable resource has one step.
	Capacity temporal.Profile
	// Peak is the largest capacity in any period.
	Peak Amount
	// Regular is the capacity without any extra.
	Regular temporal.Profile
	Extra   Extra
}

// Release returns the period before which an activity's own dates do not let it start.
func (in *Instance) Release(j ActivityID) Period {
	activity := &in.Activities[j]
	release := max(0, activity.Spec.NotBefore, in.Projects[activity.Project].Spec.Release)
	if activity.Pinned() {
		return release
	}
	return max(release, in.StatusDate)
}

// HasSoftDeadlines reports whether any plan can have a lateness.
func (in *Instance) HasSoftDeadlines() bool {
	return slices.ContainsFunc(in.Activities, func(a Activity) bool { return a.Spec.SoftDeadline != nil })
}

// DurationRange returns the shortest and the longest duration of an activity's modes.
func (in *Instance) DurationRange(modes []ModeID) (shortest, longest Period) {
	shortest = temporal.Never
	for _, m := range modes {
		shortest, longest = min(shortest, in.Modes[m].Duration), max(longest, in.Modes[m].Duration)
	}
	return shortest, longest
}

// ProjectNetworks returns the network without the links between projects.
func (in *Instance) ProjectNetworks() *temporal.Network {
	return in.Filter(func(predecessor, successor ActivityID) bool {
		return in.Activities[predecessor].Project == in.Activities[successor].Project
	})
}
