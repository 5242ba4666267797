package xer_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
	"github.com/paretoplan/paretoplan/internal/formats/planner/xer"
)

const activities = 20_000

func BenchmarkRead(b *testing.B) { plannertest.Benchmark(b, []byte(largeFile()), activities) }

// BenchmarkWriteInto moves and holds nearly every activity. It reports the memory of the whole process, so run it with -benchtime 1x.
func BenchmarkWriteInto(b *testing.B) {
	text := largeFile()
	model, _, err := xer.Read(text, planner.Options{})
	if err != nil {
		b.Fatal(err)
	}
	plan := plannertest.Earliest(b, model)
	for i := range plan {
		plan[i].Start, plan[i].Finish = plan[i].Start*2, plan[i].Start+plan[i].Finish
	}
	for b.Loop() {
		written, _, err := xer.WriteInto(text, text, planner.Options{}, model, plan)
		if held := strings.Count(written.String(), "CS_MSOA"); err != nil || held < activities/2 {
			b.Fatalf("%d activities are held: %v", held, err)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}

// largeFile has tables that are as wide as P6's own.
func largeFile() string {
	const resources, chains, otherFields = 200, 100, 55
	names, values := strings.Repeat(";other", otherFields), strings.Repeat(";2027-01", otherFields)
	var taskRows, linkRows, resourceRows, assignmentRows []string
	for id := range activities {
		deadline := ";"
		if id%chains == 0 {
			deadline = "CS_MEOB;2030-01-04 16:00"
		}
		taskRows = append(taskRows, fmt.Sprintf("%d;%d;B\xe9tonnage %[1]d;2027-01-04 08:00;2027-01-08 16:00;%[3]s%s", id, 8*(1+id%5), deadline, values))
		assignmentRows = append(assignmentRows, fmt.Sprintf("%d;%d;1;320;2027-01-04 08:00;2027-01-08 16:00%s", id, id%resources, values))
		if id > chains {
			linkRows = append(linkRows, fmt.Sprintf("%d;%d;PR_FS;0", id-chains, id), fmt.Sprintf("%d;%d;PR_SS;8", id-chains-1, id))
		}
		if id < resources {
			resourceRows = append(resourceRows, fmt.Sprintf("%d;Crew %[1]d", id))
		}
	}
	return file(calendars, project, tasks("task_name;early_start_date;early_end_date;cstr_type;cstr_date"+names, taskRows...), links(linkRows...),
		table("RSRC", "rsrc_id;rsrc_name", resourceRows...), table("TASKRSRC", "task_id;rsrc_id;target_qty_per_hr;target_cost;restart_date;reend_date"+names, assignmentRows...))
}
