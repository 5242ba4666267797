package scheduling

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// These limits keep arithmetic on amounts exact, and on money finite.
const (
	maxAmount      = 1e11
	maxTotalAmount = 1e14
	maxMoney       = 1e15
	maxGrowth      = 1e12
)

// maxProjectNameBytes bounds the projects' names in a plan, which repeats them for each
// activity. Without it a small problem could have plans that fill the memory.
const maxProjectNameBytes = 32 << 20

const root fault.Place = "spec.scheduling"

// nameIndex finds the parts of a problem by their names.
type nameIndex struct {
	calendars, resources, projects fault.Names
	activities                     []fault.Names // by project
}

// validator collects the faults that show without following links.
type validator struct {
	fault.Invalid
	names      nameIndex
	totalNeeds []float64 // by resource
}

// validate checks every field of a problem, and returns the index of its names.
func validate(spec *v1alpha1.Scheduling) (nameIndex, error) {
	v := &validator{totalNeeds: make([]float64, len(spec.Resources))}
	v.names.calendars = v.Names(calendarsPlace, "calendar", namesOf(spec.Calendars, func(c *v1alpha1.NamedCalendar) string { return c.Name }))
	v.names.resources = v.Names(root.Field("resources"), "resource", namesOf(spec.Resources, func(r *v1alpha1.Resource) string { return r.Name }))
	v.names.projects = v.Names(root.Field("projects"), "project", namesOf(spec.Projects, func(p *v1alpha1.Project) string { return p.Name }))
	for p := range spec.Projects {
		place := projectPlace(p).Field("activities")
		v.names.activities = append(v.names.activities, v.Names(place, "activity", namesOf(spec.Projects[p].Activities, func(a *v1alpha1.Activity) string { return a.Name })))
	}

	v.length(root.Field("horizon"), spec.Horizon)
	if rate := spec.DiscountRate; !(rate > -1 && rate <= maxGrowth) {
		v.Addf(root.Field("discountRate"), "%s is not a rate; write 5%% for each period as 0.05", FormatNumber(rate))
	}
	oneOf(v, root.Field("accrual"), "accrual", spec.Accrual, v1alpha1.AccrualAtFinish, v1alpha1.AccrualEven)
	if spec.Calendar != nil {
		v.axis(spec.Calendar)
	}
	v.namedCalendars(spec)
	v.period(root.Field("statusDate"), &spec.StatusDate)
	if len(spec.Projects) == 0 {
		v.Addf(root.Field("projects"), "there is nothing to schedule; add a project")
	}
	v.nameLengths(spec.Projects)
	for p := range spec.Projects {
		v.project(p, &spec.Projects[p])
	}
	for r := range spec.Resources {
		v.resource(r, &spec.Resources[r])
	}
	v.importRecord(root.Field("import"), spec.Import)
	return v.names, v.Err()
}

func namesOf[Item any](items []Item, nameOf func(*Item) string) []string {
	names := make([]string, len(items))
	for i := range items {
		names[i] = nameOf(&items[i])
	}
	return names
}

func (v *validator) nameLengths(projects []v1alpha1.Project) {
	var inPlan int
	for _, project := range projects {
		inPlan += len(project.Name) * len(project.Activities)
	}
	if inPlan > maxProjectNameBytes {
		v.Addf(root.Field("projects"), "to name each activity's project would take a plan past the limit of %d MiB; shorten the projects' names", maxProjectNameBytes>>20)
	}
}

func (v *validator) resource(r int, resource *v1alpha1.Resource) {
	place := ResourcePlace(r)
	oneOf(v, place.Field("kind"), "kind", resource.Kind, v1alpha1.Renewable, v1alpha1.NonRenewable)
	v.amount(place.Field("capacity"), resource.Capacity)
	v.money(place.Field("unitCost"), resource.UnitCost)
	v.extra(place.Field("extra"), resource)
	if v.totalNeeds[r] > maxTotalAmount {
		v.Addf(place, "the needs for %q add up to more than %s; count it in a larger unit", resource.Name, FormatNumber(maxTotalAmount))
	}
	if resource.Kind == v1alpha1.NonRenewable {
		v.nonRenewable(place, resource)
	} else {
		v.calendarName(place, resource.Calendar)
	}
	for i, change := range resource.Changes {
		place := place.Field("changes").Index(i)
		v.period(place.Field("from"), &change.From)
		v.period(place.Field("to"), change.To)
		v.amount(place.Field("capacity"), change.Capacity)
		v.stated(place.Field("stated"), change)
		if change.To != nil && *change.To <= change.From {
			v.Addf(place.Field("to"), "%d is not after from (%d); to is the first period after the change", *change.To, change.From)
		}
	}
	changes := temporal.SortedChanges(resource.Changes)
	for i := 1; i < len(changes); i++ {
		if earlier, later := changes[i-1], changes[i]; ptr.Deref(earlier.To, temporal.Never) > later.From {
			v.Addf(place.Field("changes"), "the changes from %d and from %d overlap; end the first by %d", earlier.From, later.From, later.From)
		}
	}
}

func (v *validator) nonRenewable(place fault.Place, resource *v1alpha1.Resource) {
	if len(resource.Changes) > 0 {
		v.Addf(place.Field("changes"), "%q is NonRenewable, so it has one capacity for the whole plan; remove the changes", resource.Name)
	}
	if resource.Calendar != "" {
		v.Addf(place.Field("calendar"), "%q is NonRenewable, so it has no working time; give the calendar to the activities that need it", resource.Name)
	}
	if resource.HeldWhilePaused {
		v.Addf(place.Field("heldWhilePaused"), "%q is NonRenewable, so it is used up and never held; remove heldWhilePaused", resource.Name)
	}
}

func (v *validator) project(p int, project *v1alpha1.Project) {
	place := projectPlace(p)
	v.period(place.Field("release"), &project.Release)
	v.period(place.Field("due"), project.Due)
	v.period(place.Field("deadline"), project.Deadline)
	v.money(place.Field("investment"), project.Investment)
	v.money(place.Field("payment"), project.Payment)
	v.contractTerms(place, project)
	v.weight(place.Field("weight"), project.Weight)
	if len(project.Activities) == 0 {
		v.Addf(place.Field("activities"), "project %q has no activities; add one, or remove the project", project.Name)
	}
	codes := v.wbs(place.Field("wbs"), project.WBS)
	for i := range project.Activities {
		place, activity := place.Field("activities").Index(i), &project.Activities[i]
		v.money(place.Field("revenue"), activity.Revenue)
		v.period(place.Field("notBefore"), &activity.NotBefore)
		v.period(place.Field("deadline"), activity.Deadline)
		v.period(place.Field("softDeadline"), activity.SoftDeadline)
		v.weight(place.Field("weight"), activity.Weight)
		v.period(place.Field("baselineStart"), activity.BaselineStart)
		v.period(place.Field("pinned.start"), activity.Pinned.Start)
		v.calendarName(place, activity.Calendar)
		v.modes(place, activity)
		v.milestone(place.Field("milestone"), activity)
		v.links(place, p, activity)
		v.tracking(place, activity, codes)
	}
}

func (v *validator) modes(place fault.Place, activity *v1alpha1.Activity) {
	modes := v.Names(place.Field("modes"), "mode", namesOf(activity.Modes, func(m *v1alpha1.Mode) string { return m.Name }))
	if pinned := activity.Pinned.Mode; pinned != "" {
		v.LookUp(place.Field("pinned.mode"), pinned, modes)
	}
	if baseline := activity.BaselineMode; baseline != "" {
		v.LookUp(place.Field("baselineMode"), baseline, modes)
	}
	switch {
	case len(activity.Modes) == 0 && activity.Duration == nil:
		v.Addf(place, "%q has neither a duration nor modes; a milestone has duration 0", activity.Name)
	case len(activity.Modes) == 0:
		v.mode(place, temporal.ModesOf(activity)[0])
	case activity.Duration != nil || len(activity.Needs) > 0 || activity.Cost != 0:
		v.Addf(place, "%q has modes, and also a duration, needs or a cost of its own; move those into its modes", activity.Name)
	}
	for m, mode := range activity.Modes {
		v.mode(place.Field("modes").Index(m), mode)
	}
}

func (v *validator) milestone(place fault.Place, activity *v1alpha1.Activity) {
	if activity.Milestone == "" {
		return
	}
	oneOf(v, place, "kind of milestone", activity.Milestone, v1alpha1.StartMilestone, v1alpha1.FinishMilestone)
	hasModes := len(activity.Modes) > 0 || activity.Duration != nil
	if hasModes && !slices.ContainsFunc(temporal.ModesOf(activity), func(mode v1alpha1.Mode) bool { return mode.Duration == 0 }) {
		v.Addf(place, "%q takes time, so it is no milestone; set its duration to 0, or remove milestone", activity.Name)
	}
}

func (v *validator) mode(place fault.Place, mode v1alpha1.Mode) {
	v.calendarName(place, mode.Calendar)
	v.length(place.Field("duration"), &mode.Duration)
	v.money(place.Field("cost"), mode.Cost)
	for _, name := range slices.Sorted(maps.Keys(mode.Needs)) {
		if r, known := v.LookUp(place.Field("needs"), name, v.names.resources); known {
			v.amount(place+".needs["+fault.Place(strconv.Quote(name))+"]", mode.Needs[name])
			v.totalNeeds[r] += min(mode.Needs[name], maxAmount)
		}
	}
}

func (v *validator) links(place fault.Place, p int, activity *v1alpha1.Activity) {
	for i, name := range activity.After {
		v.linked(place.Field("after").Index(i), p, name)
	}
	for i, link := range activity.Links {
		place := place.Field("links").Index(i)
		v.period(place.Field("lag"), &link.Lag)
		v.period(place.Field("maxLag"), link.MaxLag)
		if link.MaxLag != nil && *link.MaxLag < link.Lag {
			v.Addf(place.Field("maxLag"), "%d is below the lag of %d, so no plan can keep both; raise maxLag, or lower lag", *link.MaxLag, link.Lag)
		}
		v.calendarName(place, link.Calendar)
		oneOf(v, place.Field("type"), "link type", link.Type,
			v1alpha1.FinishToStart, v1alpha1.StartToStart, v1alpha1.FinishToFinish, v1alpha1.StartToFinish)
		owner, known := p, true
		if link.Project != "" {
			owner, known = v.LookUp(place.Field("project"), link.Project, v.names.projects)
		}
		if known {
			v.linked(place.Field("activity"), owner, link.Activity)
		}
	}
}

// linked checks that project p has an activity, and points to another that has it.
func (v *validator) linked(place fault.Place, p int, name string) {
	if _, known := v.names.activities[p].Index[name]; known {
		return
	}
	unknown := fault.Unknown("activity", name, v.names.activities[p].List)
	for other, activities := range v.names.activities {
		if _, known := activities.Index[name]; known {
			v.Addf(place, "%v (for the one in project %q, write links: [{project: %[2]q, activity: %q}])", unknown, v.names.projects.List[other], name)
			return
		}
	}
	v.Addf(place, "%v", unknown)
}

// oneOf checks an optional word against its choices.
func oneOf[Word ~string](v *validator, place fault.Place, what string, word Word, choices ...Word) {
	if word != "" && !slices.Contains(choices, word) {
		v.Addf(place, "%v", fault.Unknown(what, word, choices))
	}
}

func (v *validator) period(place fault.Place, period *Period) {
	if period != nil && (*period < -temporal.MaxPeriod || *period > temporal.MaxPeriod) {
		v.Addf(place, "%d is past the limit of %d periods; use a longer period", *period, temporal.MaxPeriod)
	}
}

func (v *validator) length(place fault.Place, length *Period) {
	if length != nil && *length < 0 {
		v.Addf(place, "%d is negative; it must be 0 or more", *length)
		return
	}
	v.period(place, length)
}

func (v *validator) amount(place fault.Place, amount float64) {
	_, decimals, _ := strings.Cut(FormatNumber(amount), ".")
	switch {
	case amount < 0:
		v.Addf(place, "%s is negative; it must be 0 or more", FormatNumber(amount))
	case !(amount <= maxAmount):
		v.Addf(place, "%v is past the limit of %s; count it in a larger unit", amount, FormatNumber(maxAmount))
	case len(decimals) > 4:
		v.Addf(place, "%v has more than four decimals; round it, or count it in a smaller unit", amount)
	}
}

func (v *validator) weight(place fault.Place, given *float64) {
	if weight := ptr.Deref(given, 1); !(weight >= 0 && weight <= maxMoney) {
		v.Addf(place, "%s is not between 0 and %s", FormatNumber(weight), FormatNumber(maxMoney))
	}
}

func (v *validator) money(place fault.Place, money float64) {
	if !(math.Abs(money) <= maxMoney) {
		v.Addf(place, "%v is past the limit of %s; count money in a larger unit", money, FormatNumber(maxMoney))
	}
}
