package campaign

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign/analysis"
	"github.com/paretoplan/paretoplan/internal/fault"
)

var (
	errNotAJournal = errors.New("this is not a journal of paretoplan bench; name a new file")
	errNotARow     = errors.New("this is not a row of the campaign; delete the line, and its run is made again")
)

type journalContent struct {
	header journalHeader
	rows   []v1alpha1.Row
	// index and lines find a trial's row, in rows and in the file. Of several, the last holds.
	index, lines map[int]int
	// validBytes is the length without a last line that was cut short.
	validBytes int64
	// endsLine is true if the last of those bytes ends a line.
	endsLine bool
}

func readJournal(r io.Reader) (journalContent, error) {
	content := journalContent{index: map[int]int{}, lines: map[int]int{}}
	lines := bufio.NewReader(r)
	for number := 1; ; number++ {
		line, err := lines.ReadBytes('\n')
		last := errors.Is(err, io.EOF)
		if err != nil && !last {
			return journalContent{}, err
		}
		if last && number > 1 && !json.Valid(line) {
			return content, nil
		}
		if err := content.add(number, bytes.TrimSpace(bytes.TrimPrefix(line, []byte("\ufeff")))); err != nil {
			return journalContent{}, fault.At(fault.Line(number), "%v", err)
		}
		content.validBytes += int64(len(line))
		content.endsLine = !last
		if last {
			return content, nil
		}
	}
}

func (j *journalContent) add(number int, line []byte) error {
	if number == 1 {
		err := json.Unmarshal(line, &j.header)
		if j.header.Kind != journalKind || j.header.Campaign == nil {
			return errNotAJournal
		}
		return err
	}
	if len(line) == 0 {
		return nil
	}
	var row v1alpha1.Row
	if err := json.Unmarshal(line, &row); err != nil || !j.header.Campaign.isValidRow(row) {
		return errNotARow
	}
	j.lines[row.Run] = number
	if i, seen := j.index[row.Run]; seen {
		j.rows[i] = row
	} else {
		j.index[row.Run] = len(j.rows)
		j.rows = append(j.rows, row)
	}
	return nil
}

// isValidRow reports whether a row is that of one of the trials, and is complete.
func (c *Campaign) isValidRow(row v1alpha1.Row) bool {
	if row.Run < 0 || row.Run >= c.Len() || !isComplete(row) {
		return false
	}
	if row.Run >= c.Ready() {
		return true
	}
	trial := c.Trial(row.Run)
	return row.Instance == c.Instances[trial.Instance].Name && row.Algorithm == trial.Algorithm.Name &&
		row.Variant == trial.Variant && row.Seed == trial.Seed && analysis.SameStop(row.Stop, trial.Stop)
}

// isComplete reports whether a row has an outcome, and the values that go with it.
func isComplete(row v1alpha1.Row) bool {
	switch v1alpha1.Outcome(row.Outcome) {
	case v1alpha1.Optimal, v1alpha1.Feasible, v1alpha1.Infeasible, v1alpha1.Unknown:
	default:
		return row.Outcome == v1alpha1.RunFailed && len(row.Front) == 0
	}
	for _, name := range ObjectiveNames([]v1alpha1.Row{row}) {
		if _, hasValue := row.Values[name]; row.Plans > 0 && !hasValue {
			return false
		}
	}
	return len(row.Objectives) > 0 && !slices.ContainsFunc(row.Front, func(point []float64) bool { return len(point) != len(row.Objectives) })
}

// checkObjectives compares each row's objectives with its instance's. Otherwise a damaged row
// would fail the summary only after all the remaining trials had run.
func (j *journalContent) checkObjectives(ctx context.Context, c *Campaign, inputs []Input) error {
	wanted := map[string][]v1alpha1.Objective{}
	for _, row := range j.rows {
		wanted[row.Instance] = nil
	}
	for i, input := range inputs {
		if _, hasRows := wanted[input.Name]; hasRows {
			spec, _, err := input.load(ctx)
			if problem := c.CompileInstance(i, spec, err).Problem(); problem != nil {
				wanted[input.Name] = problem.Objectives()
			}
		}
	}
	for _, row := range j.rows {
		if len(row.Objectives) > 0 && !analysis.SameObjectives(row.Objectives, wanted[row.Instance]) {
			return fault.At(fault.Line(j.lines[row.Run]), "%v", errNotARow)
		}
	}
	return nil
}
