package spreadsheet

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// tableKind is a kind of table, which is recognized by its header.
type tableKind struct {
	// name is that of its sheet in a template.
	name   string
	fields vocabulary
	// required lists what a header must have: a field out of each group.
	required [][]*field
	// The fields below are set only for a main table, which holds a model's activities or projects.
	settings   vocabulary
	supporting []*tableKind
	// requirement describes the required columns, for a message.
	requirement string
}

// criterion stands in a header's requirements for any criterion of a selection.
var criterion = &field{holds: amounts, numbered: true}

var (
	activityTable = &tableKind{
		name: "Tasks",
		fields: newVocabulary(id, activityName, title, inProject, wbs, wbsName, parentTask, issueID, activityType, outlineLevel, summary, mode, duration, milestone, active,
			predecessors, successors, linkType, linkLag, needs, activityCost, fixedCost, revenue,
			start, finish, pinned, pinnedStart, actualStart, actualFinish, notBefore, deadline, baselineStart, constraintType, constraintDate,
			workCalendar, ignoreResourceCalendars, continuous, maxLag, lagCalendar, softDeadline, weight, taskMode,
			percentComplete, remainingDuration, baselineFinish, loads, allocation, crashDuration, crashCost, paused, missedBy, chosen),
		required: [][]*field{{activityName, id, title}, {duration, start}, {duration, finish}},
		settings: newVocabulary(planStart, statusDate, timeUnit, workdays, workingTimes, holidays, specialDays, horizon, discountRate, objectives, limits, prices,
			due, overhead, penalty, bonus, retention, paymentTerms, creditLimit, accrual),
		supporting:  []*tableKind{linkTable, assignmentTable, resourceTable, projectTable, calendarTable, holidayTable, settingTable},
		requirement: "a schedule needs the columns Task and Duration, or Task, Start and Finish",
	}
	selectionTable = &tableKind{
		name:        "Projects",
		fields:      newVocabulary(projectName, id, costs, duration, after, excludes, mandatory, synergies, chosen, start),
		required:    [][]*field{{projectName}, {costs}, {criterion}},
		settings:    newVocabulary(budgets, periodNames, carryOver, objectives, limits, prices),
		supporting:  []*tableKind{budgetTable, settingTable},
		requirement: `a selection needs Project, Cost, and a criterion marked as in "Visitors (max)" or "Noise (min)"`,
	}
	rolloutTable = &tableKind{
		name:        "Projects",
		fields:      newVocabulary(projectName, id, units, unitCost, unitBenefit, separable, maxDuration, savingPerPeriod, after, optional, built),
		required:    [][]*field{{projectName}, {unitCost}, {unitBenefit}},
		settings:    newVocabulary(budgets, targets, totalBudget, totalTarget, periodNames, objectives, limits, prices),
		supporting:  []*tableKind{budgetTable, settingTable},
		requirement: "a rollout needs Project, Unit cost and Unit benefit",
	}

	assignmentTable = &tableKind{
		name:     "Assignments",
		fields:   newVocabulary(assignedActivity, resourceName, assignedUnits),
		required: [][]*field{{assignedActivity}, {resourceName}, {assignedUnits}},
	}
	resourceTable = &tableKind{
		name:     "Resources",
		fields:   newVocabulary(resourceName, id, resourceKind, capacity, maxUnits, unitCost, from, to, workCalendar, shift, heldWhilePaused, extraCapacity, hireCost, overtimeRate),
		required: [][]*field{{resourceName}, {capacity, maxUnits, unitCost, workCalendar, shift}},
	}
	projectTable = &tableKind{
		name: "Projects",
		fields: newVocabulary(projectName, release, due, weight, deadline, investment, payment,
			optional, overhead, penalty, bonus, retention, paymentTerms, creditLimit, chosen),
		required: [][]*field{{projectName}, {release, due, weight, deadline, investment, payment, optional, overhead, penalty, bonus, retention, paymentTerms, creditLimit}},
	}
	budgetTable = &tableKind{
		name:     "Budgets",
		fields:   newVocabulary(period, budget, target, available, spent, benefit),
		required: [][]*field{{period}, {budget}},
	}
	calendarTable = &tableKind{
		name:     "Calendars",
		fields:   newVocabulary(workCalendar, workdays, workingTimes, shift, holidays, specialDays, cycle, closed),
		required: [][]*field{{workCalendar}, {workdays, workingTimes, shift, holidays, specialDays, cycle, closed}},
	}
	holidayTable = &tableKind{
		name:     "Holidays",
		fields:   newVocabulary(holiday, date, lastDate),
		required: [][]*field{{holiday}},
	}
	settingTable = &tableKind{
		name:     "Settings",
		fields:   newVocabulary(settingName, value),
		required: [][]*field{{settingName}, {value}},
	}
)

var (
	mainKinds = []*tableKind{rolloutTable, selectionTable, activityTable}
	// tableKinds are in the order in which a header is tried.
	tableKinds = slices.Concat(mainKinds, []*tableKind{budgetTable}, activityTable.supporting)
)

func (k *tableKind) isMain() bool { return k.settings != nil }

func (t *table) isComplete() bool {
	switch {
	case t.kind == holidayTable && t.has(date):
		return t.has(holiday) || holidayTable.fields[locale.Key(t.sheet.Name)].field == holiday
	case t.kind == selectionTable && t.suitsSchedule():
		return false
	}
	return !slices.ContainsFunc(t.kind.required, func(group []*field) bool { return !slices.ContainsFunc(group, t.has) })
}

// scheduleOnlyTitles are those of a schedule's projects, less those that a selection's table may well have too.
var scheduleOnlyTitles = newVocabulary(projectName, release, due, weight, deadline, investment, payment)

// suitsSchedule reports whether the header of a selection is likelier that of a schedule's
// activities or projects, which may have columns such as Cost and Risk too.
func (t *table) suitsSchedule() bool {
	ofProjects := func(c column) bool { return c.matchIn(scheduleOnlyTitles).field != nil }
	isMarked := slices.ContainsFunc(t.columns[criterion], func(c column) bool { return c.hasSense })
	return !isMarked && (t.has(duration) || slices.ContainsFunc(t.columns[costs], ofProjects) && slices.ContainsFunc(t.unread, ofProjects))
}
