package solve_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/internal/solve"
)

func zipped(t *testing.T, plain []byte) []byte {
	t.Helper()
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	if _, err := zipper.Write(plain); err != nil || zipper.Close() != nil {
		t.Fatal("cannot pack", err)
	}
	return packed.Bytes()
}

func TestATaskReportSurvivesEncoding(t *testing.T) {
	want := solve.TaskReport{Evaluations: 1 << 40, Elapsed: time.Hour, Done: true, Proved: true, Plans: []solve.ReportedPlan{
		{Values: []float64{43, -1204.5}, Decisions: []float64{0, 127, 128, 1<<32 - 2, 1<<32 - 1, 0.1, -1}},
		{Values: []float64{}, Decisions: []float64{}},
	}}
	packed, err := want.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	var got solve.TaskReport
	if err := got.UnmarshalBinary(packed); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

// Checkpoints outlive an upgrade, so these bytes must always read.
var firstFormat = []byte{1, 10, 20, 3, 1, 2, 44, 0, 0, 0, 0, 0, 0, 0, 0xf8, 0x3f, 2, 1, 7}

func TestTheFirstFormatStillReads(t *testing.T) {
	var got solve.TaskReport
	if err := got.UnmarshalBinary(zipped(t, firstFormat)); err != nil {
		t.Fatal(err)
	}
	want := solve.TaskReport{Evaluations: 10, Elapsed: 20, Done: true, Thinned: true, Plans: []solve.ReportedPlan{{Values: []float64{43, 1.5}, Decisions: []float64{0, 6}}}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

// secondFormat is firstFormat with a primary bound of 2, the bounds 41 and −∞, and the conflict -1, 64.
var secondFormat = slices.Concat([]byte{2}, firstFormat[1:], []byte{3, 2, 42, 0, 0, 0, 0, 0, 0, 0, 0xf0, 0xff, 2, 1, 0x80, 1})

func TestAReportIsWrittenInTheEarliestFormatThatHoldsIt(t *testing.T) {
	var first solve.TaskReport
	succeed(t, first.UnmarshalBinary(zipped(t, firstFormat)))
	second := first
	second.PrimaryBound, second.Bounds, second.Conflict = 2, []float64{41, math.Inf(-1)}, []int64{-1, 64}
	for _, c := range []struct {
		report solve.TaskReport
		plain  []byte
	}{{first, firstFormat}, {second, secondFormat}} {
		packed, err := c.report.MarshalBinary()
		if err != nil || !bytes.Equal(packed, zipped(t, c.plain)) {
			t.Errorf("version %d is written otherwise: %v", c.plain[0], err)
		}
		var got solve.TaskReport
		succeed(t, got.UnmarshalBinary(zipped(t, c.plain)))
		if diff := cmp.Diff(c.report, got); diff != "" {
			t.Errorf("version %d (-want +got)\n%s", c.plain[0], diff)
		}
	}
}

func TestADamagedTaskReportIsRefused(t *testing.T) {
	type damage struct {
		name, want string
		packed     []byte
	}
	cases := []damage{
		{"not gzip", "unpacking", []byte("plans")},
		{"without end", "more than the limit", zipped(t, make([]byte, 20*solve.MaxTaskReportBytes))},
		{"a later version", "version 3", zipped(t, []byte{3})},
		{"more after the end", "damaged", zipped(t, []byte{1, 0, 0, 0, 0, 0})},
		{"a count that lies", "damaged", zipped(t, []byte{1, 0, 0, 0, 1, 0, 0xff, 0xff, 0xff, 0xff, 0x0f})},
		{"not a number", "damaged", zipped(t, []byte{1, 0, 0, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0xf8, 0x7f, 0})},
		{"a negative primary bound", "damaged", zipped(t, []byte{2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xf0, 0xbf, 0, 0})},
		{"a bound of +∞", "damaged", zipped(t, []byte{2, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0xf0, 0x7f, 0})},
		{"seven bounds", "damaged", zipped(t, []byte{2, 0, 0, 0, 0, 1, 7, 1, 1, 1, 1, 1, 1, 1, 0})},
		{"a conflict of 1,025", "damaged", zipped(t, append([]byte{2, 0, 0, 0, 0, 1, 0, 0x81, 8}, make([]byte, 1025)...))},
	}
	for _, plain := range [][]byte{firstFormat, secondFormat} {
		for length := 1; length < len(plain); length++ {
			cases = append(cases, damage{fmt.Sprintf("version %d, cut at %d", plain[0], length), "damaged", zipped(t, plain[:length])})
		}
	}
	for _, c := range cases {
		if err := new(solve.TaskReport).UnmarshalBinary(c.packed); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.name, err, c.want)
		}
	}
}

func TestAFrontOfLargePlansIsThinnedToFitItsReport(t *testing.T) {
	var text strings.Builder
	text.WriteString("objectives: [makespan, cost]\nsolver: {maxPlans: 1000, stop: {evaluations: 1500}, algorithms: [{name: weighted-ga, parameters: {mutationRate: 0.5}}]}\n")
	text.WriteString("scheduling:\n  projects:\n  - name: p\n    release: 3000000\n    activities:\n    - {name: a0, duration: 1}\n")
	for j := 1; j < 600; j++ {
		// Every choice of modes is on the front.
		fmt.Fprintf(&text, "    - {name: a%d, after: [a%d], modes: [{name: slow, duration: %d}, {name: quick, duration: 0, cost: %[3]d}]}\n", j, j-1, j)
	}
	problem := mustCompile(t, text.String())
	report, err := problem.Search(t.Context(), problem.Tasks(1)[0], solve.SearchOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := report.MarshalBinary(); err != nil || !report.Thinned || len(report.Plans) < 150 {
		t.Errorf("got %d plans, thinned %v and the error %v", len(report.Plans), report.Thinned, err)
	}
}

func TestACheckpointCountsAgainstTheBudget(t *testing.T) {
	problem := mustCompile(t, shedByCost+"solver: {stop: {evaluations: 100}, algorithms: [{name: nsga2}]}")
	for spent, want := range map[int64]int64{60: 100, 130: 130} {
		from := solve.TaskReport{Evaluations: spent, Plans: []solve.ReportedPlan{quick, slow}}
		report, err := problem.Search(t.Context(), problem.Tasks(1)[0], solve.SearchOptions{From: from})
		if err != nil || report.Evaluations != want || len(report.Plans) != 2 || !report.Done {
			t.Errorf("after %d: got %+v and %v", spent, report, err)
		}
	}
}
