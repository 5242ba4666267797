package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// linksOf returns all links of an activity, with their defaults filled in.
func linksOf(project *v1alpha1.Project, activity *v1alpha1.Activity) []v1alpha1.Link {
	links := slices.Clone(activity.Links)
	for _, name := range activity.After {
		links = append(links, v1alpha1.Link{Activity: name})
	}
	for i := range links {
		links[i].Project = cmp.Or(links[i].Project, project.Name)
		links[i].Type = cmp.Or(links[i].Type, v1alpha1.FinishToStart)
	}
	return links
}

func fromFinish(link v1alpha1.Link) bool { return strings.HasPrefix(string(link.Type), "Finish") }
func toFinish(link v1alpha1.Link) bool   { return strings.HasSuffix(string(link.Type), "Finish") }

// ends returns the two moments that a link joins.
func ends(link v1alpha1.Link, earlier, later *placed) (from, to int64) {
	from, to = earlier.start, later.start
	if fromFinish(link) {
		from = earlier.finish
	}
	if toFinish(link) {
		to = later.finish
	}
	return from, to
}

// shortfall returns by how many of a calendar's open periods the moment to is too early for a lag after from.
func shortfall(counted *calendar, from, to, lag int64) int64 {
	switch {
	case lag > 0:
		return lag - counted.count(from, to)
	case lag < 0:
		// The lag leads back to the start of an open period, which must be the period to or an earlier one.
		return lag + 1 - counted.count(from, to+1)
	}
	return from - to
}

func (p *plan) checkLinks(a *placed) {
	for _, link := range linksOf(a.project, a.activity) {
		earlier := p.byKey[key{link.Project, link.Activity}]
		if earlier == nil {
			p.violatef("%v has a link from %v, but the plan leaves out that project", a.key, key{link.Project, link.Activity})
			continue
		}
		var counted *calendar
		if link.Calendar != "" {
			if p.pastHorizon(earlier) || p.pastHorizon(a) {
				continue
			}
			counted = p.calendars.named(link.Calendar)
		}
		from, to := ends(link, earlier, a)
		if periods := shortfall(counted, from, to, int64(link.Lag)); periods > 0 {
			p.violatef("%v is too early by %d for its %s link from %v%s", a.key, periods, link.Type, earlier.key, p.lagDetails(link, "lag", link.Lag, from, to))
		}
		if link.MaxLag == nil {
			continue
		}
		if periods := counted.count(from, to) - int64(*link.MaxLag); periods > 0 {
			p.violatef("%v is too late by %d for its %s link from %v%s", a.key, periods, link.Type, earlier.key, p.lagDetails(link, "maximum lag", *link.MaxLag, from, to))
		}
	}
}

// lagDetails ends the message about a broken lag.
func (p *plan) lagDetails(link v1alpha1.Link, kind string, lag int32, from, to int64) string {
	label := func(period int64, isFinish bool) string {
		if isFinish {
			return p.finishLabel(period)
		}
		return p.startLabel(period)
	}
	details := fmt.Sprintf(": the ends are at %s and %s, and the %s is %d", label(from, fromFinish(link)), label(to, toFinish(link)), kind, lag)
	if link.Calendar != "" {
		details += " on " + calendarsLabel(link.Calendar)
	}
	return details
}
