package htmlreport_test

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

var picturesFolder = flag.String("pictures", "", "write each kind of page to this `folder`, as HTML, PNG and PDF")

// kind is a page that differs from the others in its parts.
type kind struct {
	name string
	// result is nil for a campaign.
	result *v1alpha1.Result
	html   []byte
}

func kindsOfPage(tb testing.TB) []kind {
	tb.Helper()
	unknown := infeasible(tb)
	unknown.Outcome, unknown.Message = v1alpha1.Unknown, "no plan was found; search for longer"
	kinds := []kind{
		{name: "schedule", result: solved(tb, example(tb, "depot"))},
		{name: "one-objective", result: solved(tb, example(tb, "depot"), "makespan")},
		{name: "six-objectives", result: solved(tb, generated(tb, 4, 12), sixObjectives...)},
		{name: "hours", result: solved(tb, problemIn(tb, "testdata/night-shift.yaml"))},
		{name: "calendars", result: shutdown(tb)},
		{name: "contract", result: solved(tb, contract(tb))},
		{name: "hiring", result: solved(tb, problemIn(tb, "testdata/lifts.yaml"))},
		{name: "selection", result: solved(tb, example(tb, "town"))},
		{name: "rollout", result: solved(tb, generatedRollout(tb))},
		{name: "infeasible", result: infeasible(tb)},
		{name: "unknown", result: unknown},
	}
	for i := range kinds {
		kinds[i].html = pageOf(tb, kinds[i].result)
	}
	return append(kinds, kind{name: "campaign", html: pageOfCampaign(tb, tunedCampaign(tb))})
}

func skipWithoutPictures(t *testing.T) {
	t.Helper()
	if *picturesFolder == "" {
		t.Skip("no folder is given with -pictures")
	}
}

func writePicture(t *testing.T, name string, content []byte) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(*picturesFolder, name), content, 0o644); err != nil {
		t.Fatal(err)
	}
}

// TestPictureForTheReadme makes docs/images/report.png.
func TestPictureForTheReadme(t *testing.T) {
	skipWithoutPictures(t)
	result := solvedAsGiven(t, example(t, "depot"))
	page := open(t, pageOf(t, result))
	page.choose(otherIn(result))
	writePicture(t, "report.png", page.pictureDownTo("#schedule", 1100))
}

// TestPicturesOfEachKind is for looking at the pages after a change.
func TestPicturesOfEachKind(t *testing.T) {
	skipWithoutPictures(t)
	for _, k := range kindsOfPage(t) {
		t.Run(k.name, func(t *testing.T) {
			page := open(t, k.html)
			write := func(suffix string, content []byte) { writePicture(t, k.name+suffix, content) }
			write(".html", k.html)
			write(".png", page.wholePicture(screenWidth))
			if k.result != nil && len(k.result.Front) > 1 {
				page.choose(otherIn(k.result))
				write("-compared.png", page.wholePicture(screenWidth))
			}
			write(".pdf", run(page, chromedp.PrintToPDF(chromedp.PDFPreferCSSPageSize())))
			write("-phone.png", page.wholePicture(phoneWidth))
		})
	}
}

const phoneWidth = 390

func (p *tab) wholePicture(width int64) []byte { return p.pictureDownTo("footer", width) }

func (p *tab) pictureDownTo(selector string, width int64) []byte {
	p.resize(width, screenHeight)
	p.resize(width, call[int64](p, `s => Math.ceil(document.querySelector(s).getBoundingClientRect().bottom) + 14`, selector))
	return run(p, chromedp.CaptureScreenshot())
}

// resize returns once the page has been drawn at the new size.
func (p *tab) resize(width, height int64) {
	p.tb.Helper()
	p.do(chromedp.EmulateViewport(width, height))
	call[bool](p, nextPaint)
}

const nextPaint = `() => new Promise(done => requestAnimationFrame(() => setTimeout(() => done(true))))`
