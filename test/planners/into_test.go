package planners

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/paretoplan/paretoplan/internal/cli"
)

func saved(t *testing.T, name string, data []byte) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(file, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return file
}

func contentOf(t *testing.T, file string) []byte {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func solved(t *testing.T, file string) []byte {
	t.Helper()
	return run(t, nil, "solve", file, "--evaluations", "2000", "-o", "json")
}

func TestAFileIsWrittenBackInTheFormInWhichItWasSaved(t *testing.T) {
	inUTF16 := func(data []byte) []byte {
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(data)
		return wide
	}
	gzipped := func(data []byte) []byte {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, _ = w.Write(data)
		_ = w.Close()
		return packed.Bytes()
	}
	for _, name := range []string{"curing.xer", "mspdi-zero-duration.xml"} {
		plain := filepath.Join(savedFiles, name)
		want := run(t, solved(t, plain), "export", "-", "--into", plain)
		for form, save := range map[string]func([]byte) []byte{
			"UTF-16": inUTF16, "gzip": gzipped,
			"a byte-order mark": func(data []byte) []byte { return append([]byte("\ufeff"), data...) },
			"CRLF":              func(data []byte) []byte { return bytes.ReplaceAll(data, []byte("\n"), []byte("\r\n")) },
		} {
			t.Run(name+" with "+form, func(t *testing.T) {
				file := saved(t, name, save(contentOf(t, plain)))
				if got := run(t, solved(t, file), "export", "-", "--into", file); !bytes.Equal(got, save(want)) {
					t.Errorf("got\n%q\nwant\n%q", got, save(want))
				}
			})
		}
	}
}

func TestAPlanIsWrittenOnlyIntoACopyOfItsOwnFile(t *testing.T) {
	original := contentOf(t, filepath.Join(savedFiles, "curing.xer"))
	own, sheet := saved(t, "curing.xer", original), filepath.Join(savedFiles, "minutes.csv")
	edited := saved(t, "curing.xer", bytes.Replace(original, []byte("Kerbs"), []byte("Curbs"), 1))
	for _, c := range []struct {
		name, from string
		args       []string
		fault      string
	}{
		{"over the file", own, []string{"--into", own, "--out", own}, "is being read"},
		{"an edited file", own, []string{"--into", edited}, "did not come from this file"},
		{"a spreadsheet", sheet, []string{"--into", sheet}, "only into XER or Project XML"},
		{"the result of a spreadsheet", sheet, []string{"--into", own}, "does not record"},
		{"another format", own, []string{"--into", own, "-o", "csv"}, "keeps its own format"},
		{"standard input twice", own, []string{"--into", "-"}, "name the planner's file"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var stdout, stderr bytes.Buffer
			code := cli.Run(t.Context(), append([]string{"paretoplan", "export", "-"}, c.args...), bytes.NewReader(solved(t, c.from)), &stdout, &stderr)
			if code != 2 || !strings.Contains(stderr.String(), c.fault) || stdout.Len() > 0 {
				t.Errorf("got exit code %d, %d bytes and %q; want 2, none and %q", code, stdout.Len(), &stderr, c.fault)
			}
			if !bytes.Equal(contentOf(t, own), original) {
				t.Error("the planner's file has changed")
			}
		})
	}
}
