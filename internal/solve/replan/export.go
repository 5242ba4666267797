package replan

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// liftExportedLimits frees the work in an edited export. So that it reads back with the same
// dates, a spreadsheet pins all of the old plan, and Project XML lets nothing start
// sooner than planned. What the planner has moved, or the old problem had, stays.
func (r *replanner) liftExportedLimits() {
	free := filter(r.edited.activities, func(a *activity) bool { return a.plannedStart != nil && a.counterpart.Pinned.Start == nil })
	r.liftPins(free)
	r.liftEarliestStarts(free)
}

func (r *replanner) liftPins(free []*activity) {
	repeats := func(a *activity) bool { return a.Pinned.Start != nil && *a.Pinned.Start == *a.plannedStart }
	toCome := func(a *activity) bool { return *a.plannedStart >= r.now }
	// A file that records actual starts may repeat much of the past, but not of the future.
	allPinned := !slices.ContainsFunc(free, func(a *activity) bool { return a.Pinned.Start == nil })
	if !allPinned && (!mostly(free, repeats) || !mostly(filter(free, toCome), repeats)) {
		return
	}
	// Where only pinned work counts as started, a pin is an actual start.
	isActual := func(a *activity) bool {
		return a.Progress != nil || !toCome(a) && (r.onlyPinned || r.isHistory(*a.plannedStart))
	}
	lifted := filter(free, func(a *activity) bool { return repeats(a) && !isActual(a) })
	for _, a := range lifted {
		a.Pinned.Start = nil
		if a.Pinned.Mode == a.counterpart.mode.Name && a.counterpart.Pinned.Mode == "" {
			a.Pinned.Mode = ""
		}
	}
	if len(lifted) > 0 {
		r.warnings.addf(aboutTime, "the file pins the old plan, as an export does; the pins that only repeat it are lifted")
	}
}

func (r *replanner) liftEarliestStarts(free []*activity) {
	oldLimit := func(a *activity) temporal.Period {
		return r.axis.translate(max(0, a.counterpart.NotBefore, a.counterpart.project.Release, r.old.spec.StatusDate))
	}
	repeats := func(a *activity) bool { return max(a.NotBefore, a.project.Release) == *a.plannedStart }
	// Of other work a limit at the planned start says nothing new, or may be a file's status date.
	informative := filter(free, func(a *activity) bool {
		return *a.plannedStart > oldLimit(a) && *a.plannedStart != r.now && a.Pinned.Start == nil
	})
	lifted := filter(informative, func(a *activity) bool { return repeats(a) && *a.plannedStart > r.now })
	if len(informative) < 2 || len(lifted) == 0 || !mostly(informative, repeats) {
		return
	}
	for _, a := range lifted {
		a.NotBefore = max(0, r.axis.translate(a.counterpart.NotBefore))
		if a.project.Release == *a.plannedStart {
			a.project.Release = max(0, r.axis.translate(a.counterpart.project.Release))
		}
	}
	r.warnings.addf(aboutTime, "the file lets no work start sooner than planned, as an export does; the limits that only repeat the old plan are lifted")
}

func filter[Item any](items []Item, keep func(Item) bool) []Item {
	return slices.DeleteFunc(slices.Clone(items), func(item Item) bool { return !keep(item) })
}

func mostly(activities []*activity, is func(*activity) bool) bool {
	return 2*len(filter(activities, is)) > len(activities)
}
