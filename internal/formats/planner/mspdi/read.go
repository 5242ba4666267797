// Package mspdi reads and writes the XML of Microsoft Project, whose schema is called
// Microsoft Project Data Interchange.
package mspdi

import (
	"cmp"
	"path"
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
	r, err := readFile(text)
	if err != nil {
		return nil, nil, err
	}
	return r.Model(options)
}

// reader fills a planner.File from a project and the subprojects that are inserted in it.
type reader struct {
	planner.File
	document *document
	// projects begins with the outermost.
	projects []*projectReader
	// tasks has the order of Activities.
	tasks []*task
	// sharedResources holds the resources of the projects read so far, by name.
	sharedResources map[string]*planner.Resource
	// insertedTasks holds the tasks of inserted projects, as a link between projects names them.
	insertedTasks map[string]*task
	// crews holds the working time of each set of calendars that some task's resources have.
	crews map[string]*crew
	// These count the tasks, the days that the calendars' exceptions span, and the days on which they fall.
	tasksRead, spannedDays, exceptionDays int
}

func readFile(text string) (*reader, error) {
	switch first, _ := firstTag(text, 0); first.name {
	case rootName:
	case primaveraRoot:
		return nil, fault.At("", "this is Primavera's own XML, which cannot be read; in P6, choose File > Export > Primavera PM - (XER)")
	default:
		return nil, fault.At("", "Project XML begins with <Project>; in Project, choose File > Save As > XML Format")
	}
	r := &reader{
		File: planner.File{StatusDateHoldsNothing: true}, document: &document{text: text},
		sharedResources: map[string]*planner.Resource{}, insertedTasks: map[string]*task{}, crews: map[string]*crew{},
	}
	root, err := r.document.root()
	if err != nil {
		return nil, err
	}
	r.readProject(root, nil)
	r.resolveLinks()
	for _, t := range r.tasks {
		t.settleMilestone()
	}
	return r, r.document.Err
}

// projectReader reads one Project element. Each such element has ids of its own.
type projectReader struct {
	*reader
	header    record
	project   *planner.Project
	calendars *planner.Calendars
	calendar  *planner.Calendar
	// insertedAt is the task that stands for the project in another.
	insertedAt *task
	// aliases are the names of custom fields, by id.
	aliases      map[string]string
	hasOwnFields bool
	// byUID holds more than one task only in a damaged file.
	byUID map[string][]*task
}

// readProject reads the outermost project, or one that is inserted at a task.
func (r *reader) readProject(source element, at *task) {
	header := r.document.newRecord().load(source)
	p := &projectReader{reader: r, header: header, insertedAt: at, aliases: map[string]string{}, byUID: map[string][]*task{}}
	r.projects = append(r.projects, p)
	name := header.Word("Name")
	p.project = &planner.Project{Name: cmp.Or(header.Word("Title"), strings.TrimSuffix(name, projectExtension(name))), Start: header.Moment("StartDate")}
	if at != nil {
		p.project.Name = cmp.Or(at.Title, p.project.Name)
	}
	if !p.isScheduledFromStart() {
		p.project.Due = header.Moment("FinishDate")
		p.Add("projects that are scheduled from their finish are planned from their start, and are due at that finish", planner.Name(p.project.Name))
	}
	for field := range header.eachIn("ExtendedAttributes", "ExtendedAttribute") {
		p.aliases[field.Word("FieldID")] = field.Word("Alias")
		p.hasOwnFields = p.hasOwnFields || strings.HasPrefix(field.Word("Alias"), ownAliasPrefix)
	}
	p.readCalendars()
	first := len(r.tasks)
	tasks := p.readTasks()
	p.buildOutline(tasks)
	p.readAssignments(p.readResources())
	for _, t := range tasks {
		p.settleAssignments(t)
	}
	p.applyStatusDate(r.tasks[first:])
}

func (p *projectReader) isScheduledFromStart() bool { return p.header.flag("ScheduleFromStart", true) }

// taskWith returns the task that a link or an assignment names, or nil.
func (p *projectReader) taskWith(uid string) *task {
	tasks := p.byUID[uid]
	if len(tasks) == 0 || uid == "" {
		return nil
	}
	if len(tasks) > 1 && p.document.Err == nil {
		p.document.newRecord().load(tasks[1].source).Failf("UID", "%q is the id of an earlier task too, so links and assignments could mean either; save the file again", uid)
	}
	return tasks[0]
}

// projectExtension returns the .xml or .mpp that ends a name, if there is one.
func projectExtension(name string) string {
	if end := path.Ext(name); strings.EqualFold(end, ".xml") || strings.EqualFold(end, ".mpp") {
		return end
	}
	return ""
}
