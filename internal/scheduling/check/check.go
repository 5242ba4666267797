// Package check holds a plan to the rules of the scheduling model, and works out
// its objective values. It reads the manifest itself, shares no code with the
// compiler, the decoder or the packages temporal and calendar, and is written to be
// plainly right rather than fast.
package check

import (
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
)

// key names an activity.
type key struct{ project, activity string }

func (k key) String() string { return fmt.Sprintf("%q", k.project+"/"+k.activity) }

// placed is an activity with the decisions that a plan took for it.
type placed struct {
	key
	project       *v1alpha1.Project
	activity      *v1alpha1.Activity
	mode          v1alpha1.Mode
	start, finish int64
	// pausesOn is the calendar of an activity that pauses, and otherwise nil.
	pausesOn *calendar
}

// plan is a plan that places every activity of its projects once, in one of its modes.
type plan struct {
	problem *v1alpha1.Scheduling
	*axis
	horizon   int64
	calendars calendars
	// resourceCalendars holds the names of calendars, by resource.
	resourceCalendars map[string]string
	// projects holds the activities of each project in the plan, in the problem's order.
	projects [][]*placed
	all      []*placed
	byKey    map[key]*placed
	// users holds, by resource, the activities that name it.
	users  map[string][]*placed
	broken []error
}

// Plan returns the score of a plan for a valid problem, or the rules that it breaks.
func Plan(problem *v1alpha1.Scheduling, activities []v1alpha1.PlannedActivity) (model.Score, []error) {
	p := &plan{problem: problem, axis: newAxis(problem.Calendar), horizon: horizonOf(problem), byKey: map[key]*placed{}, users: map[string][]*placed{}}
	p.read(activities)
	if len(p.broken) > 0 {
		return model.Score{}, p.broken
	}
	p.readCalendars()
	for _, a := range p.all {
		p.checkWork(a)
		p.checkTimes(a)
		p.checkLinks(a)
	}
	for i := range problem.Resources {
		p.checkResource(&problem.Resources[i])
	}
	if len(p.broken) > 0 {
		return model.Score{}, p.broken
	}
	return p.score(), nil
}

func (p *plan) violatef(format string, args ...any) {
	p.broken = append(p.broken, fmt.Errorf(format, args...))
}

// read matches the plan's rows with the problem's activities.
func (p *plan) read(rows []v1alpha1.PlannedActivity) {
	unmatched := make(map[key]v1alpha1.PlannedActivity, len(rows))
	chosen := map[string]bool{}
	for _, row := range rows {
		chosen[row.Project] = true
		k := key{row.Project, row.Name}
		if _, twice := unmatched[k]; twice {
			p.violatef("%v is placed twice", k)
		}
		unmatched[k] = row
	}
	for i := range p.problem.Projects {
		project := &p.problem.Projects[i]
		if project.Optional && !chosen[project.Name] {
			continue
		}
		first := len(p.all)
		for j := range project.Activities {
			k := key{project.Name, project.Activities[j].Name}
			if row, found := unmatched[k]; found {
				p.place(project, &project.Activities[j], row)
			} else {
				p.violatef("%v is missing", k)
			}
			delete(unmatched, k)
		}
		p.projects = append(p.projects, p.all[first:])
	}
	for _, row := range rows {
		k := key{row.Project, row.Name}
		if _, stray := unmatched[k]; stray {
			p.violatef("%v is not in the problem", k)
		}
	}
}

func (p *plan) place(project *v1alpha1.Project, activity *v1alpha1.Activity, row v1alpha1.PlannedActivity) {
	k, modes := key{row.Project, row.Name}, modesOf(activity)
	m := slices.IndexFunc(modes, func(mode v1alpha1.Mode) bool { return mode.Name == row.Mode })
	if row.Mode == "" && len(modes) == 1 {
		m = 0
	}
	if m < 0 {
		p.violatef("%v has no mode %q", k, row.Mode)
		return
	}
	a := &placed{key: k, project: project, activity: activity, mode: modes[m], start: int64(row.Start), finish: int64(row.Finish)}
	p.all = append(p.all, a)
	p.byKey[k] = a
	for resource := range a.mode.Needs {
		p.users[resource] = append(p.users[resource], a)
	}
}

func (p *plan) readCalendars() {
	var last int64
	for _, a := range p.all {
		last = max(last, a.start, a.finish)
	}
	p.calendars = calendars{problem: p.problem, axis: p.axis, end: min(last, p.horizon) + 1, made: map[string]*calendar{}}
	p.resourceCalendars = map[string]string{}
	for _, resource := range p.problem.Resources {
		if resource.Calendar != "" {
			p.resourceCalendars[resource.Name] = resource.Calendar
		}
	}
}

func modesOf(activity *v1alpha1.Activity) []v1alpha1.Mode {
	if len(activity.Modes) == 0 {
		return []v1alpha1.Mode{{Duration: *activity.Duration, Needs: activity.Needs, Cost: activity.Cost}}
	}
	return activity.Modes
}
