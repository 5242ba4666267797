package planners

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	dates "github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/cli"
)

const savedFiles = "testdata/files"

// expected returns the rows of expected.csv, whose values a model worked out. An empty cell is not compared.
func expected(t *testing.T) (rows []row) {
	data := contentOf(t, filepath.Join(savedFiles, "expected.csv"))
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("found no rows: %v", err)
	}
	for _, record := range records[1:] {
		r := row{}
		for i, cell := range record {
			r[records[0][i]] = cell
		}
		rows = append(rows, r)
	}
	return rows
}

var summaryEnd = regexp.MustCompile(`[ (](start|finish)\)?$`)

func TestAFileAsPeopleSaveItGivesWhatItsPlannerMeant(t *testing.T) {
	for _, want := range expected(t) {
		t.Run(want["file"], func(t *testing.T) {
			file := filepath.Join(savedFiles, want["file"])
			args := append([]string{"paretoplan", "solve", file, "--evaluations", "20000", "-o", "json"}, strings.Fields(want["flags"])...)
			if !strings.Contains(want["flags"], "--objectives") {
				args = append(args, "--objectives", "makespan,cost")
			}
			var stdout, stderr bytes.Buffer
			code := cli.Run(t.Context(), args, nil, &stdout, &stderr)
			message := strings.ToLower(strings.ReplaceAll(stderr.String(), file, ""))
			if code == 2 && want["refusal"] != "" && strings.Contains(message, want["refusal"]) {
				return
			}
			var result v1alpha1.Result
			if err := json.Unmarshal(stdout.Bytes(), &result); code != 0 || err != nil {
				t.Fatalf("exit code %d: %s", code, &stderr)
			}

			model, makespan, activities := result.Spec.Scheduling, int(result.Front[0].Values["makespan"]), 0
			for _, planned := range result.Front[0].Activities {
				if !summaryEnd.MatchString(planned.Name) {
					activities++
				}
			}
			cheapest := result.Front[len(result.Front)-1]
			for name, got := range map[string]int{"makespan": makespan, "activities": activities, "cost": int(cheapest.Values["cost"] + 0.5)} {
				if want[name] != "" && want[name] != strconv.Itoa(got) {
					t.Errorf("%s is %d, want %s: %s", name, got, want[name], want["note"])
				}
			}
			if want["finish"] == "" {
				return
			}
			axis, err := dates.New(*model.Calendar)
			if err != nil {
				t.Fatal(err)
			}
			_, finish := axis.Times(0, int32(makespan))
			if !axis.HasTimesOfDay() {
				_, finish = axis.Days(0, int32(makespan))
			}
			if got := finish.Format(time.DateTime); !strings.HasPrefix(got, want["finish"]) {
				t.Errorf("the work ends %s, want %s: %s", got, want["finish"], want["note"])
			}
		})
	}
}
