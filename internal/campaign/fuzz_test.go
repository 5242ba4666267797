package campaign_test

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/paretoplan/paretoplan/internal/campaign"
)

func FuzzBoundsAreRefusedOnlyWithAFault(f *testing.F) {
	f.Add([]byte("Best known\n\ninstance,lower,upper\na,4,5.5\n\"b 2\",n/a,\"1,234\"\n"))
	f.Add([]byte("\ufeffsep=;\r\nInstance;Lower;Upper\r\na;4;5,5\r\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if err := (campaign.Bounds{}).Add(data); err != nil {
			wantFault(t, err, "")
		}
	})
}

func FuzzAJournalsRowsAreSummarizedOrRefused(f *testing.F) {
	s := fromSpec(f, twoSmall+"  algorithms: [{name: auto}, {name: nsga2}]\n  stops: [{evaluations: 5}]\n")
	path := filepath.Join(f.TempDir(), "journal")
	journal, err := campaign.OpenJournal(f.Context(), path, s.Campaign, s.inputs)
	must(f, err)
	s.result(f, campaign.LocalOptions{OnRow: journal.Add})
	must(f, journal.Close())
	whole, err := os.ReadFile(path)
	must(f, err)
	f.Add(string(whole))

	f.Fuzz(func(t *testing.T, text string) {
		if rows, _, _, err := s.resume(t, text); err != nil {
			wantFault(t, err, "")
		} else {
			must(t, campaign.WriteCSV(io.Discard, rows))
		}
	})
}
