package mspdi_test

import (
	"cmp"
	"encoding/xml"
	"io"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/mspdi"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
)

func depot(t *testing.T) *v1alpha1.Scheduling {
	t.Helper()
	var model v1alpha1.Scheduling
	err := yaml.UnmarshalStrict([]byte(`
horizon: 40
discountRate: 0.001
calendar: {start: 2027-01-04, holidays: [2027-01-12], specialDays: [{date: 2027-01-16}]}
resources:
  - {name: crew, capacity: 4, unitCost: 100, changes: [{from: 20, capacity: 2}, {from: 7, to: 9, capacity: 2}]}
  - {name: steel, kind: NonRenewable, capacity: 40, unitCost: 3}
projects:
  - name: north
    investment: 70
    payment: 900
    due: 12
    activities:
      - {name: dig, title: Dig the pit, duration: 3, needs: {crew: 2}, cost: 30, pinned: {start: 1}}
      - name: pour
        links: [{activity: dig, lag: 1}, {activity: dig, type: StartToStart}, {project: south, activity: survey, type: FinishToFinish, lag: -1}]
        modes: [{name: slow, duration: 9}, {name: rush, duration: 2, needs: {crew: 1.5, steel: 5.0001}, cost: 70}]
        deadline: 11
        baselineStart: 4
  - name: south
    activities:
      - {name: survey, duration: 2}
      - {name: done, duration: 0, after: [survey]}
`), &model)
	if err != nil {
		t.Fatal(err)
	}
	return &model
}

var depotPlan = []v1alpha1.PlannedActivity{
	{Project: "north", Name: "dig", Start: 1, Finish: 4},
	{Project: "north", Name: "pour", Mode: "rush", Start: 5, Finish: 7},
	{Project: "south", Name: "survey", Start: 6, Finish: 8},
	{Project: "south", Name: "done", Start: 10, Finish: 10},
}

func export(t *testing.T, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) (text string, warnings []string) {
	t.Helper()
	var written strings.Builder
	warnings, err := mspdi.Write(&written, "depot", model, plan)
	if err != nil {
		t.Fatal(err)
	}
	return written.String(), warnings
}

func readBack(t *testing.T, text string) *v1alpha1.Scheduling {
	t.Helper()
	model, warnings, err := mspdi.Read(text, planner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	// A project's investment is the cost of its summary, and nothing else is out of the ordinary.
	plannertest.Warns(t, slices.DeleteFunc(warnings, func(warning string) bool { return strings.Contains(warning, "investment") }))
	return model
}

func TestAnExportReadsBackAsItsModel(t *testing.T) {
	text, warnings := export(t, depot(t), depotPlan)
	plannertest.Warns(t, warnings, "capacities of materials", "due dates", "payments", "only the mode", "second links",
		`Project lacks are left out (2: "horizon", "discountRate")`)
	plannertest.Holds(t, readBack(t, text),
		"holidays:[2027-01-12],specialDays:[{date:2027-01-16}]",
		"{name:crew,capacity:2,unitCost:100,changes:[{from:0,to:7,capacity:4},{from:9,to:20,capacity:4}]}",
		"{name:north,release:1,investment:70,activities:[{name:dig,title:Dig the pit,duration:3,needs:{crew:2},cost:30,pinned:{start:1}}",
		"{name:pour,modes:[{name:rush,duration:2,needs:{crew:1.5,steel:5.0001},cost:70}],links:[{activity:dig,lag:1},"+
			"{project:south,activity:survey,type:FinishToFinish,lag:-1}],notBefore:5,deadline:11,baselineStart:4",
	)
}

// Project recalculates on opening, so the dates must follow from durations, links and constraints alone.
func TestAnExportKeepsItsDates(t *testing.T) {
	shortFriday := []v1alpha1.SpecialDay{{Weekday: "Fri", WorkingTimes: []v1alpha1.WorkingTime{{From: "09:00", To: "10:30"}}}}
	for name, edit := range map[string]func(*v1alpha1.Calendar){
		"days":        func(*v1alpha1.Calendar) {},
		"uneven days": func(c *v1alpha1.Calendar) { c.SpecialDays = shortFriday },
		"short weeks": func(c *v1alpha1.Calendar) {
			c.Unit, c.Holidays = v1alpha1.Week, []v1alpha1.Date{"2027-02-02", "2027-02-08"}
		},
		"hours until midnight": func(c *v1alpha1.Calendar) {
			c.Unit, c.WorkingTimes = v1alpha1.Hour, []v1alpha1.WorkingTime{{From: "20:00", To: "24:00"}}
		},
		"hours in broken days": func(c *v1alpha1.Calendar) {
			c.Unit, c.WorkingTimes = v1alpha1.Hour, []v1alpha1.WorkingTime{{From: "08:00", To: "10:30"}}
		},
	} {
		t.Run(name, func(t *testing.T) {
			model := depot(t)
			edit(model.Calendar)
			text, _ := export(t, model, depotPlan)
			back := readBack(t, regexp.MustCompile(`<(Start|Finish)>.*`).ReplaceAllString(text, ""))
			theirs, ours := plannertest.Calendar(t, back), plannertest.Calendar(t, model)
			for i, got := range plannertest.Earliest(t, back) {
				want := depotPlan[i]
				gotFrom, gotTo := theirs.Days(got.Start, got.Finish)
				from, to := ours.Days(want.Start, want.Finish)
				if got.Name != want.Name || gotFrom != from || gotTo != to || ours.Unit() == v1alpha1.Hour && got.Start != want.Start {
					t.Errorf("got %v, from %s to %s; want %v, from %s to %s", got, gotFrom, gotTo, want, from, to)
				}
			}
		})
	}
}

func TestAMilestoneAtItsDeadlineIsNotLateInProject(t *testing.T) {
	for name, tt := range map[string]struct {
		own, projects *int32
		want          string
	}{
		"its own":       {own: new(int32(10)), want: "2027-01-16T17:00:00"},
		"its project's": {projects: new(int32(10)), want: "2027-01-16T17:00:00"},
		"a later one":   {own: new(int32(11)), want: "2027-01-18T08:00:00"},
	} {
		t.Run(name, func(t *testing.T) {
			model := depot(t)
			model.Projects[1].Activities[1].Deadline, model.Projects[1].Deadline = tt.own, tt.projects
			text, _ := export(t, model, depotPlan)
			type dates struct{ Start, Finish, ConstraintDate string }
			var file struct {
				Tasks []dates `xml:"Tasks>Task"`
			}
			if err := xml.Unmarshal([]byte(text), &file); err != nil {
				t.Fatal(err)
			}
			if got := file.Tasks[len(file.Tasks)-1]; got != (dates{tt.want, tt.want, tt.want}) {
				t.Errorf("got %v, want %s", got, tt.want)
			}
			plannertest.Holds(t, readBack(t, text), "after:[survey],notBefore:10")
		})
	}
}

func TestAMilestoneIsNeverBeforeItsPredecessor(t *testing.T) {
	const friday, monday = "2027-01-08T17:00:00", "2027-01-11T08:00:00"
	for name, tt := range map[string]struct {
		first, second v1alpha1.Activity
		want          [2]string
	}{
		"nothing needs the evening": {want: [2]string{monday, monday}},
		"a deadline":                {second: v1alpha1.Activity{Deadline: new(int32(5))}, want: [2]string{friday, friday}},
		"a Finish milestone":        {second: v1alpha1.Activity{Milestone: v1alpha1.FinishMilestone}, want: [2]string{friday, friday}},
		"work that starts on Monday": {
			first:  v1alpha1.Activity{Duration: new(int32(1))},
			second: v1alpha1.Activity{Milestone: v1alpha1.FinishMilestone}, want: [2]string{monday, monday},
		},
	} {
		t.Run(name, func(t *testing.T) {
			tt.first.Name, tt.first.Duration = "first", cmp.Or(tt.first.Duration, new(int32(0)))
			tt.second.Name, tt.second.Duration = "second", new(int32(0))
			tt.second.Links = []v1alpha1.Link{{Activity: "first", Type: v1alpha1.StartToStart}}
			model := &v1alpha1.Scheduling{
				Calendar: &v1alpha1.Calendar{Start: "2027-01-04"},
				Projects: []v1alpha1.Project{{Name: "p", Activities: []v1alpha1.Activity{tt.second, tt.first}}},
			}
			text, warnings := export(t, model, []v1alpha1.PlannedActivity{
				{Project: "p", Name: "first", Start: 5, Finish: 5 + *tt.first.Duration}, {Project: "p", Name: "second", Start: 5, Finish: 5},
			})
			tasks := parseProject(t, text).Tasks
			if got := [2]string{tasks[2].Start, tasks[1].Start}; got != tt.want || len(tasks[1].Links) != 1 || warnings != nil {
				t.Errorf("got %+v and the warnings %q, want %s", tasks, warnings, tt.want)
			}
		})
	}
}

func TestNamesKeepWithinProjectsLimitsAndReadBack(t *testing.T) {
	long := strings.Repeat("é", 300)
	names := []string{"Smith, John", "Smith; John", "smith john", "Crane [50 t]", long, long + "!", "a\x07", "\uffff", `"quoted"`}
	model := &v1alpha1.Scheduling{Calendar: &v1alpha1.Calendar{Start: "2027-01-04"}, Projects: []v1alpha1.Project{{Name: "p"}}}
	var plan []v1alpha1.PlannedActivity
	for i, name := range names {
		model.Calendars = append(model.Calendars, v1alpha1.NamedCalendar{Name: name, Closed: []v1alpha1.PeriodSpan{{From: 9, To: 10 + int32(i)}}})
		model.Resources = append(model.Resources, v1alpha1.Resource{Name: name, Capacity: 1, Calendar: name})
		model.Projects[0].Activities = append(model.Projects[0].Activities, v1alpha1.Activity{Name: name, Duration: new(int32(1))})
		plan = append(plan, v1alpha1.PlannedActivity{Project: "p", Name: name, Start: 1, Finish: 2})
	}
	text, warnings := export(t, model, plan)
	plannertest.Warns(t, warnings, "kept in a custom field")
	file, back := parseProject(t, text), readBack(t, text)
	taken := map[string]bool{}
	for i, name := range names {
		shown := strings.ToLower(file.Resources[i].Name)
		if strings.ContainsAny(shown, ",;[]\ufffd") || utf8.RuneCountInString(shown) > 255 || taken[shown] {
			t.Errorf("%q is written as %q", name, shown)
		}
		taken[shown] = true
		if activity := back.Projects[0].Activities[i]; back.Resources[i].Name != name || activity.Name != name || activity.Title != "" {
			t.Errorf("%q comes back as %q and %+v", name, back.Resources[i].Name, activity)
		}
	}
	for _, c := range file.Calendars {
		if utf8.RuneCountInString(c.Name) > 51 {
			t.Errorf("a calendar is named %q", c.Name)
		}
	}
}

func TestAResourceHasAtMostAHundredPeriodsOfAvailability(t *testing.T) {
	for _, tt := range []struct {
		fridays, periods int
		units            float64
		warnings         []string
	}{
		{fridays: 99, periods: 100},
		{fridays: 150, periods: 100, warnings: []string{"Ann, from 2028-11-27"}},
		{fridays: 52, units: 0.5, periods: 100, warnings: []string{"Ann, from 2027-12-17"}},
	} {
		ann := v1alpha1.Resource{Name: "Ann", Capacity: 1}
		for week := range int32(tt.fridays) {
			ann.Changes = append(ann.Changes, v1alpha1.CapacityChange{From: 5*week + 4, To: new(5*week + 5), Capacity: tt.units})
		}
		model := &v1alpha1.Scheduling{
			Calendar: &v1alpha1.Calendar{Start: "2027-01-04"}, Resources: []v1alpha1.Resource{ann},
			Projects: []v1alpha1.Project{{Name: "p", Activities: []v1alpha1.Activity{{Name: "a", Duration: new(int32(1))}}}},
		}
		text, warnings := export(t, model, []v1alpha1.PlannedActivity{{Project: "p", Name: "a", Finish: 1}})
		plannertest.Warns(t, warnings, tt.warnings...)
		if got := strings.Count(text, "<AvailabilityPeriod>"); got != tt.periods {
			t.Errorf("%d Fridays make %d periods, want %d", tt.fridays, got, tt.periods)
		}
		if back := readBack(t, text).Resources[0]; tt.warnings == nil && !reflect.DeepEqual(back, ann) {
			t.Errorf("%d Fridays come back as %+v", tt.fridays, back)
		}
	}
}

func TestWorkUnderWayIsSplitAtWhatRemains(t *testing.T) {
	model := depot(t)
	model.StatusDate = 2
	model.Projects[0].Activities[0].Progress = &v1alpha1.ActivityProgress{ActualStart: "2027-01-05", PercentComplete: 30, RemainingDuration: new(int32(2))}
	model.Projects[0].Activities[0].ApprovedBaseline = v1alpha1.Baseline{Start: "2027-01-04", Finish: "2027-01-05"}
	text, _ := export(t, model, depotPlan)
	for _, want := range []string{
		"<StatusDate>2027-01-05T17:00:00<", "<ActualStart>2027-01-05T08:00:00<", "<Stop>2027-01-05T17:00:00<", "<Resume>2027-01-06T08:00:00<",
		"<PercentComplete>30<", "<ActualDuration>PT8H0M0S<", "<RemainingDuration>PT16H0M0S<", "<ActualWork>PT16H0M0S<", "<RemainingWork>PT32H0M0S<",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("the file lacks %s", want)
		}
	}
	// The second activity has only a baselineStart, which was never approved.
	if tasks := parseProject(t, text).Tasks; tasks[1].Baseline.Finish != "2027-01-05T17:00:00" || tasks[2].Baseline.Start != "" {
		t.Errorf("got the baselines %v and %v", tasks[1].Baseline, tasks[2].Baseline)
	}
}

func TestNamesStayText(t *testing.T) {
	for _, name := range []string{`</Name><Summary>1</Summary>`, `<![CDATA[x]]> & &amp; <!--`, `=1+1 "a" 'b'`, " two\r\nlines\t", "日本語 🙂"} {
		model := &v1alpha1.Scheduling{
			Calendar:  &v1alpha1.Calendar{Start: "2027-01-04"},
			Resources: []v1alpha1.Resource{{Name: name, Capacity: 1}},
			Projects:  []v1alpha1.Project{{Name: name, Activities: []v1alpha1.Activity{{Name: name, Title: name + "!", Duration: new(int32(1))}}}},
		}
		text, _ := export(t, model, []v1alpha1.PlannedActivity{{Project: name, Name: name, Finish: 1}})
		var parsed struct {
			Names []string `xml:"Tasks>Task>Name"`
		}
		if err := xml.Unmarshal([]byte(text), &parsed); err != nil || len(parsed.Names) != 2 || parsed.Names[0] != strings.TrimSpace(strings.ReplaceAll(name, "\r\n", "  ")) {
			t.Errorf("%q is written as %q: %v", name, parsed.Names, err)
		}
		back := readBack(t, text)
		activity := back.Projects[0].Activities[0]
		if got := [...]string{back.Resources[0].Name, back.Projects[0].Name, activity.Name, activity.Title}; got != [...]string{name, name, name, name + "!"} {
			t.Errorf("%q comes back as %q", name, got)
		}
	}
}

func TestWhatCannotBeWrittenIsRefused(t *testing.T) {
	for want, edit := range map[string]func(*v1alpha1.Scheduling){
		"no calendar":        func(m *v1alpha1.Scheduling) { m.Calendar = nil },
		"from 1984 to 2149":  func(m *v1alpha1.Scheduling) { m.Calendar.Start = "1970-01-01" },
		`lacks activity "x"`: func(m *v1alpha1.Scheduling) { m.Projects[0].Activities[0].Name = "x" },
		`no mode "rush"`:     func(m *v1alpha1.Scheduling) { m.Projects[0].Activities[1].Modes[1].Name = "fast" },
	} {
		model := depot(t)
		edit(model)
		if _, err := mspdi.Write(io.Discard, "depot", model, depotPlan); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}
