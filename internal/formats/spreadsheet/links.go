package spreadsheet

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// linkTypes are Microsoft Project's, in English, German and French.
var linkTypes = locale.NewWords(map[v1alpha1.LinkType]string{
	v1alpha1.FinishToStart:  "FS, EA, FD, Finish to start",
	v1alpha1.StartToStart:   "SS, AA, DD, Start to start",
	v1alpha1.FinishToFinish: "FF, EE, Finish to finish",
	v1alpha1.StartToFinish:  "SF, AE, DF, Start to finish",
})

var (
	// Each of linkForms matches an activity, a type, a sign and a lag. Without a type, a negative lag
	// needs its unit, since 1-3 is likelier a range.
	linkForms = []*regexp.Regexp{
		regexp.MustCompile(`(?i)^(.*[^\s:(])[\s:(]*(FS|SS|FF|SF|EA|AA|EE|AE|FD|DD|DF)\s*(?:([-+−–]?)\s*(e?[\d.,][^()]*))?\)?$`),
		regexp.MustCompile(`^(.*\S)\s*\(()([-+−–])\s*(e?[\d.,][^()]*)\)$`),
		regexp.MustCompile(`^(.*\S)\s*()(\+)\s*(e?[\d.,].*)$`),
		regexp.MustCompile(`^(.*\S)\s*()([-−–])\s*(e?[\d.,]+\s*[^\d.,\s].*)$`),
	}
	// These match the halves of an item such as 3EA+1,5 Tage, once its list is split at commas.
	beforeDecimalComma = regexp.MustCompile(`[-+]\s*\d+$`)
	afterDecimalComma  = regexp.MustCompile(`^\d+\s*\pL+\.?$`)
)

// linkItem is an item of a list of predecessors or successors.
type linkItem struct {
	other *activity
	// linkType is empty if the item gives none.
	linkType v1alpha1.LinkType
	sign     int64
	lag      cell
}

// completedBy fills in a type or a lag that the item lacks from the row's columns for them.
func (l linkItem) completedBy(rec record) linkItem {
	if l.linkType == "" {
		l.linkType, _ = linkTypes.Find(rec.cell(linkType).Text)
	}
	if l.lag.isEmpty() {
		c := rec.cell(linkLag)
		l.setLag(c, c.Text)
	}
	return l
}

// setLag sets the lag from a piece of a cell's text, which may have a sign.
func (l *linkItem) setLag(c cell, text string) {
	length := strings.TrimLeft(text, "+-−–")
	l.lag, l.sign = c.part(length), 1
	if length != text && text[0] != '+' {
		l.sign = -1
	}
}

func (s *scheduleReader) readLinks(a *activity) {
	for _, rec := range a.rows {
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

func (s *scheduleReader) linksIn(cells []cell, in *project) (links []linkItem) {
	isActivity := func(name string) bool {
		_, found := s.findActivity(name, in)
		return found
	}
	for _, c := range cells {
		for _, item := range splitLinks(c, isActivity) {
			name, l := parseLink(item, isActivity)
			// A 0 means no link, unless an activity has that number.
			if name == "0" && !isActivity(name) {
				continue
			}
			if l.linkType == "" && plainNumber.MatchString(l.lag.Text) && l.sign > 0 && isActivity(l.lag.Text) {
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

// parseLink splits an item such as 7SS+2d, by the first form that leaves an activity's name.
func parseLink(item cell, isActivity func(string) bool) (name string, l linkItem) {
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
			l.setLag(item, parts[3]+parts[4])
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
	link := planner.Link{From: &predecessor.Activity, Type: cmp.Or(l.linkType, v1alpha1.FinishToStart)}
	if !l.lag.isEmpty() && !predecessor.inactive {
		if strings.HasSuffix(l.lag.Text, "%") && (len(predecessor.rows) != 1 || predecessor.isSummary()) {
			s.faults.Addf(l.lag.place(), "%q has no single duration for a lag to be a percentage of; give the lag as a time", predecessor.Name)
		}
		link.Lag, link.Calendar = s.lengthIn(l.lag, s.axis.Work, predecessor.Duration)
		link.Lag *= l.sign
	}
	// A file may give a link twice: as a predecessor, and as a successor.
	if key := (linkKey{successor, link.From, link.Type, link.Lag}); !s.links[key] {
		s.links[key] = true
		successor.Links = append(successor.Links, link)
	}
}

type linkKey struct {
	successor   *activity
	predecessor *planner.Activity
	linkType    v1alpha1.LinkType
	lag         int64
}
