package spreadsheet

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

var linkTypes = locale.NewWords(map[v1alpha1.LinkType]string{
	v1alpha1.FinishToStart:  "Finish to start",
	v1alpha1.StartToStart:   "Start to start",
	v1alpha1.FinishToFinish: "Finish to finish",
	v1alpha1.StartToFinish:  "Start to finish",
})

var (
	// Each of linkForms matches an activity, a type, a sign and a lag. Without a type, a negative lag
	// needs its unit, since 1-3 is likelier a range.
	linkForms = []*regexp.Regexp{
		regexp.MustCompile(`^(.+)-(FS|SS|FF|SF)[=>]P(-?)(\d+[DW])$`), // GanttProject's
		regexp.MustCompile(`(?i)^(.*[^\s:(])[\s:(]*(FS|SS|FF|SF|EA|AA|EE|AE|FD|DD|DF|FC|CC|CF)\s*(?:([-+−–]?)\s*(e?[\d.,][^()]*))?\)?$`),
		regexp.MustCompile(`^(.*\S)\s*\(()([-+−–])\s*(e?[\d.,][^()]*)\)$`),
		regexp.MustCompile(`^(.*\S)\s*()(\+)\s*(e?[\d.,].*)$`),
		regexp.MustCompile(`^(.*\S)\s*()([-−–])\s*(e?[\d.,]+\s*[^\d.,\s].*)$`),
	}
	// optionsStart finds where linkOptions may begin, which match the end of 7SS+2d max 5d on Office.
	optionsStart = regexp.MustCompile(`(?i)\s(?:max|on)\b`)
	linkOptions  = regexp.MustCompile(`(?is)^(?:\s+max\.?\s*([-+−–]?\s*e?[\d.,].*?))?(?:\s+on\s+(.+))?$`)
	// These match the halves of an item such as 3EA+1,5 Tage, once its list is split at commas.
	beforeDecimalComma = regexp.MustCompile(`[-+]\s*\d+$`)
	afterDecimalComma  = regexp.MustCompile(`^\d+\s*\pL+\.?$`)
)

// linkItem is an item of a list of predecessors or successors.
type linkItem struct {
	other *activity
	// linkType is empty if the item gives none.
	linkType              v1alpha1.LinkType
	lag, maxLag, calendar cell
}

// completedBy fills in what the item lacks from the row's columns for links.
func (l linkItem) completedBy(rec record) linkItem {
	if l.linkType == "" {
		l.linkType, _ = linkTypes.Find(rec.cell(linkType).Text)
	}
	orColumn := func(c cell, f *field) cell {
		if c.isEmpty() {
			return rec.cell(f)
		}
		return c
	}
	l.lag, l.maxLag, l.calendar = orColumn(l.lag, linkLag), orColumn(l.maxLag, maxLag), orColumn(l.calendar, lagCalendar)
	return l
}

func (s *scheduleReader) readLinks(a *activity) {
	for _, rec := range a.rows {
		if c := rec.cell(maxLag); !c.isEmpty() && !a.hasValue(predecessors) && rec.table.has(predecessors) {
			s.warnings.addf(c.place(), "a maximum lag was not read, since its row has no %s", predecessors.title)
		}
		for _, l := range s.linksIn(rec.cells(predecessors), a.project) {
			s.addLink(l.other, a, l.completedBy(rec))
		}
		for _, l := range s.linksIn(rec.cells(successors), a.project) {
			if !rec.table.has(predecessors) {
				l = l.completedBy(rec)
			}
			s.addLink(a, l.other, l)
		}
	}
}

func (s *scheduleReader) isActivityIn(in *project) func(name string) bool {
	return func(name string) bool {
		_, found := s.findActivity(name, in)
		return found
	}
}

func (s *scheduleReader) linksIn(cells []cell, in *project) (links []linkItem) {
	isActivity := s.isActivityIn(in)
	for _, c := range cells {
		for _, item := range splitLinks(c, isActivity) {
			name, l := parseLink(item, isActivity)
			// A 0 means no link, unless an activity has that number.
			if name == "0" && !isActivity(name) {
				continue
			}
			if number, hasPlus := strings.CutPrefix(l.lag.Text, "+"); l.linkType == "" && hasPlus && plainNumber.MatchString(number) && isActivity(number) {
				s.warnings.addf(item.place(), "a number after a plus was taken for a lag; if it is a second task, part the two with a semicolon")
			}
			l.other = s.requireActivity(item, name, in)
			if l.other != nil {
				links = append(links, l)
			}
		}
	}
	return links
}

func splitLinks(c cell, isActivity func(string) bool) (items []cell) {
	for _, item := range itemsIn(c, isActivity) {
		last := len(items) - 1
		if last >= 0 && beforeDecimalComma.MatchString(items[last].Text) && afterDecimalComma.MatchString(item.Text) {
			if name, _ := parseLink(item, isActivity); !isActivity(name) {
				items[last] = c.part(items[last].Text + "," + item.Text)
				continue
			}
		}
		items = append(items, namesIn(item, strings.Fields, isActivity)...)
	}
	return items
}

// parseLink splits an item such as 7SS+2d max 5d on Office.
func parseLink(item cell, isActivity func(string) bool) (name string, l linkItem) {
	if name, l = parseTypeAndLag(item, isActivity); isActivity(name) && !strings.Contains(l.lag.Text, " ") {
		return name, l
	}
	// A name or a lag may have spaces too, so the words max and on count only after a link.
	const mostTries = 8
	for _, at := range optionsStart.FindAllStringIndex(item.Text, mostTries) {
		options := linkOptions.FindStringSubmatch(item.Text[at[0]:])
		if options == nil {
			continue
		}
		if other, link := parseTypeAndLag(item.part(item.Text[:at[0]]), isActivity); isActivity(other) || plainNumber.MatchString(other) {
			link.maxLag, link.calendar = item.part(options[1]), item.part(unquoted(options[2]))
			return other, link
		}
	}
	return name, l
}

// parseTypeAndLag splits an item such as 7SS+2d, by the first form that leaves an activity's name.
func parseTypeAndLag(item cell, isActivity func(string) bool) (name string, l linkItem) {
	name = unquoted(item.Text)
	if isActivity(name) {
		return name, l
	}
	for _, form := range linkForms {
		parts := form.FindStringSubmatch(item.Text)
		if parts == nil {
			continue
		}
		if other := unquoted(parts[1]); isActivity(other) || plainNumber.MatchString(other) {
			l.linkType, _ = linkTypes.Find(parts[2])
			l.lag = item.part(parts[3] + parts[4])
			return other, l
		}
	}
	return name, l
}

func (s *scheduleReader) addLink(predecessor, successor *activity, l linkItem) {
	for _, a := range []*activity{predecessor, successor} {
		if a.isEmptySummary() {
			s.faults.Addf(a.cell(summary).place(), "the summary has a link, but nothing says which tasks are in it; add the column %s", outlineLevel.title)
		}
	}
	successor.hasPredecessor = successor.hasPredecessor || !predecessor.inactive
	link := planner.Link{From: &predecessor.Activity, Calendar: s.axis.Work, Type: cmp.Or(l.linkType, v1alpha1.FinishToStart)}
	if !predecessor.inactive {
		s.readLags(&link, l, predecessor)
	}
	// A file may give a link twice: as a predecessor, and as a successor.
	key := linkKey{successor: successor, Link: link, maxLag: ptr.Deref(link.MaxLag, math.MaxInt64)}
	if key.MaxLag = nil; !s.links[key] {
		s.links[key] = true
		successor.Links = append(successor.Links, link)
	}
}

// readLags counts a link's lags on the calendar that it names, or else on the plan's.
func (s *scheduleReader) readLags(link *planner.Link, l linkItem, predecessor *activity) {
	on := s.axis.Work
	if strings.HasSuffix(l.lag.Text, "%") {
		on = predecessor.Calendar // A share of its duration is one of its working time.
	}
	on = cmp.Or(s.calendars.named(l.calendar), on)
	if !l.lag.isEmpty() {
		link.Lag, link.Calendar = s.lagIn(l.lag, on, predecessor)
	}
	if l.maxLag.isEmpty() {
		return
	}
	most, countedOn := s.lagIn(l.maxLag, on, predecessor)
	switch {
	case link.Lag != 0 && most != 0 && countedOn != link.Calendar:
		s.faults.Addf(l.maxLag.place(), "only one of the lags %q and %q is in elapsed time; write both alike", l.lag.Text, l.maxLag.Text)
	case most < link.Lag:
		s.faults.Addf(l.maxLag.place(), "the maximum lag %q is below the lag, so no plan can keep both", l.maxLag.Text)
	case link.Lag == 0:
		link.Calendar = countedOn
	}
	link.MaxLag = &most
}

// lagIn is lengthIn for a time that may have a sign.
func (s *scheduleReader) lagIn(c cell, on *planner.Calendar, predecessor *activity) (int64, *planner.Calendar) {
	if strings.HasSuffix(c.Text, "%") && (len(predecessor.rows) != 1 || predecessor.isSummary()) {
		s.faults.Addf(c.place(), "%q has no single duration for a lag to be a percentage of; give the lag as a time", predecessor.Name)
	}
	length := strings.TrimLeft(c.Text, "+-−–")
	minutes, on := s.lengthIn(c.part(length), on, predecessor.Duration)
	if length != c.Text && c.Text[0] != '+' {
		minutes = -minutes
	}
	return minutes, on
}

// linkKey is a link with its maximum lag by value.
type linkKey struct {
	planner.Link
	successor *activity
	maxLag    int64
}
