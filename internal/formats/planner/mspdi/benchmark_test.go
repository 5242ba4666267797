package mspdi_test

import (
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/mspdi"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
)

const largeFileTasks = 20_000

func BenchmarkRead(b *testing.B) { plannertest.Benchmark(b, largeFile(), largeFileTasks) }

// BenchmarkWriteInto moves and holds nearly every task. It reports the memory of the whole process, so run it with -benchtime 1x.
func BenchmarkWriteInto(b *testing.B) {
	saved := string(largeFile())
	text := strings.ReplaceAll(saved, "\r\n", "\n")
	model, plan := delayed(b, text, planner.Options{}, nil)
	for i := range plan {
		plan[i].Start, plan[i].Finish = plan[i].Start*2, plan[i].Start+plan[i].Finish
	}
	runtime.GC()
	for b.Loop() {
		written, _, err := mspdi.WriteInto(saved, text, planner.Options{}, model, plan)
		held := 0
		for _, piece := range written {
			held += strings.Count(piece, "<ConstraintDate>")
		}
		if err != nil || held < largeFileTasks/2 {
			b.Fatalf("%d tasks are held: %v", held, err)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}

// largeFile is as wordy as Project's own: some 80 elements in a task and 50 in an assignment, with its work day by day.
func largeFile() []byte {
	const activities, resources, chains = largeFileTasks, 200, 100
	padding := func(elements int) string { return strings.Repeat("\r\n\t\t\t"+tags("OvertimeCost=0"), elements) }
	day := "\r\n\t\t\t" + in("TimephasedData", tags("Type=1 UID=1 Start=2027-01-04T08:00:00 Finish=2027-01-05T08:00:00 Unit=2 Value=PT8H0M0S"))
	var text bytes.Buffer
	text.Grow(activities * 6000)
	text.WriteString("<Project>" + tags("StartDate=2027-01-04T08:00:00") + "<Tasks>")
	for uid := 1; uid <= activities; uid++ {
		links := ""
		if uid > chains+1 {
			links = after(uid-chains, "Type=1 LinkLag=0 LagFormat=7") + after(uid-chains-1, "Type=3 LinkLag=4800 LagFormat=7")
		}
		fields := fmt.Sprintf("Name=Task%d %s", uid, week)
		if uid%chains == 0 {
			fields += " Deadline=2030-01-04T17:00:00"
		}
		text.WriteString(task(uid, 8*(1+uid%5), fields, padding(75), links))
	}
	text.WriteString("</Tasks><Resources>")
	for uid := 1; uid <= resources; uid++ {
		text.WriteString(resource(fmt.Sprintf("UID=%d Name=Crew%[1]d MaxUnits=3 StandardRate=40", uid), padding(40)))
	}
	text.WriteString("</Resources><Assignments>")
	for uid := 1; uid <= activities; uid++ {
		text.WriteString(in("Assignment", tags(fmt.Sprintf("TaskUID=%d ResourceUID=%d Units=1", uid, 1+uid%resources)), padding(47), strings.Repeat(day, 5)))
	}
	text.WriteString("</Assignments></Project>")
	return text.Bytes()
}
