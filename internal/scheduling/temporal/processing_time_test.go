package temporal_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// plainMode is the processing time of an activity, by loops.
type plainMode struct {
	v1alpha1.Activity
	isOpen plainCalendar
}

// randomMode returns a mode of a sample's activity, in both forms.
func randomMode(random *rand.Rand, s sample, longest period) (temporal.ProcessingTime, plainMode) {
	plain := plainMode{s.spec.Projects[0].Activities[0], s.isOpen}
	plain.Duration, plain.Continuous = new(random.Int32N(1+[]period{2, longest}[random.IntN(2)])), random.IntN(2) == 0
	if *plain.Duration == 0 {
		plain.Milestone = []v1alpha1.MilestoneKind{"", v1alpha1.StartMilestone, v1alpha1.FinishMilestone}[random.IntN(3)]
		own := plainly(s.spec.Calendars[0])
		plain.isOpen = func(t period) bool { return s.isOpen(t) || own(t) }
	}
	return s.workingTime.ProcessingTime(&plain.Activity, temporal.ModesOf(&plain.Activity)[0]), plain
}

// runFrom returns when the mode runs, and whether it may, if it starts in a period.
func (m plainMode) runFrom(start period) (run interval, allowed bool) {
	if *m.Duration == 0 {
		return interval{start, start}, m.isOpen(start) || m.Milestone != v1alpha1.StartMilestone && m.isOpen(start-1)
	}
	run = interval{start, start}
	for worked := period(0); worked < *m.Duration; run.Finish++ {
		if m.isOpen(run.Finish) {
			worked++
		} else if m.Continuous || worked == 0 {
			return run, false
		}
	}
	return run, true
}

// firstRun returns the first allowed run that a walk over starts meets, forward or backward.
func (m plainMode) firstRun(from, step period) interval {
	for start := from; ; start += step {
		if run, allowed := m.runFrom(start); allowed {
			return run
		}
	}
}

// nearest returns the earliest run with an end at a period or later, or with step -1 the latest with it there or sooner.
func (m plainMode) nearest(end temporal.End, at, step period) interval {
	run := m.firstRun(at, -step)
	for (run.At(end)-at)*step >= 0 {
		run = m.firstRun(run.Start-step, -step)
	}
	for (run.At(end)-at)*step < 0 {
		run = m.firstRun(run.Start+step, step)
	}
	return run
}

func TestAModeRunsInTheNearestPeriodsThatItsCalendarAllows(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 700 {
		s := randomSample(t, random)
		mode, plain := randomMode(random, s, 80)
		at, pivot := s.somewhere(random), random.Int32N(100)
		earliestStart, latestFinish := plain.nearest(temporal.Start, at, 1), plain.nearest(temporal.Finish, at, -1)
		for name, run := range map[string][2]interval{
			"starting at":           {mode.StartingAt(at), earliestStart},
			"finishing at":          {mode.FinishingAt(at), latestFinish},
			"earliest start":        {mode.Earliest(temporal.Start, at), earliestStart},
			"earliest finish":       {mode.Earliest(temporal.Finish, at), plain.nearest(temporal.Finish, at, 1)},
			"latest start":          {mode.Latest(temporal.Start, at), plain.nearest(temporal.Start, at, -1)},
			"latest finish":         {mode.Latest(temporal.Finish, at), latestFinish},
			"mirrored starting at":  {mode.Mirrored(pivot).StartingAt(pivot - at).Mirrored(pivot), latestFinish},
			"mirrored finishing at": {mode.Mirrored(pivot).FinishingAt(pivot - at).Mirrored(pivot), earliestStart},
		} {
			if run[0] != run[1] {
				t.Fatalf("%v: %+v %q, %s %d: got %v, want %v", s, mode, plain.Milestone, name, at, run[0], run[1])
			}
		}
		if earliestStart.Finish-earliestStart.Start > mode.Duration && !mode.Pauses() {
			t.Fatalf("%v: %+v pauses during %v, but says that it cannot", s, mode, earliestStart)
		}
	}
}

func TestTheLongestWaitAndRunIsTheWorstOfACycle(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		own := randomNamed(random, "own")
		s := newSample(t, own, v1alpha1.NamedCalendar{Name: "crew"}, nil)
		mode, plain := randomMode(random, s, 20)
		repetition := mode.Calendar.Repetition()
		want, first := mode.Duration, repetition.Regular+1
		for ready, waitingSince := first, first; ready < first+2*repetition.Cycle; ready++ {
			if run, allowed := plain.runFrom(ready); allowed {
				want, waitingSince = max(want, run.Finish-waitingSince), ready+1
			}
		}
		if got := mode.LongestWaitAndRun(); got != want {
			t.Fatalf("%v: %+v %q waits and runs for %d periods, want %d", s, mode, plain.Milestone, got, want)
		}
	}
}

func TestAModeWorksOnItsOwnCalendarAndThoseOfItsResources(t *testing.T) {
	needs := map[string]float64{"crew": 1, "crane": 0, "dock": 1}
	w, err := temporal.NewWorkingTime(&v1alpha1.Scheduling{
		Calendars: []v1alpha1.NamedCalendar{{Name: "office"}, {Name: "overtime"}, {Name: "shift"}, {Name: "daylight"}},
		Resources: []v1alpha1.Resource{{Name: "crew", Calendar: "shift"}, {Name: "crane", Calendar: "daylight"}, {Name: "dock"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		activity v1alpha1.Activity
		mode     v1alpha1.Mode
		want     []string
	}{
		"none":                          {mode: v1alpha1.Mode{Duration: 1}},
		"only resources that it needs":  {v1alpha1.Activity{Calendar: "office"}, v1alpha1.Mode{Duration: 1, Needs: needs}, []string{"office", "shift"}},
		"the mode's for the activity's": {v1alpha1.Activity{Calendar: "office"}, v1alpha1.Mode{Duration: 1, Calendar: "overtime"}, []string{"overtime"}},
		"each once":                     {v1alpha1.Activity{Calendar: "shift"}, v1alpha1.Mode{Duration: 1, Needs: needs}, []string{"shift"}},
		"resources ignored":             {v1alpha1.Activity{Calendar: "office", IgnoreResourceCalendars: true}, v1alpha1.Mode{Duration: 1, Needs: needs}, []string{"office"}},
		"a milestone's own alone":       {v1alpha1.Activity{Calendar: "office"}, v1alpha1.Mode{Needs: needs}, []string{"office"}},
	} {
		if got := w.CalendarNames(&c.activity, c.mode); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
