package htmlreport_test

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/htmlreport"
)

func TestEachKindOfPageHasItsPartsAndNamesThem(t *testing.T) {
	parts := map[string]string{
		"schedule":       "recommended front scatter schedule resources cash about",
		"one-objective":  "recommended schedule resources cash about",
		"six-objectives": "recommended front parallel schedule resources cash about",
		"hours":          "recommended front parallel schedule resources cash about",
		"calendars":      "recommended schedule soft-deadlines resources cash about",
		"contract":       "recommended front parallel extra-steps summary schedule soft-deadlines resources cash about",
		"hiring":         "recommended front scatter extra-steps summary schedule resources about",
		"selection":      "recommended front parallel timeline spending about",
		"rollout":        "recommended front scatter timeline spending benefit about",
		"infeasible":     "no-plan",
		"unknown":        "no-plan",
		"campaign":       "failures about",
	}
	const readParts = `() => [...document.querySelectorAll("section[id], .front-plot")].map(e => e.id || e.classList[1]).join(" ")`
	for _, k := range kindsOfPage(t) {
		t.Run(k.name, func(t *testing.T) {
			page := open(t, k.html)
			if got := call[string](page, readParts); got != parts[k.name] {
				t.Errorf("the page has %q, want %q", got, parts[k.name])
			}
			if k.result != nil && len(k.result.Front) > 1 {
				page.choose(otherIn(k.result))
			}
			page.checkNames()
			page.checkFigures()
			page.checkLegends()
			page.resize(phoneWidth, screenHeight)
			if call[bool](page, `() => document.documentElement.scrollWidth > innerWidth`) {
				t.Error("the page is wider than a phone")
			}
		})
	}
}

// checkNames finds the controls and pictures for which a screen reader would have no name.
func (p *tab) checkNames() {
	p.tb.Helper()
	tree := command(p, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{})
	needsName := []string{"RootWebArea", "heading", "button", "checkbox", "combobox", "searchbox", "slider", "image", "columnheader", "rowheader"}
	named := 0
	for _, node := range tree.Nodes {
		if node.Ignored || !slices.Contains(needsName, strings.Trim(string(node.Role.Value), `"`)) {
			continue
		}
		named++
		if node.Name == nil || string(node.Name.Value) == `""` {
			p.tb.Errorf("a %s has no name", node.Role.Value)
		}
	}
	if named == 0 {
		p.tb.Error("a screen reader finds nothing on the page")
	}
}

// checkFigures finds the traces of a sum gone wrong, in text and in what is drawn.
func (p *tab) checkFigures() {
	p.tb.Helper()
	for _, trace := range call[[]string](p, `() => document.querySelector("main").outerHTML.match(/.{0,40}(NaN|undefined|null|Infinity|∞|<nil>).{0,40}/g) ?? []`) {
		p.tb.Errorf("the page holds %q", trace)
	}
}

// checkLegends finds the marks of a chart that only their colours tell apart.
func (p *tab) checkLegends() {
	p.tb.Helper()
	const alike = `() => [...document.querySelectorAll(".legend")].flatMap(legend => {
		const shapeOf = item => {
			const style = getComputedStyle(item.querySelector(".swatch"));
			return ["width", "height", "border-top-style", "border-top-width", "clip-path", "mask-image"].map(p => style.getPropertyValue(p)).join();
		};
		return d3.groups(legend.children, shapeOf).filter(([, items]) => items.length > 1).map(([, items]) => items.map(i => i.textContent));
	})`
	for _, marks := range call[[][]string](p, alike) {
		p.tb.Errorf("%q have the same shape", marks)
	}
}

func TestPlansWithNothingInThemAreDrawn(t *testing.T) {
	milestones := example(t, "depot")
	milestones.Spec.Scheduling.Projects = []v1alpha1.Project{{Name: "p", Due: new(int32(-3)), Activities: []v1alpha1.Activity{{Name: "a", Duration: new(int32(0))}}}}
	milestones.Spec.Scheduling.Resources = []v1alpha1.Resource{{Name: "none"}, {Name: "gone", Kind: v1alpha1.NonRenewable}}
	penniless := example(t, "town")
	penniless.Spec.Selection.Budgets, penniless.Spec.Selection.Projects[0].Mandatory = []float64{0, 0, 0, 0}, false
	for name, result := range map[string]*v1alpha1.Result{"no time": solved(t, milestones), "no money": solved(t, penniless)} {
		t.Run(name, func(t *testing.T) {
			page := open(t, pageOf(t, result))
			page.checkFigures()
			if page.count(activityRows) == 0 {
				t.Error("the timeline is empty")
			}
		})
	}
}

func TestTheKeyFiguresNeedNoScript(t *testing.T) {
	result := twoSchedules()
	result.Spec.Scheduling.Calendar = &v1alpha1.Calendar{Start: "2027-01-07"}
	page := newTab(t)
	command(page, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	page.do(chromedp.Navigate(save(t, pageOf(t, result))))
	want := []string{
		"Recommended: Plan 1 of 2 first",
		"Duration", "4 days", "Plans range from 4 to 7",
		"Cost", "1,500", "Plans range from 0 to 1,500",
		"Finish", "12 Jan 2027", "Work starts on 7 Jan 2027",
		"Projects on time", "1 of 1", "None is late",
		"The charts need JavaScript. Open this file in a web browser to see them.",
	}
	if diff := cmp.Diff(want, page.texts("#recommended :is(h2, dt, dd), #plan")); diff != "" {
		t.Error(diff)
	}
}

func TestAPageSaysWhatWasProved(t *testing.T) {
	with := func(result *v1alpha1.Result, outcome v1alpha1.Outcome) *v1alpha1.Result {
		result.Outcome = outcome
		return result
	}
	for want, result := range map[string]*v1alpha1.Result{
		"a longer search might do better":               twoSchedules(),
		"It is proved that no plan can improve on it":   with(twoSchedules(), v1alpha1.Optimal),
		"It is proved that no plan is better":           solved(t, example(t, "port")),
		"No plan is possible":                           infeasible(t),
		`reason">&#34;yard/trenches&#34; cannot finish`: infeasible(t),
		"No plan was found":                             with(infeasible(t), v1alpha1.Unknown),
	} {
		if !bytes.Contains(pageOf(t, result), []byte(want)) {
			t.Errorf("the page of an outcome %s does not say %q", result.Outcome, want)
		}
	}
}

func TestNothingIsWrittenOfAResultThatIsNotSound(t *testing.T) {
	early, invalid := twoSchedules(), twoSchedules()
	early.Front[1].Activities[1].Start, early.Front[1].Activities[1].Finish = 0, 2
	invalid.Spec.Scheduling.Projects[0].Activities[1].After = []string{"nothing"}

	var html bytes.Buffer
	if err, ok := errors.AsType[*htmlreport.BrokenError](htmlreport.WriteResult(&html, early)); !ok || !strings.Contains(err.Error(), `"p/pour"`) {
		t.Errorf("a plan that breaks a link gives %v", err)
	}
	if _, ok := errors.AsType[*fault.Invalid](htmlreport.WriteResult(&html, invalid)); !ok {
		t.Error("an invalid problem is not named as such")
	}
	if html.Len() > 0 {
		t.Errorf("%d bytes were written", html.Len())
	}
}
