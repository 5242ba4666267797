package spreadsheet_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

func TestARowIsNotTakenForOneOfTheTableAboveIt(t *testing.T) {
	const (
		lamps   = "Project,Unit cost,Unit benefit\nLamps,2,3\n\nYear,Budget\n2027,50\n2028,60\n"
		rollout = "projects: [{name: Lamps, unitCost: 2, unitBenefit: 3}]}"
	)
	for _, r := range []readCase{
		{
			name: "settings below resources",
			csv:  "Task,Duration\nDig,1\n\nResource,Capacity\nStart,2\n\nStart date:,1 March 2027\nWorkdays,Mon-Tue",
			spec: oneProject(`calendar: {start: "2027-03-01", unit: Day, workdays: [Mon, Tue]}, resources: [{name: Start, capacity: 2}],`, "{name: Dig, duration: 1}"),
		},
		{
			name: "settings below holidays",
			csv:  "Task,Duration\nDig,1\n\nHoliday,Start,End\nFair,2027-03-02\n\nHolidays,2027-03-04,2027-03-05\n\nStart date,1 March 2027",
			spec: oneProject(`calendar: {start: "2027-03-01", unit: Day, holidays: ["2027-03-02", "2027-03-04", "2027-03-05"]},`, "{name: Dig, duration: 1}"),
		},
		{name: "a setting below budgets", csv: lamps + "\nTotal budget,100", spec: "rollout: {budgets: [50, 60], periodNames: ['2027', '2028'], totalBudget: 100, " + rollout},
		{name: "the budgets' sum", csv: lamps + "Total budget,110", spec: "rollout: {budgets: [50, 60], periodNames: ['2027', '2028'], " + rollout, warnings: []string{"row 7: a row of totals"}},
		{
			name: "periods that do not follow", csv: lamps + "2030,70\nReserve,5",
			spec: "rollout: {budgets: [50, 60, 70, 5], periodNames: ['2027', '2028', '2030', Reserve], " + rollout, warnings: []string{"cell A7 and 1 more: a period does not follow"},
		},
		{
			name:     "years above budgets, and an average",
			csv:      "Project,Cost 2027,Cost 2028,NPV\nRoad,4,5,9\nAverage,4,5,9\n\nYear,2027,2028\nBudget,10,8",
			spec:     "selection: {budgets: [10, 8], periodNames: ['2027', '2028'], criteria: [{name: NPV}], projects: [{name: Road, costs: [4, 5], benefits: {NPV: [9]}}]}",
			warnings: []string{"row 3: a row of totals", "cell C1: the columns of costs for years"},
		},
	} {
		r.run(t)
	}
}

func TestResourcesReadAsListed(t *testing.T) {
	march := v1alpha1.ReadOptions{StartDate: "2027-03-01"}
	for _, r := range []readCase{
		{
			name: "there only for a time", options: march,
			csv: "Task,Duration,Resources\nLift,1,Crane (x2)\n\nResource,Max units,Rate,Available from,Available to\nCrew,2\nCrane,2,90,2027-03-03,2027-03-04\nCrew,1,70,2027-03-08",
			spec: oneProject(fromMarch+`resources: [{name: Crew, capacity: 1, changes: [{to: 5, capacity: 2}]},
				{name: Crane, capacity: 0, unitCost: 90, changes: [{from: 2, to: 4, capacity: 2}]}],`, "{name: Lift, duration: 1, needs: {Crane: 2}}"),
			warnings: []string{`row 6: "Crane" has no row without From and To`, "cell C7: a resource has one Unit cost"},
		},
		{
			name: "percentages by their titles",
			csv:  "Task,Duration\nDig,1\n\nResource,Capacity (%)\nCrew,200\nCrane,50%\n\nSetting,Value\nDiscount rate (%),0.5",
			spec: oneProject("discountRate: 0.005, resources: [{name: Crew, capacity: 2}, {name: Crane, capacity: 0.5}],", "{name: Dig, duration: 1}"),
		},
		{
			name: "ticks in their columns",
			csv:  "Task,Duration,Crew,Crane\nDig,1,x,✗\nLift,1,.1,✓\n\nResource,Capacity\nCrew,1\nCrane,1",
			spec: oneProject("resources: [{name: Crew, capacity: 1}, {name: Crane, capacity: 1}],",
				"{name: Dig, duration: 1, needs: {Crew: 1}}, {name: Lift, duration: 1, needs: {Crew: 0.1, Crane: 1}}"),
		},
	} {
		r.run(t)
	}
}

func TestNoLagIsLostOrMadeInSilence(t *testing.T) {
	for _, r := range []readCase{
		{
			name: "columns beside successors",
			csv:  "ID,Task,Duration,Successors,Type,Lag\n1,Dig,3,2,SS,2\n2,Pour,2",
			spec: oneProject("", "{name: Dig, duration: 3}, {name: Pour, duration: 2, links: [{activity: Dig, type: StartToStart, lag: 2}]}"),
		},
		{
			name: "in brackets, and after a plus",
			csv:  "ID,Task,Duration,Start after\n1,a,3\n2,b,2,1 (-1 day)\n3,c,1,1+2",
			spec: oneProject("", `{name: a, duration: 3}, {name: b, duration: 2, links: [{activity: a, lag: -1}]},
				{name: c, duration: 1, links: [{activity: a, lag: 2}]}`),
			warnings: []string{"cell D4: a number after a plus was taken for a lag"},
		},
	} {
		r.run(t)
	}
}

func TestWhatMayMeanSomethingElseIsNamed(t *testing.T) {
	for _, r := range []readCase{
		{
			name:     "a setting in the title",
			csv:      "Objectives:,A dry cellar\nWorking days,Mon-Sat\n\nTask,Duration\nDig,1",
			spec:     oneProject("", "{name: Dig, duration: 1}"),
			warnings: []string{`cell B2: "Working days" is not read from a title`},
		},
		{
			name:     "a day and a month",
			csv:      "Task,Duration,Deadline\nDig,1,15.03",
			spec:     oneProject("", "{name: Dig, duration: 1, deadline: 15}"),
			warnings: []string{"cell C2: a number was taken for a period"},
		},
		{
			name:     "Primavera's marks",
			csv:      "Task,Duration,Start,After\nDig,1,01-Mar-27 A\nPour,1,08-Mar-27*,Dig",
			spec:     oneProject(fromMarch, "{name: Dig, duration: 1, baselineStart: 0, pinned: {start: 0}}, {name: Pour, duration: 1, after: [Dig], baselineStart: 5}"),
			warnings: []string{"cell C3: the * after a date"},
		},
		{
			name:     "a gap in the costs, and a benefit for each year",
			csv:      "Project,Cost 1,Cost 3,Benefit 2027,Benefit 2028,Budgets\nRoad,4,5,2,3,10; 8",
			spec:     "selection: {budgets: [10, 8], criteria: [{name: Benefit}], projects: [{name: Road, costs: [4, 5], benefits: {Benefit: [2, 3]}}]}",
			warnings: []string{"cell C1: a period does not follow", "cell E1: a criterion's column for a year"},
		},
		{
			name:     "months beside yearly budgets",
			csv:      "Project,Unit cost,Unit benefit,Max duration (months)\nLamps,2,3,2\n\nYear,Budget\n2027,5\n2028,6",
			spec:     "rollout: {budgets: [5, 6], periodNames: ['2027', '2028'], projects: [{name: Lamps, unitCost: 2, unitBenefit: 3, maxDuration: 2}]}",
			warnings: []string{"cell D2: a duration was counted in the periods of the budgets, though its title says months"},
		},
	} {
		r.run(t)
	}
}
