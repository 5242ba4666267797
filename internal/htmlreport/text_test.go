package htmlreport_test

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
)

// markup would end a script, a comment, an attribute or a title, if it were not text.
const markup = `</script></title><!--<script>"'><b id="leak">&amp; {{.}} ${1} \u003c`

// renamed returns a copy of a document in which some words have markup added.
func renamed[Document any](t *testing.T, document *Document, words ...string) *Document {
	t.Helper()
	text, err := json.Marshal(document)
	if err != nil {
		t.Fatal(err)
	}
	for _, word := range words {
		quoted, _ := json.Marshal(word + markup)
		text = bytes.ReplaceAll(text, []byte(`"`+word+`"`), quoted)
	}
	var changed Document
	if err := json.Unmarshal(text, &changed); err != nil {
		t.Fatal(err)
	}
	return &changed
}

func TestUsersTextStaysText(t *testing.T) {
	schedule := []string{"night-shift", "turbine", "wire", "Lift the casing", "spliced", "fitters", "cable"}
	calendars := []string{"daylight", "boiler", "Lift the drum"}
	imported := []string{"quay", "A10", "Lifting", "1.10", "L4", "Insure", "pier", "remarks are left out"}
	selection := []string{"town", "visitors", "museum"}
	rollout := []string{"lamps", "first"}
	choices := []string{"crane", "annex"}
	campaign := []string{"study", "steady", "j12", "de", "mutationFactor", "line 3: the file ends early"}
	noPlan := infeasible(t)
	noPlan.Message = "why" + markup

	for name, tt := range map[string]struct {
		html  []byte
		words []string
	}{
		"schedule":  {pageOf(t, renamed(t, solved(t, problemIn(t, "testdata/night-shift.yaml")), schedule...)), schedule},
		"calendars": {pageOf(t, renamed(t, shutdown(t), calendars...)), calendars},
		"imported":  {pageOf(t, renamed(t, yard(t), imported...)), imported},
		"selection": {pageOf(t, renamed(t, solved(t, example(t, "town")), selection...)), selection},
		"rollout":   {pageOf(t, renamed(t, twoRollouts(), rollout...)), rollout},
		"choices":   {pageOf(t, renamed(t, solved(t, contract(t)), choices...)), choices},
		"periods":   {pageOf(t, renamed(t, inYears(twoRollouts()), "2028")), []string{"2028"}},
		"campaign":  {pageOfCampaign(t, renamed(t, tunedCampaign(t), campaign...)), campaign},
		"no plan":   {pageOf(t, noPlan), []string{"why"}},
	} {
		t.Run(name, func(t *testing.T) {
			page := open(t, tt.html)
			shown := strings.Join(page.texts("header, main"), " ")
			for _, word := range tt.words {
				if !strings.Contains(shown, word+markup) {
					t.Errorf("%q is not shown as it was written", word)
				}
			}
			if page.count("#leak") > 0 {
				t.Error("a name became markup")
			}
		})
	}
}

func TestThePolicyForbidsRequests(t *testing.T) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer server.Close()
	const request = `address => Promise.allSettled([
		fetch(address, {mode: "no-cors"}),
		Object.assign(new Image(), {src: address + "/picture"}).decode(),
	]).then(() => true)`
	reaches := func(html []byte) bool {
		page := open(t, html)
		requests.Store(0)
		call[bool](page, request, server.URL)
		page.expectComplaints()
		return requests.Load() > 0
	}

	if !reaches([]byte("<!doctype html><title>No policy</title>")) {
		t.Fatal("even a page with no policy does not reach the server")
	}
	if slices.ContainsFunc([][]byte{pageOf(t, twoSchedules()), pageOfCampaign(t, tunedCampaign(t))}, reaches) {
		t.Error("a report reached the server")
	}
}

func TestTheChartLibraryComesWithItsLicence(t *testing.T) {
	licence, err := os.ReadFile("web/third_party/d3/LICENSE")
	if err != nil {
		t.Fatal(err)
	}
	if got := open(t, pageOf(t, twoSchedules())).texts("footer pre"); !slices.Equal(got, []string{strings.Join(strings.Fields(string(licence)), " ")}) {
		t.Errorf("the page has %q", got)
	}
}

// The template inlines scripts as they are, so none may hold what would end its element early.
func TestNoScriptCanEndItsElement(t *testing.T) {
	for _, name := range []string{"web/bundle.js", "web/third_party/d3/d3.min.js"} {
		script, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		if found := regexp.MustCompile(`(?i)</script|<!--`).Find(script); found != nil {
			t.Errorf("%s holds %s", name, found)
		}
	}
}
