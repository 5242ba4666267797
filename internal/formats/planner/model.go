package planner

import (
	"cmp"
	"math"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Options settle what a planner's file leaves open.
type Options struct {
	// Encoding is the code page of a file that does not record it.
	Encoding string
	// StartDate replaces the start of every project.
	StartDate v1alpha1.Date
	// TimeUnit and Step are the length of a period. Minutes without a step get the longest that suits the file.
	TimeUnit v1alpha1.TimeUnit
	Step     *int32
	// Projects names those that are planned, unless all are.
	Projects []string
	// ForReplan raises no capacity for work under way, which a re-plan can interrupt.
	ForReplan bool
}

// OptionsOf returns the options that a user's choices come to.
func OptionsOf(chosen v1alpha1.ReadOptions, forReplan bool) Options {
	return Options{
		Encoding: chosen.Encoding, StartDate: chosen.StartDate, TimeUnit: chosen.TimeUnit,
		Projects: ptr.Deref(chosen.Projects, nil), ForReplan: forReplan,
	}
}

// Lowered is the model of a file, and where its parts came from.
type Lowered struct {
	Model *v1alpha1.Scheduling
	// Projects, Activities and Resources have the indices of the model's. A milestone
	// that stands for an end of a summary is not among the file's own activities.
	Projects   []*Project
	Activities [][]*Activity
	Resources  []*Resource

	conversion *conversion
}

// conversion is the state of Lower.
type conversion struct {
	*network
	// order has each node after its predecessors.
	order   []*node
	options Options
	// startDate, unless it is zero, replaces the start of every project.
	startDate time.Time
	// isUnderWay holds the projects that have progress, whose status date no start date replaces.
	isUnderWay map[*Project]bool
	model      *v1alpha1.Scheduling
	axis       *timeAxis
	// calendarNames has the empty name for a calendar that is the axis.
	calendarNames map[*Calendar]string
	// standsFor gives all calendars that are alike the same one.
	standsFor map[*Calendar]*Calendar
	supplies  map[*Resource]*supply
	working   *temporal.WorkingTime
	// tooLong is the fault of the first time that is past the model's limit.
	tooLong error
}

// Model is Lower for a caller that needs only the model, and a warning for each of its notes.
func (f *File) Model(options Options) (*v1alpha1.Scheduling, []string, error) {
	lowered, err := f.Lower(options)
	if err != nil {
		return nil, nil, err
	}
	return lowered.Model, Warnings(lowered.Model.Import.Notes), nil
}

// Lower returns the file as a model, whose Import notes all that differs. It changes the file, so call it once.
func (f *File) Lower(options Options) (Lowered, error) {
	if err := f.keepProjects(options.Projects); err != nil {
		return Lowered{}, err
	}
	c := &conversion{network: flatten(f), options: options, model: &v1alpha1.Scheduling{}, calendarNames: map[*Calendar]string{}}
	if err := limit.Check(c.implied, limit.Items, "links and constraints that summary, inactive or started tasks pass on"); err != nil {
		return Lowered{}, err
	}
	var err error
	if c.order, err = c.topologicalOrder(); err != nil {
		return Lowered{}, err
	}
	c.splitWaitingWork()
	begin, end, err := c.span()
	if err != nil {
		return Lowered{}, err
	}
	c.followResources()
	if err := c.writeCalendars(begin, calendar.Later(begin, end)); err != nil {
		return Lowered{}, err
	}
	c.restateFinishLinks()
	c.writeResources()
	lowered := c.writeProjects()
	if c.tooLong != nil {
		return Lowered{}, c.tooLong
	}
	if c.working, err = temporal.NewWorkingTime(c.model); err != nil {
		return Lowered{}, err
	}
	c.writeStatusDate()
	for _, n := range c.order {
		c.writeDates(n)
		c.writeLinks(n)
		c.writeProgress(n)
		if c.tooLong != nil {
			return Lowered{}, c.tooLong
		}
	}
	c.writeCapacities()
	c.writeCosts()
	for p, project := range lowered.Projects {
		c.writeRelease(project, &c.model.Projects[p])
	}
	c.model.Horizon = c.optionalPeriod(f.Horizon, math.Floor)
	if f.DiscountRate != nil {
		c.model.DiscountRate = f.DiscountRate(c.axis.periodMinutes(c.axis.main))
	}
	c.model.Import = &v1alpha1.Import{Notes: f.List()}
	if c.startDate.IsZero() && c.storesFinish() {
		c.model.Import.Finish = c.dateTime(end, temporal.Finish)
	}
	return lowered, nil
}

// storesFinish reports whether the file says when all of its work ends.
func (c *conversion) storesFinish() bool {
	return !slices.ContainsFunc(c.nodes, func(n *node) bool { return n.Finish.IsZero() && n.Duration > 0 })
}

// span returns when the plan begins, and when it ends by the stored dates, if the file has any.
func (c *conversion) span() (begin, end time.Time, err error) {
	if len(c.nodes) == 0 {
		return begin, end, fault.At("", "the file holds no task to schedule")
	}
	if c.options.StartDate != "" {
		if c.startDate, _, err = calendar.Parse(string(c.options.StartDate)); err != nil {
			return begin, end, fault.At("--start-date", "%v", err)
		}
	}
	c.findProjectsUnderWay()
	for _, n := range c.nodes {
		begin, end = earlier(earlier(begin, c.release(n)), n.PinnedStart), calendar.Later(end, n.Finish)
		for _, constraint := range n.constraints {
			if constraint.Bound == Exactly && !n.Started {
				begin = earlier(begin, n.startFor(constraint))
			}
		}
	}
	if c.Axis != nil {
		if begin, _, err = calendar.Parse(string(c.Axis.Start)); err != nil {
			return begin, end, fault.At("", "%v", err)
		}
	}
	if begin.IsZero() {
		return begin, end, fault.At("", "the file gives no start date; name one, as in --start-date 2027-01-04")
	}
	return begin, end, nil
}

func (c *conversion) findProjectsUnderWay() {
	c.isUnderWay = map[*Project]bool{}
	for _, n := range c.nodes {
		if n.inFile().Started && !c.isUnderWay[n.Project] {
			c.isUnderWay[n.Project] = true
			if !c.startDate.IsZero() && c.startDate.Before(calendar.DayOf(n.Project.StatusDate).At(0)) {
				c.Add("projects that are under way go on at their status date, which is later than --start-date", Name(n.Project.Name))
			}
		}
	}
}

// release returns when an activity may begin, links and constraints aside.
func (c *conversion) release(n *node) time.Time {
	switch {
	case n.inFile().Started || n.isDummy:
		return n.releaseInFile()
	case !c.startDate.IsZero() && c.isUnderWay[n.Project]:
		return calendar.Later(c.startDate, n.Project.StatusDate)
	case !c.startDate.IsZero():
		return c.startDate
	}
	return calendar.Later(n.releaseInFile(), n.Project.StatusDate)
}

// releaseInFile is release by the file's own start, before any status date.
func (n *node) releaseInFile() time.Time {
	switch {
	case n.Started:
		return n.Start
	case n.isDummy: // It holds nothing back by itself, so it may be as early as any activity.
		return time.Time{}
	case n.partDone != nil:
		return n.whole.resumption()
	case n.MayLead || n.Project.Start.IsZero():
		return earlier(n.Project.Start, n.Start)
	}
	return n.Project.Start
}

// writeStatusDate takes the earliest of the projects' status dates. The others hold as releases.
func (c *conversion) writeStatusDate() {
	var status time.Time
	for _, n := range c.nodes {
		status = earlier(status, n.Project.StatusDate)
	}
	if status.IsZero() {
		return
	}
	for _, n := range c.nodes {
		if !n.Started {
			status = earlier(status, c.release(n))
		}
	}
	c.model.StatusDate = max(0, toPeriod(c.axis.position(status), math.Ceil))
}

func (c *conversion) optionalPeriod(moment time.Time, round rounding) *temporal.Period {
	if moment.IsZero() {
		return nil
	}
	return new(toPeriod(c.axis.position(moment), round))
}

// dateTime is empty in a model without dates.
func (c *conversion) dateTime(moment time.Time, end temporal.End) v1alpha1.DateTime {
	if c.model.Calendar == nil {
		return ""
	}
	return c.axis.dateTime(moment, end)
}

// RoundAmount keeps the four decimals that a model's amounts may have.
func RoundAmount(amount float64) float64 {
	return cmp.Or(math.Round(amount*temporal.AmountScale)/temporal.AmountScale, 0) // Never -0.
}
