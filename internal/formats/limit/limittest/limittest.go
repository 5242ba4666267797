// Package limittest makes files that are past a limit. Each is compressed to fit a ConfigMap.
package limittest

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"strings"
)

// File is past a limit. Refusal is the part of the error that names that limit.
type File struct {
	Name, Refusal string
	// CommandLineOnly is true if it is larger than a source in a cluster may be.
	CommandLineOnly bool
	Make            func() []byte
}

const (
	mib      = 1 << 20
	manifest = "apiVersion: paretoplan.io/v1alpha1\nkind: SchedulingProblem\nmetadata: {name: a}\n"
	project  = manifest + "spec: {scheduling: {projects: [{name: p, activities: ["
	closing  = "]}]}}"
	tasksXML = "<Project><Tasks>"
	tasksXER = "ERMHDR\t8\n%T\tTASK\n%F\ttask_id\n"
	tasksCSV = "ID,Task,Duration,Predecessors\n1,a,1\n2,b,1,"
	sheet    = "xl/worksheets/sheet1.xml"
)

// Files holds problems that each exceed one limit.
var Files = []File{
	{Name: "gzip-without-end", Refusal: " MiB", Make: repeat("", " ", 800*mib, "")},
	{Name: "long-manifest", Refusal: "limit of 32 MiB", Make: repeat(manifest, "#", 190*mib, "")},
	{Name: "long-utf-16", Refusal: "limit of 32 MiB", Make: repeat("\xff\xfe", "\x00\x4e", 95*mib, "")},
	{Name: "aliases-of-aliases", Refusal: "aliases stand for more than the limit", Make: nestedAliases},
	{
		Name: "aliases-of-a-long-text", Refusal: "aliases stand for more than the limit",
		Make: repeat(project+"{name: a, title: &t "+strings.Repeat("x", mib)+"}", ", {name: a, title: *t}", 5000, closing),
	},
	{Name: "deep-json", Refusal: "limit of 1000", Make: repeat(`{"apiVersion": `, "[", mib, "")},
	{Name: "many-values", Refusal: "limit of 2000000 values", Make: repeat(manifest+"spec: [", "1,", 15*mib, "]")},
	{Name: "many-activities", Refusal: "limit of 100000 activities", Make: repeat("100001 0\n", "1 0\n", 100_001, "")},
	{Name: "many-numbers", Refusal: "limit of 2000000 values", Make: repeat("8000000 0\n", "1 0\n", 8_000_000, "")},
	{Name: "not-a-number", Refusal: "a finite number", Make: repeat(project+"{name: a, duration: 1, cost: .nan}", "", 0, closing)},
	{Name: "much-money", Refusal: "past the limit of 1000000000000000", Make: repeat(project+"{name: a, duration: 1, cost: 1e308}", "", 0, closing)},
	{Name: "long-in-sum", Refusal: "past the limit of 100000000 periods", Make: repeat("50 0\n", "99999999 0\n", 50, "")},
	{Name: "long-project-name", Refusal: "limit of 32 MiB; shorten", Make: longProjectName},
	{Name: "deep-xml", Refusal: "more than 100 deep", Make: repeat("<Project>", "<a>", 10*mib, "")},
	{Name: "many-tags", Refusal: "limit of 16000000 tags", CommandLineOnly: true, Make: repeat(tasksXML, "<Task/>", 27*mib, "")},
	{Name: "many-xml-tasks", Refusal: "limit of 1000000 tasks", Make: repeat(tasksXML, "<Task></Task>", 2*mib, "</Tasks></Project>")},
	{Name: "many-xml-fields", Refusal: "limit of 1000000 tasks", Make: repeat("<Project>", "<a></a>", 4*mib, "</Project>")},
	{Name: "many-xer-rows", Refusal: "limit of 1000000 rows", Make: repeat(tasksXER, "%R\t1\n", 6*mib, "%E")},
	{Name: "many-xer-tasks", Refusal: "limit of 100000 tasks", Make: repeat(tasksXER, "%R\t1\n", 900_000, "%E")},
	{Name: "many-xer-cells", Refusal: "limit of 10000000 cells", Make: repeat(tasksXER+"%R", "\t", 30*mib, "\n%E")},
	{Name: "many-rows", Refusal: "limit of 300000 rows", Make: repeat("Task,Duration\n", "a,1\n", 7*mib, "")},
	{Name: "many-cells", Refusal: "limit of 2000000 cells", Make: repeat("Task,Duration\n", ",", 30*mib, "")},
	{Name: "long-list", Refusal: "items in lists", Make: repeat(tasksCSV, "1;", 15*mib, "")},
	{Name: "long-list-of-words", Refusal: "items in lists", Make: repeat(tasksCSV, "1 ", 15*mib, "")},
	{Name: "workbook-without-end", Refusal: "limit of 64 MiB", Make: workbook(sheet, "", " ", 100*mib)},
	{Name: "deep-workbook", Refusal: "limit of 100 levels", Make: workbook(sheet, "", "<a>", 20*mib)},
	{Name: "many-styles", Refusal: "texts, styles and the like", Make: workbook("xl/styles.xml", "<cellXfs>", "<xf/>", 12*mib)},
	{Name: "far-cells", Refusal: "limit of 2000000 cells", Make: workbook(sheet, "<sheetData>", `<row><c r="XFD1"/></row>`, 50_000)},
}

// Results are past the limits of a result, or of a campaign's.
var Results = []File{
	{Name: "result-without-end", Refusal: "512 MiB", Make: repeat("", " ", 800*mib, "")},
	{Name: "many-plans", Refusal: "limit of 8000000 objects", Make: repeat(`{"kind": "Result", "front": [`, "{},", 10*mib, "{}]}")},
	{Name: "empty-plans", Refusal: "objects for a file of its size", Make: repeat(`{"kind": "Result", "front": [`, "{},", 7*mib, "{}]}")},
	{Name: "empty-campaign-rows", Refusal: "objects for a file of its size", Make: repeat(`{"kind": "CampaignResult", "rows": [`, "{},", mib, "{}]}")},
	{Name: "many-campaign-rows", Refusal: "limit of 8000000 objects", Make: repeat(`{"kind": "CampaignResult", "rows": [`, "{},", 10*mib, "{}]}")},
}

// repeat gzips a text that has a piece many times. A gzip file may be a series of
// members, so one block is compressed and then repeated.
func repeat(head, piece string, times int, tail string) func() []byte {
	const inBlock = mib
	return func() []byte {
		file := gzipped(head)
		if blocks := times / inBlock; blocks > 0 {
			file = append(file, bytes.Repeat(gzipped(strings.Repeat(piece, inBlock)), blocks)...)
		}
		return append(file, gzipped(strings.Repeat(piece, times%inBlock)+tail)...)
	}
}

func nestedAliases() []byte {
	text := manifest + "a0: &a0 [1, 1]\n"
	var levels strings.Builder
	for level := range 40 {
		fmt.Fprintf(&levels, "a%d: &a%[1]d [*a%d, *a%[2]d]\n", level+1, level)
	}
	return []byte(text + levels.String())
}

func longProjectName() []byte {
	var activities strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&activities, "{name: a%d, duration: 1},", i)
	}
	return gzipped(strings.Replace(project, "name: p", "name: "+strings.Repeat("p", mib), 1) + activities.String() + closing)
}

func gzipped(text string) []byte {
	var file bytes.Buffer
	writer := gzip.NewWriter(&file)
	must(io.WriteString(writer, text))
	must(0, writer.Close())
	return file.Bytes()
}

func workbook(part, head, piece string, times int) func() []byte {
	return func() []byte {
		var file bytes.Buffer
		archive := zip.NewWriter(&file)
		must(archive.Create("xl/workbook.xml"))
		must(io.WriteString(must(archive.Create(part)), head+strings.Repeat(piece, times)))
		must(0, archive.Close())
		return file.Bytes()
	}
}

// must is for writes to memory, which do not fail.
func must[Value any](value Value, err error) Value {
	if err != nil {
		panic(err)
	}
	return value
}
