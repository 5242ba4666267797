package campaign_test

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/solve"
)

const mixed = twoSmall + `
  objectives: [makespan, npv]
  algorithms: [{name: auto, replicas: 2}, {name: nsga2, parameters: {populationSize: 10}}, {name: weighted-ga}]
  stops: [{evaluations: 300}]
  seeds: 2`

func TestARowHoldsWhatSolveFindsWithItsSeed(t *testing.T) {
	s := fromSpec(t, twoSmall+"  objectives: [makespan, npv]\n  algorithms: [{name: nsga2}]\n  stops: [{evaluations: 400}]\n  seeds: 2")
	for _, row := range s.result(t, campaign.LocalOptions{}).Rows {
		spec, _, err := s.inputs[s.Trial(row.Run).Instance].Load(t.Context())
		must(t, err)
		spec.Objectives = []v1alpha1.ObjectiveName{"makespan", "npv"}
		spec.Solver = v1alpha1.Solver{Algorithms: []v1alpha1.Algorithm{{Name: "nsga2"}}, Seed: &row.Seed, Stop: row.Stop}
		problem, err := solve.Compile("alone", spec)
		must(t, err)
		alone, err := problem.Solve(t.Context(), solve.LocalOptions{})
		must(t, err)
		var front [][]float64
		for _, plan := range alone.Front {
			front = append(front, []float64{plan.Values["makespan"], plan.Values["npv"]})
		}
		wantSame(t, front, row.Front)
		wantSame(t, v1alpha1.Values{"makespan": front[0][0], "npv": front[len(front)-1][1]}, row.Values)
		wantSame(t, alone.Objectives, row.Objectives)
		wantSame(t, alone.Evaluations, row.Evaluations)
	}
}

func TestARowHasTheBoundThatItsSearchProved(t *testing.T) {
	s := fromSpec(t, twoSmall+"  objectives: [makespan]\n  algorithms: [{name: exact}]\n  stops: [{evaluations: 100000}]\n  seeds: 1")
	raised := 0
	for _, row := range s.result(t, campaign.LocalOptions{}).Rows {
		bound := *row.Objectives[0].Bound
		wantSame(t, row.Values["makespan"], bound)
		if bound > *s.prepare(t, s.Trial(row.Run).Instance).Problem().Objectives()[0].Bound {
			raised++
		}
	}
	if raised == 0 {
		t.Error("no row has a better bound than that from before its search")
	}
}

func TestReplicasAndWeightSetsShareOneBudgetAndMakeOneRow(t *testing.T) {
	rows := fromSpec(t, mixed).result(t, campaign.LocalOptions{}).Rows
	wantSame(t, 12, len(rows))
	for _, row := range rows {
		if row.Evaluations != 300 || row.Plans == 0 || row.Plans != len(row.Front) {
			t.Errorf("%s made %d evaluations of 300, for %d plans", row.Variant, row.Evaluations, row.Plans)
		}
	}
}

func TestThreadsChangeNoRow(t *testing.T) {
	s := fromSpec(t, mixed)
	wantSame(t, s.result(t, campaign.LocalOptions{Threads: 1}), s.result(t, campaign.LocalOptions{Threads: 5}))
}

func TestTrialsThatAreSearchedElsewhereGiveTheSameResult(t *testing.T) {
	s := fromSpec(t, mixed)
	var rows []v1alpha1.Row
	for i := s.Len() - 1; i >= 0; i-- {
		trial := s.Trial(i)
		claimed, _ := s.prepare(t, trial.Instance).Search(t.Context(), trial)
		packed, err := claimed.MarshalBinary()
		must(t, err)
		var received campaign.TrialResult
		must(t, received.UnmarshalBinary(packed))
		row, _ := s.prepare(t, trial.Instance).Check(trial, received)
		stored, err := json.Marshal(row)
		must(t, err)
		rows = append(rows, v1alpha1.Row{})
		must(t, json.Unmarshal(stored, &rows[len(rows)-1]))
	}
	result, err := s.Result(t.Context(), rows)
	must(t, err)
	wantSame(t, s.result(t, campaign.LocalOptions{}), result)
}

func TestTheFrontsOfAnInstanceShareAReferencePoint(t *testing.T) {
	rows := fromSpec(t, mixed).result(t, campaign.LocalOptions{}).Rows
	for own := range slices.Chunk(rows, len(rows)/2) {
		reference := own[0].Indicators.Reference
		for _, row := range own {
			wantSame(t, reference, row.Indicators.Reference)
			for _, point := range row.Front {
				if point[0] >= reference["makespan"] || point[1] <= reference["npv"] {
					t.Errorf("%v is no better than the reference point %v", point, reference)
				}
			}
		}
	}
}

func TestATaskReportThatIsNotTrueFailsItsTrial(t *testing.T) {
	s := fromSpec(t, mixed)
	in, trial := s.prepare(t, 0), s.Trial(0)
	honest, _ := in.Search(t.Context(), trial)
	packed, err := honest.MarshalBinary()
	must(t, err)
	for name, test := range map[string]struct {
		change   func(*solve.TaskReport)
		want     string
		rejected bool
	}{
		"a better value": {func(r *solve.TaskReport) { r.Plans[0].Values[0]-- }, "the checker refused a plan: plan 1: its makespan is", true},
		"another plan":   {func(r *solve.TaskReport) { clear(r.Plans[0].Decisions) }, "the checker refused a plan", true},
		"a false bound":  {func(r *solve.TaskReport) { r.Bounds[0] = 1e6 }, "the checker refused a claim: it claims a bound of 1000000 on makespan", true},
		"unfinished":     {func(r *solve.TaskReport) { r.Done = false }, "stopped before its end", false},
	} {
		t.Run(name, func(t *testing.T) {
			var report solve.TaskReport
			must(t, report.UnmarshalBinary(packed[1:]))
			test.change(&report)
			changed, err := report.MarshalBinary()
			must(t, err)
			var claimed campaign.TrialResult
			must(t, claimed.UnmarshalBinary(slices.Concat(packed[:1], changed)))
			row, rejected := in.Check(trial, claimed)
			if row.Outcome != v1alpha1.RunFailed || row.Values != nil || !strings.Contains(row.Message, test.want) || rejected != test.rejected {
				t.Errorf("got %+v, rejected %v", row, rejected)
			}
		})
	}
	for _, damaged := range [][]byte{nil, {9}, packed[:len(packed)/2]} {
		if err := new(campaign.TrialResult).UnmarshalBinary(damaged); err == nil {
			t.Errorf("%q was read", damaged)
		}
	}
}

func TestAFailureIsOneShortLineOfText(t *testing.T) {
	s := fromSpec(t, mixed)
	row, _ := s.prepare(t, 0).Check(s.Trial(0), campaign.FailedTrial("out of\nmemory\xff"+strings.Repeat("é", 1000)))
	if !strings.HasPrefix(row.Message, "out of; memoryé") || len(row.Message) > 512 || strings.ToValidUTF8(row.Message, "") != row.Message {
		t.Errorf("the message is %q", row.Message)
	}
}

func TestATrialThatFailsIsARowAndTheOthersGoOn(t *testing.T) {
	s := fromSpec(t, `
  instances:
    - generate: {model: scheduling, name: panics}
    - generate: {model: scheduling, name: empty, parameters: {projects: 0}}
    - generate: {model: selection}
    - generate: {model: scheduling, parameters: {projects: 1}}
  objectives: [cost]
  algorithms: [{name: de}]
  stops: [{evaluations: 200}]`)
	s.inputs[0].Load = func(context.Context) (v1alpha1.SchedulingProblemSpec, []string, error) { panic("oh dear") }
	rows := s.result(t, campaign.LocalOptions{}).Rows
	for i, want := range []string{"a fault in paretoplan: oh dear", "projects: must be from 1", "algorithm.name: de does not solve selection problems"} {
		if rows[i].Outcome != v1alpha1.RunFailed || !strings.HasPrefix(rows[i].Message, want) {
			t.Errorf("row %d is %s with %q, want %q", i, rows[i].Outcome, rows[i].Message, want)
		}
	}
	wantSame(t, 1, rows[3].Plans)
}

func TestTheGapIsToTheEndOfTheBoundsThatAPlanHasReached(t *testing.T) {
	const file = `
  instances: [{problems: {names: [one]}}]
  objectives: [OBJECTIVE]
  stops: [{evaluations: 50}]
  bounds: {configMaps: [best]}
---
{apiVersion: v1, kind: ConfigMap, metadata: {name: best, labels: {paretoplan.io/source: "true"}}, data: {b: "instance,lower,upper\none,BOUNDS"}}
---
apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata: {name: one}
spec: {scheduling: {projects: [{name: p, release: 1, activities: [{name: a, duration: 9, revenue: 30}]}]}}`
	const doubt = `The bounds may be those of other instances, or not of OBJECTIVE: they rule out what 1 of the runs found, the first on "one".`
	for _, test := range []struct {
		objective, bounds   string
		best, gap, shortest *float64
		note                string
	}{
		{"makespan", "5,8", new(8.0), new(25.0), new(10.0), ""},
		{"makespan", "10,20", new(20.0), new(-50.0), new(10.0), ""},
		{"makespan", "11,20", new(20.0), new(-50.0), new(10.0), doubt},
		{"makespan", "5,", nil, nil, new(10.0), ""},
		{"makespan", ",0", new(0.0), nil, new(10.0), ""},
		{"makespan, npv", "5,8", new(8.0), new(25.0), nil, ""},
		{"npv, makespan", "40,50", new(40.0), new(25.0), nil, ""},
		{"npv", "40,50", new(40.0), new(25.0), nil, ""},
		{"npv", "20,25", new(20.0), new(-50.0), nil, doubt},
	} {
		t.Run(test.objective+" "+test.bounds, func(t *testing.T) {
			fill := strings.NewReplacer("OBJECTIVE", test.objective, "BOUNDS", test.bounds).Replace
			result := fromSpec(t, fill(file)).result(t, campaign.LocalOptions{})
			row := result.Rows[0]
			wantSame(t, []*float64{test.best, test.gap, test.shortest}, []*float64{row.BestKnown, row.Gap, row.CriticalPath})
			wantSame(t, fill(test.note), strings.Join(result.Summary.Notes, " "))
			var summarized *float64
			if main := result.Summary.Stops[0].Measures[0]; main.Name == v1alpha1.MeasureGap {
				summarized = main.Standings[0].Mean
			}
			wantSame(t, test.gap, summarized)
		})
	}
}

func TestAnInterruptedTrialLeavesNoRow(t *testing.T) {
	s := fromSpec(t, twoSmall+"  algorithms: [{name: nsga2}]\n  stops: [{evaluations: 10}, {time: 1h}]")
	ctx, cancel := context.WithCancel(t.Context())
	rows, err := s.RunLocally(ctx, s.inputs, campaign.LocalOptions{Threads: 2, OnRow: func(v1alpha1.Row) error { cancel(); return nil }})
	if err != nil || len(rows) != 1 || rows[0].Run != 0 {
		t.Errorf("got %+v and %v, want the first row alone", rows, err)
	}
}

func TestARowThatCannotBeKeptEndsTheCampaign(t *testing.T) {
	s, full := fromSpec(t, mixed), errors.New("no space left")
	rows, err := s.RunLocally(t.Context(), s.inputs, campaign.LocalOptions{OnRow: func(v1alpha1.Row) error { return full }})
	if !errors.Is(err, full) || len(rows) == 0 || len(rows) == s.Len() {
		t.Errorf("got %d rows and %v", len(rows), err)
	}
}
