package spreadsheet

import (
	"cmp"
	_ "embed"

	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

//go:embed titles.csv
var titlesTable string

var otherTitles = locale.NewGlossary(titlesTable)

// field is what a column, or a setting, stands for.
type field struct {
	// title is the one that we write.
	title string
	// listedAs names the rows of titles.csv that have its other titles, if its own title does not.
	listedAs string
	holds    valueKind
	// numbered is true if it may take several columns, as Cost 1 and Cost 2.
	numbered bool
	// isRate is true if its title may name a unit of time, as Overhead per day does.
	isRate bool
}

// valueKind is what a field's cells hold. Amounts show the file's decimal mark, and dates its date order.
type valueKind int

const (
	_ valueKind = iota // Plain words.
	// names are never taken for placeholders, even if they are NA or a dash.
	names
	amounts
	dates
)

// The fields of activities.
var (
	id           = &field{title: "ID"}
	activityName = &field{title: "Task", holds: names}
	title        = &field{title: "Title", holds: names}
	inProject    = &field{title: "Project", holds: names}
	wbs          = &field{title: "WBS"}
	wbsName      = &field{title: "WBS name", holds: names}
	activityType = &field{title: "Activity type"}
	parentTask   = &field{title: "Parent"}
	// issueID is the number by which Jira names a parent.
	issueID      = &field{title: "Issue id"}
	outlineLevel = &field{title: "Outline level"}
	mode         = &field{title: "Mode", holds: names}
	duration     = &field{title: "Duration", holds: amounts}
	summary      = &field{title: "Summary"}
	milestone    = &field{title: "Milestone"}
	active       = &field{title: "Active"}
	predecessors = &field{title: "Predecessors", numbered: true}
	successors   = &field{title: "Successors", numbered: true}
	linkType     = &field{title: "Link type"}
	linkLag      = &field{title: "Lag", holds: amounts}
	needs        = &field{title: "Resources", numbered: true}
	activityCost = &field{title: "Cost", holds: amounts}
	// fixedCost is Microsoft Project's cost without that of the resources.
	fixedCost      = &field{title: "Fixed cost", holds: amounts}
	revenue        = &field{title: "Revenue", holds: amounts}
	start          = &field{title: "Start", holds: dates}
	finish         = &field{title: "Finish", holds: dates}
	pinned         = &field{title: "Pinned"}
	pinnedStart    = &field{title: "Pinned start", holds: dates}
	actualStart    = &field{title: "Actual start", holds: dates}
	actualFinish   = &field{title: "Actual finish", holds: dates}
	notBefore      = &field{title: "Not before", holds: dates}
	deadline       = &field{title: "Deadline", holds: dates}
	baselineStart  = &field{title: "Baseline start", holds: dates}
	constraintType = &field{title: "Constraint type"}
	constraintDate = &field{title: "Constraint date", holds: dates}
)

// The fields of resources and their assignments.
var (
	resourceName = &field{title: "Resource", holds: names}
	resourceKind = &field{title: "Kind"}
	capacity     = &field{title: "Capacity", holds: amounts}
	// maxUnits is Microsoft Project's capacity, which an activity may exceed there.
	maxUnits         = &field{title: "Max units", holds: amounts}
	unitCost         = &field{title: "Unit cost", holds: amounts}
	from             = &field{title: "From", holds: dates}
	to               = &field{title: "To", holds: dates}
	assignedActivity = &field{title: "Task", holds: names, listedAs: "Assigned task"}
	assignedUnits    = &field{title: "Units", holds: amounts, listedAs: "Assignment units"}
)

// The fields of projects, in each model.
var (
	projectName = &field{title: "Project", holds: names, listedAs: "Project, Project title"}
	release     = &field{title: "Release", holds: dates}
	due         = &field{title: "Due", holds: dates}
	weight      = &field{title: "Weight", holds: amounts}
	investment  = &field{title: "Investment", holds: amounts}
	payment     = &field{title: "Payment", holds: amounts}

	costs     = &field{title: "Cost", holds: amounts, numbered: true, listedAs: "Cost, Project cost, Investment"}
	after     = &field{title: "After", numbered: true}
	excludes  = &field{title: "Excludes", numbered: true}
	mandatory = &field{title: "Mandatory"}
	synergies = &field{title: "Synergies"}

	units           = &field{title: "Units", holds: amounts}
	unitBenefit     = &field{title: "Unit benefit", holds: amounts}
	separable       = &field{title: "Separable"}
	maxDuration     = &field{title: "Max duration", holds: amounts}
	savingPerPeriod = &field{title: "Saving per period", holds: amounts}
)

// The fields of budgets, holidays and settings.
var (
	period      = &field{title: "Period", holds: names}
	budget      = &field{title: "Budget", holds: amounts}
	target      = &field{title: "Target", holds: amounts}
	holiday     = &field{title: "Holiday", holds: dates}
	date        = &field{title: "Date", holds: dates}
	lastDate    = &field{title: to.title, holds: dates, listedAs: "To, Last day"}
	settingName = &field{title: "Setting"}
	value       = &field{title: "Value"}
)

// The fields that describe a plan. An export writes them, and the reader ignores them.
var (
	chosen    = &field{title: "Chosen"}
	built     = &field{title: "Built", numbered: true}
	available = &field{title: "Available"}
	spent     = &field{title: "Spent"}
	benefit   = &field{title: "Benefit"}
)

// The fields of working time and of progress.
var (
	workCalendar            = &field{title: "Calendar", holds: names}
	ignoreResourceCalendars = &field{title: "Ignore resource calendars"}
	continuous              = &field{title: "Continuous"}
	maxLag                  = &field{title: "Max lag", holds: amounts}
	lagCalendar             = &field{title: "Lag calendar", holds: names}
	softDeadline            = &field{title: "Soft deadline", holds: dates}
	heldWhilePaused         = &field{title: "Held while paused"}
	shift                   = &field{title: "Shift"}
	cycle                   = &field{title: "Cycle"}
	closed                  = &field{title: "Closed"}
	statusDate              = &field{title: "Status date", holds: dates}
	percentComplete         = &field{title: "% complete", holds: amounts}
	remainingDuration       = &field{title: "Remaining duration", holds: amounts}
	baselineFinish          = &field{title: "Baseline finish", holds: dates}
	taskMode                = &field{title: "Task mode"}
)

// The fields of money and choices. A project's terms may also be settings, which hold for every project.
var (
	crashDuration = &field{title: "Crash duration", holds: amounts}
	crashCost     = &field{title: "Crash cost", holds: amounts, isRate: true}

	extraCapacity = &field{title: "Extra capacity", holds: amounts}
	hireCost      = &field{title: "Hire cost", holds: amounts}
	overtimeRate  = &field{title: "Overtime rate", holds: amounts, isRate: true}

	optional     = &field{title: "Optional"}
	overhead     = &field{title: "Overhead", holds: amounts, isRate: true}
	penalty      = &field{title: "Penalty", holds: amounts, isRate: true}
	bonus        = &field{title: "Bonus", holds: amounts, isRate: true}
	retention    = &field{title: "Retention", holds: amounts}
	paymentTerms = &field{title: "Payment terms"}
	creditLimit  = &field{title: "Credit limit", holds: amounts}
)

// The fields that an export writes for people, and that the reader ignores.
var (
	paused   = &field{title: "Paused"}
	missedBy = &field{title: "Missed by"}
)

// The settings.
var (
	planStart    = &field{title: "Plan start", holds: dates}
	timeUnit     = &field{title: "Time unit"}
	workdays     = &field{title: "Workdays"}
	workingTimes = &field{title: "Working times"}
	holidays     = &field{title: "Holidays", holds: dates}
	specialDays  = &field{title: "Special days"}
	horizon      = &field{title: "Horizon", holds: dates}
	discountRate = &field{title: "Discount rate", holds: amounts}
	budgets      = &field{title: "Budgets", holds: amounts}
	targets      = &field{title: "Targets", holds: amounts}
	carryOver    = &field{title: "Carry over"}
	totalBudget  = &field{title: "Total budget", holds: amounts}
	totalTarget  = &field{title: "Total target", holds: amounts}
	objectives   = &field{title: "Objectives"}
	limits       = &field{title: "Constraints"}
	prices       = &field{title: "Prices"}
	accrual      = &field{title: "Accrual"}
	periodNames  = &field{title: "Period names"}
)

// vocabulary finds fields by the keys of their titles.
type vocabulary map[string]fieldMatch

type fieldMatch struct {
	field *field
	// rank decides between two columns for one field. The lower is read.
	rank int
}

func newVocabulary(fields ...*field) vocabulary {
	v := vocabulary{}
	for _, f := range fields {
		for rank, title := range append([]string{f.title}, otherTitles.Words(cmp.Or(f.listedAs, f.title))...) {
			if key := locale.Key(title); key != "" && v[key].field == nil {
				v[key] = fieldMatch{f, rank}
			}
		}
	}
	return v
}
