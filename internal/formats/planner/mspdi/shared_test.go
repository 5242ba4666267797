package mspdi_test

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/mspdi"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
)

func realFile(t *testing.T, name string) string {
	t.Helper()
	shared := os.Getenv("PARETOPLAN_SHARED")
	if shared == "" {
		t.Skip("PARETOPLAN_SHARED is not set")
	}
	data, err := os.ReadFile(filepath.Join(shared, "planner-files", "mspdi", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// realFiles returns the text of each real file that holds a task, by name.
func realFiles(t *testing.T) map[string]string {
	t.Helper()
	const withTasks = 10
	texts := map[string]string{"mpxj-sample.xml": realFile(t, "mpxj-sample.xml")}
	paths, err := filepath.Glob(filepath.Join(os.Getenv("PARETOPLAN_SHARED"), "planner-files", "mspdi", "*.xml"))
	for _, path := range paths {
		if text := realFile(t, filepath.Base(path)); strings.Count(text, "<Task>") > 1 {
			texts[filepath.Base(path)] = text
		}
	}
	if err != nil || len(texts) < withTasks {
		t.Fatalf("found %d files with tasks (%v), want %d", len(texts), err, withTasks)
	}
	return texts
}

func TestRealFilesGetTheirStoredDates(t *testing.T) {
	// It was saved without recalculating: every task starts on the first day, against its links.
	differing := map[string][]string{"aspose-not_updated.xml": {"2", "3", "4", "5", "7", "8", "9", "10"}}
	for name, text := range realFiles(t) {
		t.Run(name, func(t *testing.T) {
			var file struct {
				Tasks []struct{ UID, Start, Finish string } `xml:"Tasks>Task"`
			}
			if err := xml.Unmarshal([]byte(text), &file); err != nil {
				t.Fatal(err)
			}
			stored := map[string][2]string{}
			for _, task := range file.Tasks {
				stored[task.UID] = [2]string{task.Start, task.Finish}
			}
			model, plan := delayed(t, text, planner.Options{}, nil)
			dates := plannertest.Calendar(t, model)
			// Project may show a finish on the morning after the last of the work.
			isOn := func(text string, planned time.Time) bool {
				moment, err := time.Parse("2006-01-02T15:04:05", text)
				return err == nil && (moment.Equal(planned) || moment.After(planned) && planned.Hour() == 17 && planner.Standard.Between(planned, moment) == 0)
			}
			var got []string
			for _, a := range plan {
				from, to := dates.Times(a.Start, a.Finish)
				if !isOn(stored[a.Name][0], from) || !isOn(stored[a.Name][1], to) {
					t.Logf("task %s is stored as %s, and gets %s to %s", a.Name, stored[a.Name], from, to)
					got = append(got, a.Name)
				}
			}
			if !slices.Equal(got, differing[name]) {
				t.Errorf("the tasks %q get other dates than are stored, want %q", got, differing[name])
			}
		})
	}
}

func TestRealFilesTakeAPlanBack(t *testing.T) {
	for name, text := range realFiles(t) {
		t.Run(name, func(t *testing.T) {
			model, plan := delayed(t, text, planner.Options{}, nil)
			checkWayBack(t, text, model, plannertest.Solve(t, model).Front[0].Activities)
			until := map[string]int32{}
			for i := 0; i < len(plan); i += 2 {
				until[plan[i].Name] = plan[i].Finish + int32(i)
			}
			model, plan = delayed(t, text, planner.Options{}, until)
			checkWayBack(t, text, model, plan)
		})
	}
}

// Project writes each recurring exception twice: as a rule, and day by day.
func TestRulesGiveTheDaysThatProjectSpellsOut(t *testing.T) {
	text := realFile(t, "mpxj-calendar-recurring-exceptions-project2016-mspdi.xml")
	text = strings.Replace(text, "</Tasks>", task(1, 8, "")+"</Tasks>", 1)
	without := func(pattern string) *v1alpha1.Calendar {
		model, _, err := mspdi.Read(regexp.MustCompile(pattern).ReplaceAllString(text, ""), planner.Options{StartDate: "1999-12-01"})
		if err != nil {
			t.Fatal(err)
		}
		return model.Calendar
	}
	days, rules := without(`(?s)<Exceptions>.*</Exceptions>`), without(`(?s)<WeekDay>\s*<DayType>0<.*?</WeekDay>`)
	if diff := cmp.Diff(days, rules); diff != "" || len(days.Holidays) == 0 {
		t.Errorf("of %d holidays, the rules give others:\n%s", len(days.Holidays), diff)
	}
}

func TestElementsAreInTheOrderThatProjectWrites(t *testing.T) {
	var theirs []string
	for _, name := range []string{
		"mpxj-assignment-assignments-project2019-mspdi.xml", "mpxj-calendar-recurring-exceptions-project2016-mspdi.xml",
		"mpxj-mspdiavailability.xml", "mpxj-task-links-project2019-mspdi.xml", "mpxj-task-costs-project2013-mspdi.xml", "mpxj-sample.xml",
	} {
		theirs = append(theirs, realFile(t, name))
	}
	seen := precedences(t, theirs...)
	compared := 0
	ours, _ := export(t, depot(t), depotPlan)
	model, plan := weekdaysAndWeekends(t)
	onCalendars, _ := export(t, model, plan)
	for p := range precedences(t, ours, onCalendars) {
		if seen[p] {
			compared++
		} else if seen[precedence{p.parent, p.second, p.first}] {
			t.Errorf("in %s, Project writes %s after %s", p.parent, p.first, p.second)
		}
	}
	if compared < 300 {
		t.Errorf("only %d pairs of elements were compared", compared)
	}
}

type precedence struct{ parent, first, second string }

// precedences returns which elements come before which of their siblings.
func precedences(t *testing.T, files ...string) map[precedence]bool {
	t.Helper()
	type element struct {
		XMLName  xml.Name
		Children []element `xml:",any"`
	}
	found := map[precedence]bool{}
	var visit func(element)
	visit = func(parent element) {
		for i, child := range parent.Children {
			for _, later := range parent.Children[i+1:] {
				found[precedence{parent.XMLName.Local, child.XMLName.Local, later.XMLName.Local}] = true
			}
			visit(child)
		}
	}
	for _, text := range files {
		var root element
		if err := xml.Unmarshal([]byte(text), &root); err != nil {
			t.Fatal(err)
		}
		visit(root)
	}
	return found
}
