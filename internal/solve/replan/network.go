package replan

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// network is a problem's activities and links, in a form that re-planning can edit.
type network struct {
	spec       *v1alpha1.Scheduling
	activities []*activity
	byName     map[activityKey]*activity
	resources  map[string]indexedResource
	// workingTime is set by readCalendars, which a network that is only matched does not need.
	workingTime *temporal.WorkingTime
}

type indexedResource struct {
	v1alpha1.Resource
	index int
}

type activityKey struct{ project, activity string }

// activity is a copy of a manifest's activity, with what is known of its progress.
type activity struct {
	v1alpha1.Activity
	project *v1alpha1.Project
	// stem and rowNumber are the two parts of a name such as "Check (12)".
	stem      string
	rowNumber []int
	// index is its place in network.activities.
	index                    int
	predecessors, successors []*link
	// counterpart is the same activity in the other problem, if that has it.
	counterpart *activity
	// remainder is the activity that does what is left, if this one was split.
	remainder *activity
	// isRemainder is true if this re-plan has split the activity off another.
	isRemainder bool

	// plannedStart is the start in the old plan, if that has one.
	plannedStart *temporal.Period
	evidence     evidence
	// left is the reported number of periods that work under way has yet to run, or 0.
	left temporal.Period
	// mode is the one that it runs in, if it has started.
	mode    v1alpha1.Mode
	started bool
	// time is a fact if the activity has started, and otherwise only tentative.
	time temporal.Interval
	// delayReason says why it did not start as planned.
	delayReason string
	state       simulationState
}

// evidence is what tells whether an activity has started.
type evidence int

const (
	// asPlanned means that it kept to the old plan as closely as it could.
	asPlanned evidence = iota
	pinnedAsStarted
	notStarted
)

// link is a link between two activities. Splitting an activity moves some to its remainder.
type link struct {
	// Link is finish-to-start with no lag until readCalendars has read the spec.
	temporal.Link
	predecessor, successor *activity
	// spec is the link as the manifest has it, or nil for a name in after.
	spec *v1alpha1.Link
	// known is true once the simulation has settled the predecessor's end.
	known   bool
	dropped bool
}

func newNetwork(spec *v1alpha1.Scheduling) *network {
	n := &network{spec: spec, byName: map[activityKey]*activity{}, resources: map[string]indexedResource{}}
	for i, resource := range spec.Resources {
		n.resources[resource.Name] = indexedResource{resource, i}
	}
	for p := range spec.Projects {
		for _, written := range spec.Projects[p].Activities {
			n.add(&activity{Activity: written, project: &spec.Projects[p]})
		}
	}
	for _, a := range n.activities {
		for _, name := range a.After {
			connect(n.byName[activityKey{a.project.Name, name}], a, nil)
		}
		for _, written := range a.Links {
			connect(n.byName[activityKey{cmp.Or(written.Project, a.project.Name), written.Activity}], a, &written)
		}
	}
	return n
}

func (n *network) add(a *activity) {
	a.index = len(n.activities)
	a.stem, a.rowNumber = cutRowNumber(a.Name)
	n.activities = append(n.activities, a)
	n.byName[activityKey{a.project.Name, a.Name}] = a
}

// connect links two activities. Without a spec, the link is finish-to-start with no lag.
func connect(predecessor, successor *activity, spec *v1alpha1.Link) *link {
	l := &link{Link: temporal.Link{From: temporal.Finish, To: temporal.Start}, predecessor: predecessor, successor: successor, spec: spec}
	predecessor.successors = append(predecessor.successors, l)
	successor.predecessors = append(successor.predecessors, l)
	return l
}

// label names an activity in a message, with its project if there are several.
func (n *network) label(a *activity) string {
	label := strconv.Quote(a.Name)
	if len(n.spec.Projects) > 1 {
		label = strconv.Quote(a.path())
	}
	if a.Title != "" && a.Title != a.Name {
		label += fmt.Sprintf(" (%s)", a.Title)
	}
	return label
}

func (a *activity) path() string { return a.project.Name + "/" + a.Name }

func (a *activity) modes() []v1alpha1.Mode { return temporal.ModesOf(&a.Activity) }

// modeNamed returns the activity's first mode if none has the name.
func (a *activity) modeNamed(name string) (mode v1alpha1.Mode, found bool) {
	modes := a.modes()
	i := slices.IndexFunc(modes, func(m v1alpha1.Mode) bool { return m.Name == name })
	return modes[max(i, 0)], i >= 0
}
