package presolve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// misfit is why a mode can never run, however the activity's links and deadlines are eased.
type misfit struct{ cause, fix string }

// explainNoMode says why an activity has no mode left, given where each would have to run.
func (w *windows) explainNoMode(j scheduling.ActivityID, ruledOut []placement) error {
	if w.proofs >= maxExplained && projectOf(w.in, j).Optional {
		return errUnexplained
	}
	in := w.in
	var causes, fixes []string
	var tooLate []placement
	for _, placed := range ruledOut {
		misfit := cmp.Or(w.lackOfCapacity(j, placed), calendarMisfit(in, j, placed.mode))
		if misfit.cause == "" {
			tooLate = append(tooLate, placed)
			continue
		}
		subject := "it"
		if placed.mode.Name != "" {
			subject = fmt.Sprintf("mode %q", placed.mode.Name)
		}
		causes = append(causes, subject+" "+misfit.cause)
		if !slices.Contains(fixes, misfit.fix) {
			fixes = append(fixes, misfit.fix)
		}
	}
	if len(tooLate) > 0 {
		return w.explainMissedLimit(j, slices.MinFunc(tooLate, func(a, b placement) int { return cmp.Compare(a.Finish, b.Finish) }))
	}
	return fmt.Errorf("%s: %s can never run: %s; %s", in.Place(j), in.Label(j), strings.Join(causes, "; "), strings.Join(fixes, "; or "))
}

// lackOfCapacity explains a placement that does not fit.
func (w *windows) lackOfCapacity(j scheduling.ActivityID, placed placement) misfit {
	const fix = "raise the capacity, or lower the need"
	if placed.fits {
		return misfit{}
	}
	in, mode, resource := w.in, placed.mode, &w.in.Resources[placed.waitsFor]
	need := scheduling.AmountOf(slices.Concat(mode.Holds, mode.Consumes), placed.waitsFor)
	needs := fmt.Sprintf("needs %s of %q", formatAmount(need), resource.Name)
	// The capacity before the status date is not the user's, but what history took.
	peak := resource.Capacity.Since(in.StatusDate).Peak()
	switch {
	case need > peak && resource.Renewable && in.Release(j) < in.StatusDate, need > peak && peak < resource.Peak:
		return misfit{fmt.Sprintf("%s, whose capacity is %s%s from the status date, %s, on", needs, formatAmount(peak), withExtra(resource), in.StartLabel(in.StatusDate)), fix}
	case need > peak:
		return misfit{fmt.Sprintf("%s, whose capacity is %s%s", needs, formatAmount(peak), withExtra(resource)), fix}
	}
	periods := "periods"
	if mode.Pauses() {
		periods = "open periods"
	}
	return misfit{fmt.Sprintf("%s for %d %s in a row, which its changes of capacity do not leave from %s on", needs, mode.Duration, periods, in.StartLabel(placed.Start)), fix}
}

// explainMissedLimit names the limit that an activity misses, and the chain that delays it.
func (w *windows) explainMissedLimit(j scheduling.ActivityID, placed placement) error {
	in := w.in
	w.binding[j][temporal.Finish] = placed.binding.arc
	if placed.binding.end == temporal.Start || placed.Start > w.upperLimits(j).Start {
		w.binding[j][temporal.Start] = placed.binding.arc
	}
	chain, c := w.walkBack(event{j, temporal.Finish}, func(event) bool { return true })
	if c != nil && w.firstHold(c, c[0].from.in(in.Earliest)) == temporal.Never {
		return w.explainCycle(c)
	}

	clash, fix := w.missedLimit(j, placed)
	members := []scheduling.ActivityID{j}
	for _, a := range chain {
		members = append(members, a.from.activity)
	}
	slices.Reverse(members)
	var causes []string
	if len(chain) > 0 {
		causes = append(causes, "it ends the chain "+in.Labels(members, " → "))
	}
	if ties := nameTies(in, chain); ties != "" {
		causes = append(causes, "that chain goes by "+ties)
	}
	first := members[0]
	switch pin, release := ptr.Deref(in.Activities[first].Spec.Pinned.Start, 0), in.Release(first); {
	case c != nil:
		causes = append(causes, fmt.Sprintf("the lags around %s cannot all hold sooner", c.label(in)))
	case pin > 0 && (len(chain) > 0 || placed.Start == pin):
		causes = append(causes, fmt.Sprintf("%s is pinned to %s", in.Label(first), in.StartLabel(pin)))
	case release > 0 && release == in.StatusDate:
		causes = append(causes, fmt.Sprintf("%s may not start before the status date, %s", in.Label(first), in.StartLabel(release)))
	case release > 0:
		causes = append(causes, fmt.Sprintf("%s may not start before %s", in.Label(first), in.StartLabel(release)))
	}
	if placed.waitsFor != temporal.NoResource {
		causes = append(causes, fmt.Sprintf("it waits for enough of %q", in.Resources[placed.waitsFor].Name))
	}
	deadline, _ := w.deadline(&in.Activities[j])
	if closed := lackOfOpenPeriods(in, j, placed, deadline); closed != "" {
		causes, fix = append(causes, closed), fix+", or open more periods"
	}
	if c != nil || slices.ContainsFunc(chain, func(a *arc) bool { return a.isMaxLag }) {
		fix += ", or raise a maxLag"
	}
	if len(causes) > 0 {
		clash += ": " + strings.Join(causes, ", and ")
	}
	return fmt.Errorf("%s: %s %s; %s", in.Place(j), in.Label(j), clash, fix)
}

// missedLimit says which limit a placement comes too late for.
func (w *windows) missedLimit(j scheduling.ActivityID, placed placement) (clash, fix string) {
	in, activity := w.in, &w.in.Activities[j]
	number := func(label string) string { return strings.TrimPrefix(label, "period ") }
	if pin := ptr.Deref(activity.Spec.Pinned.Start, temporal.Never); placed.Start > pin {
		return fmt.Sprintf("is pinned to %s, but cannot start before %s", in.StartLabel(pin), number(in.StartLabel(placed.Start))), "move or remove the pin"
	}
	fix = "move that limit, or shorten the work before it"
	deadline, source := w.deadline(activity)
	switch {
	case placed.Finish > in.Horizon && placed.mode.Calendar != nil: // Its calendar is not known that far.
		return fmt.Sprintf("cannot finish by %s, %s", source, in.FinishLabel(deadline)), fix
	case placed.Finish > deadline:
		return fmt.Sprintf("cannot finish before %s, but %s is %s", in.FinishLabel(placed.Finish), source, number(in.FinishLabel(deadline))), fix
	}
	other := w.limiting[j]
	_, source = w.deadline(&in.Activities[other])
	if in.Activities[other].Pinned() {
		source = "its pin"
	}
	latest := in.Latest.Of(j)
	return fmt.Sprintf("has no mode that starts by %s and finishes by %s, as it must for %s to keep to %s",
		in.StartLabel(latest.Start), in.FinishLabel(latest.Finish), in.Label(other), source), fix
}

// explainCycle names the members of a cycle that holds nowhere from its earliest time on.
func (w *windows) explainCycle(c cycle) error {
	in, first := w.in, c[0].from
	if w.proofs >= maxExplained && projectOf(in, first.activity).Optional {
		return errUnexplained
	}
	lags := fmt.Sprintf("%s: the lags around %s", in.Place(c[len(c)-1].from.activity), c.label(in))
	const fix = "raise a maxLag, or shorten the work and the lags that it spans"
	if excess, on := w.leastExcess(c); excess > 0 {
		unit := "period"
		if on != nil {
			unit = "open period"
		}
		return fmt.Errorf("%s cannot all hold: they and the work between them take at least %s too long for %s; %s",
			lags, count(excess, unit), nameTies(in, c), fix)
	}
	when := "at any time within the horizon"
	afresh := *w
	afresh.effort = windowEffort
	if afresh.firstHold(c, 0) != temporal.Never {
		earliest := in.Earliest.Start[first.activity]
		when = fmt.Sprintf("at any time from %s, before which %s cannot start, up to the horizon", in.StartLabel(earliest), in.Label(first.activity))
	}
	return fmt.Errorf("%s cannot all hold %s, %s: on their calendars, they and the work between them take too long for %s; %s, or open more periods",
		lags, when, in.FinishLabel(in.Horizon), nameTies(in, c), fix)
}

// label names a cycle's activities, and the first again.
func (c cycle) label(in *scheduling.Instance) string {
	members := []scheduling.ActivityID{c[0].from.activity}
	for _, a := range c {
		members = append(members, a.to.activity)
	}
	return in.Labels(members, " → ")
}

// nameTies names the first few of some arcs that are not minimum lags.
func nameTies(in *scheduling.Instance, arcs []*arc) string {
	const most = 3
	var names []string
	for _, a := range arcs {
		if a.scarce != nil {
			names = append(names, fmt.Sprintf("the only order in which %s and %s can share %q", in.Label(a.from.activity), in.Label(a.to.activity), a.scarce.Name))
		} else if a.isMaxLag {
			names = append(names, fmt.Sprintf("the maxLag of %d from %s to %s", a.link.MaxLag, in.Label(a.to.activity), in.Label(a.from.activity)))
		}
	}
	if len(names) > most {
		names = append(names[:most], fmt.Sprint(len(names)-most, " more"))
	}
	return strings.Join(names, " and ")
}

// count writes a number with its unit.
func count[Number scheduling.Period | int64](number Number, unit string) string {
	if number == 1 {
		return "1 " + unit
	}
	return fmt.Sprintf("%d %ss", number, unit)
}
