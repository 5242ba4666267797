package replan

import "fmt"

// maxWarningsPerTopic keeps one delay in a large plan from filling the screen.
const maxWarningsPerTopic = 20

// topic is what a warning is about. Causes come before their effects.
type topic int

const (
	aboutResult topic = iota
	aboutTime
	aboutRenamed
	aboutRemoved
	aboutAdded
	aboutModes
	aboutProgress
	aboutBreaks
	aboutLate
	aboutOverdue
	aboutLinks
	aboutLimits
	aboutSettings
	topics
)

// warnings collects the warnings by topic.
type warnings [topics]struct {
	listed   []string
	unlisted int
}

func (w *warnings) addf(about topic, format string, args ...any) {
	if group := &w[about]; len(group.listed) < maxWarningsPerTopic {
		group.listed = append(group.listed, fmt.Sprintf(format, args...))
	} else {
		group.unlisted++
	}
}

func (w *warnings) list() (all []string) {
	for _, group := range w {
		all = append(all, group.listed...)
		if group.unlisted > 0 {
			all = append(all, fmt.Sprintf("and %d more like the last", group.unlisted))
		}
	}
	return all
}
