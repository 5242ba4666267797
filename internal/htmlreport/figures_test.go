package htmlreport_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	checkrollout "github.com/paretoplan/paretoplan/internal/portfolio/rollout/check"
	checkselection "github.com/paretoplan/paretoplan/internal/portfolio/selection/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
)

// chart is what the page gives of one chart.
type chart struct {
	Periods []float64
	// Series holds the figures of its table, by the title of their column.
	Series map[string][]float64
	// Misdrawn names the figures that its marks do not show, when read against its axis.
	Misdrawn []string
}

// readCharts opens the figures of each chart in a card, and finds each on the chart as a reader would.
const readCharts = `card => Promise.all([...document.querySelectorAll(card + " .chart")].map(async chart => {
	const details = chart.querySelector("details");
	if (!details.open) await new Promise(toggled => { details.ontoggle = toggled; details.open = true; });
	const titles = [...details.querySelectorAll("thead th")].slice(1).map(th => th.textContent);
	const rows = [...details.querySelectorAll("tbody tr")].map(tr => [...tr.cells].map(cell => cell.querySelector("data")).map(d => d && Number(d.value)));

	const ticks = [...chart.querySelectorAll(".axis.y .tick")].map(tick => ({
		value: Number(tick.textContent.replaceAll(",", "").replace("−", "-")),
		y: tick.transform.baseVal[0].matrix.f,
	}));
	const y = d3.scaleLinear([ticks[0].value, ticks[1].value], [ticks[0].y, ticks[1].y]);
	const [first, second] = [...chart.querySelectorAll(".axis.x .tick")].map(tick => [tick.__data__, tick.transform.baseVal[0].matrix.e]);
	const x = d3.scaleLinear([first[0], second[0]], [first[1], second[1]]);

	const misdrawn = [...chart.querySelectorAll(".series")].flatMap((path, s) => {
		path.style.strokeDasharray = "none";
		const at = (row, value) => new DOMPoint(x(row[0] + 0.5), y(value));
		// An overload, or extra capacity, is the top of the load, which is the first series.
		const isDrawn = path.matches(".overload, .extra")
			? row => path.isPointInFill(at(row, row[1] - row[s + 1] / 2)) === row[s + 1] > 0
			: row => path.isPointInStroke(at(row, row[s + 1]));
		return rows
			.filter(row => row[s + 1] !== null && !isDrawn(row))
			.map(row => titles[s] + " in period " + row[0]);
	});
	const series = Object.fromEntries(titles.map((title, s) => [title, rows.map(row => row[s + 1])]));
	return {Periods: rows.map(row => row[0]), Series: series, Misdrawn: misdrawn};
}))`

// figures reads a card's charts, and does not ask that they draw every figure.
func (p *tab) figures(card string) []chart {
	p.tb.Helper()
	return call[[]chart](p, readCharts, card)
}

func (p *tab) charts(card string) []chart {
	p.tb.Helper()
	charts := p.figures(card)
	for _, c := range charts {
		if len(c.Misdrawn) > 0 {
			p.tb.Errorf("a chart in %s does not draw its figures: %q", card, c.Misdrawn)
		}
	}
	return charts
}

// squares adds up the square of a series in each period before end.
func (c chart) squares(series string, end float64) (sum float64) {
	bounds := append(slices.Clone(c.Periods), end)
	for i, value := range c.Series[series] {
		sum += value * value * max(0, min(bounds[i+1], end)-bounds[i])
	}
	return sum
}

var butForRounding = cmpopts.EquateApprox(1e-9, 1e-6)

// forSomePlans shows the recommended plan and a few others.
func forSomePlans(t *testing.T, result *v1alpha1.Result, test func(*tab, v1alpha1.Plan)) {
	t.Helper()
	if len(result.Front) < 3 {
		t.Fatalf("the front has only %d plans", len(result.Front))
	}
	page := open(t, pageOf(t, result))
	for _, i := range []int{recommendedIn(result), 0, len(result.Front) / 2, len(result.Front) - 1} {
		page.choose(i)
		test(page, result.Front[i])
	}
}

func schedules(t *testing.T) map[string]*v1alpha1.Result {
	t.Helper()
	// The checker takes a plan's rows in any order, and needs no name of an only mode.
	edited := solved(t, problemIn(t, "testdata/night-shift.yaml"))
	for _, plan := range edited.Front {
		plan.Activities[4].Mode = ""
		slices.Reverse(plan.Activities)
	}
	return map[string]*v1alpha1.Result{
		"days":      solved(t, example(t, "depot")),
		"hours":     edited,
		"periods":   solved(t, generated(t, 4, 12), sixObjectives...),
		"calendars": solved(t, onFiveCalendars(generated(t, 3, 8)), sixObjectives...),
		"contract":  solved(t, contract(t), sixObjectives...),
	}
}

func TestLoadsAndCashAreTheCheckers(t *testing.T) {
	for name, result := range schedules(t) {
		t.Run(name, func(t *testing.T) {
			truth := func(plan v1alpha1.Plan) []float64 {
				score, _ := check.Plan(result.Spec.Scheduling, plan.Activities)
				return []float64{score.Values["resourceLeveling"], score.Values["npv"], score.Values["peakCashNeed"]}
			}
			recommended := result.Front[recommendedIn(result)]
			forSomePlans(t, result, func(page *tab, plan v1alpha1.Plan) {
				readLoads := page.charts
				if len(result.Spec.Scheduling.Calendars) > 0 {
					readLoads = page.figures // Narrow pauses are not drawn.
				}
				loads, cash := readLoads("#resources"), page.charts("#cash")[0]
				end := float64(max(finishOf(plan), finishOf(recommended)))
				drawn := func(load, balance string) []float64 {
					squares, curve := 0.0, cash.Series[balance]
					for _, c := range loads {
						squares += c.squares(load, end)
					}
					return []float64{squares, curve[len(curve)-1], max(0, -slices.Min(curve))}
				}
				if diff := cmp.Diff(truth(plan), drawn("Load", "Balance, discounted"), butForRounding); diff != "" {
					t.Errorf("plan %s: %s", plan.ID, diff)
				}
				if plan.ID == recommended.ID {
					return
				}
				if diff := cmp.Diff(truth(recommended), drawn("Recommended plan", "Recommended plan"), butForRounding); diff != "" {
					t.Errorf("the recommended plan beside %s: %s", plan.ID, diff)
				}
			})
		})
	}
}

func finishOf(plan v1alpha1.Plan) (finish int32) {
	for _, activity := range plan.Activities {
		finish = max(finish, activity.Finish)
	}
	return finish
}

func TestCapacitiesAndNonRenewablesAreTheProblems(t *testing.T) {
	result := solved(t, problemIn(t, "testdata/night-shift.yaml"), "makespan")
	page := open(t, pageOf(t, result))
	charts := page.charts("#resources")
	for r, want := range []func(period float64) float64{
		func(period float64) float64 { return 0.3 + 0.2*min(1, math.Floor(period/12)) },
		func(period float64) float64 { return min(1, math.Floor(period/2)) },
	} {
		for i, period := range charts[r].Periods {
			if got := charts[r].Series["Capacity"][i]; got != want(period) {
				t.Errorf("resource %d has %v in period %v, want %v", r, got, period, want(period))
			}
		}
	}
	used := map[string]string{"spliced": "3.5", "new run": "9"}[result.Front[0].Activities[2].Mode]
	if got := page.rows("#materials tbody tr"); !cmp.Equal(got, [][]string{{"cable", used, "10"}}) {
		t.Errorf("the materials are %q, want %s of 10", got, used)
	}
}

func TestACapacityIsDrawnFromPeriod0(t *testing.T) {
	for name, tt := range map[string]struct {
		to                  int32
		periods, capacities []float64
	}{
		"a change that has ended":   {-1, []float64{0}, []float64{3}},
		"a change that still holds": {2, []float64{0, 2}, []float64{1, 3}},
	} {
		t.Run(name, func(t *testing.T) {
			result := twoSchedules()
			changes := []v1alpha1.CapacityChange{{From: -2, To: &tt.to, Capacity: 1}}
			result.Spec.Scheduling.Resources = []v1alpha1.Resource{{Name: "crane", Capacity: 3, Changes: changes}}
			got := open(t, pageOf(t, result)).charts("#resources")[0]
			if diff := cmp.Diff([][]float64{tt.periods, tt.capacities}, [][]float64{got.Periods, got.Series["Capacity"]}); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestTheGanttChartHasThePlansDatesAndBars(t *testing.T) {
	// Each bar's ends, as shares of the track. A milestone stands on its middle.
	const readBars = `() => [...document.querySelectorAll(".timeline tbody tr:not(.group) :is(.bar, .milestone)")].map(mark => {
		const [bar, track] = [mark, mark.parentNode].map(e => e.getBoundingClientRect());
		const inset = mark.matches(".milestone") ? bar.width / 2 : 0;
		return [bar.left + inset, bar.right - inset].map(x => (x - track.left) / track.width);
	})`
	for name, problem := range map[string]*v1alpha1.SchedulingProblem{"days": example(t, "depot"), "hours": problemIn(t, "testdata/night-shift.yaml")} {
		t.Run(name, func(t *testing.T) {
			result := solved(t, problem)
			dates, err := calendar.New(*result.Spec.Scheduling.Calendar)
			if err != nil {
				t.Fatal(err)
			}
			forSomePlans(t, result, func(page *tab, plan v1alpha1.Plan) {
				rows, bars := page.rows(".timeline tbody tr:not(.group)"), call[[][]float64](page, readBars)
				end := float64(max(finishOf(plan), finishOf(result.Front[recommendedIn(result)])))
				for i, activity := range plan.Activities {
					from, to := dates.Span(activity.Start, activity.Finish)
					if want := []string{formatDate(t, from), formatDate(t, to)}; !slices.Equal(rows[i][1:3], want) {
						t.Errorf("%s of plan %s has %q, want %q", activity.Name, plan.ID, rows[i][1:3], want)
					}
					if want := []float64{float64(activity.Start) / end, float64(activity.Finish) / end}; !cmp.Equal(bars[i], want, cmpopts.EquateApprox(0, 0.002)) {
						t.Errorf("%s of plan %s is drawn at %v, want %v", activity.Name, plan.ID, bars[i], want)
					}
				}
			})
		})
	}
}

func TestAProjectNamesTheDayOnWhichItIsDue(t *testing.T) {
	for due, want := range map[int32]string{
		-2:  "p (6 days late)",
		2:   "p (due 8 Jan 2027, 2 days late)",
		4:   "p (due 12 Jan 2027)",
		260: "p (due 5 Jan 2028)", // after every plan has ended
	} {
		result := twoSchedules()
		result.Spec.Scheduling.Calendar = &v1alpha1.Calendar{Start: "2027-01-07"}
		result.Spec.Scheduling.Projects[0].Due = &due
		if got := open(t, pageOf(t, result)).texts(".group th")[0]; got != want {
			t.Errorf("a project that is due at %d is %q, want %q", due, got, want)
		}
	}
}

func formatDate(t *testing.T, text string) string {
	t.Helper()
	day, clock, _ := strings.Cut(text, " ")
	date, err := time.Parse(time.DateOnly, day)
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(date.Format("2 Jan 2006") + " " + clock)
}

func TestASelectionsSpendingIsTheCheckers(t *testing.T) {
	result := solved(t, example(t, "town"))
	forSomePlans(t, result, func(page *tab, plan v1alpha1.Plan) {
		want := map[string][]float64{"Budget": result.Spec.Selection.Budgets}
		for _, account := range checkselection.Accounts(result.Spec.Selection, plan.Projects) {
			want["Spent"] = append(want["Spent"], account.Spent)
			want["With money carried over"] = append(want["With money carried over"], account.Available)
		}
		got := page.charts("#spending")[0].Series
		delete(got, "Recommended plan")
		if diff := cmp.Diff(want, got, butForRounding); diff != "" {
			t.Errorf("plan %s: %s", plan.ID, diff)
		}
		if funded := page.count(".timeline tr:has(.bar)"); funded != len(plan.Projects) {
			t.Errorf("plan %s has %d projects, but %d are drawn", plan.ID, len(plan.Projects), funded)
		}
	})
}

func TestARolloutsSpendingAndBenefitAreTheCheckers(t *testing.T) {
	result := solved(t, generatedRollout(t))
	forSomePlans(t, result, func(page *tab, plan v1alpha1.Plan) {
		var spent, yielded []float64
		bars := 0
		for _, account := range checkrollout.Accounts(result.Spec.Rollout, plan.Projects) {
			spent = append(spent, account.Spent)
			yielded = append(yielded, account.Benefit)
			bars += len(account.Items)
		}
		spending, benefit := page.charts("#spending")[0].Series, page.charts("#benefit")[0].Series
		want, got := [][]float64{result.Spec.Rollout.Budgets, spent, yielded}, [][]float64{spending["Budget"], spending["Spent"], benefit["Benefit"]}
		if diff := cmp.Diff(want, got, butForRounding); diff != "" {
			t.Errorf("plan %s: %s", plan.ID, diff)
		}
		if drawn := page.count(".timeline .bar"); drawn != bars {
			t.Errorf("plan %s builds %d times, but %d are drawn", plan.ID, bars, drawn)
		}
	})
}
