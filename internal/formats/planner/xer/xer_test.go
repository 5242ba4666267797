package xer_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
	"github.com/paretoplan/paretoplan/internal/formats/planner/xer"
)

type words = []string

// table writes a table from rows with semicolons between their cells. Dates are in
// 2027, whose 4 January is a Monday, and day 46391 to P6.
func table(name, fields string, rows ...string) string {
	text := "%T;" + name + "\n%F;" + fields + "\n%R;" + strings.Join(rows, "\n%R;") + "\n"
	return strings.ReplaceAll(text, ";", "\t")
}

func file(tables ...string) string {
	return "ERMHDR\t20.12\t2027-01-01\n" + table("CURRTYPE", "curr_symbol", "\xa3", "\x80\x00") + strings.Join(tables, "") + "%E\n"
}

// week writes a calendar whose days from first to last, counting from 1 for Sunday, have one shift.
func week(first, last int, shift, exceptions string) string {
	var days strings.Builder
	for day := first; day <= last; day++ {
		fmt.Fprintf(&days, "\x7f\x7f  (0||%d()((0||0(%s)())))", day, shift)
	}
	return "(0||CalendarData()((0||DaysOfWeek()(" + days.String() + "))(0||VIEW(ShowTotal|Y)())(0||Exceptions()(" + exceptions + "))))"
}

var (
	calendars = table("CALENDAR", "clndr_id;default_flag;clndr_data",
		"5;Y;"+week(2, 6, "s|08:00|f|16:00", ""), "7;N;"+week(1, 7, "f|4:00 PM|s|8:00 AM", ""), "24;N;"+week(1, 7, "s|00:00|f|00:00", ""))
	project = table("PROJECT", "proj_id;proj_short_name;plan_start_date", "1;DEPOT;2027-01-04 00:00")
	// tracked is a project with a data date, a week after its start.
	tracked = table("PROJECT", "proj_id;plan_start_date;last_recalc_date", "1;2027-01-04 00:00;2027-01-11 00:00")
)

// tasks takes rows that begin with an id and hours, and go on with more fields.
func tasks(more string, rows ...string) string {
	for i := range rows {
		rows[i] = "1;" + rows[i]
	}
	return table("TASK", "proj_id;task_id;remain_drtn_hr_cnt;"+more, rows...)
}

func links(rows ...string) string {
	return table("TASKPRED", "pred_task_id;task_id;pred_type;lag_hr_cnt", rows...)
}

func lagOn(calendar string) string {
	return file(calendars, project, table("SCHEDOPTIONS", "proj_id;sched_calendar_on_relationship_lag", "1;"+calendar),
		tasks("clndr_id", "a;40;7", "b;8;5", "c;8;5"), links("a;b;PR_FS;24"))
}

// outOfSequence has b finished before a, which it should follow, has started.
func outOfSequence(progressOverride string) string {
	return file(calendars, tracked, table("SCHEDOPTIONS", "proj_id;sched_progress_override", "1;"+progressOverride),
		tasks("act_start_date;act_end_date", "a;16", "b;0;2027-01-04 08:00;2027-01-05 16:00", "c;8"), links("a;b;PR_FS;0", "b;c;PR_FS;0"))
}

// onCalendar has three days of work on a calendar.
func onCalendar(data string) string {
	return file(table("CALENDAR", "clndr_id;clndr_data", "1;"+data), project, tasks("clndr_id", "a;24;1"))
}

func named(name string) string { return file(calendars, project, tasks("task_name", "a;8;"+name)) }

var cases = []plannertest.Case{
	{
		Name: "the four types of link, milestones, and levels of effort",
		Text: file(calendars, project, tasks("task_type;task_code", "a;24;TT_Task;A1000", "b;8", "c;8", "d;8", "e;8;TT_FinMile", "f;99;TT_LOE"),
			links("a;b;PR_SS;8", "a;c;PR_FF1;-8", "b;d;PR_SF;16", "a;e;PR_FS;0", "f;b;PR_FS;0", "x;b;PR_FS;0", "a;x;PR_FS;0")),
		Dates:    "A1000 01-04 01-06, b 01-05 01-05, c 01-05 01-05, d 01-06 01-06, e 01-07 01-07",
		Warnings: words{"levels of effort", "links from tasks that are not", "links to tasks that are not"},
	},
	{
		Name: "several projects",
		Text: file(calendars, table("PROJECT", "proj_id;proj_short_name;plan_start_date;plan_end_date;orig_proj_id",
			"1;NORTH;2027-01-04 00:00", "2;SOUTH;2027-01-05 00:00;2027-01-15 16:00", "3;OLD;2020-01-01 00:00;;1"),
			table("TASK", "task_id;proj_id;task_code;target_drtn_hr_cnt", "1;1;A;16", "2;2;A;8", "3;3;A;8"), links("1;2;PR_FS;0")),
		Dates:    "A 01-04 01-05, A 01-06 01-06",
		Holds:    words{"name:SOUTH,release:1,due:10", "links:[{project:NORTH,activity:A}]"},
		Warnings: words{"baselines"},
	},
	{Name: "a lag is on the predecessor's calendar", Text: lagOn(""), Dates: "a 01-04 01-08, b 01-12 01-12, c 01-04 01-04"},
	{Name: "or the successor's", Text: lagOn("RCAL_SUCCESSOR"), Dates: "a 01-04 01-08, b 01-14 01-14, c 01-04 01-04"},
	{Name: "or the project's", Text: lagOn("rcal_ProjDefault"), Dates: "a 01-04 01-08, b 01-14 01-14, c 01-04 01-04"},
	{Name: "or round the clock", Text: lagOn("rcal_24Hour"), Dates: "a 01-04 08:00 01-08 16:00, b 01-11 08:00 01-11 16:00, c 01-04 08:00 01-04 16:00"},
	{
		Name: "each type of constraint",
		Text: file(calendars, project, tasks("cstr_type;cstr_date;cstr_type2;cstr_date2;external_early_start_date",
			"a;16;CS_MSOA;2027-01-06 08:00;CS_MEOB;2027-01-08 16:00", "b;16;CS_MSO;2027-01-05 08:00", "c;16;CS_MEOA;2027-01-11 16:00",
			"d;16;CS_MEO;2027-01-06 16:00", "e;16;CS_MSOB;2027-01-05 08:00", "f;16;CS_MANDSTART;2027-01-07 08:00", "g;16;CS_MANDFIN;2027-01-07 16:00",
			"h;16;;;;;2027-01-08 16:00")),
		Dates: "a 01-06 01-07, b 01-05 01-06, c 01-08 01-11, d 01-05 01-06, e 01-04 01-05, f 01-07 01-08, g 01-06 01-07, h 01-11 01-12",
		Holds: words{"notBefore:2,softDeadline:5", "name:b,duration:2,notBefore:1,softDeadline:3", "name:e,duration:2,softDeadline:3", "name:g,duration:2,pinned:{start:2}"},
	},
	{
		Name: "what is left follows the data date",
		Text: file(calendars, tracked,
			tasks("act_start_date;act_end_date", "a;0;2027-01-04 08:00;2027-01-05 16:00", "b;16;2027-01-06 08:00", "c;8", "d;8"), links("a;b;PR_FS;0", "b;d;PR_FS;0")),
		Dates: "a 01-04 01-05, b 01-06 01-12, c 01-11 01-11, d 01-13 01-13",
		Holds: words{"name:b,duration:5,after:[a],pinned:{start:2}"},
	},
	{
		Name: "even if the data date was moved past an activity's forecast",
		Text: file(calendars, tracked, tasks("act_start_date;early_end_date;cstr_type;cstr_date",
			"a;16;2027-01-04 08:00;2027-01-06 16:00;CS_MEOB;2027-01-08 16:00", "b;8", "c;0;2027-01-04 08:00;2027-01-06 16:00"), links("a;b;PR_FS;0")),
		Dates:    "a 01-04 01-12, b 01-13 01-13, c 01-04 01-06",
		Warnings: words{`do what is left after it (1: "a")`},
	},
	{
		Name:     "logic is retained past work that was done too soon",
		Text:     outOfSequence("N"),
		Dates:    "a 01-11 01-12, b 01-04 01-05, c 01-13 01-13",
		Warnings: words{"without waiting", `wait for its predecessors (1: "c")`},
	},
	{Name: "unless progress overrides it", Text: outOfSequence("Y"), Dates: "a 01-11 01-12, b 01-04 01-05, c 01-11 01-11", Warnings: words{"without waiting"}},
	{
		Name: "an activity of a project that was not exported lacks its predecessors",
		Text: file(calendars, table("PROJECT", "proj_id;proj_short_name;plan_start_date;export_flag", "1;OURS;2027-01-04 00:00;Y", "2;THEIRS;2027-01-04 00:00;N"),
			table("TASK", "task_id;proj_id;remain_drtn_hr_cnt;early_start_date", "a;2;8;2027-01-14 08:00", "b;1;8"), links("a;b;PR_FS;0")),
		Dates:    "a 01-14 01-14, b 01-15 01-15",
		Warnings: words{"not exported"},
	},
	{
		Name: "a calendar inherits the exceptions of its base",
		Text: file(table("CALENDAR", "clndr_id;base_clndr_id;clndr_data",
			"2;1;"+week(2, 6, "s|08:00|f|16:00", "(0||0(d|46396)((0||0(s|08:00|f|10:00)())))"), "1;;"+week(2, 6, "s|08:00|f|16:00", "(0||0(d|46392)())")),
			project, tasks("clndr_id", "a;35;2")),
		Dates: "a 01-04 08:00 01-11 09:00",
	},
	{Name: "a calendar of 24 hours", Text: file(calendars, project, tasks("clndr_id", "a;168;24")), Dates: "a 01-04 01-10"},
	{
		Name: "resources, roles, materials and expenses, with decimal commas",
		Text: file(calendars, project, tasks("", "a;16"),
			table("RSRC", "rsrc_id;rsrc_name;rsrc_type", "1;Crew;RT_Labor", "2;Sand;RT_Mat"), table("ROLES", "role_id;role_name", "1;Welder", "2;Idle"),
			table("RSRCRATE", "rsrc_id;start_date;max_qty_per_hr;cost_per_qty", "1;2027-01-11 00:00;2;12", "1;2020-01-01 00:00;2,5;10", "2;;0;3"),
			table("TASKRSRC", "task_id;rsrc_id;role_id;target_qty;target_qty_per_hr;target_cost", "a;1;2;24;1,5;250", "a;2;;10;0,625;30", "a;;1;32;2;0"),
			table("PROJCOST", "task_id;target_cost;act_cost;remain_cost", "a;90;40;60")),
		Holds: words{
			"[{name:Crew,capacity:2,unitCost:80,changes:[{from:0,to:5,capacity:2.5}]},{name:Sand,kind:NonRenewable,capacity:10,unitCost:3},{name:Welder,capacity:2}]",
			"needs:{Crew:1.5,Sand:10,Welder:2},cost:110",
		},
		Warnings: words{"accrue", "rate changes", "no capacity is given"},
	},
	{
		Name: "negative units are a credit",
		Text: file(calendars, project, tasks("", "a;8"), table("RSRC", "rsrc_id;rsrc_type", "1;RT_Labor", "2;RT_Mat"), table("RSRCRATE", "rsrc_id;max_qty_per_hr", "1;1"),
			table("TASKRSRC", "task_id;rsrc_id;target_qty;target_qty_per_hr;target_cost", "a;1;-8;-1;-80", "a;2;-2;;-6")),
		Holds:    words{"{name:a,duration:1,cost:-86}"},
		Warnings: words{"negative units keep only their cost (1", "accrue"},
	},
	{
		Name: "the hours of a started activity are spread over all of it",
		Text: file(calendars, project, tasks("act_start_date;early_end_date", "a;8;2027-01-04 08:00;2027-01-08 16:00"),
			table("RSRC", "rsrc_id;rsrc_name", "1;Crew"), table("RSRCRATE", "rsrc_id;max_qty_per_hr", "1;9"),
			table("TASKRSRC", "task_id;rsrc_id;act_reg_qty;remain_qty", "a;1;64;16")),
		Holds: words{"duration:5,needs:{Crew:2}"},
	},
	{
		Name: "what no model holds",
		Text: file(calendars, project, tasks("priority_type;expect_end_date", "a;8;PT_Top;2027-02-01 00:00"),
			table("RSRC", "rsrc_id;rsrc_notes", "1;Hired"),
			table("TASKMEMO", "task_memo", "one\nand a line", "two")),
		Warnings: words{"priorities", "expected finish", "notes of resources", `(1: "TASKMEMO")`},
	},
	{Name: "quotes and line breaks", Text: named("6\"\" pipe\x7f\x7fand\nbend"), Holds: words{`title:6\ pipe and bend,`}},
	{Name: "UTF-8", Text: named("Bétonnage"), Holds: words{"Bétonnage"}},
	{Name: "a Western code page", Text: named("B\xe9tonnage"), Holds: words{"Bétonnage"}, Warnings: words{"windows-1252"}},
	{Name: "a Cyrillic one", Text: named("\xc1\xe5\xf2\xee\xed"), Holds: words{"Бетон"}, Warnings: words{"windows-1251"}},
	{Name: "any other, by name", Text: named("\x8a\xee\x91\x62\x8d\x48"), Options: planner.Options{Encoding: "shift_jis"}, Holds: words{"基礎工"}},
	{Name: "without which only the names suffer", Text: named("\x8a\xee\x91\x62\x8d\x48"), Dates: "a 01-04 01-04", Warnings: words{"may be garbled"}},
	{Name: "a code page that does not fit", Text: named("\x8a"), Options: planner.Options{Encoding: "shift_jis"}, Fault: "line 16: the text is not in shift_jis"},

	{Name: "no activity", Text: file(calendars, project), Fault: "holds no task"},
	{Name: "another format", Text: "ID,Task\n", Fault: "begins with ERMHDR"},
	{Name: "cut short within a row", Text: strings.TrimSuffix(named("Dig"), "\tDig\n%E\n"), Fault: "cut short"},
	{Name: "cut short after the name of a table", Text: strings.TrimSuffix(named("Dig"), "%E\n") + "%T\tTASKPRED\n", Fault: "cut short"},
	{Name: "a row without fields", Text: "ERMHDR\n%R\t1\n%E", Fault: "line 2: a row comes before"},
	{Name: "a field that is missing", Text: file(project, table("TASK", "proj_id", "1")), Fault: "task_id: the table TASK lacks"},
	{Name: "neither durations nor dates", Text: file(project, table("TASK", "task_id;Duration", "1;5")), Fault: "target_drtn_hr_cnt: the table TASK lacks"},
	{Name: "a date of two meanings", Text: file(project, tasks("act_start_date", "a;8;01/02/2027")), Fault: `"01/02/2027" is not a date with one meaning`},
	{Name: "a bad number", Text: file(project, tasks("", "a;1,000.5")), Fault: `line 11: remain_drtn_hr_cnt: "1,000.5" is not a number`},
	{Name: "a negative duration", Text: file(project, tasks("", "a;-8")), Fault: "negative"},
	{Name: "a bad code", Text: file(project, tasks("cstr_type", "a;8;CS_SOON")), Fault: `cstr_type: "CS_SOON"`},
	{Name: "a bad link", Text: file(project, tasks("", "a;8", "b;8"), links("a;b;PR_XX;0")), Fault: `pred_type: "PR_XX"`},
	{Name: "a calendar that is cut short", Text: onCalendar("(0||CalendarData()((0||"), Fault: "brackets"},
	{Name: "a shift without a day", Text: onCalendar("(0||DaysOfWeek()((0||1()())(0||2(s|08:00|f|16:00)())))"), Fault: "belongs to no day"},
	{Name: "a day past Saturday", Text: onCalendar(week(2, 8, "s|08:00|f|16:00", "")), Fault: `"8" is not a day`},
	{Name: "a bad time", Text: onCalendar(week(2, 6, "s|08:00|f|teatime", "")), Fault: "is not a span"},
	{Name: "a bad holiday", Text: onCalendar(week(2, 6, "s|08:00|f|16:00", "(0||0(d|Easter)())")), Fault: `"Easter" is not the number`},
}

func TestRead(t *testing.T) { plannertest.Run(t, xer.Read, cases) }

func TestADamagedFileIsReadOrRefused(t *testing.T) {
	const tries, marks = 60, "0123456789-%&()|\t\n\xff"
	rng := rand.New(rand.NewPCG(1, 2))
	var invalid *fault.Invalid
	for _, c := range slices.Concat(cases, rules) {
		for range tries {
			at := rng.IntN(len(strings.TrimSpace(c.Text)))
			_, warnings, err := xer.Read(c.Text[:at], c.Options)
			if !errors.As(err, &invalid) && !strings.Contains(strings.Join(warnings, "\n"), "may have been cut short") {
				t.Errorf("%s, cut at %d: got the error %v and the warnings %q, want to hear of the cut", c.Name, at, err, warnings)
			}
			damaged := []byte(c.Text)
			damaged[at] = marks[rng.IntN(len(marks))]
			if _, _, err := xer.Read(string(damaged), c.Options); err != nil && !errors.As(err, &invalid) {
				t.Errorf("%s, damaged at %d: %v is not a fault", c.Name, at, err)
			}
		}
	}
}

func TestBlankAmountsAreWorkedOut(t *testing.T) {
	const notStarted, underWay, finished = "", "2027-01-04 08:00", "2027-01-04 08:00;2027-01-04 16:00"
	var cases []plannertest.Case
	// Cells are the budget, the actual and the rest. The resource's own rate is 0.
	for _, tt := range []struct{ name, progress, quantities, costs, price, want string }{
		{"nothing is blank", underWay, "10;4;8", "400;100;350", "", "needs:{Sand:12},cost:450"},
		{"the rest of a budget remains", underWay, "10;4;", "400;100;", "", "needs:{Sand:10},cost:400"},
		{"nothing remains of one that is overspent", underWay, "10;12;", "400;500;", "", "needs:{Sand:12},cost:500"},
		{"or of finished work", finished, "10;4;", "400;100;", "", "needs:{Sand:4},cost:100"},
		{"finished work without actuals took its budget", finished, "10;;", "400;;", "", "needs:{Sand:10},cost:400"},
		{"a credit is like any budget", underWay, "10;4;", "-400;-100;", "", "needs:{Sand:10},cost:-400"},
		{"what remains is priced as the budget is", underWay, "10;4;2", "400;100;", "7", "needs:{Sand:6},cost:180"},
		{"or else at the row's price", underWay, "10;4;2", ";100;", "7", "needs:{Sand:6},cost:114"},
		{"as is a blank budget", notStarted, "10;;", ";;", "7", "needs:{Sand:10},cost:70"},
		{"a lump sum has no price", underWay, ";4;2", "400;100;", "7", "needs:{Sand:6},cost:400"},
		{"zeros are not blank once work has started", underWay, "10;0;0", "400;0;0", "", "duration:1,pinned"},
		{"before that, they stand for the budget", notStarted, "10;0;0", "400;0;0", "", "needs:{Sand:10},cost:400"},
	} {
		c := plannertest.Case{Name: tt.name, Holds: words{tt.want}, Text: file(calendars, project,
			tasks("act_start_date;act_end_date", "a;8;"+tt.progress), table("RSRC", "rsrc_id;rsrc_name;rsrc_type", "1;Sand;RT_Mat"),
			table("TASKRSRC", "task_id;rsrc_id;target_qty;act_reg_qty;remain_qty;target_cost;act_reg_cost;remain_cost;cost_per_qty",
				"a;1;"+tt.quantities+";"+tt.costs+";"+tt.price))}
		if strings.Contains(tt.want, "cost") {
			c.Warnings = words{"accrue"}
		}
		cases = append(cases, c)
	}
	plannertest.Run(t, xer.Read, append(cases, plannertest.Case{
		Name: "expenses go by the same rules",
		Text: file(calendars, project, tasks("act_start_date;act_end_date", "a;8;"+underWay, "b;0;"+finished, "c;8"),
			table("PROJCOST", "task_id;cost_load_type;target_cost;act_cost;remain_cost;target_qty;cost_per_qty",
				"a;CL_End;50;20", "b;CL_End;50;20", "c;CL_Start;;;;3;4")),
		Holds:    words{"name:a,duration:1,cost:50", "name:b,duration:1,cost:20", "name:c,duration:1,cost:12"},
		Warnings: words{`paid at its finish (1: "c")`},
	}, plannertest.Case{
		Name:  "and so do durations",
		Text:  file(calendars, tracked, tasks("target_drtn_hr_cnt;act_start_date", "a;;56;"+underWay, "b;;8;"+underWay, "c;8;56;"+underWay)),
		Dates: "a 01-04 01-12, b 01-04 01-08, c 01-04 01-11",
	}))
}

func FuzzReadRefusesOnlyWithAFault(f *testing.F) { plannertest.Fuzz(f, xer.Read, cases, rules) }
