package xer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
	"github.com/paretoplan/paretoplan/internal/formats/planner/xer"
)

func options(fields, values string) string {
	return table("SCHEDOPTIONS", "proj_id;"+fields, "1;"+values)
}

// suspended has a, which worked five days and resumes on the 18th, and b, which starts seven days after it.
func suspended(fromEarlyStart string) string {
	return file(calendars, tracked, options("sched_lag_early_start_flag", fromEarlyStart),
		tasks("act_start_date;suspend_date;resume_date", "a;8;2027-01-04 08:00;2027-01-08 16:00;2027-01-18 08:00", "b;8", "c;8"), links("a;b;PR_SS;56", "a;c;PR_FS;0"))
}

// twoProjects has b wait for a task of another project, and c for one that is not in the file.
func twoProjects(dependence string) string {
	return file(calendars, table("PROJECT", "proj_id;proj_short_name;plan_start_date", "1;OURS;2027-01-04", "2;THEIRS;2027-01-04"),
		options("sched_outer_depend_type", dependence),
		table("TASK", "task_id;proj_id;remain_drtn_hr_cnt;external_early_start_date;external_late_end_date", "a;2;8", "b;1;8", "c;1;8;2027-01-07 08:00;2027-01-08 16:00"),
		links("a;b;PR_FS;0"))
}

func withBaseline(projects ...string) string {
	return file(calendars, table("PROJECT", "proj_id;proj_short_name;plan_start_date;orig_proj_id;sum_base_proj_id", projects...),
		table("TASK", "task_id;proj_id;task_code;target_drtn_hr_cnt;target_start_date;target_end_date",
			"8;2;A;8;2027-01-06 08:00;2027-01-06 16:00", "9;2;GONE;8", "1;1;A;16;2027-01-04 08:00;2027-01-05 16:00", "2;1;NEW;8"), links("8;9;PR_FS;0"))
}

// rules are those by which P6 schedules.
var rules = []plannertest.Case{
	{
		Name: "the WBS has P6's codes, whatever the order of its rows",
		Text: file(calendars, project, tasks("wbs_id", "a;8;3", "b;8;1", "c;8;4"), table("PROJWBS", "wbs_id;parent_wbs_id;proj_node_flag;wbs_short_name;wbs_name",
			"3;2;N;1;Footings", "2;1;N;CIV;Civil", "1;99;Y;DEPOT;Depot", "4;4;N;X;Its own parent")),
		Holds: words{"{code:DEPOT.CIV,title:Civil},{code:DEPOT.CIV.1,title:Footings,parent:DEPOT.CIV},{code:X,", "wbs:DEPOT.CIV.1", "{name:b,duration:1}"},
	},
	{
		Name:  "a milestone is a start or a finish",
		Text:  file(calendars, project, tasks("task_type", "a;0;TT_Mile", "b;8", "c;0;TT_FinMile"), links("b;c;PR_FS;0")),
		Holds: words{"name:a,duration:0,milestone:Start", "milestone:Finish"},
	},
	{
		Name: "percent complete goes by its type",
		Text: file(calendars, tracked, tasks("complete_pct_type;act_start_date;target_drtn_hr_cnt;phys_complete_pct;act_work_qty;act_equip_qty;remain_work_qty",
			"a;8;CP_Drtn;2027-01-04 08:00;24;10;1;2;7", "b;16;CP_Phys;2027-01-04 08:00;24;10;1;2;7", "c;24;CP_Units;2027-01-04 08:00;24;10;1;2;7")),
		Holds: words{"statusDate:5", "actualStart:2027-01-04,percentComplete:66.67,remainingDuration:1", "percentComplete:10,remainingDuration:2", "percentComplete:30,remainingDuration:3"},
	},
	{
		Name:  "an expected finish sets what remains",
		Text:  file(calendars, tracked, tasks("act_start_date;expect_end_date", "a;8;2027-01-04 08:00;2027-01-13 16:00")),
		Dates: "a 01-04 01-13",
	},
	{
		Name:  "unless the project does not use it",
		Text:  file(calendars, tracked, options("sched_use_expect_end_flag", "N"), tasks("act_start_date;expect_end_date", "a;8;2027-01-04 08:00;2027-01-13 16:00")),
		Dates: "a 01-04 01-11",
	},
	{
		Name: "the rest of a lag from a start waits until the work resumes", Text: suspended("Y"), Warnings: words{"part 2"},
		Dates: "a 01-04 01-08, a (part 2) 01-18 01-18, b 01-20 01-20, c 01-19 01-19",
	},
	{
		Name: "unless lags count from the actual start", Text: suspended("N"), Warnings: words{"part 2"},
		Dates: "a 01-04 01-08, a (part 2) 01-18 01-18, b 01-13 01-13, c 01-19 01-19",
	},
	{
		Name: "actual dates free the successors of work that finished too soon",
		Text: file(calendars, tracked, options("sched_retained_logic", "N"),
			tasks("act_start_date;act_end_date", "a;16", "b;0;2027-01-04 08:00;2027-01-05 16:00", "c;8"), links("a;b;PR_FS;0", "b;c;PR_FS;0")),
		Dates:    "a 01-11 01-12, b 01-04 01-05, c 01-11 01-11",
		Warnings: words{"without waiting"},
	},
	{
		Name:     "as late as possible starts no sooner than P6 had it",
		Text:     file(calendars, project, tasks("cstr_type;early_start_date", "a;8;CS_ALAP;2027-01-07 08:00")),
		Dates:    "a 01-07 01-07",
		Warnings: words{"as late as possible"},
	},
	{Name: "other projects hold work back, and set it a deadline", Text: twoProjects("SD_Both"), Dates: "a 01-04 01-04, b 01-05 01-05, c 01-07 01-07", Holds: words{"softDeadline:5"}},
	{Name: "unless they are ignored", Text: twoProjects("SD_None"), Dates: "a 01-04 01-04, b 01-04 01-04, c 01-04 01-04", Warnings: words{`set to ignore them (1: "b")`}},
	{
		Name:     "the project's baseline gives the approved dates",
		Text:     withBaseline("1;NOW;2027-01-04;;2", "2;THEN;2027-01-04"),
		Dates:    "A 01-04 01-05, NEW 01-04 01-04",
		Holds:    words{"approvedBaseline:{start:2027-01-06,finish:2027-01-06}", "{name:NEW,duration:1}"},
		Warnings: words{`baselines of others are not planned (1: "THEN")`},
	},
	{
		Name:     "planned dates are no baseline",
		Text:     withBaseline("1;NOW;2027-01-04;;7", "2;THEN;2027-01-04;1"),
		Holds:    words{"activities:[{name:A,duration:2},{name:NEW,duration:1}]"},
		Warnings: words{"baselines of others", `no approved dates (1: "NOW")`},
	},
	{
		Name:  "a baseline that was exported alone is planned",
		Text:  file(calendars, table("PROJECT", "proj_id;plan_start_date;orig_proj_id", "1;2027-01-04;7"), tasks("", "a;8")),
		Dates: "a 01-04 01-04",
	},
	{
		Name: "only a resource-dependent task works when its resource does, and for as long",
		Text: file(calendars, project, tasks("task_type", "a;40;TT_Rsrc", "b;56;TT_Task"),
			table("RSRC", "rsrc_id;clndr_id", "1;7"), table("RSRCRATE", "rsrc_id;max_qty_per_hr", "1;2"),
			table("TASKRSRC", "task_id;rsrc_id;remain_qty;remain_qty_per_hr", "a;1;56;1", "b;1;56;1")),
		Dates: "a 01-04 01-10, b 01-04 01-12",
	},
}

func TestP6sRulesAreKept(t *testing.T) { plannertest.Run(t, xer.Read, rules) }

func TestAWBSPastTheLimitIsRefused(t *testing.T) {
	var chain []string
	for level := range 101 {
		chain = append(chain, fmt.Sprintf("%d;%d", level, level+1))
	}
	plannertest.Run(t, xer.Read, []plannertest.Case{
		{Name: "deep", Text: file(project, tasks("wbs_id", "a;8;0"), table("PROJWBS", "wbs_id;parent_wbs_id", chain...)), Fault: "100 levels"},
		{Name: "long", Text: file(project, tasks("wbs_id", "a;8;0"), table("PROJWBS", "wbs_id;wbs_short_name", "0;"+strings.Repeat("x", 2049))), Fault: "2048 bytes"},
	})
}

func TestEachSpellingOfADateIsRead(t *testing.T) {
	var cases []plannertest.Case
	for _, date := range []string{
		"2027-01-06 13:00", "2027-1-6 13:00", "2027-01-06 13:00:00", "2027-01-06 13.00", "2027-01-06 13.00.00",
		"2027-01-06 13:00:00.000", "2027-01-06T13:00:00Z", "2027/01/06 1:00 PM", "06-Jan-27 13:00",
	} {
		cases = append(cases, plannertest.Case{
			Name: date, Text: file(calendars, project, tasks("cstr_type;cstr_date;act_end_date", "a;1;CS_MSOA;"+date+";1899-12-30 00:00")), Dates: "a 01-06 13:00 01-06 14:00",
		})
	}
	plannertest.Run(t, xer.Read, cases)
}

func TestOddCalendarDataGivesTheSameDays(t *testing.T) {
	const holiday, shift, dates = "(0||0(d|46392)())", "s|08:00|f|16:00", "a 01-04 01-07"
	sound := week(2, 6, shift, holiday)
	plannertest.Run(t, xer.Read, []plannertest.Case{
		{Name: "a bracket too many", Text: onCalendar(strings.Replace(sound, "(0||Exc", ")(0||Exc", 1)), Dates: dates},
		{Name: "one too few", Text: onCalendar(strings.TrimSuffix(sound, ")")), Dates: dates},
		{Name: "line breaks", Text: onCalendar(strings.ReplaceAll(sound, "\x7f\x7f", "\n")), Dates: dates},
		{Name: "bare shifts and days", Text: onCalendar(strings.ReplaceAll(week(2, 6, shift, "(0||d|46392())"), "(0||0("+shift+")())", "("+shift+")")), Dates: dates},
		{Name: "empty shifts", Text: onCalendar(strings.ReplaceAll(sound, "(0||0(s|", "(0||1()())(0||2(s||f|)())(0||0(s|")), Dates: dates},
		{Name: "dots in times", Text: onCalendar(week(2, 6, "s|8.00|f|16.00", holiday)), Dates: dates},
		{Name: "two lists of exceptions", Text: onCalendar(week(2, 6, shift, "))(0||Exceptions()("+holiday)), Dates: dates},
		{
			Name: "an exception without a date", Text: onCalendar(week(2, 6, shift, holiday+"(0||1()((0||0("+shift+")())))")),
			Dates: dates, Warnings: words{"have no date"},
		},
		{Name: "no data", Text: onCalendar(""), Dates: "a 01-04 01-06", Warnings: words{"Monday to Friday"}},
	})
}

func TestOddFilesGiveTheSamePlan(t *testing.T) {
	const dates = "a 01-04 01-05, b 01-05 01-05"
	work := func() string { return tasks("", "a;16", "b;8") + links("a;b;PR_SS;8") }
	sound := file(calendars, project, work())
	plannertest.Run(t, xer.Read, []plannertest.Case{
		{Name: "no header", Text: calendars + project + work() + "%E", Dates: dates},
		{Name: "no end", Text: strings.TrimSuffix(sound, "%E\n"), Dates: dates, Warnings: words{`cut short after its last table (1: "TASKPRED")`}},
		{Name: "no end of the last line", Text: strings.TrimSuffix(sound, "\n%E\n"), Dates: dates, Warnings: words{"cut short"}},
		{Name: "an end after each table", Text: strings.ReplaceAll(sound, "%T", "%E\n%T"), Dates: dates},
		{Name: "codes without their prefix", Text: strings.Replace(sound, "PR_SS", "ss", 1), Dates: dates},
		{Name: "tasks that name no project", Text: strings.Replace(sound, "proj_id\ttask_id", "other\ttask_id", 1), Dates: dates},
		{Name: "cells without a field", Text: strings.Replace(sound, "PR_SS\t8", "PR_SS\t8\t\tmore", 1), Dates: dates, Warnings: words{"TASKPRED, line 20"}},
		{Name: "an unused calendar is damaged", Text: file(calendars+"%R\t9\tN\t(0||CalendarData()(\n", project, work()), Dates: dates},
		{Name: "an unread table is", Text: file(calendars, project, "%T\tOBS\n%R\t1\n", work()), Dates: dates},
		{
			Name: "an idle resource is", Text: file(calendars, project, work(), table("RSRC", "rsrc_id", "1"), table("RSRCRATE", "rsrc_id;max_qty_per_hr", "1;lots")),
			Dates: dates, Warnings: words{"damaged values"},
		},
		{
			Name: "only dates", Dates: "a 01-04 01-05", Warnings: words{"projects that are not in the file"},
			Text: file(calendars, table("TASK", "task_id;target_start_date;target_end_date", "a;2027-01-04 08:00;2027-01-05 16:00")),
		},
		{
			Name: "complete without actual dates", Dates: "a 01-04 01-05", Warnings: words{"lack an actual finish"},
			Text: file(calendars, tracked, tasks("status_code;target_start_date;target_end_date", "a;0;TK_Complete;2027-01-04 08:00;2027-01-05 16:00")),
		},
	})
}
