// Package plannertest helps to test the readers of planning tools' files.
package plannertest

import (
	"encoding/json"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// Reader is a format's Read.
type Reader func(text string, options planner.Options) (*v1alpha1.Scheduling, []string, error)

// Case is a file, and what reading it must give.
type Case struct {
	Name, Text string
	Options    planner.Options
	// Dates are those of every activity with resources ignored, as "a 01-04 01-05, b 01-06 01-06".
	Dates string
	// Holds are pieces of the model, as JSON without its quotes.
	Holds []string
	// Warnings has a piece of each warning.
	Warnings []string
	// Fault is a piece of the error, if there must be one.
	Fault string
}

// Run checks each case, and that the engine accepts its model and finds no proof against it.
func Run(t *testing.T, read Reader, cases []Case) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			model, warnings, err := read(c.Text, c.Options)
			if c.Fault != "" {
				if !isFault(err) || !strings.Contains(err.Error(), c.Fault) {
					t.Fatalf("got the error %v, want a fault with %q", err, c.Fault)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			compile(t, model)
			if dates := Dates(t, model, Earliest(t, model)); c.Dates != "" && dates != c.Dates {
				t.Errorf("got the dates\n%s\nwant\n%s", dates, c.Dates)
			}
			Holds(t, model, c.Holds...)
			Warns(t, warnings, c.Warnings...)
		})
	}
}

// Holds checks that a model has some pieces, given as JSON without its quotes.
func Holds(t *testing.T, model *v1alpha1.Scheduling, pieces ...string) {
	t.Helper()
	encoded, err := json.Marshal(model)
	if err != nil {
		t.Fatal(err)
	}
	text := strings.ReplaceAll(string(encoded), `"`, "")
	for _, piece := range pieces {
		if !strings.Contains(text, piece) {
			t.Errorf("%s is not in %s", piece, text)
		}
	}
}

// Warns checks that there is one warning for each piece, and no other.
func Warns(t *testing.T, warnings []string, pieces ...string) {
	t.Helper()
	lacks := func(piece string) bool {
		return !slices.ContainsFunc(warnings, func(warning string) bool { return strings.Contains(warning, piece) })
	}
	if len(warnings) != len(pieces) || slices.ContainsFunc(pieces, lacks) {
		t.Errorf("got the warnings\n%s\nwant %q", strings.Join(warnings, "\n"), pieces)
	}
}

func compile(t testing.TB, model *v1alpha1.Scheduling) *scheduling.Instance {
	t.Helper()
	instance, err := scheduling.Compile(model)
	if err == nil {
		err = presolve.Apply(instance)
	}
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

// Earliest returns the engine's earliest plan with capacities ignored. The resources' calendars still count.
func Earliest(t testing.TB, model *v1alpha1.Scheduling) []v1alpha1.PlannedActivity {
	t.Helper()
	free := model.DeepCopy()
	for r := range free.Resources {
		const plenty = 1e9
		free.Resources[r].Capacity, free.Resources[r].Changes = plenty, nil
	}
	var plan []v1alpha1.PlannedActivity
	in := compile(t, free)
	for j, a := range in.Activities {
		plan = append(plan, v1alpha1.PlannedActivity{Project: free.Projects[a.Project].Name, Name: a.Spec.Name, Start: in.Earliest.Start[j], Finish: in.Earliest.Finish[j]})
	}
	return plan
}

// Calendar returns the calendar of a model.
func Calendar(t testing.TB, model *v1alpha1.Scheduling) *calendar.Calendar {
	t.Helper()
	dates, err := calendar.New(*model.Calendar)
	if err != nil {
		t.Fatal(err)
	}
	return dates
}

// Dates writes a plan as Case.Dates does: the year 2027 goes without saying.
func Dates(t testing.TB, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) string {
	t.Helper()
	dates := Calendar(t, model)
	var rows []string
	for _, a := range plan {
		from, to := dates.Span(a.Start, a.Finish)
		rows = append(rows, strings.Join([]string{a.Name, strings.TrimPrefix(from, "2027-"), strings.TrimPrefix(to, "2027-")}, " "))
	}
	return strings.Join(rows, ", ")
}

// Damage checks that a sound file which is cut short is refused, and that one with
// other bytes is read or refused, with no panic.
func Damage(t *testing.T, read Reader, cases ...[]Case) {
	t.Helper()
	const tries, marks = 60, "0123456789-<>/&()|\t\n\xff"
	rng := rand.New(rand.NewPCG(1, 2))
	for _, c := range slices.Concat(cases...) {
		if c.Fault != "" {
			continue
		}
		for range tries {
			at := rng.IntN(len(strings.TrimSpace(c.Text)))
			if _, _, err := read(c.Text[:at], c.Options); !isFault(err) {
				t.Errorf("%s, cut at %d: got the error %v, want a fault", c.Name, at, err)
			}
			damaged := []byte(c.Text)
			damaged[at] = marks[rng.IntN(len(marks))]
			if _, _, err := read(string(damaged), c.Options); err != nil && !isFault(err) {
				t.Errorf("%s, damaged at %d: %v is not a fault", c.Name, at, err)
			}
		}
	}
}

func isFault(err error) bool {
	var invalid *fault.Invalid
	return errors.As(err, &invalid)
}

// Fuzz checks that whatever is made of the cases is refused with a fault, or else read
// as a model that the engine takes or refuses likewise.
func Fuzz(f *testing.F, read Reader, cases ...[]Case) {
	for _, c := range slices.Concat(cases...) {
		f.Add(c.Text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		model, _, err := read(text, planner.Options{})
		if err == nil {
			_, err = solve.Compile("fuzz", v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: model}})
		}
		if err != nil && !isFault(err) {
			t.Errorf("%v is not a fault", err)
		}
	})
}

// Benchmark reads a file of some activities from its bytes, as the command line does. It
// reports the memory of the whole process, so run it with -benchtime 1x.
func Benchmark(b *testing.B, data []byte, activities int) {
	b.Helper()
	for b.Loop() {
		file, err := formats.Read(formats.Input{Data: data, AllowVerbose: true})
		if err != nil {
			b.Fatal(err)
		}
		if got := len(file.Problem.Spec.Scheduling.Projects[0].Activities); got != activities {
			b.Fatalf("got %d activities, want %d", got, activities)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
	b.ReportMetric(float64(len(data))/1e6, "file-MB")
}
