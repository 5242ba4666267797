package spreadsheet_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
)

const (
	settings      = "\n\nSetting,Value\nPlan start,2027-03-01\n"
	roundTheClock = settings + "Workdays,Mon-Sun\nWorking times,00:00-24:00\n"
	everyDay      = `workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]`
	weekdays      = `workdays: [Mon, Tue, Wed, Thu, Fri]`
	allDay        = `workingTimes: [{from: "00:00", to: "24:00"}]`
	officeHours   = `workingTimes: [{from: "08:00", to: "12:00"}, {from: "13:00", to: "17:00"}]`
	everyHour     = `calendar: {start: "2027-03-01", unit: Hour, ` + everyDay + `, ` + allDay + `},`
	office        = `{name: Office, ` + weekdays + `, workingTimes: [{from: "08:00", to: "16:00"}]}`
)

func TestCalendarsReadWhereverTheyAreDefined(t *testing.T) {
	const task = "Task,Duration,Resources,Calendar\nInspect,2d,Ann,Office\n\n"
	spec := oneProject(everyHour+"calendars: ["+office+"], resources: [{name: Ann, capacity: 1, calendar: Office}],",
		"{name: Inspect, duration: 16, calendar: Office, needs: {Ann: 1}}")
	for _, r := range []readCase{
		{name: "by a shift", csv: task + "Resource,Capacity,Calendar,Shift\nAnn,1,Office,Mon-Fri 08:00-16:00"},
		{name: "by a shift in parts", csv: task + "Resource,Capacity,Calendar,Shift\nAnn,1,Office,\"Mon, Tue: 8:00 AM-4:00 PM; Wed to Fri 08:00-16:00\""},
		{name: "in a table", csv: task + "Resource,Capacity,Calendar\nAnn,1,office\n\nCalendar,Workdays,Working times\nOffice,Mon-Fri,08:00-16:00"},
		{name: "twice alike", csv: task + "Resource,Capacity,Calendar,Shift\nAnn,1,Office,Mon-Fri 08:00-16:00\n\nCalendar,Shift\nOffice,Mon-Fri 08:00-16:00"},
		{name: "named as a shift", csv: task + "Resource,Capacity,Shift\nAnn,1,Office\n\nCalendar,Shift\nOffice,Mon-Fri 08:00-16:00"},
	} {
		r.csv, r.spec = r.csv+roundTheClock+"Time unit,Hour", spec
		r.run(t)
	}
}

func TestWorkingTimeReadsAsTyped(t *testing.T) {
	for _, r := range []readCase{
		{
			name: "a task works the days of its resource",
			csv:  "Task,Duration,Resources\nInspect,2d,Office\n\nResource,Capacity,Shift,Held while paused,Unit cost\nOffice,1,Mon-Fri 08:00-16:00,yes,400/day" + roundTheClock + "Time unit,Hour",
			spec: oneProject(everyHour+"calendars: ["+office+"], resources: [{name: Office, capacity: 1, unitCost: 50, calendar: Office, heldWhilePaused: true}],",
				"{name: Inspect, duration: 16, needs: {Office: 1}}"),
		},
		{
			name: "unless it ignores them",
			csv: "Task,Duration (hours),Resources,Ignore resource calendars,Continuous\nWatch,1d,Office,yes\nSign,2,Office,,yes\n\n" +
				"Resource,Capacity,Shift\nOffice,1,Mon-Fri 08:00-16:00" + roundTheClock,
			spec: oneProject(everyHour+"calendars: ["+office+"], resources: [{name: Office, capacity: 1, calendar: Office}],",
				"{name: Watch, duration: 24, ignoreResourceCalendars: true, needs: {Office: 1}}, {name: Sign, duration: 2, continuous: true, needs: {Office: 1}}"),
		},
		{
			name: "elapsed time and obvious names widen the axis",
			csv:  "Task,Duration,Calendar\nPour,1,Standard\nCure,4 edays\nWatch,2,24x7" + settings + "Holidays,2027-03-02",
			spec: oneProject(`calendar: {start: "2027-03-01", unit: Day, `+everyDay+`, `+allDay+`}, calendars: [{name: Standard, `+weekdays+`, `+officeHours+`, holidays: ["2027-03-02"]}],`,
				"{name: Pour, duration: 1, calendar: Standard}, {name: Cure, duration: 4}, {name: Watch, duration: 2}"),
		},
		{
			name: "a calendar takes from the plan's what it does not give",
			csv:  "Task,Duration,Calendar\nDig,1 wk,Short\n\nCalendar,Workdays,Holidays\nShort,Mon-Thu,2027-03-03" + settings + "Holidays,2027-03-02",
			spec: oneProject(`calendar: {start: "2027-03-01", unit: Day, holidays: ["2027-03-02"]},
				calendars: [{name: Short, workdays: [Mon, Tue, Wed, Thu], `+officeHours+`, holidays: ["2027-03-02", "2027-03-03"]}],`, "{name: Dig, duration: 4, calendar: Short}"),
		},
		{
			name:     "a file that defines no calendar may name any",
			csv:      "Task,Duration,Calendar\nDig,2,Corporate" + settings,
			spec:     oneProject(fromMarch, "{name: Dig, duration: 2}"),
			warnings: []string{`cell C2: the calendar "Corporate" is not defined`},
		},
		{
			name: "a file without dates has cycles, closed spans and a status period",
			csv:  "Task,Mode,Duration,Calendar\nDig,slow,3,Rota\nDig,fast,1\n\nCalendar,Cycle,Closed\nRota,\"8: 0-4, 5-6\",20-24; 30-31\n\nSetting,Value\nStatus date,2",
			spec: oneProject(`statusDate: 2, calendars: [{name: Rota, cycle: {length: 8, open: [{from: 0, to: 4}, {from: 5, to: 6}]}, closed: [{from: 20, to: 24}, {from: 30, to: 31}]}],`,
				"{name: Dig, modes: [{name: slow, duration: 3, calendar: Rota}, {name: fast, duration: 1}]}"),
		},
		{
			name: "lags have a maximum and a calendar, in the item or in columns",
			csv: "ID,Task,Duration (hours),Predecessors,Max lag,Lag calendar\n1,Turn on max 2,1\n2,b,1,1SS+2h max 1d on Office;Turn on max 2\n3,c,1,1;2FF-3 max -1,2,Office\n" +
				"\nCalendar,Shift\nOffice,Mon-Fri 08:00-16:00" + roundTheClock,
			spec: oneProject(everyHour+"calendars: ["+office+"],", `{name: Turn on max 2, duration: 1},
				{name: b, duration: 1, after: [Turn on max 2], links: [{activity: Turn on max 2, type: StartToStart, lag: 2, maxLag: 8, calendar: Office}]},
				{name: c, duration: 1, links: [{activity: Turn on max 2, maxLag: 2, calendar: Office}, {activity: b, type: FinishToFinish, lag: -3, maxLag: -1, calendar: Office}]}`),
		},
		{
			name: "soft deadlines, and kinds of milestone",
			csv:  "Task,Duration,Milestone,Soft deadline,Weight\nGo,,Start\nDone,0,Finish,2027-03-05,3" + settings,
			spec: oneProject(fromMarch, "{name: Go, duration: 0, milestone: Start}, {name: Done, duration: 0, milestone: Finish, softDeadline: 5, weight: 3}"),
		},
		{
			name:     "a weight without a soft deadline is something else",
			csv:      "Task,Duration,Weight\nLift,1,12 t",
			spec:     oneProject("", "{name: Lift, duration: 1}"),
			warnings: []string{`not read: "Weight"`},
		},
	} {
		r.run(t)
	}
}

func TestThePeriodSuitsTheFile(t *testing.T) {
	axis := func(period string) string {
		return `calendar: {start: "2027-03-01", ` + period + `, ` + everyDay + `, ` + allDay + `},`
	}
	for _, r := range []readCase{
		{
			name: "bare numbers count a stated period",
			csv:  "Task,Duration,Not before\nA,3,2\nB,1h" + roundTheClock + "Time unit,15 minutes",
			spec: oneProject(axis("unit: Minute, step: 15"), "{name: A, duration: 3, notBefore: 2}, {name: B, duration: 4}"),
		},
		{name: "hours", csv: "Task,Duration (hours)\nA,6" + roundTheClock + "Time unit,2 hours", spec: oneProject(axis("unit: Hour, step: 2"), "{name: A, duration: 3}")},
		{name: "a minute", csv: "Task,Duration\nA,30" + roundTheClock + "Time unit,Minute", spec: oneProject(axis("unit: Minute"), "{name: A, duration: 30}")},
		{
			name: "minutes are as many as suit", csv: "Task,Duration\nA,30min\nB,0:20" + roundTheClock,
			spec:     oneProject(axis("unit: Minute, step: 10"), "{name: A, duration: 3}, {name: B, duration: 2}"),
			warnings: []string{"so periods are minutes"},
		},
		{
			name: "or single ones, without dates to show their length", csv: "Task,Duration\nA,30min\nB,1h",
			spec:     oneProject("", "{name: A, duration: 30}, {name: B, duration: 60}"),
			warnings: []string{"so periods are minutes"},
		},
		{
			name: "times of day give minutes too", csv: "Task,Start,Finish\nA,2027-03-01 00:30,2027-03-01 01:00" + roundTheClock,
			spec:     oneProject(axis("unit: Minute, step: 30"), "{name: A, duration: 1, notBefore: 1, baselineStart: 1}"),
			warnings: []string{"a task without predecessors"},
		},
		{
			name: "a rough estimate does not", csv: "Task,Duration\nA,1.33" + settings,
			spec:     oneProject(`calendar: {start: "2027-03-01", unit: Hour, `+officeHours+`},`, "{name: A, duration: 11}"),
			warnings: []string{"so periods are hours", "rounded"},
		},
		{
			name: "a plan that starts during its first day counts hours",
			csv:  "Task,Duration\nA,1" + strings.Replace(roundTheClock, "03-01", "03-01 18:00", 1),
			spec: "scheduling: {" + everyHour + "projects: [{name: project, release: 18, activities: [{name: A, duration: 24}]}]}",
		},
		{
			name: "one that starts in the morning does not",
			csv:  "Task,Duration\nA,1\n\nSetting,Value\nPlan start,2027-03-01 09:00",
			spec: oneProject(fromMarch, "{name: A, duration: 1}"),
		},
		{
			name: "a task's start in the middle of a day counts hours", csv: "Task,Duration,Not before\nA,1,2027-03-01 18:00" + roundTheClock,
			spec: oneProject(everyHour, "{name: A, duration: 24, notBefore: 18}"),
		},
		{
			name: "so do shifts at other times",
			csv:  "Task,Duration,Calendar\nA,1,Office\n\nCalendar,Shift\nOffice,Mon-Fri 08:00-16:00" + roundTheClock,
			spec: oneProject(everyHour+"calendars: ["+office+"],", "{name: A, duration: 8, calendar: Office}"),
		},
		{
			name: "a deadline includes its day's night shift", csv: "Task,Duration,Deadline\nA,5,2027-03-05" + settings + "Working times,22:00-06:00",
			spec: oneProject(`calendar: {start: "2027-03-01", unit: Day, workingTimes: [{from: "22:00", to: "06:00"}]},`, "{name: A, duration: 5, deadline: 5}"),
		},
		{
			name: "a night shift belongs to the day before",
			csv:  "Task,Duration (hours)\nA,1\n\nSetting,Value\nPlan start,2027-03-02 02:00\nWorking times,22:00-06:00",
			spec: `scheduling: {calendar: {start: "2027-03-01", unit: Hour, workingTimes: [{from: "22:00", to: "06:00"}]},
				projects: [{name: project, release: 4, activities: [{name: A, duration: 1}]}]}`,
		},
	} {
		r.run(t)
	}
}

func TestFaultsInWorkingTimeNameTheirCell(t *testing.T) {
	const task = "Task,Duration,Calendar\nDig,1,Rota\n\n"
	var many strings.Builder
	for i := range 1001 {
		fmt.Fprintf(&many, "c%d,Mon\n", i)
	}
	for want, csv := range map[string]string{
		`cell C2: unknown calendar "Rota"; did you mean "Rotas"?`: task + "Calendar,Workdays\nRotas,Mon",
		`row 6: row 5 gives the calendar "Rota" other working`:    task + "Calendar,Workdays\nRota,Mon\nRota,Tue",
		`cell C6: cell C5 gives the calendar "Rota" other`:        task + "Resource,Calendar,Shift\nA,Rota,07:00-19:00\nB,Rota,08:00-19:00",
		`cell B5: "0: 0-1" is not a cycle`:                        task + "Calendar,Cycle\nRota,0: 0-1",
		`cell B5: "8" is not a cycle`:                             task + "Calendar,Cycle\nRota,8",
		`cell B5: "6-9" is not a span of periods up to 8`:         task + "Calendar,Cycle\nRota,8: 6-9",
		`cell B5: "5-5" is not a span of periods`:                 task + "Calendar,Closed\nRota,5-5",
		`cell B5: "2027-03-01" is not a span of periods`:          task + "Calendar,Closed\nRota,2027-03-01",
		"cell B5: a calendar needs a day of the week":             task + "Calendar,Workdays\nRota,none",
		`cell B5: "9:00-5:00" may end at 17:00`:                   task + "Calendar,Working times\nRota,9:00-5:00",
		"cell B5: the calendar: the working time from":            task + "Calendar,Working times\nRota,13:00-17:00; 08:00-12:00",
		"row 1005: the file is past the limit of 1000 calendars":  task + "Calendar,Workdays\n" + many.String(),
		`cell B5: "3 days" is not the length of a period`:         task + "Setting,Value\nTime unit,3 days",
		`cell C3: the maximum lag "1" is below the lag`:           "Task,Duration,After\na,1\nb,1,a+2 max 1",
		`cell C3: only one of the lags "+2ed" and "5d"`:           "Task,Duration,After\na,1\nb,1,a+2ed max 5d",
		`cell C2: "120%" is not a percentage`:                     "Task,Duration,% complete\na,1,120%",
	} {
		_, err := spreadsheet.ReadCSV(csv, spreadsheet.Options{})
		wantFault(t, err, want)
	}
	_, err := spreadsheet.ReadCSV(task+"Calendar,Cycle\nRota,8: 0-4"+settings+"Time unit,Day", spreadsheet.Options{ReadOptions: v1alpha1.ReadOptions{TimeUnit: v1alpha1.Hour}})
	wantFault(t, err, "cell B5: this counts the file's own periods")
}

func TestATurnaroundReadsAsItsPlannerMeantIt(t *testing.T) {
	text, err := os.ReadFile("testdata/turnaround.csv")
	must(t, err)
	got, err := spreadsheet.ReadCSV(string(text), spreadsheet.Options{})
	must(t, err)
	model := got.Spec.Scheduling
	times := map[string]string{}
	for _, c := range model.Calendars {
		times[c.Name] = fmt.Sprint(len(c.Workdays), c.WorkingTimes)
	}
	activities := map[string]v1alpha1.Activity{}
	for _, a := range model.Projects[0].Activities {
		activities[a.Name] = a
	}
	for name, diff := range map[string]string{
		"calendars":                     cmp.Diff(map[string]string{"Days": "7 [{07:00 19:00}]", "Weekdays": "5 [{08:00 16:00}]"}, times),
		"24x7 is the axis":              cmp.Diff("", activities["T010"].Calendar),
		"the pour does not pause":       cmp.Diff(true, activities["T310"].Continuous),
		"concrete waits two hours":      cmp.Diff([]v1alpha1.Link{{Activity: "T300", MaxLag: new(int32(2))}}, activities["T310"].Links),
		"it cures for 48 clock hours":   cmp.Diff([]v1alpha1.Link{{Activity: "T310", Lag: 48}}, activities["T320"].Links),
		"work starts with period 0":     cmp.Diff(int32(0), model.Projects[0].Release),
		"Priority could move a date":    cmp.Diff(true, model.Import.Notes[0].MovesDates && strings.Contains(model.Import.Notes[0].Message, "Priority")),
		"Area and the others could not": cmp.Diff(false, model.Import.Notes[1].MovesDates),
	} {
		if diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}
