// Package planner turns a planner's schedule into a scheduling model. The reader of each format
// fills a File in the planner's own terms: minutes, moments, an outline and many calendars.
// Lower puts that on a time axis, and notes whatever it changes. It works out earliest
// times with resources ignored, but makes no plan.
package planner

import (
	"cmp"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// File is a schedule as a planner's file has it. A moment that it does not give is zero.
type File struct {
	// Activities are in the file's order, each after its parent.
	Activities []*Activity
	Resources  []*Resource
	// Axis is nil unless the file has a time axis of its own, as a spreadsheet does.
	Axis *Axis
	// Horizon is when all work must be finished.
	Horizon time.Time
	// StatusDateHoldsNothing says that the tool itself leaves work that has not started before the status date.
	StatusDateHoldsNothing bool
	// DiscountRate gives the rate for a period of some working minutes. It is nil if there is none.
	DiscountRate func(minutes float64) float64
	// SummaryEndName is the format that makes a name from a summary's and "start" or "finish".
	// The default is "%s %s".
	SummaryEndName string
	// NestsSummaryEnds links a summary's milestones to those of the summaries in it, and not to all
	// the work below it. Its earliest start is then that of a milestone too.
	NestsSummaryEnds bool
	Notes
}

// Axis is the time axis that a file states.
type Axis struct {
	// Calendar is the axis as the model gets it, unless other calendars are open when it is not. Its
	// unit is the longest that suits the file: an hour gives way to minutes where times need them.
	v1alpha1.Calendar
	// Work holds the same days, with the working times that durations count.
	Work *Calendar
	// Undated says that the start is arbitrary, so that the model gets no dates.
	Undated bool
}

// Project is a set of activities.
type Project struct {
	Name string
	// Start is when an activity may begin, if nothing else holds it back.
	Start time.Time
	// StatusDate is the moment up to which progress is recorded. No other work starts before it.
	StatusDate time.Time
	// Due is when the project should finish, and Deadline when it must.
	Due, Deadline       time.Time
	Weight              *float64
	Investment, Payment float64
	Place               fault.Place

	// isLeftOut is true of a project that the user has not chosen.
	isLeftOut bool
}

// ActivityKind says what becomes of an activity.
type ActivityKind int

// The kinds of activity.
const (
	// Work becomes an activity of the model.
	Work ActivityKind = iota
	// Summary becomes an element of the WBS, and passes its links and constraints to the work below it.
	Summary
	// Hammock only lasts as long as the activities that it is linked to.
	Hammock
	// External stands for an activity that is not planned, whose dates hold its successors back.
	External
	// Inactive is switched off. Its successors wait for its predecessors.
	Inactive
)

// CalendarRule says whose calendars an activity works on.
type CalendarRule int

// The rules for calendars.
const (
	// OwnCalendar ignores those of the resources.
	OwnCalendar CalendarRule = iota
	// AllCalendars works when the activity's own and those of its resources are all open.
	AllCalendars
	// ResourceCalendars uses the activity's own only if none of its resources has one.
	ResourceCalendars
)

// Activity is a row of the plan, which Project calls a task.
type Activity struct {
	// Name identifies the activity from one version of the file to the next.
	Name, Title string
	// ID is what the planner knows the activity by, if not by Name. For a summary it is its WBS code.
	ID      string
	Kind    ActivityKind
	Project *Project
	Parent  *Activity
	// IsProject is true of a summary that stands for its whole project.
	IsProject bool
	// Place is the activity's row, in a file that people edit.
	Place fault.Place

	// Mode is the first way to do the activity, and as a rule the only one.
	Mode
	OtherModes   []Mode
	CalendarRule CalendarRule
	Continuous   bool
	Milestone    v1alpha1.MilestoneKind

	// Start and Finish are the dates that the file stores.
	Start, Finish time.Time
	// Started says that Start is a fact, and Finished that Finish is. Work under way runs until
	// Finish. Without one, it does what remains after the status date, or else runs for its duration.
	Started, Finished bool
	PercentComplete   float64
	// Remaining is the minutes that work under way has yet to take, if the file says.
	Remaining *int64
	// Stop is when the work that is done ended, if the file says. Resume is when the Remaining
	// work may go on, if it is suspended until then.
	Stop, Resume time.Time
	// RetainsLogic says that if it started too soon, its Remaining work and its successors still wait for its predecessors.
	RetainsLogic bool
	// Split says that the work pauses between Start and Finish, where its calendar does not.
	Split bool
	// MayLead lets its links or constraints put it at Start, though that is before its project's.
	MayLead bool
	// BaselineStart and BaselineFinish are the approved dates.
	BaselineStart, BaselineFinish time.Time
	// PlannedStart is what a re-plan should stay near, if not BaselineStart.
	PlannedStart time.Time

	// PinnedStart holds whatever the links say, even if that leaves no plan.
	PinnedStart time.Time
	PinnedMode  string
	// OnlyDayKnown says that a milestone's actual or pinned start is a day, at either end of which it may lie.
	OnlyDayKnown bool
	Constraints  []Constraint
	// Weight is that of missing a soft deadline.
	Weight *float64
	Links  []Link

	Revenue float64
	// AccruesEarly says that some cost falls due before the activity's finish.
	AccruesEarly bool

	// whole is the file's activity, if this is a part of it.
	whole *Activity
}

// Mode is a way to do an activity.
type Mode struct {
	// ModeName is empty for an activity that has no choice.
	ModeName string
	// Duration is in minutes of Calendar, which only a milestone may lack.
	Duration    int64
	Calendar    *Calendar
	Assignments []Assignment
	// Cost is what the mode costs besides its assignments.
	Cost float64
}

// Modes returns all the ways to do the activity.
func (a *Activity) Modes() []*Mode {
	modes := []*Mode{&a.Mode}
	for i := range a.OtherModes {
		modes = append(modes, &a.OtherModes[i])
	}
	return modes
}

// TotalCost returns the mode's own cost, and those that its assignments state.
func (m *Mode) TotalCost() float64 {
	cost := m.Cost
	for _, assignment := range m.Assignments {
		cost += assignment.Cost
	}
	return cost
}

// Label names the activity in a message.
func (a *Activity) Label() string { return cmp.Or(a.Title, a.Name) }

// isExternal reports whether the activity's stored dates stand for work that is planned elsewhere.
func (a *Activity) isExternal() bool {
	return a.Kind == External || a.Kind == Summary && a.Project.isLeftOut
}

// between returns the activity's working minutes from one moment to another.
func (a *Activity) between(from, to time.Time) int64 {
	return cmp.Or(a.Calendar, TwentyFourHours).Between(from, to)
}

// stored returns the date that the file stores for one of the activity's ends.
func (a *Activity) stored(end temporal.End) time.Time {
	if end == temporal.Finish {
		return a.Finish
	}
	return a.Start
}

// Bound says which way a constraint holds.
type Bound int

// The bounds.
const (
	NoEarlier Bound = iota
	// NoLater may be missed, as in every planning tool.
	NoLater
	// StrictlyNoLater may not be missed.
	StrictlyNoLater
	// Exactly overrides links, unless the stored dates show that it gave way.
	Exactly
)

// Constraint ties one end of an activity to a moment.
type Constraint struct {
	Bound Bound
	End   temporal.End
	At    time.Time
}

// KeepFromStartingEarly stands in for "as late as possible", which a model cannot say.
func (f *File) KeepFromStartingEarly(activity *Activity) {
	activity.Constraints = append(activity.Constraints, Constraint{Bound: NoEarlier, At: activity.Start})
	f.Add("tasks that are as late as possible start no earlier than they do in the file", activity)
}

// ResumeIfOverdue moves what remains of an activity under way after its project's status date, if
// its finish has passed by then. It would otherwise count as done, and free its successors.
func (f *File) ResumeIfOverdue(activity *Activity) {
	now := activity.Project.StatusDate
	if activity.Kind != Work || !activity.Started || activity.Finished || activity.Remaining == nil || *activity.Remaining == 0 ||
		activity.Finish.IsZero() || now.IsZero() {
		return
	}
	switch worked, atFinish := activity.Calendar.Worked(now), activity.Calendar.Worked(activity.Finish); {
	case atFinish <= worked:
		activity.Finish = activity.Calendar.FinishAfter(worked + *activity.Remaining)
		f.Add("tasks that should have finished by the status date do what is left after it", activity)
	case atFinish < worked+*activity.Remaining:
		f.Add("tasks that are behind at the status date keep the finish in the file; reschedule their work there to move it", activity)
	}
}

// Link makes an activity wait for another.
type Link struct {
	// From is nil if the other activity is not in the file.
	From *Activity
	Type v1alpha1.LinkType
	// Lag and MaxLag are in minutes of Calendar, which a link with neither does not need.
	Lag      int64
	MaxLag   *int64
	Calendar *Calendar
	// RemainingLag is what is left of a lag from the start of work under way, if that runs from when the remaining work starts.
	RemainingLag *int64
}

// AfterLag returns when the lag runs out, if the predecessor's linked end is at a moment.
func (l Link) AfterLag(moment time.Time) time.Time {
	switch {
	case l.Lag == 0:
		return moment
	case l.Lag > 0:
		return l.Calendar.AddToFinish(moment, l.Lag)
	default:
		return l.Calendar.AddToStart(moment, l.Lag)
	}
}

// isBrokenBy reports whether the dates that the file stores for two activities do not keep the link between them.
func (l Link) isBrokenBy(predecessor, successor *Activity) bool {
	from, to := temporal.EndsOf(l.Type)
	before, after := predecessor.stored(from), successor.stored(to)
	return !before.IsZero() && !after.IsZero() && successor.between(after, l.AfterLag(before)) > 0
}

// Resource is people or equipment, or else a material.
type Resource struct {
	// ID tells resources of the same name apart.
	ID, Name string
	Material bool
	// Calendar is nil for a resource that has none.
	Calendar        *Calendar
	HeldWhilePaused bool
	// Units are how many there are, if the file says. Rates are the cost of one for an hour or, of a material, once.
	Units, Rates Levels
	// Extra is what may be hired. Its unit cost is for an hour.
	Extra *v1alpha1.ExtraCapacity
	// Firm says that the units and the calendar hold even if they leave no plan. In a planning tool they do not.
	Firm  bool
	Place fault.Place
}

// Level is a value that holds from a moment on.
type Level struct {
	From  time.Time
	Value float64
}

// Levels are in order of time. The first holds from the beginning.
type Levels []Level

// At returns the value that holds at a moment.
func (l Levels) At(moment time.Time) float64 {
	var value float64
	for i, level := range l {
		if i == 0 || !level.From.After(moment) {
			value = level.Value
		}
	}
	return value
}

// Assignment puts a resource on an activity.
type Assignment struct {
	Resource *Resource
	// Units is how many are held or, of a material, used up.
	Units float64
	// Cost is what the file states for the whole assignment, unless AtRate leaves that to the resource's rate.
	Cost   float64
	AtRate bool
	// Uneven says that the units vary, or are held for only a part of the activity.
	Uneven bool
}
