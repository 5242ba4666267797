package mspdi_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/mspdi"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
)

type words = []string

var linkCases = []plannertest.Case{
	{
		Name: "the four types, with lags in tenths of a minute",
		Text: project(tasks(task(1, 24, "Name=Dig"), task(2, 8, "", after(1, "")), task(3, 8, "", after(1, "Type=3 LinkLag=4800")),
			task(4, 8, "", after(1, "Type=0 LinkLag=-4800")), task(5, 8, "", after(2, "Type=2")), task(6, 0, "", after(2, "Type=1")))),
		Dates: "1 01-04 01-06, 2 01-07 01-07, 3 01-05 01-05, 4 01-05 01-05, 5 01-06 01-06, 6 01-08 01-08",
		Holds: words{"unit:Day", "name:depot,", "{name:1,title:Dig,duration:3}", "after:[1]", "{activity:1,type:FinishToFinish,lag:-1}"},
	},
	{
		Name:  "a percentage is of the predecessor",
		Text:  project(tasks(task(2, 8, "", after(1, "LinkLag=-50 LagFormat=19")), task(1, 32, ""))),
		Dates: "2 01-06 01-06, 1 01-04 01-07",
	},
	{
		Name:  "an elapsed lag runs through the weekend",
		Text:  project(tasks(task(1, 40, ""), task(2, 8, "", after(1, "LinkLag=43200 LagFormat=8")), task(3, 8, "", after(1, "LinkLag=100 LagFormat=20")))),
		Dates: "1 01-04 08:00 01-08 17:00, 2 01-12 08:00 01-12 17:00, 3 01-11 08:00 01-11 17:00",
	},
	{
		Name: "summaries pass their links down",
		Text: project(tasks(task(0, 0, "OutlineLevel=0"), task(1, 0, "Name=Ground"), task(2, 8, "OutlineLevel=2"), in("Task", tags("UID=9 IsNull=1")),
			task(3, 16, "OutlineLevel=2"), task(4, 0, "FixedCost=5000", after(1, "")), task(5, 0, "OutlineLevel=2"), task(6, 8, "OutlineLevel=3"))),
		Dates:    "2 01-04 01-04, 3 01-04 01-05, 1 finish 01-06 01-06, 4 start 01-06 01-06, 6 01-06 01-06",
		Holds:    words{"investment:50,", "title:Ground (finish)"},
		Warnings: words{"milestones are added", "investment (1"},
	},
	{
		Name: "their milestones stand around their activities",
		Text: project(tasks(task(1, 8, ""), task(2, 0, "", after(1, "")), task(3, 0, "OutlineLevel=2", after(1, "")), task(4, 8, "OutlineLevel=3"),
			task(5, 8, "OutlineLevel=3"), task(6, 8, "", after(2, ""), after(3, "")))),
		Dates: "1 01-04 01-04, 2 start 01-05 01-05, 3 start 01-05 01-05, 4 01-05 01-05, 5 01-05 01-05, " +
			"3 finish 01-06 01-06, 2 finish 01-06 01-06, 6 01-06 01-06",
		Warnings: words{"milestones are added to carry the links of summary tasks (2"},
	},
	{
		Name: "a summary starts with its first activity",
		Text: project(tasks(task(1, 0, ""), task(2, 8, "OutlineLevel=2 Start=2027-01-05T08:00:00", after(3, "")),
			task(3, 8, "OutlineLevel=2 Start=2027-01-04T08:00:00"), task(4, 8, "", after(1, "Type=3 LinkLag=9600")))),
		Dates:    "2 01-05 01-05, 3 01-04 01-04, 4 01-06 01-06",
		Warnings: words{"tied to its first or last task"},
	},
	{
		Name: "activities that are inactive, elsewhere or missing",
		Text: project(tasks(task(1, 80, "Active=0"), task(2, 8, "ExternalTask=1 Start=2027-01-06T08:00:00 Finish=2027-01-06T17:00:00"),
			task(3, 8, "", after(1, ""), after(2, "CrossProject=1"), after(7, "")))),
		Dates:    "3 01-07 01-07",
		Warnings: words{"inactive tasks", "tasks of other files", "not in the file"},
	},
	{
		Name: "an inactive activity is bridged, unless the stored dates say otherwise",
		Text: project(tasks(task(1, 16, "Finish=2027-01-05T17:00:00"), task(2, 80, "Active=0", after(1, "")), task(3, 80, "Active=0", after(2, "")),
			task(4, 8, "", after(3, ""), after(2, "")), task(5, 8, "Start=2027-01-04T08:00:00", after(3, "")), task(6, 8, "", after(3, "Type=3")))),
		Dates:    "1 01-04 01-05, 4 01-06 01-06, 5 01-04 01-04, 6 01-06 01-06",
		Holds:    words{"name:4,duration:1,after:[1]}"},
		Warnings: words{"inactive tasks are left out", `wait for its predecessors (2: "4", "6")`},
	},
	{
		Name: "inserted projects have ids of their own, and share resources by name",
		Text: project(tasks(
			task(1, 0, `Name=North IsSubproject=1 SubprojectName=C:\plans\North.mpp`, in("Project", tags("StartDate=2027-01-05T08:00:00"),
				tasks(task(1, 16, "ID=4")), in("Resources", resource("UID=1 Name=Crane")), assignments("TaskUID=1 ResourceUID=1"))),
			task(2, 8, "", after(-1, `CrossProject=1 CrossProjectName=D:\north.mpp\4`)), task(3, 8, "IsSubproject=1")),
			in("Resources", resource("UID=5 Name=Crane")), assignments("TaskUID=2 ResourceUID=5")),
		Dates:    "1 01-05 01-06, 2 01-07 01-07, 3 01-04 01-04",
		Holds:    words{"resources:[{name:Crane,capacity:1}]", "name:North,release:1", "needs:{Crane:1},links:[{project:North,activity:1}]"},
		Warnings: words{"saved collapsed", "taken to be one"},
	},
	{
		Name:  "a cycle",
		Text:  project(tasks(task(1, 8, "Name=a", after(3, "")), task(2, 8, "Name=b", after(1, "")), task(3, 8, "Name=c", after(2, "")))),
		Fault: `cycle: "a" → "b" → "c" → "a"`,
	},
}

func TestLinks(t *testing.T) { plannertest.Run(t, mspdi.Read, linkCases) }

var outlineCases = []plannertest.Case{
	{
		Name: "summaries are the WBS, by their codes, and a task keeps its ID",
		Text: project(tasks(task(0, 0, "ID=0 OutlineLevel=0"), task(7, 0, "ID=1 Name=Ground WBS=G"), task(8, 0, "ID=2 OutlineLevel=2 OutlineNumber=1.1"),
			task(9, 8, "ID=3 OutlineLevel=3"))),
		Holds: words{"wbs:[{code:G,title:Ground},{code:1.1,parent:G}]", "{name:9,id:3,wbs:1.1,"},
	},
	{
		Name:  "rows out of the order of their IDs",
		Text:  project(tasks(task(1, 0, "ID=1"), task(3, 0, "ID=3"), task(2, 8, "ID=2 OutlineLevel=2"), task(4, 8, "ID=4 OutlineLevel=2"))),
		Holds: words{"name:2,wbs:1,", "name:4,wbs:3,"},
	},
	{
		Name:  "or of their outline numbers, which also give the level",
		Text:  project(tasks(task(1, 0, "OutlineNumber=9"), task(3, 0, "OutlineNumber=10"), task(4, 8, "OutlineNumber=10.1"), task(2, 8, "OutlineNumber=9.1"))),
		Holds: words{"[{name:2,wbs:9,duration:1},{name:4,wbs:10,"},
	},
	{
		Name:  "IDs that are out of step with both say nothing",
		Text:  project(tasks(task(1, 0, "ID=9 OutlineNumber=1"), task(2, 8, "ID=2 OutlineNumber=1.1"))),
		Dates: "2 01-04 01-04",
	},
	{
		Name:  "a project's summary may have any id",
		Text:  project(tasks(task(1, 80, "OutlineLevel=0"), task(2, 8, "OutlineLevel=1"))),
		Holds: words{"name:depot,activities:[{name:2,duration:1}]"},
	},
	{
		Name:  "ids and levels may count from 0",
		Text:  project(tasks(task(0, 8, "OutlineLevel=0"), task(1, 80, "OutlineLevel=0"), task(2, 8, "OutlineLevel=1", after(0, "")))),
		Dates: "0 01-04 01-04, 2 01-05 01-05",
	},
	{
		Name:     "a link with itself or its summary",
		Text:     project(tasks(task(1, 0, ""), task(2, 8, "OutlineLevel=2", after(1, ""), after(2, "")))),
		Dates:    "2 01-04 01-04",
		Warnings: words{"Project allows none"},
	},
	{Name: "no task is active", Text: project(tasks(task(1, 8, "Active=0"))), Dates: "1 01-04 01-04", Warnings: words{"no active one"}},
}

func TestOutline(t *testing.T) { plannertest.Run(t, mspdi.Read, outlineCases) }

const untilWednesday = "ActualStart=2027-01-04T08:00:00 Finish=2027-01-06T17:00:00"

var dateCases = []plannertest.Case{
	{
		Name: "each type of constraint",
		Text: project(tasks(
			task(2, 16, "ConstraintType=2 ConstraintDate=2027-01-06T08:00:00"), task(3, 16, "ConstraintType=3 ConstraintDate=2027-01-11T17:00:00"),
			task(4, 16, "ConstraintType=4 ConstraintDate=2027-01-09T08:00:00"), task(5, 16, "ConstraintType=5 ConstraintDate=2027-01-06T08:00:00"),
			task(6, 16, "ConstraintType=6 ConstraintDate=2027-01-08T17:00:00"), task(7, 16, "ConstraintType=7 ConstraintDate=2027-01-10T17:00:00"),
			task(1, 16, "ConstraintType=1 Start=2027-01-07T08:00:00"))),
		Dates:    "2 01-06 01-07, 3 01-08 01-11, 4 01-11 01-12, 5 01-04 01-05, 6 01-07 01-08, 7 01-04 01-05, 1 01-07 01-08",
		Holds:    words{"name:2,duration:2,pinned:{start:2}", "name:5,duration:2,softDeadline:4", "name:7,duration:2,softDeadline:5"},
		Warnings: words{"as late as possible"},
	},
	{
		Name: "a deadline may be missed, and a mandatory date overrides a link",
		Text: project(tasks(task(1, 40, week+" Deadline=2027-01-07T17:00:00"),
			task(2, 8, on(5, 5)+"ConstraintType=2 ConstraintDate=2027-01-05T08:00:00", after(1, "")))),
		Dates:    "1 01-04 01-08, 2 01-05 01-05",
		Holds:    words{"name:1,duration:5,softDeadline:4"},
		Warnings: words{"a mandatory date overrides"},
	},
	{
		Name: "a mandatory date that gave way to a link in Project does so here",
		Text: project(tasks(task(1, 40, ""), task(2, 8, "ConstraintType=2 ConstraintDate=2027-01-05T08:00:00 Start=2027-01-11T08:00:00", after(1, "")),
			task(3, 8, "ConstraintType=3 ConstraintDate=2027-01-05T17:00:00 Finish=2027-01-11T17:00:00", after(1, "")))),
		Dates:    "1 01-04 01-08, 2 01-11 01-11, 3 01-11 01-11",
		Warnings: words{"mandatory dates"},
	},
	{
		Name: "a summary's limits hold for its activities",
		Text: project(tasks(task(1, 0, "ConstraintType=4 ConstraintDate=2027-01-06T08:00:00 Deadline=2027-01-08T17:00:00"),
			task(2, 8, "OutlineLevel=2", in("Baseline", tags("Number=0 Start=2027-01-07T08:00:00"))))),
		Holds:    words{"notBefore:2,baselineStart:3,approvedBaseline:{start:2027-01-07}", "softDeadline:5"},
		Warnings: words{"milestones are added"},
	},
	{
		Name:  "a manual activity may stand before the project's start",
		Text:  project(tasks(task(1, 8, "Manual=1 Start=2026-12-31T08:00:00"), task(2, 8, ""), task(3, 8, "Manual=1 Start=2027-01-06T08:00:00"))),
		Dates: "1 2026-12-31 2026-12-31, 2 01-04 01-04, 3 01-06 01-06",
	},
	{
		Name: "progress pins, even out of sequence, and the rest follows the status date",
		Text: project(tags("StatusDate=2027-01-08T17:00:00"), tasks(
			task(1, 16, "ActualStart=2027-01-04T08:00:00 ActualFinish=2027-01-06T17:00:00"),
			task(2, 24, "ActualStart=2027-01-05T08:00:00 Finish=2027-01-12T17:00:00", after(1, "")),
			task(3, 8, "Start=2027-01-07T08:00:00", after(1, "")))),
		Dates:    "1 01-04 01-06, 2 01-05 01-12, 3 01-11 01-11",
		Holds:    words{"name:2,duration:6,pinned:{start:1}"},
		Warnings: words{"started without waiting", "should have started by the status date"},
	},
	{
		Name: "work that is overdue goes on after the status date",
		Text: project(tags("StatusDate=2027-01-08T17:00:00"), tasks(
			task(1, 24, untilWednesday+" PercentComplete=60"), task(2, 24, untilWednesday+" PercentComplete=60 RemainingDuration=PT24H"),
			task(3, 24, untilWednesday+" PercentComplete=100"), task(4, 8, "", after(1, "")),
			task(5, 48, "ActualStart=2027-01-04T08:00:00 Finish=2027-01-11T17:00:00 PercentComplete=10"))),
		Dates:    "1 01-04 01-12, 2 01-04 01-13, 3 01-04 01-06, 4 01-13 01-13, 5 01-04 01-11",
		Warnings: words{`should have finished by the status date do what is left after it (2: "1", "2")`, `keep the finish in the file; reschedule their work there to move it (1: "5")`},
	},
	{
		Name:     "with no status date, work under way is named",
		Text:     project(tasks(task(1, 24, untilWednesday+" PercentComplete=60"), task(2, 24, untilWednesday+" PercentComplete=100"))),
		Dates:    "1 01-04 01-06, 2 01-04 01-06",
		Warnings: words{`count as done at their finish, even if that has passed (1: "1")`},
	},
	{
		Name: "by the hour, if it was planned so",
		Text: project(tags("StatusDate=2027-01-08T17:00:00"),
			tasks(task(1, 4, "ActualStart=2027-01-04T08:00:00 Finish=2027-01-04T12:00:00 PercentComplete=50"))),
		Dates:    "1 01-04 08:00 01-11 10:00",
		Warnings: words{"should have finished"},
	},
	{
		Name: "progress is kept, and a deadline until the task has finished",
		Text: project(tags("StatusDate=2027-01-04T17:00:00"), tasks(
			task(1, 24, untilWednesday+" PercentComplete=33 RemainingDuration=PT16H Deadline=2027-01-05T17:00:00"),
			task(2, 8, on(4, 4)+"PercentComplete=100 Deadline=2027-01-07T17:00:00"))),
		Holds: words{
			"softDeadline:2,pinned:{start:0},progress:{actualStart:2027-01-04,percentComplete:33,remainingDuration:2}",
			"name:2,duration:1,pinned:{start:0},progress:{actualStart:2027-01-04,actualFinish:2027-01-04,", "statusDate:1",
		},
	},
	{
		Name:  "a status date that moves nothing is kept without progress",
		Text:  project(tags("StatusDate=2027-01-05T17:00:00"), tasks(task(1, 8, on(7, 7)+"Manual=1"))),
		Dates: "1 01-07 01-07",
	},
	{
		Name:     "and one that would is not",
		Text:     project(tags("StatusDate=2027-01-05T17:00:00"), tasks(task(1, 8, on(4, 4)))),
		Dates:    "1 01-04 01-04",
		Warnings: words{"without any progress"},
	},
	{
		Name:     "a manual task is not left ahead of its link unseen",
		Text:     project(tasks(task(1, 16, on(4, 5)), task(2, 8, on(5, 5)+"Manual=1", after(1, "")))),
		Dates:    "1 01-04 01-05, 2 01-06 01-06",
		Warnings: words{`ahead of their links are moved to keep them (1: "2")`},
	},
	{
		Name: "a milestone closes or opens its day, as its date or else its link says",
		Text: project(tasks(task(1, 0, ""), task(2, 8, "", after(1, "")), task(3, 0, "", after(2, "")), task(4, 0, "", after(2, "Type=3")), task(5, 0, "", after(1, "")),
			task(6, 0, "Start=2027-01-06T08:00:00 ConstraintType=4 ConstraintDate=2027-01-06T08:00:00", after(2, "")),
			task(7, 0, "Start=2027-01-08T17:00:00 ConstraintType=6 ConstraintDate=2027-01-08T17:00:00"))),
		Holds: words{
			"1,duration:0,milestone:Start", "3,duration:0,milestone:Finish", "4,duration:0,milestone:Start", "5,duration:0,milestone:Start",
			"6,duration:0,milestone:Start", "7,duration:0,milestone:Finish",
		},
	},
	{
		Name: "dates that stand for none, and the constraints of converted files",
		Text: project(tasks(task(1, 8, "ActualStart=1970-01-01T01:00:00 Deadline=1984-01-01T00:00:00 ActualFinish=0001-01-01T00:00:00 ConstraintType=-1"),
			task(2, 8, "ConstraintType=2 ConstraintDate=2000-01-01T00:00:00"), task(3, 8, "ConstraintType=8 ConstraintDate=2027-01-06T08:00:00"))),
		Dates:    "1 01-04 01-04, 2 01-04 01-04, 3 01-06 01-06",
		Holds:    words{"{name:1,duration:1}"},
		Warnings: words{`constraints without a date are left out (1: "2")`},
	},
	{
		Name:     "scheduling from the finish",
		Text:     project(tags("ScheduleFromStart=0 FinishDate=2027-01-08T17:00:00"), tasks(task(1, 8, "ConstraintType=1"))),
		Holds:    words{"due:5"},
		Warnings: words{"scheduled from their finish"},
	},
	{
		Name:     "a split activity keeps its span",
		Text:     project(tasks(task(1, 16, "Start=2027-01-04T08:00:00 Finish=2027-01-08T17:00:00")), assignments("TaskUID=1 ResourceUID=-65535 WorkContour=8")),
		Dates:    "1 01-04 01-08",
		Warnings: words{"split"},
	},
	{
		Name:     "even once it has started",
		Text:     project(tasks(task(1, 16, "ActualStart=2027-01-04T08:00:00 Finish=2027-01-08T17:00:00")), assignments("TaskUID=1 WorkContour=8")),
		Dates:    "1 01-04 01-08",
		Warnings: words{"with no status date"},
	},
	{
		Name:    "another start date",
		Text:    project(tasks(task(1, 8, "Start=2027-01-04T08:00:00"))),
		Options: planner.Options{StartDate: "2027-03-01"},
		Dates:   "1 03-01 03-01",
	},
	{
		Name: "which does not move work before the status date",
		Text: project(tags("StatusDate=2027-01-08T17:00:00"),
			tasks(task(1, 8, "ActualStart=2027-01-04T08:00:00 ActualFinish=2027-01-04T17:00:00"), task(2, 8, ""))),
		Options:  planner.Options{StartDate: "2027-01-06"},
		Dates:    "1 01-04 01-04, 2 01-11 01-11",
		Warnings: words{"later than --start-date"},
	},
}

func TestLinksThatAnActivityPassesOnAreLimited(t *testing.T) {
	const side = 1001
	var rows, toAll []string
	for i := 1; i <= side; i++ {
		rows, toAll = append(rows, task(i, 8, ""), task(side+i, 8, "", after(9999, ""))), append(toAll, after(i, ""))
	}
	plannertest.Run(t, mspdi.Read, []plannertest.Case{{
		Name: "inactive", Text: project(tasks(append(rows, task(9999, 8, "Active=0", toAll...))...)), Fault: "limit of 1000000 links and constraints",
	}})
}

func TestDates(t *testing.T) { plannertest.Run(t, mspdi.Read, dateCases) }

var calendarCases = []plannertest.Case{
	{
		Name:  "half a day needs hours",
		Text:  project(tasks(task(1, 4, ""), task(2, 8, "", after(1, "")))),
		Dates: "1 01-04 08:00 01-04 12:00, 2 01-04 13:00 01-05 12:00",
	},
	{
		Name:     "unless days are asked for",
		Text:     project(tasks(task(1, 4, ""), task(2, 8, "", after(1, "")))),
		Options:  planner.Options{TimeUnit: v1alpha1.Day},
		Dates:    "1 01-04 01-04, 2 01-05 01-05",
		Warnings: words{"rounded (1"},
	},
	{
		Name:  "holidays, as they were written before 2007",
		Text:  project(calendars(in("WeekDays", in("WeekDay", tags("DayType=0 DayWorking=0"), period("01-05", "01-06")))), tasks(task(1, 16, ""))),
		Dates: "1 01-04 01-07",
	},
	{
		Name:  "a Saturday that is worked",
		Text:  project(calendars(exception("01-09", "01-09", "DayWorking=1")), tasks(task(1, 56, ""))),
		Dates: "1 01-04 01-11",
		Holds: words{"specialDays:[{date:2027-01-09}]"},
	},
	{
		Name:  "short Fridays need hours",
		Text:  project(calendars(in("WeekDays", in("WeekDay", tags("DayType=6 DayWorking=1"), times("08:00", "12:00")))), tasks(task(1, 40, ""))),
		Dates: "1 01-04 08:00 01-11 12:00",
	},
	{
		Name: "a work week, with a shift until midnight",
		Text: project(calendars(in("WorkWeeks", in("WorkWeek", period("01-04", "01-10"),
			in("WeekDays", in("WeekDay", tags("DayType=3 DayWorking=1"), times("16:00", "00:00")))))), tasks(task(1, 12, ""))),
		Dates: "1 01-04 08:00 01-05 20:00",
	},
	{
		Name:  "an elapsed duration",
		Text:  project(tasks(task(1, 32, ""), task(2, 96, "DurationFormat=8", after(1, "")), task(3, 8, "", after(2, "")))),
		Dates: "1 01-04 08:00 01-07 17:00, 2 01-07 17:00 01-11 17:00, 3 01-12 08:00 01-12 17:00",
	},
	{
		Name: "an activity's own calendar",
		Text: project(calendars("", in("Calendar", tags("UID=2 BaseCalendarUID=0"), exception("01-05", "01-06", "DayWorking=0"))),
			tasks(task(1, 8, ""), task(2, 8, "CalendarUID=2", after(1, "")), task(3, 8, "CalendarUID=7", after(2, "")))),
		Dates:    "1 01-04 01-04, 2 01-07 01-07, 3 01-08 01-08",
		Warnings: words{"calendars that are not in the file"},
	},
	{
		Name: "a lag counts on the successor's own calendar, and not on its resource's",
		Text: project(calendars("", awayOn(2, "01-05", "01-06")), in("Resources", resource("UID=1 Name=Ann CalendarUID=2")), assignments("TaskUID=3 ResourceUID=1"),
			tasks(task(1, 8, ""), task(2, 8, "CalendarUID=2", after(1, "LinkLag=4800")), task(3, 8, "", after(1, "LinkLag=4800")))),
		Dates: "1 01-04 01-04, 2 01-08 01-08, 3 01-07 01-07",
	},
	{
		Name: "a resource's calendar replaces the project's, and narrows a task's own unless that is told to ignore it",
		Text: project(calendars(exception("01-04", "01-04", "DayWorking=0"), in("Calendar", tags("UID=1"), exception("01-05", "01-05", "DayWorking=0")), awayOn(2, "01-06", "01-06")),
			in("Resources", resource("UID=1 Name=Ann CalendarUID=1")), assignments("TaskUID=1 ResourceUID=1", "TaskUID=2 ResourceUID=1", "TaskUID=3 ResourceUID=1"),
			tasks(task(1, 16, ""), task(2, 16, "CalendarUID=2"), task(3, 16, "CalendarUID=2 IgnoreResourceCalendar=1"))),
		Dates: "1 01-04 01-06, 2 01-07 01-08, 3 01-05 01-07",
	},
	{
		Name:  "a task lasts until the resource that is away has done its share",
		Text:  withTwo(task(1, 32, on(4, 7)), awayOn(2, "01-05", "01-05"), awayOn(3, "02-01", "02-01")),
		Dates: "1 01-04 01-07",
		Holds: words{"duration:3,needs:{Ann:1,Bob:1}"},
	},
	{
		Name:     "if each is away in turn, it goes on while either works",
		Text:     withTwo(task(1, 32, on(4, 7)), awayOn(2, "01-05", "01-05"), awayOn(3, "01-06", "01-06")),
		Dates:    "1 01-04 01-07",
		Holds:    words{"duration:4,needs:{Ann:1,Bob:1}"},
		Warnings: words{"work at different times"},
	},
	{
		Name:     "a fixed duration may run through a resource's leave",
		Text:     withTwo(task(1, 24, on(4, 6)+"Type=1"), awayOn(2, "01-05", "01-05"), ""),
		Dates:    "1 01-04 01-06",
		Warnings: words{"tasks of fixed duration"},
	},
	{
		Name:  "a project that names no calendar has its first",
		Text:  in("Project", tags("StartDate=2027-01-04T08:00:00"), calendars(exception("01-05", "01-05", "DayWorking=0")), tasks(task(1, 16, ""))),
		Dates: "1 01-04 01-06",
	},
	{Name: "a holiday from noon to noon", Text: offBetween("05T12:00", "06T11:59"), Holds: words{"holidays:[2027-01-05]"}},
	{Name: "two from the night before", Text: offBetween("04T23:00", "06T22:59"), Holds: words{"holidays:[2027-01-05,2027-01-06]"}},
	{Name: "two from midnight to midnight", Text: offBetween("05T00:00", "06T00:00"), Holds: words{"holidays:[2027-01-05,2027-01-06]"}},
	{
		Name: "shifts that only pad the list, and an exception without dates",
		Text: project(tasks(task(1, 16, "")), calendars(in("Exceptions", in("Exception", tags("Type=1 Month=-1 DayWorking=0")))+
			in("WeekDays", in("WeekDay", tags("DayType=2 DayWorking=1"), in("WorkingTimes", in("WorkingTime", tags("FromTime=08:00:00 ToTime=16:00:00")),
				in("WorkingTime", tags("FromTime=00:00:00 ToTime=00:00:00")), in("WorkingTime", tags("FromTime=17:00:00"))))))),
		Dates:    "1 01-04 01-05",
		Warnings: words{"have no dates"},
	},
}

// awayOn returns a calendar that is the project's but for some days off.
func awayOn(uid int, from, to string) string {
	return in("Calendar", tags(fmt.Sprintf("UID=%d BaseCalendarUID=0", uid)), exception(from, to, "DayWorking=0"))
}

// withTwo gives task 1 three days of work by each of two people, who have the calendars 2 and 3.
func withTwo(row, first, second string) string {
	return project(calendars("", first, second), tasks(row), assignments("TaskUID=1 ResourceUID=1 Work=PT24H", "TaskUID=1 ResourceUID=2 Work=PT24H"),
		in("Resources", resource("UID=1 Name=Ann CalendarUID=2"), resource("UID=2 Name=Bob CalendarUID=3")))
}

func offBetween(from, to string) string {
	days := in("TimePeriod", tags("FromDate=2027-01-"+from+":00 ToDate=2027-01-"+to+":00"))
	return project(calendars(in("Exceptions", in("Exception", days, tags("Occurrences=1 Type=1 DayWorking=0")))), tasks(task(1, 16, "")))
}

func TestCalendars(t *testing.T) { plannertest.Run(t, mspdi.Read, calendarCases) }

func TestRecurringExceptions(t *testing.T) {
	var cases []plannertest.Case
	for _, tt := range []struct{ name, to, rule, want string }{
		{"every third day", "01-13", "Type=7 Period=3", "01-04,01-07,01-13"},
		{"every third weekday", "01-15", "Type=8 Period=3", "01-04,01-07,01-12,01-15"},
		{"every other Monday and Friday", "01-24", "Type=6 Period=2 DaysOfWeek=34", "01-04,01-08,01-18,01-22"},
		{"the 31st of every third month", "06-30", "Type=4 Period=3 MonthDay=31", "04-30"},
		{"the second Tuesday of each month", "02-28", "Type=5 MonthItem=5 MonthPosition=1", "01-12,02-09"},
		{"the last weekday of each month", "02-28", "Type=5 MonthItem=1 MonthPosition=4", "01-29,02-26"},
		{"the last Monday of May", "12-31", "Type=3 Month=4 MonthItem=4 MonthPosition=4", "05-31"},
		{"24 December", "12-31", "Type=2 Month=11 MonthDay=24", "12-24"},
	} {
		cases = append(cases, plannertest.Case{
			Name:  tt.name,
			Text:  project(calendars(exception("01-04", tt.to, tt.rule+" DayWorking=0")), tasks(task(1, 8, "Manual=1 Start=2027-01-01T08:00:00"))),
			Holds: words{"holidays:[2027-" + strings.ReplaceAll(tt.want, ",", ",2027-") + "]"},
		})
	}
	plannertest.Run(t, mspdi.Read, cases)
}

func TestExceptionsAreLimited(t *testing.T) {
	const yearly, daily = "Type=2 Month=11 MonthDay=24 DayWorking=0", "DayWorking=1"
	untilTheLastDate := func(times int, rule string) string {
		one := in("Exception", in("TimePeriod", tags("FromDate=2027-01-05T00:00:00 ToDate=2149-12-31T23:59:00")), tags(rule))
		return project(calendars(in("Exceptions", strings.Repeat(one, times))), tasks(task(1, 8, "")))
	}
	plannertest.Run(t, mspdi.Read, []plannertest.Case{
		{Name: "a rule counts where it falls", Text: untilTheLastDate(48, yearly), Holds: words{"2027-12-24"}},
		{Name: "but its span has a limit", Text: untilTheLastDate(480, yearly), Fault: "more than 20000000 days"},
		{Name: "and so have its days", Text: untilTheLastDate(48, daily), Fault: "more than 2000000 days"},
	})
}

var resourceCases = []plannertest.Case{
	{
		Name: "rates are for an hour, and other money is in hundredths",
		Text: project(tasks(task(1, 16, "FixedCost=10000")),
			in("Resources", resource("UID=0"), resource("UID=1 Name=Crew MaxUnits=3 StandardRate=10 CostPerUse=500"),
				resource("UID=2 Name=Sand Type=0 StandardRate=2"), resource("UID=3 Name=Travel Type=0 IsCostResource=1"), resource("UID=4 Name=Crew")),
			assignments("TaskUID=1 ResourceUID=1 Units=2", "TaskUID=1 ResourceUID=2 Units=1 Work=PT7H30M0S", "TaskUID=1 ResourceUID=3 Cost=2500")),
		Holds: words{
			"[{name:Crew,capacity:3,unitCost:80},{name:Sand,kind:NonRenewable,capacity:7.5,unitCost:2},{name:Crew (4),capacity:1}]",
			"needs:{Crew:2,Sand:7.5},cost:135",
		},
	},
	{
		Name: "a need past the capacity raises it",
		Text: project(tasks(task(1, 8, "Name=Lift")), in("Resources", resource("UID=1 Name=Crane MaxUnits=1 StandardRate=10")),
			assignments("TaskUID=1 ResourceUID=1 Units=3 Cost=24000")),
		Holds:    words{"unitCost:80", "needs:{Crane:3}}"},
		Warnings: words{"raised"},
	},
	{
		Name: "a summary's cost is paid at its finish only if it accrues then",
		Text: project(tasks(task(1, 0, "FixedCost=100 FixedCostAccrual=2"), task(2, 8, "OutlineLevel=2"),
			task(3, 0, "FixedCost=200 FixedCostAccrual=3"), task(4, 8, "OutlineLevel=2"))),
		Holds:    words{"duration:0,cost:1,after:[2]", "investment:2,"},
		Warnings: words{"milestones are added", "investment"},
	},
	{
		Name: "work tells the load where the units are out of date",
		Text: project(tasks(task(1, 40, week), task(2, 40, week), task(3, 40, week), task(4, 40, week)), in("Resources", resource("UID=1 Name=Crew MaxUnits=9")),
			assignments("TaskUID=1 ResourceUID=1 Units=1 Work=PT80H", "TaskUID=2 ResourceUID=1 Units=1 Work=PT10H "+week,
				"TaskUID=3 ResourceUID=1 Units=1 Work=PT50H OvertimeWork=PT10H "+week,
				"TaskUID=4 ResourceUID=1 Units=1 Work=PT8H Start=2027-01-04T08:00:00 Finish=2027-01-04T17:00:00")),
		Holds:    words{"1,duration:5,needs:{Crew:2}", "2,duration:5,needs:{Crew:0.25}", "3,duration:5,needs:{Crew:1}", "4,duration:5,needs:{Crew:1}"},
		Warnings: words{`hold their units throughout (1: "4")`},
	},
	{
		Name: "a cost is known by its total alone, or by its parts alone",
		Text: project(tasks(task(1, 8, "Cost=7000"), task(2, 8, ""), task(3, 8, "Cost=1 FixedCost=900"), task(4, 8, "Cost=900"), task(5, 8, "OutlineLevel=2")),
			in("Resources", resource("UID=1 Name=Travel Type=2")), assignments("TaskUID=2 ResourceUID=1 ActualCost=100 RemainingCost=200")),
		Holds: words{"[{name:1,duration:1,cost:70},{name:2,duration:1,cost:3},{name:3,duration:1,cost:9},{name:5,wbs:4,duration:1}]}"},
	},
	{
		Name: "costs fall due at the finish",
		Text: project(tasks(task(1, 8, "FixedCost=100 FixedCostAccrual=1"), task(2, 8, "FixedCost=100 FixedCostAccrual=2"), task(3, 8, "FixedCostAccrual=3"), task(4, 8, "")),
			in("Resources", resource("UID=1 Name=Crew AccrueAt=3 StandardRate=10")), assignments("TaskUID=4 ResourceUID=1")),
		Warnings: words{`paid at its finish (2: "1", "4")`},
	},
	{
		Name: "there is nothing outside the periods of availability",
		Text: project(tasks(task(1, 8, "")), assignments("TaskUID=1 ResourceUID=1"), in("Resources", resource("UID=1 Name=Crew", in("AvailabilityPeriods",
			available("2027-01-11", "2027-01-15", "2"), available("1984-01-01", "2027-01-05", "0.5"), available("2027-01-16", "2049-12-31", "1"))))),
		Holds: words{"capacity:1,changes:[{from:0,to:2,capacity:0.5},{from:2,to:5,capacity:0},{from:5,to:10,capacity:2}]"},
	},
}

func TestForAReplanWorkUnderWayLeavesAnOutageAsItIs(t *testing.T) {
	text := project(tasks(task(1, 80, "ActualStart=2027-01-04T08:00:00")), assignments("TaskUID=1 ResourceUID=1 Units=2"),
		in("Resources", resource("UID=1 Name=Crane", in("AvailabilityPeriods", available("1984-01-01", "2027-01-11", "1"), available("2027-01-15", "2149-12-31", "1")))))
	model, _, err := mspdi.Read(text, planner.Options{ForReplan: true})
	if err != nil {
		t.Fatal(err)
	}
	plannertest.Holds(t, model, "{from:6,to:9,capacity:0}", "pinned:{start:0}")
}

const week = "Start=2027-01-04T08:00:00 Finish=2027-01-08T17:00:00"

func TestResources(t *testing.T) { plannertest.Run(t, mspdi.Read, resourceCases) }

var xmlCases = []plannertest.Case{
	{
		Name: "every way to write XML",
		Text: `<!-- <Tasks> --><!DOCTYPE p><p:Project xmlns:p="x" note='a > b'><p:StartDate> 2027-01-04T08:00:00+01:00 </p:StartDate><p:Tasks>
			<p:Task ><p:UID>1</p:UID><p:Notes/><p:Name>R&amp;D &#233;<!-- </p:Name> --><![CDATA[<b>]]></p:Name><p:Duration>PT480M</p:Duration></p:Task ></p:Tasks></p:Project>`,
		Holds: words{`title:R\u0026D é\u003cb\u003e,duration:1`},
	},
	{
		Name: "what no model holds, of an activity, a resource or an assignment",
		Text: project(
			tasks(task(1, 8, "Notes=x Priority=900 LevelingDelay=4800 HyperlinkAddress=plan.pdf", in("ExtendedAttribute", tags("FieldID=1")),
				in("OutlineCode", tags("FieldID=2")), in("Baseline", tags("Number=0 Cost=5")), in("Baseline", tags("Number=2")))),
			in("Resources", resource("UID=1 Name=Crew Notes=x CanLevel=0", in("ExtendedAttribute", tags("FieldID=3")))),
			assignments("TaskUID=1 ResourceUID=1 Notes=x LevelingDelay=4800")),
		Warnings: words{
			"notes are left out", "priorities", "leveled afresh", "custom fields are left out", "dates of the first", "hold their units throughout",
			"hyperlinks", "outline codes", "does not level",
		},
	},
	{
		Name: "an element that is not read may hold what XML forbids",
		Text: project(tasks(task(1, 8, "Name=Dig", in("Contact", "R&D\v&#1; ]]>"+strings.Repeat("x", 100_000))))), Holds: words{"title:Dig"},
	},
	{Name: "no activity", Text: project(tasks(task(0, 0, "OutlineLevel=0"))), Fault: "holds no task"},
	{Name: "no date", Text: in("Project", tasks(task(1, 8, ""))), Fault: "--start-date"},
	{Name: "Primavera's XML", Text: `<?xml version="1.0"?><APIBusinessObjects><Project/></APIBusinessObjects>`, Fault: "Export > Primavera PM - (XER)"},
	{Name: "other XML", Text: "<html/>", Fault: "Save As"},
	{Name: "cut short", Text: strings.TrimSuffix(project(tasks(task(1, 8, ""))), "ject>\n"), Fault: "cut short"},
	{Name: "two projects in a row", Text: project() + project(), Fault: "line 2: more XML"},
	{Name: "crossed tags", Text: project("", "<Tasks></Task>"), Fault: "line 2: the XML is damaged"},
	{Name: "a bare ampersand and a control character", Text: project(tasks(task(1, 8, "Name=R&D&#1;"))), Holds: words{`title:R\u0026D\u0001`}},
	{
		Name: "durations as other programs write them",
		Text: project(tasks(in("Task", tags("UID=1 Duration=0")), in("Task", tags("UID=2 Duration=P0Y0M0DT7,5H30M")), in("Task", tags("UID=3 Duration=P2D")),
			in("Task", tags("UID=4 Duration=P1DT16H")), in("Task", tags(on(4, 6)+"UID=5 Duration=PT-8H")), in("Task", tags(on(4, 7)+"UID=6")))),
		Holds:    words{"1,duration:0", "2,duration:1", "3,duration:2", "4,duration:5", "5,duration:3", "6,duration:4"},
		Warnings: words{`P1DT16H (2: "3", "4")`, `between the task's dates (1: "5")`},
	},
	{
		Name: "values that a plan can do without",
		Text: project(tasks(task(1, 8, "Cost=NaN"), task(2, 8, "Active=-1"), task(3, 8, "", in("Baseline", tags("Start=soon")))),
			in("Resources", resource("UID=1 Name=Crew")), assignments("TaskUID=2 ResourceUID=1 Work=PT-8H0M0S")),
		Holds:    words{"name:2,duration:1,needs:{Crew:1}"},
		Warnings: words{`cannot be read are left out (3: "1", "3", "2")`},
	},
	{Name: "a bad duration", Text: project("", tasks(in("Task", tags("Duration=3d")))), Fault: `line 2: Duration: "3d" is not a duration`},
	{Name: "a bad date", Text: project(tasks(task(1, 8, "Start=04.01.2027"))), Fault: `Start: "04.01.2027" is not a date`},
	{Name: "a bad link", Text: project(tasks(task(1, 8, "", after(1, "Type=4")))), Fault: "from 0 to 3"},
	{Name: "an id twice", Text: project(tasks(task(1, 8, ""), task(1, 16, ""))), Dates: "1 01-04 01-04, 1 (2) 01-04 01-05"},
	{Name: "and a link to it", Text: project(tasks(task(1, 8, ""), task(1, 8, ""), task(2, 8, "", after(1, "")))), Fault: "earlier task"},
}

func TestXML(t *testing.T) { plannertest.Run(t, mspdi.Read, xmlCases) }

func TestALongFileReadsWhereverItsTagsAreCut(t *testing.T) {
	const window = 64 << 10
	content := tasks(task(1, 8, "", `<Name a=">"><![CDATA[<Dig>]]></Name>`), "<!-- "+strings.Repeat("<Task>", window)+" -->")
	for padding := window - 250; padding <= window; padding++ {
		model, _, err := mspdi.Read(project(strings.Repeat(" ", padding), content), planner.Options{})
		if err != nil || model.Projects[0].Activities[0].Title != "<Dig>" {
			t.Fatalf("after %d spaces: got %+v, %v", padding, model, err)
		}
	}
}

func TestWhatMovesActivitiesIsWarnedOfFirst(t *testing.T) {
	_, warnings, err := mspdi.Read(project(tasks(task(1, 8, "Notes=x"), task(2, 8, "Active=0"))), planner.Options{})
	if err != nil || len(warnings) != 2 || !strings.HasPrefix(warnings[0], "inactive tasks") {
		t.Errorf("got the warnings %q and the error %v, want the inactive task before the note", warnings, err)
	}
}

func TestADamagedFileIsReadOrRefused(t *testing.T) {
	plannertest.Damage(t, mspdi.Read, linkCases, outlineCases, dateCases, calendarCases, resourceCases, xmlCases)
}

func FuzzReadRefusesOnlyWithAFault(f *testing.F) {
	plannertest.Fuzz(f, mspdi.Read, linkCases, outlineCases, dateCases, calendarCases, resourceCases, xmlCases)
}
