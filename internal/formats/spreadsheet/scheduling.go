package spreadsheet

import (
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

const (
	schedulingPath fault.Place = "spec.scheduling"
	// defaultProjectName names the project of a file that names none.
	defaultProjectName = "project"
)

// scheduleReader builds a scheduling model.
type scheduleReader struct {
	*timescale
	// activities are in the order of their rows, summaries included.
	activities    []*activity
	projects      []*project
	projectNames  nameIndex[*project]
	resources     []*resource
	resourceNames nameIndex[*resource]
	// resourcesListed is true if a table lists the resources, so that any other name is a fault.
	resourcesListed bool
	// hasMSProjectRates is true if the resources have rates from Microsoft Project.
	hasMSProjectRates bool
	links             map[linkKey]bool
	references        references
	statusDate        time.Time
	// holdsFractions tells of a column of percentages whether 0.5 is a half.
	holdsFractions map[*column]bool
	// countsCalendarDays is true if the dates show that the durations include days off.
	countsCalendarDays bool
}

type project struct {
	planner.Project
	activities []*activity
	// row is that of the project's own data, or else that of its first activity.
	row        record
	references references
	// usedNames holds the names of its activities.
	usedNames map[string]bool
}

// scheduling returns the model, and any objectives that its columns imply.
func (r *reader) scheduling() (*v1alpha1.Scheduling, []v1alpha1.ObjectiveName) {
	r.ignoreUnfitColumns()
	records := r.records(activityTable)
	s := &scheduleReader{timescale: r.timescale(records), links: map[linkKey]bool{}, holdsFractions: map[*column]bool{}}
	if r.faults.Err() != nil {
		return nil, nil
	}
	s.statusDate = s.readStatusDate()
	s.readResources()
	s.collectActivities(records)
	s.findSummaries()
	s.dropHeadings()
	if len(s.activities) == 0 && r.faults.Err() == nil {
		r.faults.Addf(r.main.place(), "there are no tasks with a duration below this header")
	}
	s.nameActivities()
	s.indexActivities()
	s.findExclusiveFinishes()
	s.findCalendarDays()
	for _, a := range s.activities {
		s.readModes(a)
	}
	s.readAssignments()
	for _, a := range s.activities {
		s.followResources(a)
	}
	for _, a := range s.activities {
		s.countResourcesOnce(a)
		s.readLinks(a)
	}
	s.readLinkTable()
	for _, a := range s.activities {
		s.readDates(a)
	}
	s.warnOfUnmarkedSummaries()
	s.readProjects()
	isCrashed := s.readCrashing()
	model := s.model()
	s.warnings.nameActivities(s.activities)
	if isCrashed && model != nil {
		return model, crashingObjectives(model)
	}
	return model, nil
}

// ignoreUnfitColumns ignores the columns whose titles have other uses, if their cells show that.
func (r *reader) ignoreUnfitColumns() {
	isLength := func(text string) bool {
		_, err := locale.ParseDuration(text, v1alpha1.DecimalPoint)
		_, otherErr := locale.ParseDuration(text, v1alpha1.DecimalComma)
		return err == nil || otherErr == nil
	}
	for _, t := range r.tables {
		if t.kind != activityTable {
			continue
		}
		t.ignoreFieldUnless(continuous, isAnswer)
		t.ignoreFieldUnless(percentComplete, isLength)
		t.ignoreFieldUnless(allocation, isLength)
		t.ignoreFieldUnless(remainingDuration, isLength)
		t.ignoreFieldUnless(taskMode, isManual.Has)
		t.ignoreFieldUnless(loads, isListOfLoads)
		if !t.has(softDeadline) && !t.has(constraintType) {
			t.ignoreField(weight) // It may be in tonnes.
		}
	}
}

// isExport reports whether the file is one of ours, whose names are exact. Only those have both these columns.
func (s *scheduleReader) isExport() bool { return s.main.has(pinned) && s.main.has(title) }

// projectNamed returns a project, which is new if no row has named it yet.
func (s *scheduleReader) projectNamed(name string, row record) *project {
	if known, found := s.projectNames.find(name); found && (known.member.Name == name || !s.isExport()) {
		return known.member
	}
	p := &project{Project: planner.Project{Name: name, Start: s.planStart, StatusDate: s.statusDate, Place: row.place()}, row: row, usedNames: map[string]bool{}}
	s.projects = append(s.projects, p)
	s.projectNames.add(name, p)
	return p
}

func (s *scheduleReader) readProjects() {
	records := s.records(projectTable)
	if len(records) == 1 && len(s.projects) == 1 && !s.projectNames.has(records[0].cell(projectName).Text) && s.projects[0].Name == defaultProjectName {
		// The activities name no project, so they belong to the only one that is listed.
		s.projects[0].Name = records[0].cell(projectName).Text
		s.projectNames.add(s.projects[0].Name, s.projects[0])
	}
	for _, rec := range records {
		name, ok := s.nameIn(rec.cell(projectName), "project")
		known, found := s.projectNames.find(name)
		switch p := known.member; {
		case !ok:
		case !found:
			s.warnings.addMinorf(rec.place(), "no task is in the project %q, so it was not read", name)
		case p.row.table.kind == projectTable:
			s.faults.Addf(rec.place(), "the project %q is in %s too; remove one of the rows", name, p.row.place())
		default:
			p.row, p.Place = rec, rec.place()
			if at := s.startIn(rec.cell(release)); at.After(p.Start) {
				p.Start = at
			}
			p.Due, p.Deadline = s.finishIn(rec.cell(due)), s.finishIn(rec.cell(deadline))
			p.Weight = s.optionalNumber(rec.cell(weight))
			p.Investment, p.Payment = s.number(rec.cell(investment)), s.number(rec.cell(payment))
		}
	}
	for _, p := range s.projects {
		if p.Due.IsZero() {
			p.Due = s.finishIn(s.setting(due))
		}
		if len(records) > 0 && p.row.table.kind != projectTable {
			s.warnings.addMinorf(p.row.place(), "the project %q is not in the table of projects", p.Name)
		}
	}
}

// model lowers what has been read, unless it has faults.
func (s *scheduleReader) model() *v1alpha1.Scheduling {
	file := &planner.File{Axis: &s.axis, Horizon: s.finishIn(s.setting(horizon)), DiscountRate: s.discountRate(), SummaryEndName: "%s (%s)", NestsSummaryEnds: true}
	file.Activities = s.outlined()
	file.Resources = mapSlice(s.resources, func(r *resource) *planner.Resource { return &r.Resource })
	if s.faults.Err() != nil {
		return nil
	}
	options := planner.OptionsOf(s.options.ReadOptions, s.options.ForReplan)
	options.StartDate = "" // The axis has it.
	if s.isPeriodFixed {
		options.TimeUnit = s.axis.Unit
		if s.hasTimesOfDay() {
			options.Step = &s.period.count
		}
	}
	lowered, err := file.Lower(options)
	if err != nil {
		s.loweringErr = err
		return nil
	}
	for i, r := range lowered.Resources {
		s.rows[schedulingPath.Field("resources").Index(i)] = r.Place
	}
	for i, p := range lowered.Projects {
		path := schedulingPath.Field("projects").Index(i)
		s.rows[path] = p.Place
		for j, a := range lowered.Activities[i] {
			s.rows[path.Field("activities").Index(j)] = a.Place
		}
	}
	s.readContracts(lowered)
	return lowered.Model
}
