package conflict

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// A message names so many requirements of a kind, and so many links or activities. It counts the rest.
const maxNamed, maxListed = 5, 10

// Explain returns the message for a conflict that Find has returned. It is empty if the numbers are no conflict of this problem.
func (p *Problem) Explain(numbers model.Conflict) string {
	c, valid := p.decode(numbers)
	if !valid {
		return ""
	}
	var members []string
	for k := constraint; k <= link; k++ {
		members = append(members, p.nameMembers(c.members, k)...)
	}
	verdict, advice := "these cannot all hold", "Ease at least one of them"
	switch {
	case len(members) == 0:
		return ""
	case len(members) == 1:
		verdict, advice = "no plan keeps this", "Ease it"
	}
	return fmt.Sprintf("%s%s: %s. %s", verdict, p.premises(), strings.Join(members, "; "), cmp.Or(p.describeRemedies(c.remedies), advice))
}

// describeRemedies is empty if there are none.
func (p *Problem) describeRemedies(remedies []remedy) string {
	if len(remedies) == 0 {
		return ""
	}
	var changes []string
	for _, r := range remedies {
		changes = append(changes, p.describeRemedy(r))
	}
	return "It would be enough to " + strings.Join(changes, "; or to ")
}

// premises names what also limits the plans, but is in no conflict.
func (p *Problem) premises() string {
	var given []string
	if len(p.spec.Calendars) > 0 {
		given = append(given, "the calendars")
	}
	if p.in.StatusDate > 0 {
		given = append(given, "the progress up to the status date")
	}
	if len(given) == 0 {
		return ""
	}
	return ", given " + strings.Join(given, " and ")
}

// nameMembers names the requirements of one kind in a set.
func (p *Problem) nameMembers(set requirementSet, k kind) (names []string) {
	members := p.membersOf(set, k)
	if k == link && len(members) > 0 {
		return []string{plural(len(members), "the link ", "the links ") + p.list(members, p.nameLink)}
	}
	for n, i := range members {
		if n == maxNamed {
			return append(names, fmt.Sprint(len(members)-n, " more of that kind"))
		}
		r := p.requirements[i]
		name := p.name(r)
		switch k {
		case capacity:
			name += p.describeCapacity(r.index) + p.nameUsers(set, r.index)
		case projectDeadline, deadline, horizon, pinnedStart, release, notBefore:
			name += ", " + p.date(r, r.period)
		default:
		}
		names = append(names, name)
	}
	return names
}

func (p *Problem) name(r requirement) string {
	switch activity := p.in.Label(r.activity); r.kind {
	case constraint:
		c := p.constraints[r.index]
		if isMaximized(c.Objective) {
			return fmt.Sprintf("the constraint %s at least %s", c.Objective, formatLimit(c, c.Limit))
		}
		return fmt.Sprintf("the constraint %s at most %s", c.Objective, formatLimit(c, c.Limit))
	case projectDeadline:
		return fmt.Sprintf("the deadline of project %q", p.spec.Projects[r.index].Name)
	case deadline:
		return "the deadline of " + activity
	case horizon:
		return "the horizon"
	case capacity:
		return fmt.Sprintf("the capacity of %q", p.spec.Resources[r.index].Name)
	case pinnedStart:
		return "the pinned start of " + activity
	case pinnedMode:
		return fmt.Sprintf("the pinned mode %q of %s", p.in.Activities[r.activity].Spec.Pinned.Mode, activity)
	case release:
		return fmt.Sprintf("the release of project %q", p.spec.Projects[r.index].Name)
	case notBefore:
		return "the notBefore of " + activity
	default:
		return fmt.Sprintf("the maxLag of %d from %s to %s", r.period, p.in.Label(p.arcOf(r).Other), activity)
	}
}

func (p *Problem) nameLink(r requirement) string {
	name := p.in.Label(p.arcOf(r).Other) + " → " + p.in.Label(r.activity)
	if r.period != 0 {
		name += fmt.Sprintf(" (lag %d)", r.period)
	}
	return name
}

func (p *Problem) describeCapacity(r int) string {
	resource := &p.spec.Resources[r]
	description := ", " + scheduling.FormatNumber(resource.Capacity)
	if len(resource.Changes) > 0 {
		description += " with its changes"
	}
	if extra := p.in.Resources[r].Extra.Capacity; extra > 0 {
		description += fmt.Sprintf(" and %s extra", scheduling.FormatNumber(extra.Float()))
	}
	return description
}

// nameUsers names the activities whose needs for a resource are in a set.
func (p *Problem) nameUsers(set requirementSet, resource int) string {
	var needs []int
	for _, i := range p.membersOf(set, need) {
		if p.requirements[i].index == resource {
			needs = append(needs, i)
		}
	}
	if len(needs) == 0 {
		return ""
	}
	return ", for " + p.list(needs, func(r requirement) string { return p.in.Label(r.activity) })
}

// list names some requirements as "a, b and c".
func (p *Problem) list(members []int, name func(requirement) string) string {
	var names []string
	for _, i := range members[:min(len(members), maxListed)] {
		names = append(names, name(p.requirements[i]))
	}
	if len(members) > maxListed {
		names = append(names, fmt.Sprint(len(members)-maxListed, " more"))
	}
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

// describeRemedy completes "It would be enough to".
func (p *Problem) describeRemedy(change remedy) string {
	var action string
	least := "the least that will do"
	switch r := p.requirements[change.requirement]; r.kind {
	case constraint:
		c := p.constraints[r.index]
		action, least = fmt.Sprintf("ease the constraint on %s to %s", c.Objective, formatLimit(c, change.limit())), "the best that a plan can reach"
	case projectDeadline, deadline, horizon:
		action, least = fmt.Sprintf("move %s to %s", p.name(r), p.date(r, r.movedBy(change.amount))), "the earliest that can be met"
	case release, notBefore:
		action, least = fmt.Sprintf("move %s to %s", p.name(r), p.date(r, r.movedBy(change.amount))), "the latest that will do"
	case everyDeadline:
		action = fmt.Sprintf("move %s %d %s later", p.nameEveryDeadline(), change.amount, plural(int(change.amount), "period", "periods"))
	case capacity:
		action = fmt.Sprintf("raise %s %s", p.name(r), p.describeRaise(r.index, change.amount))
	case maxLag:
		action = fmt.Sprintf("raise the maxLag from %s to %s to %d", p.in.Label(p.arcOf(r).Other), p.in.Label(r.activity), r.movedBy(change.amount))
	default:
		return "remove " + p.name(r)
	}
	if change.isLeast {
		return action + ", " + least
	}
	return action
}

func (p *Problem) nameEveryDeadline() string {
	if p.spec.Horizon != nil {
		return "every deadline and the horizon"
	}
	return "every deadline"
}

func (p *Problem) describeRaise(r int, amount int64) string {
	if resource := &p.spec.Resources[r]; len(resource.Changes) == 0 {
		return "to " + scheduling.FormatNumber(raised(resource.Capacity, amount))
	}
	return fmt.Sprintf("by %s in every period", scheduling.FormatNumber(temporal.Amount(amount).Float()))
}

// date writes a period as a requirement's kind reads it.
func (p *Problem) date(r requirement, period scheduling.Period) string {
	if r.kind == projectDeadline || r.kind == deadline || r.kind == horizon {
		return p.in.FinishLabel(period)
	}
	return p.in.StartLabel(period)
}

func formatLimit(c model.Constraint, limit float64) string {
	return scheduling.FormatNumber(negateMaximized(c.Objective, limit))
}

func plural(count int, one, several string) string {
	if count == 1 {
		return one
	}
	return several
}
