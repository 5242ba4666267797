package planners

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cli"
)

func run(t *testing.T, stdin []byte, args ...string) []byte {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if code := cli.Run(t.Context(), append([]string{"paretoplan"}, args...), bytes.NewReader(stdin), &stdout, &stderr); code != 0 {
		t.Fatalf("%s: exit code %d\n%s", args[0], code, &stderr)
	}
	return stdout.Bytes()
}

// leveled returns a file's schedule with the dates of its plan, and the notes that came with the plan.
func leveled(t *testing.T, file string) (schedule, []v1alpha1.Note) {
	t.Helper()
	solved := solved(t, file)
	var result v1alpha1.Result
	if err := json.Unmarshal(solved, &result); err != nil {
		t.Fatal(err)
	}
	written := run(t, solved, "export", "-", "--into", file)
	if filepath.Ext(file) == ".xer" {
		return readXER(written), result.Spec.Scheduling.Import.Notes
	}
	return readProjectXML(t, written), result.Spec.Scheduling.Import.Notes
}

func sharedFiles(t *testing.T, patterns ...string) (files []string) {
	shared := os.Getenv("PARETOPLAN_SHARED")
	if shared == "" {
		t.Skip("PARETOPLAN_SHARED is not set")
	}
	for _, pattern := range patterns {
		matches, _ := filepath.Glob(filepath.Join(shared, "planner-files", pattern))
		if len(matches) == 0 {
			t.Fatalf("no file matches %s", pattern)
		}
		files = append(files, matches...)
	}
	return files
}

func TestAPlanKeepsToItsFilesCalendarsLinksAndUnits(t *testing.T) {
	for _, file := range sharedFiles(t, "mspdi/*.xml", "xer/*.xer", "several-calendars/*/*.xer") {
		t.Run(filepath.Base(file), func(t *testing.T) {
			if hasNoTask(t, file) {
				t.Skip("the file has no task")
			}
			plan, notes := leveled(t, file)
			for _, rule := range plan.broken() {
				if !slices.ContainsFunc(notes, func(note v1alpha1.Note) bool { return excuses(note, rule) }) {
					t.Error(rule)
				} else {
					t.Log("a note says why:", rule)
				}
			}
		})
	}
}

// excuses reports whether a note owns up to a broken rule, for one of the things that the tools
// allow and a model does not: more load than units, a split, and resources that take turns.
func excuses(note v1alpha1.Note, rule string) bool {
	if strings.Contains(note.Message, "capacity") {
		return slices.ContainsFunc(note.Names, func(name string) bool { return strings.HasPrefix("units: "+name, rule) })
	}
	return (strings.Contains(note.Message, "split") || strings.Contains(note.Message, "work at different times")) &&
		slices.ContainsFunc(note.Activities, func(a v1alpha1.NotedActivity) bool { return strings.HasPrefix(rule, "calendar: "+a.Title+" works") })
}

func hasNoTask(t *testing.T, file string) bool {
	data := contentOf(t, file)
	if filepath.Ext(file) == ".xer" {
		return len(readXER(data).tasks) == 0
	}
	return len(readProjectXML(t, data).tasks) == 0
}

func TestEachKindOfBrokenRuleIsSeen(t *testing.T) {
	for _, c := range []struct {
		rule  string
		spoil func(schedule)
	}{
		{"calendar:", func(s schedule) {
			for _, each := range s.tasks {
				each.finish = each.finish.Add(-time.Hour)
			}
		}},
		{"link:", func(s schedule) {
			for i := range s.links {
				s.links[i].lag += 60
			}
		}},
		{"units:", func(s schedule) {
			for _, each := range s.tasks {
				for r := range each.uses {
					each.uses[r] *= 1000
				}
			}
		}},
	} {
		plan, _ := leveled(t, sharedFiles(t, "several-calendars/*/*.xer")[0])
		count := func() int {
			return len(slices.DeleteFunc(plan.broken(), func(rule string) bool { return !strings.HasPrefix(rule, c.rule) }))
		}
		before := count()
		if c.spoil(plan); count() <= before {
			t.Errorf("a spoiled plan breaks no more of %q", c.rule)
		}
	}
}
