package gan_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/planner/gan"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
)

const week = `<day-types><default-week sun="1" mon="0" tue="0" wed="0" thu="0" fri="0" sat="1"/></day-types>`

func file(tasks string, others ...string) string {
	return `<project name="Job"><tasks empty-milestones="true">` + tasks + "</tasks>" + strings.Join(others, "") + "</project>"
}

// task starts on a day of March 2027, whose first is a Monday. Its rest follows the attributes that all tasks have.
func task(id string, day, duration int, rest string) string {
	if !strings.Contains(rest, ">") {
		rest += ">"
	}
	return fmt.Sprintf(`<task id=%q name="Task %[1]s" start="2027-03-%02d" duration="%d" %s</task>`, id, day, duration, rest)
}

func depend(successor string, kind, lag int, hardness string) string {
	return fmt.Sprintf(`<depend id=%q type="%d" difference="%d" hardness=%q/>`, successor, kind, lag, hardness)
}

func calendars(inner string) string { return "<calendars>" + inner + "</calendars>" }

const mason = `<resources><resource id="0" name="Mason"><rate name="standard" value="400"/></resource></resources>
<allocations><allocation task-id="1" resource-id="0" load="50.0"/></allocations>`

var cases = []plannertest.Case{
	{
		Name: "each type of link, with its lag",
		Text: file(task("1", 1, 5, ">"+depend("2", 1, 1, "Strong")+depend("3", 2, -1, "Strong")+depend("4", 3, 2, "Strong")+depend("5", 4, 3, "Strong")) +
			task("2", 2, 2, "") + task("3", 5, 2, "") + task("4", 8, 2, "") + task("5", 2, 2, "")),
		Dates: "1 03-01 03-05, 2 03-02 03-03, 3 03-05 03-08, 4 03-08 03-09, 5 03-02 03-03",
	},
	{
		Name: "only a strong link pulls a task forward",
		Text: file(task("1", 1, 2, ">"+depend("2", 2, 0, "Strong")+depend("3", 2, 0, "Rubber")+depend("4", 2, 0, "Rubber")) +
			task("2", 10, 1, "") + task("3", 10, 1, "") + task("4", 1, 1, "") + task("5", 11, 1, "")),
		Dates: "1 03-01 03-02, 2 03-03 03-03, 3 03-10 03-10, 4 03-03 03-03, 5 03-11 03-11",
	},
	{
		Name: "an earliest begin counts if it is switched on",
		Text: file(task("1", 1, 1, ">"+depend("2", 2, 0, "Strong")+depend("3", 2, 0, "Strong")) +
			task("2", 9, 1, `thirdDate="2027-03-09" thirdDate-constraint="1"`) + task("3", 2, 1, `thirdDate="2027-03-09" thirdDate-constraint="0"`)),
		Dates: "1 03-01 03-01, 2 03-09 03-09, 3 03-02 03-02",
	},
	{
		Name:  "a milestone is at the start of its day",
		Text:  file(task("1", 1, 5, ">"+depend("2", 2, 0, "Strong")) + task("2", 8, 1, `meeting="true"`)),
		Holds: []string{"duration:0", "milestone:Start"},
	},
	{
		Name:  "a milestone of an old file takes a day",
		Text:  `<project><tasks>` + task("1", 1, 1, `meeting="true">`+depend("2", 2, 0, "Strong")) + task("2", 2, 1, "") + `</tasks></project>`,
		Dates: "1 03-01 03-01, 2 03-02 03-02",
	},
	{
		Name:     "the outline is the WBS, and a summary passes its links on",
		Text:     file(task("1", 1, 3, ">"+depend("5", 2, 0, "Strong")+task("2", 1, 1, "")+task("3", 1, 3, ">"+task("4", 1, 3, ""))) + task("5", 4, 1, "")),
		Dates:    "2 03-01 03-01, 4 03-01 03-03, 1 finish 03-04 03-04, 5 03-04 03-04",
		Holds:    []string{"{code:1.2,title:Task 3,parent:1}", "wbs:1.2"},
		Warnings: []string{"milestones are added"},
	},
	{
		Name:  "completion",
		Text:  file(task("1", 1, 2, `complete="100"`) + task("2", 3, 4, `complete="25"`)),
		Holds: []string{"actualStart:2027-03-01,actualFinish:2027-03-02", "progress:{actualStart:2027-03-03,percentComplete:25", "pinned:{start:2}"},
	},
	{
		Name: "holidays, yearly holidays and extra workdays",
		Text: file(task("1", 1, 5, "")+`<task id="2" start="2028-03-01" duration="3"/>`, calendars(week+
			`<date year="2027" month="3" date="4" type="HOLIDAY"/><date year="" month="3" date="2"/><date year="" month="2" date="29"/>
			<date year="2027" month="3" date="6" type="WORKING_DAY"/><date year="2027" month="3" date="5" type="NEUTRAL"/>`)),
		Dates: "1 03-01 03-08, 2 2028-03-01 2028-03-06",
	},
	{
		Name:  "a single day outranks a yearly holiday",
		Text:  file(task("1", 1, 2, ""), calendars(week+`<date year="2027" month="3" date="2" type="WORKING_DAY"/><date year="" month="3" date="2"/>`)),
		Dates: "1 03-01 03-02",
	},
	{
		Name:  "another weekend",
		Text:  file(task("1", 1, 6, ""), calendars(`<day-types><default-week sun="0" fri="1" sat="1"/></day-types>`)),
		Dates: "1 03-01 03-08",
	},
	{
		Name:  "weekends that are only drawn",
		Text:  file(task("1", 1, 7, ""), calendars(`<day-types><default-week sun="1" sat="1"/><only-show-weekends value="true"/></day-types>`)),
		Dates: "1 03-01 03-07",
	},
	{
		Name:  "a rate is for a day, and a load is a percentage",
		Text:  file(task("1", 1, 2, ""), mason),
		Holds: []string{"name:Mason,capacity:1,unitCost:400", "needs:{Mason:0.5}"},
	},
	{
		Name:  "a typed cost replaces the calculated one",
		Text:  file(task("1", 1, 2, `cost-manual-value="1000" cost-calculated="false"`), mason),
		Holds: []string{"cost:600"},
	},
	{
		Name:     "days off end before the day back",
		Text:     file(task("1", 1, 4, ""), mason, `<vacations><vacation start="2027-03-02" end="2027-03-04" resourceid="0"/></vacations>`),
		Holds:    []string{"holidays:[2027-03-02,2027-03-03]", "calendar:Mason"},
		Warnings: []string{`days off of their resources, which GanttProject only draws (1: "Mason")`},
	},
	{
		Name: "the first baseline is the approved one",
		Text: file(task("1", 8, 1, ""), `<previous><previous-tasks name="Tender"><previous-task id="1" start="2027-03-04" duration="3"/></previous-tasks>
			<previous-tasks name="Spring"><previous-task id="1" start="2027-03-05" duration="1"/></previous-tasks></previous>`),
		Holds:    []string{"approvedBaseline:{start:2027-03-04,finish:2027-03-08}"},
		Warnings: []string{`baselines after the first are left out (1: "Spring")`},
	},
	{
		Name:     "what is left out is noted",
		Text:     file(task("2", 1, 1, "><notes>Ask first</notes>"+depend("9", 2, 0, "Strong")), mason),
		Warnings: []string{"notes, web links", "links to tasks that are not in the file", "allocations of tasks or resources"},
	},
	{Name: "a declared code page", Text: `<?xml version="1.0" encoding="ISO-8859-1"?>` + file(`<task id="1" name="Béton" start="2027-03-01" duration="1"/>`), Holds: []string{"title:Béton"}},
	{Name: "no task", Text: file(""), Fault: "no task"},
	{Name: "another kind of XML", Text: "<plan/>", Fault: "begins with <project>"},
	{Name: "two projects", Text: file("") + file(""), Fault: "more XML follows"},
	{Name: "an id twice", Text: file(task("1", 1, 1, "") + "\n" + task("1", 1, 1, "")), Fault: `line 2: id: "1" is the id of an earlier task`},
	{Name: "no duration", Text: file(`<task id="1" start="2027-03-01"/>`), Fault: "duration: the task has none"},
	{Name: "no such holiday", Text: file(task("1", 1, 1, ""), calendars(`<date year="2027" month="2" date="30"/>`)), Fault: `no day "30"`},
	{Name: "no such type of link", Text: file(task("1", 1, 1, ">"+depend("2", 5, 0, "Strong")) + task("2", 1, 1, "")), Fault: `type: "5"`},
	{Name: "too many tasks", Text: file(strings.Repeat("<task />", limit.Activities+1)), Fault: "limit of 100000 tasks"},
	{Name: "too deep an outline", Text: file(strings.Repeat("<task>", 200)), Fault: "nested more than 100 deep"},
	{
		Name: "too many days off", Text: file(task("1", 1, 1, ""), `<vacations><vacation start="2027-03-02" end="9999-03-04"/></vacations>`),
		Fault: "holidays and days off",
	},
}

func TestFilesAreRead(t *testing.T) { plannertest.Run(t, gan.Read, cases) }

func TestDamagedFilesAreRefusedOrRead(t *testing.T) { plannertest.Damage(t, gan.Read, cases) }

func FuzzRead(f *testing.F) { plannertest.Fuzz(f, gan.Read, cases) }
