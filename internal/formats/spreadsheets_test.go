package formats_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
)

func written(t testing.TB, write func(io.Writer) error) string {
	t.Helper()
	var file strings.Builder
	if err := write(&file); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func wantExample(t *testing.T, template spreadsheet.Template, file string) {
	t.Helper()
	want, err := template.Example()
	if err != nil {
		t.Fatal(err)
	}
	got, err := read(file)
	if err != nil {
		t.Fatal(err)
	}
	want.Model, got.Spec.Model = want.Binding(), got.Spec.Binding()
	if diff := cmp.Diff(want, got.Spec); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// retyped returns a way to save a CSV file with another separator, and each cell changed.
func retyped(separator rune, change func(string) string) func(string) string {
	return func(text string) string {
		var saved strings.Builder
		writer := csv.NewWriter(&saved)
		writer.Comma, writer.UseCRLF = separator, true
		for line := range strings.Lines(text) {
			// A blank line has no cells, and stays blank.
			cells, _ := csv.NewReader(strings.NewReader(line)).Read()
			for i := range cells {
				cells[i] = change(cells[i])
			}
			if err := writer.Write(cells); err != nil {
				panic(err)
			}
		}
		writer.Flush()
		return saved.String()
	}
}

// rewrite takes pairs of a pattern and what replaces it, and applies them in order.
func rewrite(pairs ...string) func(string) string {
	var patterns []*regexp.Regexp
	for i := 0; i < len(pairs); i += 2 {
		patterns = append(patterns, regexp.MustCompile(pairs[i]))
	}
	return func(text string) string {
		for i, pattern := range patterns {
			text = pattern.ReplaceAllString(text, pairs[2*i+1])
		}
		return text
	}
}

// titles returns a way to save a CSV file with the header of each table changed.
func titles(change func(string) string) func(string) string {
	header := regexp.MustCompile(`(?:^|\n\n).*`)
	// A criterion's title is its name, which keeps its case.
	criteria := strings.NewReplacer(change("Visitors"), "Visitors", change("Noise"), "Noise")
	return func(text string) string { return criteria.Replace(header.ReplaceAllStringFunc(text, change)) }
}

func TestATemplateReadsHoweverItIsSaved(t *testing.T) {
	const (
		isoDate   = `^(\d{2})(\d{2})-(\d\d)-(\d\d)$`
		thousands = `^(\d+)(\d{3})$`
		fraction  = `(\d)\.(\d)`
	)
	german := retyped(';', rewrite(fraction, "$1,$2", thousands, "$1.$2", isoDate, "$4.$3.$1$2", "^yes$", "WAHR", "^no$", "FALSCH"))
	ways := map[string]func(string) string{
		"gzipped":         gzipped,
		"UTF-8 with mark": encoded(unicode.UTF8BOM),
		"Windows-1252":    encoded(charmap.Windows1252),
		"German":          func(text string) string { return encoded(charmap.Windows1252)(german(text)) },
		"French":          retyped(';', rewrite(fraction, "$1,$2", thousands, "$1\u202f$2", isoDate, "$4/$3/$1$2", "^yes$", "oui")),
		"American":        retyped(',', rewrite(thousands, "$1,$2", isoDate, "$3/$4/$2", `\[(\d)\]`, "[${1}00%]")),
		"named months":    retyped(',', rewrite(`^2027-03-(\d\d)$`, "March $1, 2027", `^2027-04-(\d\d)$`, "$1-Apr-27")),
		"spaces":          retyped(',', rewrite(`.+`, " $0 ")),
		"separator line":  func(text string) string { return "sep=;\n" + german(text) },
		"title above":     func(text string) string { return "Our plan\nspec: draft 2,\n\n" + text },
		"empty rows":      rewrite("\n", "\n,,\n"),
		"units":           rewrite(`Duration \(days\)`, "Duration", `,10,`, ",2 wks,", `crew,6,`, "crew,6d,", `digger,3,`, "digger,24h,"),
		"other titles":    rewrite(",Task,", ",ACTIVITY NAME,", "Predecessors", "depends_on", "Unit cost", "Cost per Unit", "Mandatory", "required"),
		"tabs":            retyped('\t', rewrite()),
		"capitals":        titles(strings.ToUpper),
		"small letters":   titles(strings.ToLower),
		"links":           rewrite(`2FS\+2d`, "2 fs + 2 days", `"3;4"`, `"3, 4"`, `3SS\+3d`, "3SS+24h", `,1,"Concrete`, `,Dig,"Concrete`),
		"UTF-16":          encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"Excel's Unicode": func(text string) string {
			return encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))(retyped('\t', rewrite())(text))
		},
	}
	for way, save := range ways {
		changed := false
		for _, template := range spreadsheet.Templates {
			text := strings.TrimPrefix(written(t, template.WriteCSV), "\ufeff")
			changed = changed || save(text) != text
			t.Run(string(template)+"/"+way, func(t *testing.T) { wantExample(t, template, save(text)) })
		}
		if !changed {
			t.Errorf("%q changes no template", way)
		}
	}
}

func TestATemplateReadsAsItIsWritten(t *testing.T) {
	for _, template := range spreadsheet.Templates {
		t.Run(string(template), func(t *testing.T) {
			wantExample(t, template, written(t, template.WriteCSV))
			workbook := written(t, template.WriteXLSX)
			wantExample(t, template, workbook)
			wantExample(t, template, gzipped(workbook))
			wantExample(t, template, sample(t, "../../../examples/templates/"+string(template)+".xlsx"))
		})
	}
}

func TestACodePageIsGuessedOnlyIfItLooksWestern(t *testing.T) {
	for _, tt := range []struct {
		activity, encoding string
		save               func(string) string
		warning, fault     string
	}{
		{activity: "Façade à 5 €", save: encoded(charmap.Windows1252), warning: `read as windows-1252, which gives "Façade"`},
		{activity: "Façade", save: encoded(charmap.CodePage850), encoding: "cp850"},
		{activity: "Façade", save: encoded(charmap.CodePage850), fault: "line 2: the text is not UTF-8"},
		{activity: "Budowa słupów", save: encoded(charmap.Windows1250), encoding: "windows-1250"},
		{activity: "Budowa słupów", save: encoded(charmap.Windows1250), fault: "--encoding windows-1252"},
		{activity: "Фундамент", save: encoded(charmap.Windows1251), encoding: "CP1251"},
		{activity: "Фундамент", save: encoded(charmap.Windows1251), fault: "windows-1251 (Cyrillic)"},
		{activity: "基礎工事", save: encoded(japanese.ShiftJIS), encoding: "cp932"},
		{activity: "Façade", save: encoded(charmap.Windows1252), encoding: "utf-8", fault: "line 2: the text is not in utf-8"},
		{activity: "Façade \xff", save: rewrite(), fault: "the text is not UTF-8"},
		{activity: "Dig", save: rewrite(), encoding: "klingon", fault: "--encoding klingon is not known"},
	} {
		data := []byte(tt.save("Task;Duration\n" + tt.activity + ";3\n"))
		file, err := formats.Read(formats.Input{Data: data, Options: v1alpha1.ReadOptions{Encoding: tt.encoding}})
		if tt.fault != "" {
			wantFault(t, err, tt.fault)
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		name, warnings := file.Problem.Spec.Scheduling.Projects[0].Activities[0].Name, strings.Join(file.Warnings, "\n")
		if name != tt.activity || !strings.Contains(warnings, tt.warning) || (warnings == "") != (tt.warning == "") {
			t.Errorf("%q reads as %q, with the warnings %q", tt.activity, name, warnings)
		}
	}
}

func TestTheEncodingIsJudgedByTheWholeFile(t *testing.T) {
	text := "Task,Duration,Notes\nDig,1," + strings.Repeat("x", 2<<20) + "\nFaçade,3\n"
	for name, save := range map[string]func(string) string{"UTF-8": rewrite(), "Windows-1252": encoded(charmap.Windows1252)} {
		problem, err := read(save(text))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got := problem.Spec.Scheduling.Projects[0].Activities[1].Name; got != "Façade" {
			t.Errorf("%s: got %q, want Façade", name, got)
		}
	}
}

func TestAHeaderIsRecognizedInItsCodePage(t *testing.T) {
	if _, err := read(encoded(charmap.Windows1252)("Tâche;Durée\nCreuser;3\n")); err != nil {
		t.Error(err)
	}
}

func TestALargeFileIsRecognizedWhereverItsHeadEnds(t *testing.T) {
	for _, shift := range []string{"", "x"} {
		if _, err := read("Tâche;Durée;Notes\nCreuser;3;" + shift + strings.Repeat("é", 1<<19)); err != nil {
			t.Error(err)
		}
	}
}

func zipped(t *testing.T, part string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	if _, err := archive.Create(part); errors.Join(err, archive.Close()) != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestAFileThatIsNotReadIsToldHowToBeSaved(t *testing.T) {
	const compound = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
	wide := encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM))
	for want, file := range map[string]string{
		"(.mpp); in Project, choose File > Save As": compound + "MSProject.MPP14",
		"protected by a password":                   compound + wide("EncryptedPackage"),
		"(.xls); open it and save it":               compound + wide("Workbook"),
		"a binary Microsoft Office file":            compound,
		"(.xlsb)":                                   zipped(t, "xl/workbook.bin"),
		"File > Export To > Excel":                  zipped(t, "Index/Document.iwa"),
		"a web page, which some programs name .xls": "<html><body><table><tr><td>Task</td></tr></table></body></html>",
		"a zip archive; unpack it":                  zipped(t, "plan.csv"),
		"the workbook is damaged or cut short":      written(t, spreadsheet.Templates[0].WriteXLSX)[:2000],
	} {
		_, err := read(file)
		wantFault(t, err, want)
	}
}

func TestASourceIsAdvisedFieldsInPlaceOfFlags(t *testing.T) {
	_, err := read("Task;Duration;Cost\nDig;1;1.200")
	if got, want := formats.RewordForSource(err.Error()), "as options.decimal: Point or options.decimal: Comma"; !strings.HasSuffix(got, want) {
		t.Errorf("got %q, want it to end in %q", got, want)
	}
}
