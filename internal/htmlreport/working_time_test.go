package htmlreport_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

// span is a start and a finish.
type span [2]int32

// planned returns a result whose one plan runs the activities of a problem's one project in some spans.
func planned(tb testing.TB, spec *v1alpha1.Scheduling, spans ...span) *v1alpha1.Result {
	tb.Helper()
	plan, project := v1alpha1.Plan{}, spec.Projects[0]
	for j, activity := range project.Activities {
		plan.Activities = append(plan.Activities, v1alpha1.PlannedActivity{Project: project.Name, Name: activity.Name, Start: spans[j][0], Finish: spans[j][1]})
	}
	score, broken := check.Plan(spec, plan.Activities)
	if len(broken) > 0 {
		tb.Fatal(broken)
	}
	plan.ID, plan.Values = "only", v1alpha1.Values{"makespan": score.Values["makespan"]}
	if slices.ContainsFunc(project.Activities, func(a v1alpha1.Activity) bool { return a.SoftDeadline != nil }) {
		plan.Values["lateness"] = score.Values["lateness"]
	}
	return &v1alpha1.Result{
		Spec: v1alpha1.Model{Scheduling: spec}, Objectives: []v1alpha1.Objective{{Name: "makespan", Sense: v1alpha1.Minimize}},
		Outcome: v1alpha1.Feasible, Recommended: plan.ID, Front: []v1alpha1.Plan{plan},
	}
}

func shutdown(tb testing.TB) *v1alpha1.Result {
	tb.Helper()
	spec := problemIn(tb, "testdata/shutdown.yaml").Spec.Scheduling
	return planned(tb, spec, span{2, 8}, span{4, 12}, span{12, 40}, span{22, 50}, span{12, 86}, span{80, 80}, span{16, 16})
}

// solidPeriods looks at the middle of each period in each activity's row, and finds those in which its bar has its whole height.
func (p *tab) solidPeriods(end int32) [][]int32 {
	p.tb.Helper()
	return call[[][]int32](p, `(rows, end) => [...document.querySelectorAll(rows + " .track")].map(track => {
		track.scrollIntoView({block: "center"});
		const [{left, width, top}, bar] = [track.getBoundingClientRect(), track.querySelector(".bar")];
		return d3.range(end).filter(t => document.elementsFromPoint(left + (t + 0.5) / end * width, top + 7).includes(bar));
	})`, activityRows, end)
}

// middlesOf returns where the marks that match stand, in periods.
func (p *tab) middlesOf(selector string, end int32) []int32 {
	p.tb.Helper()
	return call[[]int32](p, `(s, end) => [...document.querySelectorAll(s)].map(mark => {
		const [own, track] = [mark, mark.parentNode].map(e => e.getBoundingClientRect());
		return Math.round((own.left + own.width / 2 - track.left) / track.width * end);
	})`, selector, end)
}

// at returns a series' figure in a period.
func (c chart) at(series string, period int32) float64 {
	after, _ := slices.BinarySearch(c.Periods, float64(period)+0.5)
	return c.Series[series][after-1]
}

func TestActivitiesAreDatedOnTheirOwnCalendars(t *testing.T) {
	page := open(t, pageOf(t, shutdown(t)))
	want := [][]string{
		{"drain", "5 Mar 2027 02:00", "5 Mar 2027 08:00", ""},
		{"purge", "5 Mar 2027 04:00", "5 Mar 2027 12:00", ""},
		{"Lift the drum (lift, 4 hours late)", "5 Mar 2027 12:00", "6 Mar 2027 16:00", ""},
		{"weld", "5 Mar 2027 22:00", "7 Mar 2027 02:00", ""},
		{"inspect", "5 Mar 2027 12:00", "8 Mar 2027 14:00", ""},
		{"filed (10 hours late)", "8 Mar 2027 08:00", "8 Mar 2027 08:00", ""},
		{"resume", "8 Mar 2027 08:00", "8 Mar 2027 08:00", ""},
	}
	if diff := cmp.Diff(want, page.rows(activityRows)); diff != "" {
		t.Error(diff)
	}
	tooltips := call[[]string](page, `s => [...document.querySelectorAll(s)].map(e => e.title)`, activityRows+" .track")
	if want := "Calendar: daylight\nWorks for 16 hours\nPauses for 12 hours\nSoft deadline: 6 Mar 2027 12:00"; tooltips[2] != want || tooltips[0] != "" {
		t.Errorf("the tooltips are %q, want none for the first and %q for the third", tooltips, want)
	}
}

func TestTheGanttChartMarksHistoryAndSoftDeadlines(t *testing.T) {
	const end = 86
	page := open(t, pageOf(t, shutdown(t)))
	want := []string{"Activity", "Pause", "Milestone", "Soft deadline", "History, up to the status date (5 Mar 2027 10:00)"}
	if diff := cmp.Diff(want, page.texts("#schedule .legend li")); diff != "" {
		t.Error(diff)
	}
	if got := page.middlesOf(".track .soft-deadline", end); !slices.Equal(got, []int32{36, 60, 70}) {
		t.Errorf("soft deadlines are marked at %v", got)
	}
	const history = `end => {
		const track = document.querySelector("tbody .track");
		return Math.round(parseFloat(getComputedStyle(track, "::after").width) / track.clientWidth * end);
	}`
	if got := call[int](page, history, end); got != 10 {
		t.Errorf("history is drawn up to period %d", got)
	}
}

func TestClosedTimeHasNoCapacityAndHistoryMayBeOverloaded(t *testing.T) {
	page := open(t, pageOf(t, shutdown(t)))
	want := []string{
		"From the status date on, at most 1 at once; 20% of capacity is used. Work that is done or pinned overloads it by up to 1.", // 2 + 16 + 12 of 2 × 76
		"From the status date on, at most 1 at once; 40% of capacity on the calendar daylight is used.",                             // 16 of 8 + 12 + 12 + 8
		"From the status date on, at most 1 at once; 37% of capacity is used. It is held during pauses.",                            // 28 of 76
	}
	if diff := cmp.Diff(want, page.texts("#resources .chart-head .note")); diff != "" {
		t.Error(diff)
	}
	page.charts("#resources") // This opens the figures, and holds the lines to them.
	wantCrane := [][]string{
		{"5 Mar 2027 00:00", "0", "0", "1"},
		{"5 Mar 2027 06:00", "0", "1", "0"},
		{"5 Mar 2027 12:00", "1", "1", "0"},
		{"5 Mar 2027 18:00", "0", "0", "1"},
		{"6 Mar 2027 06:00", "1", "1", "0"},
		{"6 Mar 2027 16:00", "0", "1", "0"},
		{"6 Mar 2027 18:00", "0", "0", "1"},
	}
	if diff := cmp.Diff(wantCrane, page.rows(".chart:nth-child(2) tbody tr")[:len(wantCrane)]); diff != "" {
		t.Error(diff)
	}
	if got, want := page.rows(".chart:nth-child(1) tbody tr")[2], []string{"5 Mar 2027 04:00", "3", "1", "2"}; !slices.Equal(got, want) {
		t.Errorf("the crew's overload in history is %q, want %q", got, want)
	}
}

func TestAStatusDateMayLieOutsideThePlan(t *testing.T) {
	for statusDate, want := range map[int]string{-3: "Load Capacity", 9: "Load Capacity History"} {
		spec := schedulingtest.Parse(t, fmt.Sprintf(`{statusDate: %d, resources: [{name: crew, capacity: 1}],
			projects: [{name: p, activities: [{name: a, duration: 4, needs: {crew: 1}, pinned: {start: 0}}]}]}`, statusDate))
		page := open(t, pageOf(t, planned(t, spec, span{0, 4})))
		page.checkFigures()
		if got := strings.Join(page.texts("#resources .legend li"), " "); got != want {
			t.Errorf("with a status date of %d the chart has %q, want %q", statusDate, got, want)
		}
	}
}

func TestMissedSoftDeadlinesAreListed(t *testing.T) {
	page := open(t, pageOf(t, shutdown(t)))
	want := [][]string{
		{"filed (boiler)", "7 Mar 2027 22:00", "8 Mar 2027 08:00", "10 hours", "1"},
		{"Lift the drum (boiler)", "6 Mar 2027 12:00", "6 Mar 2027 16:00", "4 hours", "2"},
	}
	if diff := cmp.Diff(want, page.rows("#soft-deadlines tbody tr")); diff != "" {
		t.Error(diff)
	}
	figures := strings.Join(page.texts("#recommended :is(dt, dd)"), "; ")
	for _, want := range []string{"Lateness; 18 hours;", "Soft deadlines met; 1 of 3; 2 are missed", "Status date; 5 Mar 2027 10:00;"} {
		if !strings.Contains(figures, want) {
			t.Errorf("the key figures %q lack %q", figures, want)
		}
	}
}

func TestEachOfManyMissedSoftDeadlinesCanBeSeen(t *testing.T) {
	const missed = 130
	spec := &v1alpha1.Scheduling{Calendar: &v1alpha1.Calendar{Start: "2027-01-04"}, Projects: []v1alpha1.Project{{Name: "p"}}}
	for j := range int32(missed) {
		spec.Projects[0].Activities = append(spec.Projects[0].Activities, v1alpha1.Activity{Name: fmt.Sprint(j), Duration: new(int32(1)), SoftDeadline: new(-j)})
	}
	page := open(t, pageOf(t, planned(t, spec, slices.Repeat([]span{{0, 1}}, missed)...)))
	page.press("Show the other 30")
	rows := page.rows("#soft-deadlines tbody tr")
	if want := []string{"0 (p)", "1 Jan 2027", "4 Jan 2027", "1 day", "1"}; len(rows) != missed || !slices.Equal(rows[missed-1], want) {
		t.Errorf("the last of %d rows is %q, want %q", len(rows), rows[len(rows)-1], want)
	}
}

func TestBoundsAndProofsSpeakOfPlansThatAreNoLater(t *testing.T) {
	bounded, proved, traded := shutdown(t), shutdown(t), shutdown(t)
	bounded.Objectives[0].Bound = new(80.0)
	proved.Outcome = v1alpha1.Optimal
	traded.Objectives = append(traded.Objectives, v1alpha1.Objective{Name: "lateness", Sense: v1alpha1.Minimize})
	traded.Objectives[0].Bound = new(80.0)
	for want, result := range map[string]*v1alpha1.Result{
		"No plan of as little lateness can beat 80 hours":                                                        bounded,
		"It is proved that no plan has less lateness. It is proved that no plan of as little lateness is better": proved,
		"No plan can beat 80 hours": traded,
	} {
		page := open(t, pageOf(t, result))
		if got := page.texts("#recommended")[0]; !strings.Contains(got, want) || strings.Count(got, "Lateness") != 1 {
			t.Errorf("the page says %q, want %q and the lateness once", got, want)
		}
	}
}

func TestPeriodsOfSeveralMinutesAreNamedAndDated(t *testing.T) {
	spec := schedulingtest.Parse(t, `{
		calendar: {start: "2027-03-01", unit: Minute, step: 15, workingTimes: [{from: "22:00", to: "06:00"}]},
		projects: [{name: p, activities: [{name: a, duration: 26, softDeadline: 21}]}]}`)
	page := open(t, pageOf(t, planned(t, spec, span{0, 26})))
	for selector, want := range map[string][]string{
		"header p":                        {"1 project, 1 activity. Time is counted in working 15-minute periods."},
		"#recommended div:first-child dd": {"26 15-minute periods"},
		"#soft-deadlines tbody td":        {"2 Mar 2027 03:15", "2 Mar 2027 04:30", "1 hour 15 minutes", "1"},
		".timeline thead [aria-hidden]":   {"1 Mar 22:00", "2 Mar 00:00", "2 Mar 02:00"},
	} {
		if got := page.texts(selector); !slices.Equal(got, want) {
			t.Errorf("%s has %q, want %q", selector, got, want)
		}
	}
}

// randomRota returns a calendar with a cycle, closed periods or both, and a test of whether a period is open in it.
// The first period of every twelve that is not among the closed ones is open, so any two such calendars meet.
func randomRota(random *rand.Rand, name string) (v1alpha1.NamedCalendar, func(int32) bool) {
	rota, length, open := v1alpha1.NamedCalendar{Name: name}, int32(1), int32(1)
	var closed v1alpha1.PeriodSpan
	kind := random.IntN(3)
	if kind != 0 {
		length = []int32{3, 4, 6}[random.IntN(3)]
		open = 1 + random.Int32N(length-1)
		rota.Cycle = &v1alpha1.Cycle{Length: length, Open: []v1alpha1.PeriodSpan{{To: open}}}
	}
	if kind != 1 {
		closed.From = random.Int32N(3) * 7
		closed.To = closed.From + 1 + random.Int32N(6)
		rota.Closed = []v1alpha1.PeriodSpan{closed}
	}
	return rota, func(t int32) bool { return t%length < open && (t < closed.From || t >= closed.To) }
}

func TestPausesLoadsAndCostsAreThoseOfEachPeriod(t *testing.T) {
	for seed := range uint64(4) {
		random := rand.New(rand.NewPCG(seed, 0))
		own, ownIsOpen := randomRota(random, "own")
		cranes, craneIsOpen := randomRota(random, "cranes")
		spec := &v1alpha1.Scheduling{
			Calendars: []v1alpha1.NamedCalendar{own, cranes},
			Resources: []v1alpha1.Resource{
				{Name: "crane", Capacity: 20, UnitCost: 3, Calendar: "cranes"},
				{Name: "dock", Capacity: 20, UnitCost: 7, HeldWhilePaused: true},
			},
			Projects: []v1alpha1.Project{{Name: "p"}},
		}
		var spans []span
		var worked [][]int32
		crane, dock := map[int32]float64{}, map[int32]float64{}
		for j := range 12 {
			activity := v1alpha1.Activity{
				Name: strconv.Itoa(j), Duration: new(1 + random.Int32N(4)), Needs: map[string]float64{"crane": 1.5, "dock": 1},
				Calendar: []string{"", "own"}[j%2], IgnoreResourceCalendars: j%3 == 0,
			}
			var periods []int32
			for period := random.Int32N(24); len(periods) < int(*activity.Duration); period++ {
				if (activity.Calendar == "" || ownIsOpen(period)) && (activity.IgnoreResourceCalendars || craneIsOpen(period)) {
					periods = append(periods, period)
					crane[period] += 1.5
				}
				if len(periods) > 0 {
					dock[period]++
				}
			}
			spec.Projects[0].Activities = append(spec.Projects[0].Activities, activity)
			spans, worked = append(spans, span{periods[0], periods[len(periods)-1] + 1}), append(worked, periods)
		}

		result := planned(t, spec, spans...)
		page, end := open(t, pageOf(t, result)), finishOf(result.Front[0])
		if diff := cmp.Diff(worked, page.solidPeriods(end)); diff != "" {
			t.Errorf("seed %d: the bars: %s", seed, diff)
		}
		charts := page.charts("#resources")
		for period := range end {
			want := []float64{crane[period], dock[period], map[bool]float64{true: 20}[craneIsOpen(period)]}
			if got := []float64{charts[0].at("Load", period), charts[1].at("Load", period), charts[0].at("Capacity", period)}; !slices.Equal(got, want) {
				t.Errorf("seed %d, period %d: the loads and the crane's capacity are %v, want %v", seed, period, got, want)
			}
		}
		score, _ := check.Plan(spec, result.Front[0].Activities)
		if got := page.charts("#cash")[0].at("Balance", end); got != score.Values["npv"] {
			t.Errorf("seed %d: the balance ends at %v, want %v", seed, got, score.Values["npv"])
		}
	}
}

// longJob returns one activity that works in the first of every two periods, but for a break of 100.
func longJob(tb testing.TB, duration int32) *v1alpha1.Result {
	tb.Helper()
	spec := schedulingtest.Parse(tb, fmt.Sprintf(`{horizon: 90000000,
		calendars: [{name: rota, cycle: {length: 2, open: [{from: 0, to: 1}]}, closed: [{from: 500, to: 600}]}],
		resources: [{name: crew, capacity: 1, calendar: rota}],
		projects: [{name: p, activities: [{name: a, duration: %d, needs: {crew: 1}}]}]}`, duration))
	return planned(tb, spec, span{0, 2*duration + 99})
}

func TestPausesTooNarrowToSeeAreNotDrawn(t *testing.T) {
	const (
		pauses  = `() => (document.querySelector("tr:not(.group) .bar").style.clipPath.split(",").length - 4) / 8`
		corners = `() => [...document.querySelectorAll("#resources .series")].map(path => path.getAttribute("d").split("L").length)`
	)
	page := open(t, pageOf(t, longJob(t, 1000)))
	if got := call[int](page, pauses); got != 1 {
		t.Errorf("%d pauses are drawn, want only the long one", got)
	}
	if got := call[[]int](page, corners); slices.Max(got) > 20 || slices.Min(got) < 6 {
		t.Errorf("the crew's series have %v corners, want those of the long pause alone", got)
	}
	page.typeInto(".controls select", kb.End)
	if got := call[int](page, pauses); got != 999 {
		t.Errorf("%d of 999 pauses are drawn in the closest view", got)
	}
}

func TestAPlanOfVeryManyPausesHasASmallPage(t *testing.T) {
	html := pageOf(t, longJob(t, 200_000))
	if more := len(html) - len(pageOf(t, longJob(t, 1000))); more > 1000 {
		t.Errorf("the page has %d bytes more than that of a short plan", more)
	}
	page := open(t, html)
	if got := page.rows(activityRows)[0][2]; got != "400,099" {
		t.Errorf("the activity finishes at %s", got)
	}
	if got := page.texts("#resources .note"); len(got) != 1 || !strings.Contains(got[0], "not charted") {
		t.Errorf("the resources have %q", got)
	}
}
