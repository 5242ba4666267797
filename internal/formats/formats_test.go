package formats_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats"
)

const shed = `
scheduling:
  resources: [{name: R1, capacity: 4}, {name: R2, capacity: 15}]
  projects:
  - name: "1"
    activities:
    - {name: "1", duration: 0}
    - {name: "2", duration: 3, needs: {R1: 2}, after: ["1"]}
    - {name: "3", duration: 2, needs: {R1: 3, R2: 11}, after: ["1"]}
    - {name: "4", duration: 4, needs: {R1: 1, R2: 12}, after: ["2"]}
    - {name: "5", duration: 0, after: ["3", "4"]}`

const fence = `
scheduling:
  resources: [{name: R1, capacity: 4}, {name: N1, kind: NonRenewable, capacity: 10}]
  projects:
  - name: "1"
    activities:
    - {name: "1", duration: 0}
    - {name: "2", after: ["1"], modes: [{name: "1", duration: 2, needs: {R1: 4, N1: 9}}, {name: "2", duration: 5, needs: {R1: 1}}]}
    - {name: "3", duration: 0, after: ["2"]}`

const fences = `
objectives: [totalProjectDelay, makespan]
scheduling:
  resources:
  - {name: R1, capacity: 6}
  - {name: N1@1, kind: NonRenewable, capacity: 10}
  - {name: N1@2, kind: NonRenewable, capacity: 10}
  projects:
  - name: "1"
    activities:
    - {name: "1", duration: 0}
    - {name: "2", after: ["1"], modes: [{name: "1", duration: 2, needs: {R1: 4, N1@1: 9}}, {name: "2", duration: 5, needs: {R1: 1}}]}
    - {name: "3", duration: 0, after: ["2"]}
  - name: "2"
    release: 3
    activities:
    - {name: "1", duration: 0}
    - {name: "2", after: ["1"], modes: [{name: "1", duration: 2, needs: {R1: 4, N1@2: 9}}, {name: "2", duration: 5, needs: {R1: 1}}]}
    - {name: "3", duration: 0, after: ["2"]}`

const yards = `
scheduling:
  resources: [{name: R1, capacity: 5}]
  projects:
  - name: "1"
    activities:
    - {name: "1", duration: 3, needs: {R1: 2}}
    - {name: "2", duration: 1, needs: {R1: 4}, after: ["1"]}
  - name: "2"
    release: 6
    activities:
    - {name: "1", duration: 0}
    - {name: "2", duration: 2, needs: {R1: 5}, after: ["1"], links: [{project: "1", activity: "1"}]}`

const slab = `
scheduling:
  horizon: 9
  resources: [{name: R1, capacity: 4}, {name: R2, capacity: 8}]
  projects:
  - name: "1"
    activities:
    - {name: "1", duration: 0, pinned: {start: 0}}
    - {name: "2", duration: 3, needs: {R1: 2}, links: [{activity: "1", type: StartToStart}]}
    - name: "3"
      duration: 2
      needs: {R1: 3, R2: 5}
      links: [{activity: "1", type: StartToStart}, {activity: "2", type: StartToStart, lag: -1, maxLag: 6}]
    - name: "4"
      duration: 4
      needs: {R1: 1, R2: 6}
      links: [{activity: "2", type: StartToStart, lag: 3}, {activity: "1", type: StartToStart, maxLag: 12}]
    - {name: "5", duration: 0, links: [{activity: "3", type: StartToStart, lag: 2}, {activity: "4", type: StartToStart, lag: 4}]}`

// samples holds the spec that each file in testdata stands for.
func samples(t *testing.T) map[string]string {
	_, depot, _ := strings.Cut(sample(t, "depot.yaml"), "spec:")
	return map[string]string{
		"depot.yaml": depot, "shed.sm": shed, "shed.rcp": shed, "parts/fence.mm": fence,
		"fence-mmlib.mm": fence, "fences.txt": fences, "yards.rcmp": yards, "slab.sch": slab,
	}
}

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func read(text string) (*v1alpha1.SchedulingProblem, error) {
	file, err := formats.Read(formats.Input{Data: []byte(text), Folder: os.DirFS("testdata")})
	return file.Problem, err
}

func gzipped(text string) string {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	if _, err := writer.Write([]byte(text)); errors.Join(err, writer.Close()) != nil {
		panic("a buffer cannot fail")
	}
	return packed.String()
}

func encoded(as encoding.Encoding) func(string) string {
	return func(text string) string {
		saved, err := as.NewEncoder().String(text)
		if err != nil {
			panic(err)
		}
		return saved
	}
}

func wantFault(t *testing.T, err error, want string) {
	t.Helper()
	if _, invalid := errors.AsType[*fault.Invalid](err); !invalid || !strings.Contains(err.Error(), want) {
		t.Errorf("got %T %v\nwant a fault with %q", err, err, want)
	}
}

func TestEachFormatReadsHoweverItIsSaved(t *testing.T) {
	ways := map[string]func(string) string{
		"as it is":         func(text string) string { return text },
		"gzipped":          gzipped,
		"CRLF":             strings.NewReplacer("\n", "\r\n").Replace,
		"CR":               strings.NewReplacer("\n", "\r").Replace,
		"byte-order mark":  encoded(unicode.UTF8BOM),
		"UTF-16":           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"bare UTF-16BE":    encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":           encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"blank lines":      func(text string) string { return "\n\n" + text + "\n\n" },
		"no last line end": strings.TrimSpace,
		"DOS end of file":  func(text string) string { return text + "\x1a" },
	}
	for name, spec := range samples(t) {
		var want v1alpha1.SchedulingProblemSpec
		if err := yaml.UnmarshalStrict([]byte(spec), &want); err != nil {
			t.Fatal(err)
		}
		for way, save := range ways {
			t.Run(name+"/"+way, func(t *testing.T) {
				got, err := read(save(sample(t, name)))
				if err != nil {
					t.Fatal(err)
				}
				if diff := cmp.Diff(want, got.Spec); diff != "" {
					t.Errorf("(-want +got):\n%s", diff)
				}
			})
		}
	}
}

func TestFaultsInBenchmarkFilesNameTheirLine(t *testing.T) {
	for _, tt := range []struct{ file, old, new, want string }{
		{"shed.sm", "2           2   3", "2           2   9", `line 19: a successor of activity 1 must be a whole number from 1 to 5, not "9"`},
		{"shed.sm", "2           2   3", "1           2   3", `line 19: "3" follows the successors of activity 1`},
		{"shed.sm", "3   11", "3   1.5", `line 30: activity 3's need of R2 must be a whole number`},
		{"shed.sm", "  4      1     4       1   12\n", "", `line 31: the number of the activity whose mode 1 comes next must be 4, not "5"`},
		{"shed.sm", "sink ):  5", "sink ):  6", "line 23: PRECEDENCE RELATIONS ends before activity 6 of 6"},
		{"shed.sm", ":  0   D", ":  1   D", "line 11: the count of doubly constrained resources, which are not supported, must be 0"},
		{"shed.sm", "RESOURCEAVAILABILITIES", "", "there is no section RESOURCE AVAILABILITIES"},
		{"shed.rcp", "0 0 0 0\n", "", "line 8: the file ends before the duration of activity 5"},
		{"shed.rcp", "0 0 0 0\n", "0 0 0 0\n7\n", `line 10: "7" follows the last of 5 activities`},
		{"shed.rcp", "5 2", "2000000000 2", "the file ends before the duration of activity 6"},
		{"shed.rcp", "3 2 0", "-3 2 0", `line 6: the duration of activity 2 must be a whole number from 0`},
		{"yards.rcmp", "1:2 2:2", "1:2 3:2", `line 8: the successor "3:2" must name a project from 1 to 2`},
		{"yards.rcmp", "1:2 2:2", "1:2 2:0", `line 8: the successor "2:0" must name an activity from 1 to 2`},
		{"yards.rcmp", "1:2 2:2", "1:2", `line 9: a successor of activity 1 must be written as project:activity, not "1"`},
		{"slab.sch", "[-1]", "-1", `line 3: the lag from activity 1 to 2 must be a whole number in brackets`},
		{"slab.sch", "[-1]", "[-3000000000]", `line 3: the lag from activity 1 to 2 must be a whole number in brackets, from [-2147483647]`},
		{"slab.sch", "[-1]\t", "", `line 4: the lag from activity 1 to 3 must be a whole number in brackets`},
		{"slab.sch", "[3]", "[3]\t[3]", `line 3: the number of the activity whose successors come next must be 2, not "[3]"`},
		{"slab.sch", "3\t[-1]", "5\t[-1]", `line 3: a successor of activity 1 must be a whole number from 0 to 4, not "5"`},
		{"slab.sch", "3\t[-1]", "1\t[-1]", "line 3: activity 1 is its own successor"},
		{"slab.sch", "[0]\t[0]", "[0 0]\t[0 0 0]", `line 2: "[0 0]" holds several lags; multi-mode ProGen/max files are not supported`},
		{"slab.sch", "4\t1\t0\n", "4\t2\t0\n", "line 6: activity 4 has 2 modes; multi-mode ProGen/max files are not supported"},
		{"slab.sch", "3\t2\t0\t0", "3\t2\t0\t1", "line 1: the count of doubly constrained resources, which are not supported, must be 0"},
		{"slab.sch", "3\t2\t0\t0", "3\t2000000000\t0\t0", "line 1: the count of renewable resources must be a whole number from 0 to 10000"},
		{"slab.sch", "3\t2\t0\t0", "2000000000\t2\t0\t0", `line 7: the number of the activity whose successors come next must be 5, not "0"`},
		{"slab.sch", "3\t1\t4\t1\t6\n", "", `line 10: the number of the activity whose duration comes next must be 3, not "4"`},
		{"slab.sch", "4\t8\n", "4\n", "line 12: the file ends before the capacity of R2"},
		{"slab.sch", "4\t8\n", "4\t8\t1\n", `line 12: "1" follows the capacities of 2 resources`},
		{"fences.txt", "parts/fence", "parts/gate", `line 4: in the project's file "parts/gate.mm": there is no such file`},
		{"fences.txt", "parts/fence", "../testdata/parts/fence", "it must be in the folder of the file that names it"},
		{"fences.txt", "2\n6\t-1", "1\n6", "it has 2 resources, and the list of shared capacities has 1"},
		{"fences.txt", "parts/fence.mm\n2\n6\t-1", "shed.sm\n2\n6 6", "the shared resource 2 is R2 here and N1 in the first project"},
	} {
		t.Run(tt.want, func(t *testing.T) {
			_, err := read(strings.Replace(sample(t, tt.file), tt.old, tt.new, 1))
			wantFault(t, err, tt.want)
		})
	}
}

// A benchmark file that is cut short is refused, unless only decoration is lost.
func TestNoPartOfAFileReadsAsAnotherProblem(t *testing.T) {
	for name := range samples(t) {
		if name == "depot.yaml" {
			continue
		}
		text := sample(t, name)
		whole, err := read(text)
		if err != nil {
			t.Fatal(err)
		}
		for end := range len(text) {
			if part, err := read(text[:end]); err == nil && !cmp.Equal(part, whole) {
				t.Errorf("the first %d bytes of %s read as another problem", end, name)
			}
		}
	}
}

func TestWhatIsNoProblemIsRefused(t *testing.T) {
	depot := sample(t, "depot.yaml")
	for want, text := range map[string]string{
		"the file is empty":               " \n",
		"the file is not text":            "\x7fELF\x02\x01\x00\x00",
		"is in none of the formats":       "Dear all,\nthe plan is late.\n",
		"line 17: the text is not UTF-8":  encoded(charmap.Windows1252)(depot),
		"damaged or cut short":            gzipped(depot)[:100],
		"more than the limit of 32 MiB":   strings.Repeat(gzipped(strings.Repeat(" ", 1<<20)), 40),
		`expected "SchedulingProblem", n`: `{"apiVersion": "paretoplan.io/v1alpha1", "kind": "Result"}`,
	} {
		t.Run(want, func(t *testing.T) {
			_, err := read(text)
			wantFault(t, err, want)
		})
	}
}

func TestFilesThatAnotherNamesShareOneLimit(t *testing.T) {
	padded := sample(t, "parts/fence.mm") + strings.Repeat("*", formats.MaxProblemBytes/2)
	folder := fstest.MapFS{"parts/fence.mm": {Data: []byte(padded)}}
	_, err := formats.Read(formats.Input{Data: []byte(sample(t, "fences.txt")), Folder: folder})
	wantFault(t, err, "together the files hold more than the limit")
}

func TestANamedFormatNeedsNoLandmark(t *testing.T) {
	oneLine := []byte(strings.ReplaceAll(sample(t, "shed.rcp"), "\n", " "))
	file, err := formats.Read(formats.Input{Data: oneLine, Format: "patterson"})
	if err != nil || len(file.Problem.Spec.Scheduling.Projects[0].Activities) != 5 {
		t.Errorf("got %+v, %v; want five activities", file.Problem, err)
	}
}

func TestAProblemIsNamedAfterItsFile(t *testing.T) {
	for name, want := range map[string]string{
		"sets/J301_1.sm.gz":            "j301-1",
		"Café plan (2).rcp":            "cafe-plan-2",
		"-":                            "problem",
		"計画.rcp":                       "problem",
		strings.Repeat("a", 62) + "_b": strings.Repeat("a", 62),
	} {
		file, err := formats.Read(formats.Input{Name: name, Data: []byte(sample(t, "shed.rcp"))})
		if err != nil || file.Problem.Name != want {
			t.Errorf("%q gives %+v, %v; want the name %q", name, file.Problem, err, want)
		}
	}
}
