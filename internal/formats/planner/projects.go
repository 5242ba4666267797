package planner

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// keepProjects makes the activities of all other projects external, if any project is named.
func (f *File) keepProjects(names []string) error {
	if len(names) == 0 {
		return nil
	}
	var known []string
	seen := map[*Project]bool{}
	for _, activity := range f.Activities {
		project := activity.Project
		if !seen[project] {
			seen[project], project.isLeftOut = true, !slices.Contains(names, project.Name)
			known = append(known, project.Name)
			if project.isLeftOut {
				f.Add("projects that were not chosen hold no resources, and their dates hold their successors back", Name(project.Name))
			}
		}
		if project.isLeftOut && activity.Kind == Work {
			activity.Kind = External
		}
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fault.At("", "--project %s: %s", name, fault.Unknown("project", name, known))
		}
	}
	return nil
}

// writeProjects gives the model its projects and their activities, as yet without dates or links.
func (c *conversion) writeProjects() Lowered {
	lowered := Lowered{Model: c.model, Resources: c.Resources, conversion: c}
	index, members, projectNames := map[*Project]int{}, [][]*node{}, uniqueNames{}
	for _, n := range c.nodes {
		if _, known := index[n.Project]; !known {
			index[n.Project], members = len(members), append(members, nil)
			lowered.Projects = append(lowered.Projects, n.Project)
		}
		members[index[n.Project]] = append(members[index[n.Project]], n)
	}
	c.model.Projects = make([]v1alpha1.Project, len(members))
	lowered.Activities = make([][]*Activity, len(members))
	for p, project := range lowered.Projects {
		written := &c.model.Projects[p]
		*written = v1alpha1.Project{
			Name: projectNames.reserve(cmp.Or(project.Name, "project"), ""),
			Due:  c.optionalPeriod(project.Due, math.Floor), Deadline: c.optionalPeriod(project.Deadline, math.Floor),
			Weight: project.Weight, Investment: project.Investment, Payment: project.Payment,
			Activities: make([]v1alpha1.Activity, len(members[p])),
		}
		names, outline := uniqueNames{}, &outline{project: written, codes: map[*Activity]string{}, taken: uniqueNames{}}
		for j, n := range members[p] {
			n.project, n.written = written, &written.Activities[j]
			if n.partDone == nil { // A remainder must take no other activity's name.
				n.writeNames(names.reserve(cmp.Or(n.Name, n.Title, "task"), ""))
			}
		}
		for _, n := range members[p] {
			if n.partDone != nil {
				n.writeNames(names.reservePart(n.partDone.written.Name))
			}
			n.written.WBS = outline.codeAbove(n.Activity)
			c.writeModes(n)
			lowered.Activities[p] = append(lowered.Activities[p], n.inFile())
		}
	}
	for _, activity := range c.overhead {
		// The first project pays for a master project that has no activity of its own.
		project := &c.model.Projects[index[activity.Project]]
		project.Investment = RoundAmount(project.Investment + activity.TotalCost())
	}
	return lowered
}

func (n *node) writeNames(name string) {
	n.written.Name = name
	if n.Title != n.written.Name {
		n.written.Title = strings.Clone(n.Title)
	}
	if n.ID != n.written.Name {
		n.written.ID = strings.Clone(n.ID)
	}
}

// outline writes the summaries of a project as its WBS, each when it is first needed.
type outline struct {
	project *v1alpha1.Project
	codes   map[*Activity]string
	taken   uniqueNames
}

// codeAbove returns the code of an activity's summary, unless that stands for the whole project.
func (o *outline) codeAbove(activity *Activity) string {
	summary := activity.Parent
	if summary == nil || summary.Project != activity.Project || summary.IsProject {
		return ""
	}
	if o.codes[summary] == "" {
		element := v1alpha1.WBSElement{Title: strings.Clone(summary.Title), Parent: o.codeAbove(summary)}
		element.Code = o.taken.reserve(cmp.Or(summary.ID, summary.Name, summary.Title, "summary"), "")
		o.codes[summary], o.project.WBS = element.Code, append(o.project.WBS, element)
	}
	return o.codes[summary]
}

// uniqueNames counts how often each name has been asked for.
type uniqueNames map[string]int

// reserve returns the name or, if that is taken, adds an id or a count to it.
func (taken uniqueNames) reserve(name, id string) string {
	unique := name
	if taken[name] > 0 && id != "" {
		unique = fmt.Sprintf("%s (%s)", name, id)
	}
	for taken[unique] > 0 {
		taken[name]++
		unique = fmt.Sprintf("%s (%d)", name, taken[name])
	}
	taken[unique] = 1
	return strings.Clone(unique) // A piece of the file's text would keep all of it in memory.
}

// reservePart returns the first free name for a later part of an activity.
func (taken uniqueNames) reservePart(name string) string {
	for taken[name] > 0 {
		name = temporal.NextPart(name)
	}
	return taken.reserve(name, "")
}

// writeRelease says once, as the release, what would hold for every activity. A file with
// an axis of its own states its releases, from which a project's delay is measured.
func (c *conversion) writeRelease(project *Project, written *v1alpha1.Project) {
	release := temporal.Never
	if c.Axis != nil {
		release = toPeriod(c.axis.position(project.Start), math.Ceil)
	}
	for _, activity := range written.Activities {
		if activity.Pinned.Start != nil || c.Axis == nil {
			release = min(release, *cmp.Or(activity.Pinned.Start, &activity.NotBefore))
		}
	}
	written.Release = max(release, 0)
	for i := range written.Activities {
		if activity := &written.Activities[i]; activity.NotBefore <= max(written.Release, c.model.StatusDate) {
			activity.NotBefore = 0
		}
	}
}
