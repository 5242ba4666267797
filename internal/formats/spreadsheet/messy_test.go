package spreadsheet_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

func TestWhatStandsAroundATableIsNotReadAsActivities(t *testing.T) {
	for _, r := range []readCase{
		{
			name: "a title with labels that are those of columns",
			csv:  "Project name,Depot,Due date,2027-04-01\nName:,Site office,Duration:,long\nStart date,2027-03-01,Version,2\n\nTask,Duration\nDig,2",
			spec: oneProject(fromMarch, "{name: Dig, duration: 2}"),
		},
		{
			name: "holidays in the title",
			csv:  "Start date:,2027-03-01\nHolidays:,2027-03-02,2027-03-03,Version,2\nTask,Duration\nDig,2",
			spec: oneProject(`calendar: {start: "2027-03-01", unit: Day, holidays: ["2027-03-02", "2027-03-03"]},`, "{name: Dig, duration: 2}"),
		},
		{
			name:     "the weeks of a chart beside it",
			csv:      "Task,Owner,Duration,1,2,3\nDig,,2,x,x,",
			spec:     oneProject("", "{name: Dig, duration: 2}"),
			warnings: []string{`not read: "1", "2"`},
		},
		{
			name:     "a note beside it",
			csv:      "Task,Duration,,\nDig,2,,ask the council",
			spec:     oneProject("", "{name: Dig, duration: 2}"),
			warnings: []string{"cell D2: the column has no title"},
		},
		{
			name:     "totals",
			csv:      "Task,Duration,Cost\nDig,2,5\nPhase 1 total,2,5\nTotal station survey,1\nTotal duration,3\nTotal cost:,,5",
			spec:     oneProject("", "{name: Dig, duration: 2, cost: 5}, {name: Total station survey, duration: 1}"),
			warnings: []string{"row 3 and 2 more: a row of totals"},
		},
		{
			name:     "a footer",
			csv:      "ID,Task,Duration\n1,Dig,2\n\nPrepared by:,Site office\nPage 1 of 1",
			spec:     oneProject("", "{name: Dig, duration: 2}"),
			warnings: []string{"row 4: a row with nothing but a name"},
		},
	} {
		r.run(t)
	}
}

func TestLinksAndNeedsReadAsTyped(t *testing.T) {
	for _, r := range []readCase{
		{
			name: "a textbook's table",
			csv:  "Activity,Immediate Predecessor(s),Time (weeks)\nA,—,1\nR&D,None,1\nC,A;R&D,2\nE,A & C,3\nF,\"R&D, A and C/E\",1",
			spec: oneProject("", `{name: A, duration: 1}, {name: "R&D", duration: 1}, {name: C, duration: 2, after: [A, "R&D"]},
				{name: E, duration: 3, after: [A, C]}, {name: F, duration: 1, after: ["R&D", A, C, E]}`),
		},
		{
			name: "numbers with zeros or a sign before them",
			csv:  "Task ID,Task,Estimate,Predecessor IDs\n001,a,1\n002,b,~1 wk,1\n003,c,1,#2",
			spec: oneProject("", "{name: a, duration: 1}, {name: b, duration: 5, after: [a]}, {name: c, duration: 1, after: [b]}"),
		},
		{
			name: "a link's type and lag in columns",
			csv:  "ID,Task,Duration,Predecessor,Type,Lag (weeks)\n1,a,9\n2,b,1,1,SS,1\n3,c,1,1,,-1\n4,d,1,1FS+2d,Finish-to-Finish,1",
			spec: oneProject("", `{name: a, duration: 9}, {name: b, duration: 1, links: [{activity: a, type: StartToStart, lag: 5}]},
				{name: c, duration: 1, links: [{activity: a, lag: -5}]}, {name: d, duration: 1, links: [{activity: a, lag: 2}]}`),
		},
		{
			name:     "the same titles with other uses",
			csv:      "Task,Summary,Type,Duration\nDig,Down to the rock,Fixed Units,2",
			spec:     oneProject("", "{name: Dig, duration: 2}"),
			warnings: []string{`not read: "Summary", "Type"`},
		},
		{
			name: "a headcount and a share",
			csv:  "Task,Duration,Resources needed\nWire,1,\"2 electricians, Foreman 50%, 20 t crane\"",
			spec: oneProject("resources: [{name: electricians, capacity: 2}, {name: Foreman, capacity: 1}, {name: 20 t crane, capacity: 1}],",
				"{name: Wire, duration: 1, needs: {electricians: 2, Foreman: 0.5, 20 t crane: 1}}"),
			warnings: []string{noCapacity},
		},
		{
			name: "listed resources, joined",
			csv:  "Task,Duration,Resources\nLift,1,Crew[2] & Crane\n\nTrade,Headcount,Rate\nCrew,4,50 per hour\nCrane,1",
			spec: oneProject("resources: [{name: Crew, capacity: 4, unitCost: 400}, {name: Crane, capacity: 1}],", "{name: Lift, duration: 1, needs: {Crew: 2, Crane: 1}}"),
		},
	} {
		r.run(t)
	}
}

func TestASummaryIsNeverWorkInSilence(t *testing.T) {
	for _, r := range []readCase{
		{
			name:     "Primavera's bands",
			csv:      "Activity ID,Activity Name,Original Duration\nBridge,,5\n  Footings,,5\n    A10,Dig,5",
			spec:     oneProject("", "{name: A10, title: Dig, duration: 5}"),
			warnings: []string{"row 2 and 1 more: a summary row"},
		},
		{
			name:     "marked, with no outline",
			csv:      "Task,Duration,Cost,Summary\nPhase,2,9,Yes\nDig,2,9,No",
			spec:     oneProject("", "{name: Dig, duration: 2, cost: 9}"),
			warnings: []string{"row 2: a summary row was left out"},
		},
		{
			name: "shown only by its dates",
			csv:  "Task,Duration,Start,After\nPhase,5,2027-03-01\nDig,2,2027-03-01\nPour,3,2027-03-03,Dig",
			spec: oneProject(fromMarch, `{name: Phase, duration: 5, baselineStart: 0}, {name: Dig, duration: 2, baselineStart: 0},
				{name: Pour, duration: 3, after: [Dig], baselineStart: 2}`),
			warnings: []string{"row 2: a row that spans those below it"},
		},
	} {
		r.run(t)
	}
}

func TestADurationFromDatesSaysWhatItAssumes(t *testing.T) {
	march := v1alpha1.ReadOptions{StartDate: "2027-03-01"}
	for _, r := range []readCase{
		{
			name: "no year", options: v1alpha1.ReadOptions{StartDate: "2027-12-27"},
			csv:      "Task,Start,End\nDig,27-Dec,4-Jan",
			spec:     oneProject(`calendar: {start: "2027-12-27", unit: Day},`, "{name: Dig, duration: 7, baselineStart: 0}"),
			warnings: []string{"a date without a year was taken to be in the twelve months from 2027-12-27"},
		},
		{
			name: "a weekend", options: march,
			csv:      "Task,Start,End\nMove,2027-02-27,2027-02-28",
			spec:     oneProject(fromMarch, "{name: Move, duration: 0, baselineStart: 0}"),
			warnings: []string{"cell C2: a task lies on days off"},
		},
		{
			name:     "times of day, and hours of effort",
			csv:      "Task,Start,End,Hours\nDig,2027-03-01 08:00,2027-03-01 24:00,30",
			spec:     oneProject(fromMarch, "{name: Dig, duration: 1, baselineStart: 0}"),
			warnings: []string{"cell C2: a task was rounded up to whole days", `not read: "Hours"`},
		},
		{
			name: "the midnight that programs add", options: v1alpha1.ReadOptions{TimeUnit: v1alpha1.Hour},
			csv: "Task,Start,End,Working times\nDig,2027-03-01 00:00:00,2027-03-02 00:00:00,9:00-17:00",
			spec: oneProject(`calendar: {start: "2027-03-01", unit: Hour, workingTimes: [{from: "09:00", to: "17:00"}]},`,
				"{name: Dig, duration: 16, baselineStart: 0}"),
		},
		{
			name: "work that is done",
			csv:  "Task,Duration,Actual Start,Actual Finish\nGo,0,2027-03-01,2027-03-01\nDig,3,2027-03-02,2027-03-08\nPour,2,2027-03-09,NA\nSign,1,,2027-03-09",
			spec: oneProject(fromMarch, `{name: Go, duration: 0, pinned: {start: 0}}, {name: Dig, duration: 5, pinned: {start: 1}},
				{name: Pour, duration: 2, pinned: {start: 6}}, {name: Sign, duration: 1}`),
			warnings: []string{"row 4: a task under way", "row 5: the progress of a task without a start"},
		},
		{
			name:     "numbers",
			csv:      "Task,Start,End\nDig,0,3",
			spec:     oneProject("", "{name: Dig, duration: 3, baselineStart: 0}"),
			warnings: []string{"cell C2: a task was taken to last its Finish less its Start"},
		},
	} {
		r.run(t)
	}
}

func TestAnAmountIsNeverAThousandTimesOffInSilence(t *testing.T) {
	for _, r := range []readCase{
		{
			name:     "a scale in a title",
			csv:      "Task,Duration,Cost ($000),Revenue in M€\nDig,1,5,0.25",
			spec:     oneProject("", "{name: Dig, duration: 1, cost: 5000, revenue: 250000}"),
			warnings: []string{"cell C2: an amount was multiplied by 1000,", "cell D2: an amount was multiplied by 1000000,"},
		},
		{
			name:     "three decimals, by the other numbers",
			csv:      "Task;Duration;Cost\na;1;5.400\nb;1;312.5",
			spec:     oneProject("", "{name: a, duration: 1, cost: 5.4}, {name: b, duration: 1, cost: 312.5}"),
			warnings: []string{"cell C2: a number that may be thousands or a fraction was read with a decimal point; if that is wrong, use --decimal Comma"},
		},
		{
			name:     "thousands, by the separator alone",
			csv:      "Task,Duration,Cost\nDig,1,\"1,200\"",
			spec:     oneProject("", "{name: Dig, duration: 1, cost: 1200}"),
			warnings: []string{"cell C2: a number that may be"},
		},
		{
			name: "a yearly discount rate",
			csv:  "Task,Duration (weeks)\nDig,1\n\nSetting,Value\nDiscount rate,8% p.a.",
			spec: oneProject("discountRate: 0.0014811158,", "{name: Dig, duration: 1}"),
		},
		{
			name:     "one that looks yearly",
			csv:      "Task,Duration\nDig,1\n\nSetting,Value\nDiscount rate,8%",
			spec:     oneProject("discountRate: 0.08,", "{name: Dig, duration: 1}"),
			warnings: []string{"cell B5: the discount rate is taken for each period"},
		},
	} {
		r.run(t)
	}
}

func TestASelectionsCostsAreCountedOnce(t *testing.T) {
	const road = "budgets: [100, 80], criteria: [{name: NPV}], projects: [{name: Road, costs: [40, 40], benefits: {NPV: [9]}}]}"
	for _, r := range []readCase{
		{name: "beside their sum", csv: "Project,Total cost,Cost 2027 (€),Cost 2028 (€),NPV\nRoad,80,40,40,9\nBudget,180,100,80", warnings: []string{"the columns of costs for years", `not read: "Total cost"`}, spec: "periodNames: ['2027', '2028'], "},
		{name: "the first without a number", csv: "Project,Investment,Investment 2,NPV,Budgets\nRoad,40,40,9,100; 80"},
		{name: "for each year", csv: "Project,Cost per year,Duration,NPV (max),Budgets\nRoad,40,2,9,100; 80"},
	} {
		r.spec = "selection: {" + r.spec + road
		r.run(t)
	}
	readCase{
		name:     "a schedule's projects are no selection",
		csv:      "Project,Investment,Payment,Profit\nHall,5,9,4\n\nTask,Duration\nDig,1",
		spec:     "scheduling: {projects: [{name: Hall, investment: 5, payment: 9, activities: [{name: Dig, duration: 1}]}]}",
		warnings: []string{`not read: "Profit"`},
	}.run(t)
}
