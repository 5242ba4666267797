package spreadsheet_test

import (
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
	"github.com/paretoplan/paretoplan/internal/solve"
)

func TestOneListReadsAlikeInEveryStyle(t *testing.T) {
	spec := oneProject(fromMarch+`resources: [{name: Crew, capacity: 2}, {name: Crane, capacity: 1}],`, `
		{name: Dig, duration: 3, needs: {Crew: 2}, cost: 1200, baselineStart: 0},
		{name: Pour, duration: 10, needs: {Crew: 0.5, Crane: 1}, cost: 15400.5, after: [Dig], baselineStart: 3},
		{name: Cure, duration: 2, after: [Dig], links: [{activity: Pour, type: StartToStart, lag: 8}], baselineStart: 11}`)
	for _, r := range []readCase{
		{name: "Microsoft Project", warnings: []string{noCapacity}, csv: `
ID,Active,Task Mode,Name,Duration,Start_Date,Finish_Date,Predecessors,Resource_Names,Cost,% Complete,Deadline,Notes
1,Yes,Auto Scheduled,Dig,3 days?,Mon 3/1/27,Wed 3/3/27,,Crew[200%],"$1,200.00",0%,NA,
2,Yes,Auto Scheduled,Pour,2 wks,Thu 3/4/27,Wed 3/17/27,1,"Crew[50%],Crane","$15,400.50",0%,NA,
3,Yes,Auto Scheduled,Cure,16 hrs,Tue 3/16/27,Wed 3/17/27,"1,2SS+80%",,$0.00,0%,NA,`},
		{name: "German", warnings: []string{noCapacity, "row 8: a row of totals"}, csv: `
Bauplan Halle;;;;;;
Stand: 12.02.2027;;;;;;
;;;;;;
Nr.;Vorgangsname;Dauer;Anfang;Vorgänger;Ressourcennamen;Kosten
1;Dig;3 Tage;01.03.2027;;Crew[200%];1.200 €
2;Pour;2 Wochen;04.03.2027;1;"Crew[0,5];Crane";15.400,50 €
3;Cure;2 Tage;16.03.2027;"1;2AA+1,6 Wochen";; -   €
;Summe;;;;;16.600,50 €`},
		{name: "French", warnings: []string{noCapacity}, csv: "" +
			"N°\tNom de la tâche\tDurée (jours)\tDébut\tPrédécesseurs\tNoms ressources\tCoût (€)\n" +
			"1\tDig\t3\t01/03/2027\t\t2 x Crew\t1\u202f200\n" +
			"2\tPour\t2 sem.\t04/03/2027\t1FD\tCrew (50 %); Crane\t15\u202f400,5\n" +
			"3\tCure\t2 jours\t16/03/2027\t1,2DD+1,6 semaines\t\t\n"},
		{name: "Smartsheet", warnings: []string{noCapacity, "1 is row 2"}, csv: `
Task Name,Duration,Start,Predecessors,Assigned To,Cost
Dig,3d,03/01/27,,Crew x2,1200
Pour,1w 5d,03/04/27,1,"crew: 0.5, Crane",15400.5
Cure,2d,03/16/27,"1, 2SS +8d",,`},
		{name: "typed", warnings: []string{noCapacity, "row 3: a row with nothing but a name"}, csv: `
sep=;
Start date:;1 March 2027
ACTIVITY; start; END; depends on; Resource 1; Resource 2; costs
Groundworks
Dig; 1 Mar 2027; 3 Mar 2027; -; Crew[2]; ; 1.2k

Pour; 4 Mar 2027; 17 Mar 2027; dig; Crew[.5]; Crane; 15400.5
Cure; 46462; 46463; Dig, Pour (SS+8); ; ; n/a`},
		{name: "successors", warnings: []string{noCapacity}, csv: `
#|Task|Days|Start|Successors|Needs|Cost
1.0|Dig|3.0|2027-03-01|2 3|Crew*2|1200
2.0|Pour|10|2027-03-04|3: SS 8|Crew[0.5], Crane|15400.5
3.0|Cure|2|2027-03-16
4.0`},
	} {
		r.spec = spec
		r.run(t)
	}
}

func TestSummariesPassTheirLinksToTheirActivities(t *testing.T) {
	spec := oneProject("", `
		{name: Permit, duration: 1},
		{name: Build (start), duration: 0, after: [Permit]},
		{name: Walls, duration: 4, after: [Build (start)]},
		{name: Roof (start), duration: 0, after: [Build (start)]},
		{name: Tiles, duration: 2, after: [Roof (start)]},
		{name: Roof (finish), duration: 0, after: [Tiles]},
		{name: Build (finish), duration: 0, after: [Walls, Roof (finish)], deadline: 20},
		{name: Open, duration: 0, after: [Build (finish)]}`)
	for _, r := range []readCase{
		{name: "levels", csv: "ID,Task,Duration,Predecessors,Deadline,Outline Level\n1,Permit,1,,,1\n2,Build,4,1,20,1\n3,Walls,4,,,2\n4,Roof,2,,,2\n5,Tiles,2,,,3\n6,Open,0,2,,1"},
		{name: "WBS", csv: "ID,WBS,Task,Duration,Predecessors,Deadline\n1,1,Permit,1\n2,2,Build,,1,20\n3,2.1,Walls,4\n4,2.2,Roof\n5,2.2.1,Tiles,2\n6,3,Open,0,2"},
		{name: "dotted IDs", csv: "ID,Task,Duration,Predecessors,Deadline\n1.0,Permit,1\n2.0,Build,,1.0,20\n2.1,Walls,4\n2.2,Roof\n2.2.1,Tiles,2\n3.0,Open,0,2.0"},
		{name: "indents", csv: "ID,Task,Duration,Predecessors,Deadline\n1,Permit,1\n2, Build,,1,20\n3,   Walls,4\n4,   Roof\n5,      Tiles,2\n6,Open,0,2"},
	} {
		r.spec, r.warnings = spec, []string{"milestones are added"}
		r.run(t)
	}
}

func TestActivitiesReadWithWhatTheyAssume(t *testing.T) {
	for _, r := range []readCase{
		{
			name: "codes are names, and a repeated WBS makes no summary",
			csv:  "Activity ID,Activity Name,WBS,Original Duration,Predecessors\nA-10,Dig,P.1,2\nA-20,Pour,P.1,3,A-10\nA-30,Cure,P.1.1,1,a-20-1d",
			spec: oneProject("", `{name: A-10, title: Dig, duration: 2}, {name: A-20, title: Pour, duration: 3, after: [A-10]},
				{name: A-30, title: Cure, duration: 1, links: [{activity: A-20, lag: -1}]}`),
		},
		{
			name:     "a name that repeats gets its ID, and an activity may be named Total",
			csv:      "ID,Task,Duration,Predecessors\n1,Test,1,0\n2,Test,2,1\n3,Total,1",
			spec:     oneProject("", "{name: Test (1), duration: 1}, {name: Test (2), duration: 2, after: [Test (1)]}, {name: Total, duration: 1}"),
			warnings: []string{"row 4: the last row was read as a task"},
		},
		{
			name: "links may name WBS codes",
			csv:  "WBS,Task,Duration,Predecessors\n1,Phase\n1.1,Dig,1\n1.2,Pour,2,1.1",
			spec: oneProject("", "{name: Dig, duration: 1}, {name: Pour, duration: 2, after: [Dig]}"),
		},
		{
			name: "projects fill down, and each may count from 1",
			csv:  "Project,ID,Task,Duration,Predecessors\nNorth,1,Dig,1\n,2,Pour,2,1\nSouth,1,Dig,3\n,2,Pour,4,1;North/2",
			spec: `scheduling: {projects: [{name: North, activities: [{name: Dig, duration: 1}, {name: Pour, duration: 2, after: [Dig]}]},
				{name: South, activities: [{name: Dig, duration: 3}, {name: Pour, duration: 4, after: [Dig], links: [{project: North, activity: Pour}]}]}]}`,
		},
		{
			name: "a mode may continue the row above, and be pinned",
			csv:  "Task,Mode,Duration,Cost,Pinned\nDig,slow,4\n,fast,2,50,yes",
			spec: oneProject("", "{name: Dig, pinned: {mode: fast}, modes: [{name: slow, duration: 4}, {name: fast, duration: 2, cost: 50}]}"),
		},
		{
			name: "half a day makes periods hours, and rates follow",
			csv:  "Task,Duration,Resources,Not before\nDig,0.5,Crew,2\n\nResource,Capacity,Unit cost\nCrew,1,400\n\nSetting,Value\nStart date,2027-03-01\nDiscount rate,0.1%",
			spec: oneProject(`discountRate: 0.0001249453, resources: [{name: Crew, capacity: 1, unitCost: 50}],
				calendar: {start: "2027-03-01", unit: Hour, workingTimes: [{from: "08:00", to: "12:00"}, {from: "13:00", to: "17:00"}]},`,
				"{name: Dig, duration: 4, needs: {Crew: 1}, notBefore: 16}"),
			warnings: []string{`cell B2: "0.5" is no whole number of days, so periods are hours`},
		},
		{
			name: "a unit that is asked for rounds up", options: v1alpha1.ReadOptions{TimeUnit: v1alpha1.Day},
			csv:      "Task,Duration\nDig,4h\nPour,1.2\nCure,14 edays",
			spec:     oneProject("", "{name: Dig, duration: 1}, {name: Pour, duration: 2}, {name: Cure, duration: 10}"),
			warnings: []string{`are rounded (2: "Dig", "Pour")`, oneCalendar},
		},
		{
			name: "a header's unit is the period", options: v1alpha1.ReadOptions{StartDate: "2027-03-01"},
			csv:  "Task,Duration in weeks,Deadline\nDig,2,3\nPour,1 month",
			spec: oneProject(`calendar: {start: "2027-03-01", unit: Week},`, "{name: Dig, duration: 2, deadline: 3}, {name: Pour, duration: 4}"),
		},
		{
			name:     "dates keep their day beside durations in weeks",
			csv:      "Task,Duration (weeks),Start,Not before,Deadline\nDig,1,2027-03-01,,3\nPour,1,,2027-03-12,2027-03-23",
			spec:     oneProject(fromMarch, "{name: Dig, duration: 5, deadline: 15, baselineStart: 0}, {name: Pour, duration: 5, notBefore: 9, deadline: 17}"),
			warnings: []string{"so periods are days"},
		},
		{
			name: "holidays count beside durations in weeks", options: v1alpha1.ReadOptions{StartDate: "2027-03-01"},
			csv:      "Task,Duration (weeks)\nDig,1\n\nSetting,Value\nHolidays,2027-03-02",
			spec:     oneProject(`calendar: {start: "2027-03-01", unit: Day, holidays: ["2027-03-02"]},`, "{name: Dig, duration: 5}"),
			warnings: []string{"so periods are days"},
		},
		{
			name: "weeks that are asked for say which dates they move", options: v1alpha1.ReadOptions{StartDate: "2027-03-01", TimeUnit: v1alpha1.Week},
			csv:      "Task,Duration,Not before,Deadline\nDig,1,2027-03-08,2027-03-19\nPour,1,2027-03-12,2027-03-16",
			spec:     oneProject(`calendar: {start: "2027-03-01", unit: Week},`, "{name: Dig, duration: 1, notBefore: 1, deadline: 3}, {name: Pour, duration: 1, notBefore: 1, deadline: 3}"),
			warnings: []string{"cell C3: a date was moved to the beginning", "cell D3: a date was moved to the end", "were read as weeks, as --time-unit says"},
		},
		{
			name:     "a title may say that days are elapsed",
			csv:      "Task,Duration (in calendar days)\nCure,28\nDry,14d",
			spec:     oneProject("", "{name: Cure, duration: 20}, {name: Dry, duration: 10}"),
			warnings: []string{oneCalendar},
		},
		{
			name:     "hours in a day or a week are a share of full time",
			csv:      "Task,Duration,Resources\nDig,3,Crew[4 h/day];Crane\n\nResource,Capacity (hours per week)\nCrew,80\nCrane,8 h/day",
			spec:     oneProject("resources: [{name: Crew, capacity: 2}, {name: Crane, capacity: 1}],", "{name: Dig, duration: 3, needs: {Crew: 0.5, Crane: 1}}"),
			warnings: []string{"cell B5 and 2 more: working time"},
		},
		{
			name: "other amounts for a day are as they stand",
			csv:  "Task,Duration,Crew (days),Resources\nDig,3,2,Truck[5 t/day]\n\nResource,Capacity (per day)\nCrew (days),3\nTruck,9",
			spec: oneProject("resources: [{name: Crew (days), capacity: 3}, {name: Truck, capacity: 9}],", "{name: Dig, duration: 3, needs: {Crew (days): 2, Truck: 5}}"),
		},
		{
			name:     "an activity that was put in as 2.1 leaves 2 an activity",
			csv:      "ID,Task,Duration,Predecessors\n2,Pour,5\n2.1,Inspect,1,2\n3,Roof,3\n3.1,Beams,1\n3.2,Tiles,2",
			spec:     oneProject("", "{name: Pour, duration: 5}, {name: Inspect, duration: 1, after: [Pour]}, {name: Beams, duration: 1}, {name: Tiles, duration: 2}"),
			warnings: []string{"cell C4: a duration was not read", "row 4: a summary row"},
		},
		{
			name: "a week is as long as the workdays, and dates pass over days off",
			csv: "Task,Duration,Not before,Deadline\nDig,1 wk,2027-03-07,2027-03-21\n\nDays off\nHoliday,From,To\nFair,2.3.27,3.3.27\n\n" +
				"Setting,Value\nPlan start,2027-03-01\nWorkdays,\"Mon-Thu, Fri Sat\"\nColour,red",
			spec: oneProject(`calendar: {start: "2027-03-01", unit: Day, workdays: [Mon, Tue, Wed, Thu, Fri, Sat], holidays: ["2027-03-02", "2027-03-03"]},`,
				"{name: Dig, duration: 6, notBefore: 4, deadline: 16}"),
			warnings: []string{`"Colour" is no setting`},
		},
		{
			name: "a start constrains only an activity without predecessors",
			csv:  "ID,Task,Duration,Start,Finish,Predecessors\n1,Dig,1,2027-03-01,2027-03-02\n2,Pour,1,2027-03-08,,1\n3,Survey,1,2027-03-08",
			spec: oneProject(fromMarch, `{name: Dig, duration: 1, baselineStart: 0}, {name: Pour, duration: 1, after: [Dig], baselineStart: 5},
				{name: Survey, duration: 1, notBefore: 5, baselineStart: 5}`),
			warnings: []string{"cell D4: a task without predecessors", "cell E2: the duration was kept"},
		},
		{
			name: "constraints", options: v1alpha1.ReadOptions{StartDate: "2027-03-01", DateOrder: v1alpha1.DayFirst},
			csv: "Task,Duration,Constraint Type,Constraint Date\na,2,Start No Earlier Than,8/3/27\nb,2,SNLT,8/3/27\nc,2,Must Start On,8/3/27\n" +
				"d,2,FNET,8/3/27\ne,2,Finish No Later Than,8/3/27\nf,2,Must Finish On,8/3/27\ng,2,As Late As Possible,NA\nh,2,As Soon As Possible,NA",
			spec: oneProject(fromMarch, `{name: a, duration: 2, notBefore: 5}, {name: b, duration: 2, softDeadline: 7}, {name: c, duration: 2, pinned: {start: 5}},
				{name: d, duration: 2, notBefore: 4}, {name: e, duration: 2, softDeadline: 6}, {name: f, duration: 2, pinned: {start: 4}},
				{name: g, duration: 2}, {name: h, duration: 2}`),
			warnings: []string{`cell C8: the constraint "As Late As Possible" was not read`},
		},
		{
			name:     "a note below an activity leaves it an activity",
			csv:      "Task,Duration\nDig,2\n    mind the cable",
			spec:     oneProject("", "{name: Dig, duration: 2}"),
			warnings: []string{"row 3: a row with nothing but a name"},
		},
		{
			name:     "a title's unit is heeded, or else named",
			csv:      "Task,Duration (sprints),Cost per day,Due date,Resources\nDig,2,50,2027-03-01,Crew\n\nResource,Capacity,Hourly rate\nCrew,1,10",
			spec:     oneProject("resources: [{name: Crew, capacity: 1, unitCost: 80}],", "{name: Dig, duration: 2, needs: {Crew: 1}}"),
			warnings: []string{`cell B1: "sprints" is no unit`, `not read: "Cost per day"`, "cell D2: a finish without a start"},
		},
		{
			name:     "an inactive activity goes",
			csv:      "ID,Task,Duration,Predecessors,Active\n1,Dig,1,,No\n2,Pour,2,1,Yes",
			spec:     oneProject("", "{name: Pour, duration: 2}"),
			warnings: []string{`inactive tasks are left out (1: "Dig")`},
		},
		{
			name: "an assumed capacity covers the activities that are pinned together",
			csv:  "Task,Duration,Resources,Pinned start\na,2,Crew[2],0\nb,2,Crew[2],1\nc,2,Crew,2",
			spec: oneProject("resources: [{name: Crew, capacity: 4}],", `{name: a, duration: 2, needs: {Crew: 2}, pinned: {start: 0}},
				{name: b, duration: 2, needs: {Crew: 2}, pinned: {start: 1}}, {name: c, duration: 2, needs: {Crew: 1}, pinned: {start: 2}}`),
			warnings: []string{`the least that its tasks can run with (1: "Crew: 4")`},
		},
		{
			name: "a resource may have a column, or a comma in its name",
			csv:  "Task,Duration,Crane,Resources\nLift,2,1,\"Crew, night[2]\"\n\nResource,Capacity\nCrane,1\n\"Crew, night\",1",
			spec: oneProject(`resources: [{name: Crane, capacity: 1}, {name: "Crew, night", capacity: 1}],`, `{name: Lift, duration: 2, needs: {Crane: 1, "Crew, night": 2}}`),
		},
		{
			name: "Microsoft Project's resources and assignments",
			csv: "ID,Name,Duration,Resource Names,Fixed Cost\n1,Pour,2 days,\"Crew,Sand[3 t/day],Travel[$500.00]\",20\n\n" +
				"ID,Name,Type,Max Units,Standard Rate\n1,Crew,Work,100%,$50.00/hr\n2,Sand,Material,,$9.00\n3,Travel,Cost\n\n" +
				"Task Name,Resource Name,Units\nPour,Crew,300%",
			spec: oneProject(`resources: [{name: Crew, capacity: 3, unitCost: 400, changes: [{from: 0, capacity: 3, stated: 1}]},
				{name: Sand, kind: NonRenewable, capacity: 6, unitCost: 9},
				{name: Travel, kind: NonRenewable, capacity: 500, unitCost: 1}],`, "{name: Pour, duration: 2, cost: 20, needs: {Crew: 3, Sand: 6, Travel: 500}}"),
			warnings: []string{`"Crew: from 1 to 3"`},
		},
		{
			name: "a decimal mark that is given settles a number", options: v1alpha1.ReadOptions{Decimal: v1alpha1.DecimalComma},
			csv:  "Task;Duration;Cost\nDig;1;1.200",
			spec: oneProject("", "{name: Dig, duration: 1, cost: 1200}"),
		},
	} {
		r.run(t)
	}
}

func TestPortfoliosReadAsTyped(t *testing.T) {
	for _, r := range []readCase{
		{
			name: "budgets above, and lists in cells",
			csv: "Budget;100;80\n\nName;Cost;NPV;Risk;CO2 (min);Requires;Required;Synergies;Owner\n" +
				"Road;\"40;25\";\"9;7,5\";1;;;x;Park[5];Ann\nPark;30;4;;-2;road;;Road[5]\nTotal;95;13",
			spec: `selection: {budgets: [100, 80], criteria: [{name: NPV}, {name: Risk, sense: Minimize}, {name: CO2, sense: Minimize}],
				synergies: [{projects: [Road, Park], saving: 5}], projects: [
				{name: Road, costs: [40, 25], benefits: {NPV: [9, 7.5], Risk: [1]}, mandatory: true},
				{name: Park, costs: [30], benefits: {NPV: [4], CO2: [-2]}, after: [Road]}]}`,
			warnings: []string{"row 6: a row of totals", `not read: "Owner"`},
		},
		{
			name: "columns by year, in any order",
			csv:  "ID,Project,Cost Y2,Cost Y1,Jobs (max),Excludes,Carry over\n1,Road,25,,3,2,no\n2,Park,,30,4\n\nYear,Budget\n2027,100\n2028,80",
			spec: `selection: {budgets: [100, 80], periodNames: ['2027', '2028'], carryOver: false, criteria: [{name: Jobs}], projects: [
				{name: Road, costs: [0, 25], benefits: {Jobs: [3]}, excludes: [Park]}, {name: Park, costs: [30], benefits: {Jobs: [4]}}]}`,
		},
		{
			name:     "a cost and a duration",
			csv:      "Project,Cost,Duration,Jobs (max),Budgets\nRoad,90,2,3,100; 80",
			spec:     "selection: {budgets: [100, 80], criteria: [{name: Jobs}], projects: [{name: Road, costs: [45, 45], benefits: {Jobs: [3]}}]}",
			warnings: []string{"spread evenly"},
		},
		{
			name: "a rollout in German",
			csv:  "Maßnahme;Anzahl;Stückkosten;Stücknutzen;Teilbar\nLampen;1.040;2,59;0,5;WAHR\n\nJahr;Budget;Ziel\n2027;58.000;\n2028;58.000;50\n2029;1;",
			spec: "rollout: {budgets: [58000, 58000, 1], periodNames: ['2027', '2028', '2029'], targets: [0, 50, 0], projects: [{name: Lampen, units: 1040, unitCost: 2.59, unitBenefit: 0.5, separable: true}]}",
		},
	} {
		r.run(t)
	}
}

var faultyFiles = map[string]string{
	`cell C2: "1.200" may be 1200 or a fraction; give the file's decimal mark, as --decimal`:    "Task;Duration;Cost\nDig;1;1.200",
	`with --column FIELD=TITLE, as in --column "Duration=Effort"`:                               "ID,Task,Effort\n1,Dig,2",
	`cell B2: "1-Mar" has no year; write one, or give the plan's first day, as in --start-date`: "Task,Start,End\nDig,1-Mar,5-Mar",
	"cell C2: the summary has a link, but nothing says which tasks are in it":                   "Task,Duration,Summary,After\nPhase,1,yes\nDig,1,no\nOpen,0,no,Phase",
	`cell C5: "5/load" is not a rate`:                                                           "Task,Duration\nDig,1\n\nResource,Capacity,Rate\nTruck,1,5/load",
	`cell C4: "1,200" may be`:                                                                   "Task;Duration;Cost\na;1;1.5\nb;1;1,5\nc;1;1,200",
	`cell C2: "2/3/27" may be 2 March or 3 February; say which with --date-order`:               "Task,Duration,Start\nDig,1,2/3/27",
	"cell C2: a date needs the plan's first day":                                                "Task,Duration,Deadline\nDig,1,2027-03-01",
	"row 2: this header lacks a column:\na schedule needs":                                      "Plan\nID,Task,Predecessors\n1,Dig",
	"row 1: there are no tasks below this header":                                               "Task,Duration\n",
	"row 1: there are no tasks with a duration":                                                 "Task,Duration\nDig\n",
	`cell C1: there are two columns "duration"`:                                                 "Task,Duration,duration\nDig,1,2",
	`cell E3: "2" lies beyond the last column`:                                                  "ID,Task,Duration,Predecessors\n1,Dig,1\n2,Pour,1,1,2",
	`cell E3: "2" names no resource`:                                                            "ID,Task,Duration,Predecessors,Resources\n1,Dig,1\n3,Pour,1,1,2",
	"cell C2: the task has no duration":                                                         "ID,Task,Duration\n1,Dig,",
	"row 2: the task has no name":                                                               "Task,Duration\n,3\nDig,1",
	`cell B2: the duration "-1d" is negative`:                                                   "Task,Duration\nDig,-1d",
	`cell B2: "50%" is not a duration`:                                                          "Task,Duration\nDig,50%",
	`cell B2: "1e30" is too long`:                                                               "Task,Duration\nDig,1e30",
	"cell C2: the task finishes before it starts":                                               "Task,Start,Finish\nDig,2027-03-10,2027-03-01",
	`cell A3: row 2 has the ID "1" too`:                                                         "ID,Task,Duration\n1,Dig,1\n1,Pour,1",
	"cell D2: there is no task 9":                                                               "ID,Task,Duration,Predecessors\n1,Dig,1,9SS",
	"cell D2: there is no task 1.2; if the spreadsheet has made a number":                       "ID,Task,Duration,Predecessors\n3,Dig,1,1.2",
	`cell D3: unknown task "1-3"`:                                                               "ID,Task,Duration,Predecessors\n1,Dig,1\n4,Pour,1,1-3",
	`cell C3: unknown task "Digg"; did you mean "Dig"?`:                                         "Task,Duration,After\nDig,1\nPour,1,Digg",
	`cell C4: several tasks go by "Dig"`:                                                        "Task,Duration,After\nDig,1\nDig,2\nPour,1,Dig",
	`"Dig" has no single duration`:                                                              "Task,Mode,Duration,After\nDig,a,1\nDig,b,2\nPour,,1,Dig SS+50%",
	`cell C2: unknown resource "Crw"; did you mean "Crew"?`:                                     "Task,Duration,Resources\nDig,1,Crw\n\nResource,Capacity\nCrew,1",
	`row 6: the resource "Crew" is in row 5 too`:                                                "Task,Duration\nDig,1\n\nResource,Capacity\nCrew,1\nCrew,2",
	"cell C2: the task is pinned, but has no Start":                                             "Task,Duration,Pinned\nDig,1,yes",
	`cell B5: "9 to 5" is not a span of a day`:                                                  "Task,Duration\nDig,1\n\nSetting,Value\nWorking times,9 to 5",
	`cell A6: "Time unit" is set in an earlier row`:                                             "Task,Duration\nDig,1\n\nSetting,Value\nTime unit,Day\nTime unit,Week",
	"cell A6: 2027 comes after 2028":                                                            "Project,Cost,Value\nRoad,1,2\n\nYear,Budget\n2028,1\n2027,1",
	"there are no budgets":                                                                      "Project,Cost,Value\nRoad,1,2",
	`cell D2: "maybe" is neither yes nor no`:                                                    "Project,Cost,Value,Mandatory,Budgets\nRoad,1,2,maybe,5",
	`cell B5: "8 HRS" is a time`:                                                                "Task,Duration\nDig,1\n\nResource,Capacity\nCrew,8 HRS",
	`cell B5: "2 teams of 3" is not a number`:                                                   "Task,Duration\nDig,1\n\nResource,Capacity\nCrew,2 teams of 3",
	`cell A6: unknown resource "Crw"`:                                                           "Task,Duration\nDig,1\n\nResource,Capacity,From\nCrew,1\nCrw,0,3",
	`cell B5: "40 h" is a time, not how many`:                                                   "Task,Duration\nDig,1\n\nResource,Capacity\nCrew,40 h",
	"cell B2: a number is required":                                                             "Project,Unit cost,Unit benefit,Budgets\nLamps,,2,5",
}

func TestFaultsNameTheirCellAndTheirRemedy(t *testing.T) {
	for want, csv := range faultyFiles {
		_, err := spreadsheet.ReadCSV(csv, spreadsheet.Options{})
		wantFault(t, err, want)
	}
}

func FuzzReadCSVRefusesOnlyWithAFault(f *testing.F) {
	for _, csv := range faultyFiles {
		f.Add(csv)
	}
	f.Add("ID,WBS,Project,Task,Mode,Duration,Start,Finish,Predecessors,Resources,Pinned,Active,Fixed cost,Constraint type,Constraint date\n" +
		"1,1,P,a,,,,,,,,yes,5\n2,1.1,,b,m,2d,1.3.27,2.3.27,,C[2],yes\n3,2,,c,,1w,,,1SS+2d,,,,,MFO,9.3.27\n\n" +
		"Resource,Kind,Capacity,Rate,From,To\nC,Work,2,5/h\nC,,1,,4,5\n\nTask,Resource,Units\nb,C,1\n\nProject,Due\nP,9\n\nSetting,Value\nSpecial days,Sat 8:00-9:00")
	f.Add("Task,Duration (weeks),After,Actual start,Actual finish,Needs\na,1,,2027-02-25,2027-03-01,C[4 h/day]\nb,0,a,2027-03-01\n\nSetting,Value\nPlan start,2027-03-01")
	f.Fuzz(func(t *testing.T, csv string) {
		problem, err := spreadsheet.ReadCSV(csv, spreadsheet.Options{})
		if err == nil {
			_, err = solve.Compile("fuzz", problem.Spec)
		}
		if err != nil {
			wantFault(t, err, "")
		}
	})
}

func TestTooManyHolidaysAreRefusedWhereverTheyStand(t *testing.T) {
	const activities = "Task,Duration\nDig,1\n\n"
	days := strings.Repeat("2027-03-02;", 20_002)
	for name, csv := range map[string]string{
		"in a setting": activities + "Setting,Value\nHolidays," + days,
		"in a table":   activities + "Holiday\n" + strings.ReplaceAll(days, ";", "\n"),
		"in a range":   activities + "Holiday,To\n2027-03-02,2099-03-02",
	} {
		t.Run(name, func(t *testing.T) {
			_, err := spreadsheet.ReadCSV(csv, spreadsheet.Options{ReadOptions: v1alpha1.ReadOptions{StartDate: "2027-03-01"}})
			wantFault(t, err, "come to 20000 days at most")
		})
	}
}

func TestRevenueOfASummaryIsNamedBesideItsFixedCost(t *testing.T) {
	got, err := spreadsheet.ReadCSV("Task,Duration,Outline level,Fixed cost,Revenue\nPhase,,1,50,70\nDig,2,2,,70", spreadsheet.Options{})
	must(t, err)
	wantProblem(t, got, oneProject("", "{name: Dig, duration: 2, revenue: 70}, {name: Phase (finish), duration: 0, cost: 50, after: [Dig]}"),
		"milestones are added", "cell E2: the revenue of a summary row")
}
