package xer_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
	"github.com/paretoplan/paretoplan/internal/formats/planner/xer"
)

// hours is a calendar that says whether an hour is worked. Hours count from the start of 4 January 2027.
type hours func(hour int) bool

var (
	hourZero = time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)
	// hoursOf has the calendars of randomFile, by their ids.
	hoursOf = map[string]hours{
		"5":  func(h int) bool { return h >= 0 && h/24%7 < 5 && h%24 >= 8 && h%24 < 16 && h/24 != 2 },
		"6":  func(h int) bool { return h >= 0 && h/24%7 < 6 && h%24 >= 7 && h%24 < 17 },
		"24": func(h int) bool { return h >= 0 },
	}
)

// after returns when some working hours from a moment have passed, or began if they are negative.
func (isWorked hours) after(hour, count int) int {
	for ; count > 0; hour++ {
		if isWorked(hour) {
			count--
		}
	}
	for ; count < 0 && hour > 0; hour-- {
		if isWorked(hour - 1) {
			count++
		}
	}
	return hour
}

func (isWorked hours) nextStart(hour int) int { return isWorked.after(hour, 1) - 1 }

// randomFile has one crew, and tasks on three calendars, each after its predecessors.
func randomFile(rng *rand.Rand) string {
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	var taskRows, linkRows, assignmentRows []string
	calendarOf, isTask := map[int]string{}, map[int]bool{}
	for id := range 12 {
		kind, duration := pick("TT_Task", "TT_Task", "TT_Task", "TT_Mile", "TT_FinMile"), 0
		if kind == "TT_Task" {
			duration = 1 + rng.IntN(30)
			assignmentRows = append(assignmentRows, fmt.Sprintf("%d;1;1", id))
		}
		calendarOf[id], isTask[id] = pick("5", "6", "24"), duration > 0
		taskRows = append(taskRows, fmt.Sprintf("%d;%d;%s;%s;TK_NotStart", id, duration, kind, calendarOf[id]))
		for range min(id, rng.IntN(3)) {
			from, link := rng.IntN(id), pick("PR_FS;0", "PR_FS;0", "PR_FS;9", "PR_FS;-5", "PR_SS;0", "PR_SS;8")
			// P6 takes a finish at the start of a shift for one at the end of the last, and a model does not.
			if isTask[from] && calendarOf[from] == calendarOf[id] && rng.IntN(2) == 0 {
				link = pick("PR_FF;0", "PR_FF;8", "PR_SF;20")
			}
			linkRows = append(linkRows, fmt.Sprintf("%d;%d;%s", from, id, link))
		}
	}
	return file(table("CALENDAR", "clndr_id;clndr_data", "5;"+week(2, 6, "s|08:00|f|16:00", "(0||0(d|46393)())"),
		"6;"+week(2, 7, "s|07:00|f|17:00", ""), "24;"+week(1, 7, "s|00:00|f|00:00", "")),
		table("PROJECT", "proj_id;plan_start_date", "1;2027-01-04 08:00"), tasks("task_type;clndr_id;status_code", taskRows...), links(linkRows...),
		table("RSRC", "rsrc_id", "1"), table("RSRCRATE", "rsrc_id;max_qty_per_hr", "1;2"), table("TASKRSRC", "task_id;rsrc_id;target_qty_per_hr", assignmentRows...))
}

// forwardPass schedules a file by P6's rules, hour by hour and with none of the reader's code.
// It returns the start and the finish of each task.
func forwardPass(text string) map[string][2]int {
	rows := storedRows(text)
	dates, calendars := map[string][2]int{}, map[string]hours{}
	for _, row := range rows {
		task := row.cells
		if row.table != "TASK" || len(task) == 0 {
			continue
		}
		own := hoursOf[task["clndr_id"]]
		duration, _ := strconv.Atoi(task["remain_drtn_hr_cnt"])
		start := 8 // That of the project.
		if held, err := time.Parse("2006-01-02 15:04", task["cstr_date"]); err == nil {
			start = int(held.Sub(hourZero).Hours())
		}
		for _, row := range rows {
			if link := row.cells; row.table == "TASKPRED" && link["task_id"] == task["task_id"] {
				lag, _ := strconv.Atoi(link["lag_hr_cnt"])
				from, ends := link["pred_task_id"], link["pred_type"][len("PR_"):]
				bound := calendars[from].after(dates[from][map[byte]int{'S': 0, 'F': 1}[ends[0]]], lag)
				if ends[1] == 'F' {
					bound = own.after(bound, -duration)
				}
				start = max(start, bound)
			}
		}
		if task["task_type"] != "TT_FinMile" || !own(start-1) {
			start = own.nextStart(start)
		}
		dates[task["task_id"]], calendars[task["task_id"]] = [2]int{start, own.after(start, duration)}, own
	}
	return dates
}

func TestAForwardPassAgreesWithTheModelAndKeepsThePlan(t *testing.T) {
	for seed := range uint64(200) {
		text := randomFile(rand.New(rand.NewPCG(seed, 0)))
		model, _, err := xer.Read(text, planner.Options{})
		if err != nil {
			t.Fatal(err)
		}
		leveled := plannertest.Solve(t, model).Front[0].Activities
		written, warnings, err := xer.WriteInto(text, text, planner.Options{}, model, leveled)
		if err != nil || warnings != nil {
			t.Fatalf("seed %d: got the error %v and the warnings %q", seed, err, warnings)
		}
		axis := plannertest.Calendar(t, model)
		period := func(hour int) int32 { return int32(axis.Elapsed(hourZero.Add(time.Duration(hour) * time.Hour))) }
		check := func(what, text string, plan []v1alpha1.PlannedActivity) {
			dates := forwardPass(text)
			for _, a := range plan {
				if start, finish := period(dates[a.Name][0]), period(dates[a.Name][1]); start != a.Start || finish != a.Finish {
					t.Errorf("seed %d: %s, %s runs from %d to %d, and a forward pass gives %d to %d", seed, what, a.Name, a.Start, a.Finish, start, finish)
					return
				}
			}
		}
		check("with resources ignored", text, plannertest.Earliest(t, model))
		check("written back", written.String(), leveled)
	}
}
