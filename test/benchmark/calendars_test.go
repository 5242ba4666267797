package benchmark

import (
	"fmt"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/portfolio/texttest"
	"github.com/paretoplan/paretoplan/internal/scheduling/generate"
)

const j120 = "psplib/j120/*.sm"

var week = []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}

// onWeeks puts a problem on an axis of seven days that begins on a Monday. Its activities take
// turns at calendars that work the first so many days of each week.
func onWeeks(plain v1alpha1.SchedulingProblemSpec, workdays ...int) v1alpha1.SchedulingProblemSpec {
	spec := *plain.DeepCopy()
	model := spec.Scheduling
	model.Calendar = &v1alpha1.Calendar{Start: "2027-01-04", Workdays: week}
	for _, days := range workdays {
		model.Calendars = append(model.Calendars, v1alpha1.NamedCalendar{Name: fmt.Sprint(days, " days"), Workdays: week[:days]})
	}
	for _, project := range model.Projects {
		for j := range project.Activities {
			project.Activities[j].Calendar = model.Calendars[j%len(workdays)].Name
		}
	}
	return spec
}

// BenchmarkOneCalendar solves j120 as it is, and with every activity on one Monday-to-Friday
// calendar. Counted in working days, those are the same problem.
func BenchmarkOneCalendar(b *testing.B) {
	set, stop := readSet(b, j120), evaluations(50_000)
	var plain, onCalendar float64
	for _, in := range set {
		criticalPath := float64(in.compiled.Projects[0].CriticalPath)
		plain += percentOver(solveWith(b, in.spec, heuristic, stop).makespan(b), criticalPath)
		days := int(solveWith(b, onWeeks(in.spec, 5), heuristic, stop).makespan(b))
		onCalendar += percentOver(float64(days/7*5+min(days%7, 5)), criticalPath)
	}
	count := float64(len(set))
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(count, "instances")
	b.ReportMetric(plain/count, "%-over-critical-path-plain")
	b.ReportMetric(onCalendar/count, "%-over-critical-path-on-calendar")
	b.ReportMetric((onCalendar-plain)/count, "points-worse")
}

// throughput adds up searches.
type throughput struct {
	evaluations int64
	searching   time.Duration
}

func (t *throughput) add(b *testing.B, r timedResult) {
	b.Helper()
	if len(r.Front) == 0 {
		b.Fatalf("no plan: %s", r.Message)
	}
	t.evaluations += r.Evaluations
	t.searching += r.searching
}

func (t throughput) perSecond() float64 { return float64(t.evaluations) / t.searching.Seconds() }

// BenchmarkMixedCalendars solves j120 as it is, and on weeks of five, six and seven days. They
// take turns, so that a change in the machine's load meets both.
func BenchmarkMixedCalendars(b *testing.B) {
	set, stop := readSet(b, j120), evaluations(50_000)
	var plain, mixed throughput
	for _, in := range set {
		plain.add(b, solveWith(b, in.spec, heuristic, stop))
		mixed.add(b, solveWith(b, onWeeks(in.spec, 5, 6, 7), heuristic, stop))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(len(set)), "instances")
	b.ReportMetric(plain.perSecond(), "evaluations/s-plain")
	b.ReportMetric(mixed.perSecond(), "evaluations/s-mixed")
	b.ReportMetric(mixed.perSecond()/plain.perSecond(), "times")
}

// BenchmarkYearsInHours plans 20,000 activities on five calendars, with capacities that spread them
// over some five years. The peak memory is the process's, so run it alone.
func BenchmarkYearsInHours(b *testing.B) {
	const hoursInYear = 365.25 * 24
	spec := portfolioInShifts(b)
	began := time.Now()
	r := solveWith(b, spec, auto, evaluations(3))
	b.ReportMetric(time.Since(began).Seconds(), "s-to-first-plan")
	b.ReportMetric(r.searching.Seconds(), "s-searching")
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(r.makespan(b)/hoursInYear, "years")
	b.ReportMetric(peakMegabytes(b), "peak-MB")
	b.ReportMetric(float64(len(r.Front[0].Activities)), "activities")
}

// portfolioInShifts returns activities of up to 80 hours, which take turns at four calendars. Their first
// resource is on a fifth, and they hold the second while paused. Some need an inspector in office hours.
func portfolioInShifts(b *testing.B) v1alpha1.SchedulingProblemSpec {
	b.Helper()
	spec := portfolio(b, 0, func(s *generate.Settings) { s.Projects, s.Activities = 1000, []int{20} })
	model := spec.Scheduling
	model.DiscountRate = 0
	model.Calendar = &v1alpha1.Calendar{Start: "2027-01-04", Unit: v1alpha1.Hour, Workdays: week, WorkingTimes: []v1alpha1.WorkingTime{{From: "00:00", To: "24:00"}}}
	model.Calendars = *texttest.Read[[]v1alpha1.NamedCalendar](b, `
- {name: two shifts, workdays: [Mon, Tue, Wed, Thu, Fri, Sat], workingTimes: [{from: "06:00", to: "22:00"}]}
- {name: office, workingTimes: [{from: "08:00", to: "12:00"}, {from: "13:00", to: "17:00"}]}
- {name: nights, workdays: [Mon, Tue, Wed, Thu, Sun], workingTimes: [{from: "22:00", to: "06:00"}]}
- {name: weekends, workdays: [Sat, Sun], workingTimes: [{from: "07:00", to: "19:00"}]}
- {name: plant, workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]}`)
	for c := range model.Calendars {
		for year := 2027; year <= 2032; year++ {
			for _, day := range []string{"01-01", "05-01", "08-15", "12-24", "12-25", "12-26", "12-31"} {
				model.Calendars[c].Holidays = append(model.Calendars[c].Holidays, v1alpha1.Date(fmt.Sprint(year, "-", day)))
			}
		}
	}
	model.Resources[0].Capacity, model.Resources[0].Calendar = 150, "plant"
	model.Resources[1].Capacity, model.Resources[1].HeldWhilePaused = 375, true
	model.Resources = append(model.Resources, v1alpha1.Resource{Name: "inspectors", Capacity: 6, Calendar: "office"})
	eachMode(model, func(j int, mode *v1alpha1.Mode) {
		mode.Duration = mode.Duration*8 - int32(j)%8
		mode.Calendar = model.Calendars[j%4].Name
		if j%24 == 0 {
			mode.Needs["inspectors"] = 1
		}
	})
	return spec
}
