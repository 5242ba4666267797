package temporal

import "github.com/paretoplan/paretoplan/api/v1alpha1"

// Link is a generalised precedence relation: the successor's end To comes at least Lag
// after the predecessor's end From, and at most MaxLag after it.
type Link struct {
	From, To  End
	HasMaxLag bool
	// MaxLag is 0 unless the link has one.
	Lag, MaxLag Period
	// Calendar holds the periods that the lags count.
	Calendar *Calendar
}

// NewLink returns the link of a type and a lag. The empty type is finish-to-start.
func NewLink(linkType v1alpha1.LinkType, lag Period) Link {
	from, to := EndsOf(linkType)
	return Link{From: from, To: to, Lag: lag}
}

// EndsOf returns the ends that a type of link joins: the predecessor's, and the successor's.
func EndsOf(linkType v1alpha1.LinkType) (from, to End) {
	switch linkType {
	case v1alpha1.StartToStart:
		return Start, Start
	case v1alpha1.StartToFinish:
		return Start, Finish
	case v1alpha1.FinishToFinish:
		return Finish, Finish
	default:
		return Finish, Start
	}
}

// AfterLag returns the period at which the lag has run out, which is the earliest for
// the successor's end To. On a calendar that is the end of the last period that a positive lag
// counts, and the start of the first that a negative lag does.
func (l Link) AfterLag(predecessor Interval) Period {
	from, c := predecessor.At(l.From), l.Calendar
	switch {
	case c == nil || l.Lag == 0:
		return from + l.Lag
	case l.Lag > 0:
		return c.OpenPeriod(c.OpenBefore(from)+l.Lag-1) + 1
	}
	return c.OpenPeriod(c.OpenBefore(from) + l.Lag)
}

// BeforeLag returns the period at which the lag must begin, which is the latest for the
// predecessor's end From.
func (l Link) BeforeLag(successor Interval) Period {
	to, c := successor.At(l.To), l.Calendar
	switch {
	case c == nil || l.Lag == 0:
		return to - l.Lag
	case l.Lag > 0:
		return c.OpenPeriod(c.OpenBefore(to) - l.Lag)
	}
	return c.OpenPeriod(c.OpenBefore(to+1) - l.Lag - 1)
}

// AfterMaxLag returns the latest period for the successor's end To, for a link that has a maximum lag.
func (l Link) AfterMaxLag(predecessor Interval) Period {
	return l.Calendar.OpenPeriod(l.Calendar.OpenBefore(predecessor.At(l.From)) + l.MaxLag)
}

// BeforeMaxLag returns the earliest period for the predecessor's end From, for a link that has a maximum lag.
func (l Link) BeforeMaxLag(successor Interval) Period {
	return l.Calendar.OpenPeriod(l.Calendar.OpenBefore(successor.At(l.To))-l.MaxLag-1) + 1
}

// EarliestStart returns the first start that the lag allows the successor.
func (l Link) EarliestStart(predecessor Interval, successor ProcessingTime) Period {
	return successor.Earliest(l.To, l.AfterLag(predecessor)).Start
}

// LatestFinish returns the last finish that the lag allows the predecessor.
func (l Link) LatestFinish(successor Interval, predecessor ProcessingTime) Period {
	return predecessor.Latest(l.From, l.BeforeLag(successor)).Finish
}

// Slack returns how much later the successor is than the lag requires. It is 0 if the
// lag is binding, and negative if it is broken.
func (l Link) Slack(predecessor, successor Interval) Period {
	return successor.At(l.To) - l.AfterLag(predecessor)
}
