// Package mspdi reads and writes the XML of Microsoft Project, whose schema is called
// Microsoft Project Data Interchange.
package mspdi

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

const (
	rootName      = "Project"
	primaveraRoot = "APIBusinessObjects"
)

// Recognizes reports whether text begins as Project's XML does, or as Primavera's,
// for which Read has advice.
func Recognizes(text string) bool {
	first, _ := firstTag(text, 0)
	return strings.HasPrefix(strings.TrimSpace(text), "<") && (first.name == rootName || first.name == primaveraRoot)
}

// Read returns the model in a file, and warnings of what the model cannot hold.
func Read(text string, options planner.Options) (*v1alpha1.Scheduling, []string, error) {
	switch first, _ := firstTag(text, 0); first.name {
	case rootName:
	case primaveraRoot:
		return nil, nil, fault.At("", "this is Primavera's own XML, which cannot be read; in P6, choose File > Export > Primavera PM - (XER)")
	default:
		return nil, nil, fault.At("", "Project XML begins with <Project>; in Project, choose File > Save As > XML Format")
	}
	d := &document{text: text}
	root, children, err := d.root()
	if err != nil {
		return nil, nil, err
	}
	r := &reader{sharedResources: map[string]*planner.Resource{}, insertedActivities: map[string]*planner.Activity{}}
	r.readProject(d.newRecord().load(root, slices.Values(children)), nil, "")
	if d.Err != nil {
		return nil, nil, d.Err
	}
	r.resolveLinks()
	return r.Model(options)
}

// reader fills a planner.File from a project and the subprojects that are inserted in it.
type reader struct {
	planner.File
	links []pendingLink
	// sharedResources holds the resources of the projects read so far, by name.
	sharedResources map[string]*planner.Resource
	// insertedActivities holds the activities of inserted projects, as a link between projects names them.
	insertedActivities map[string]*planner.Activity
	// These count the days that the calendars' exceptions span, and the days on which they fall.
	spannedDays, exceptionDays int
}

// projectReader reads one Project element. Each such element has ids of its own.
type projectReader struct {
	*reader
	header    record
	project   *planner.Project
	calendars *planner.Calendars
	calendar  *planner.Calendar
	// fileName is that of an inserted project.
	fileName string
	// aliases are the names of custom fields, by id.
	aliases    map[string]string
	activities map[string]*planner.Activity
	// totalCosts are those that the activities state.
	totalCosts map[*planner.Activity]float64
	// subprojects are the activities that stand for other files.
	subprojects []*planner.Activity
}

// readProject reads the outermost project, or one that is inserted at an activity.
func (r *reader) readProject(header record, at *planner.Activity, fileName string) {
	p := &projectReader{
		reader: r, header: header, fileName: fileName, aliases: map[string]string{}, activities: map[string]*planner.Activity{},
		totalCosts: map[*planner.Activity]float64{},
	}
	name := header.Word("Name")
	p.project = &planner.Project{Name: cmp.Or(header.Word("Title"), strings.TrimSuffix(name, projectExtension(name))), Start: header.Moment("StartDate")}
	if at != nil {
		p.project.Name = cmp.Or(at.Title, p.project.Name)
	}
	if !header.flag("ScheduleFromStart", true) {
		p.project.Due = header.Moment("FinishDate")
		p.Add("projects that are scheduled from their finish are planned from their start, and are due at that finish", planner.Name(p.project.Name))
	}
	for field := range header.eachIn("ExtendedAttributes", "ExtendedAttribute") {
		p.aliases[field.Word("FieldID")] = field.Word("Alias")
	}
	p.readCalendars()
	first := len(r.Activities)
	p.readActivities(at)
	p.readAssignments(p.readResources())
	p.applyStatusDate(r.Activities[first:])
	for activity, total := range p.totalCosts {
		// A collapsed subproject has only a total, and some programs write no more for any activity.
		if activity.Kind == planner.Work && activity.TotalCost() == 0 {
			activity.Cost += total
		}
	}
}

// projectExtension returns the .xml or .mpp that ends a name, if there is one.
func projectExtension(name string) string {
	if end := path.Ext(name); strings.EqualFold(end, ".xml") || strings.EqualFold(end, ".mpp") {
		return end
	}
	return ""
}
