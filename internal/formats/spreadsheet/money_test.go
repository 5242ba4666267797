package spreadsheet_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
)

const (
	digging     = "Task,Duration\nDig,3\n\n"
	twoProjects = "Project,Task,Duration\nNorth,Dig,3\nSouth,Dig,3\n\n"
	crashHeader = "Task,Normal duration,Normal cost,Crash duration,Crash cost\n"
)

func readCSV(t *testing.T, csv string) spreadsheet.Problem {
	t.Helper()
	got, err := spreadsheet.ReadCSV(csv, spreadsheet.Options{})
	must(t, err)
	return got
}

func TestAnAmountForSomeTimeBecomesOneForAPeriod(t *testing.T) {
	const inHours = "Task,Duration (hours)\nDig,3\n\n"
	for _, tt := range []struct {
		tasks, title, amount string
		want                 float64
		note                 string
	}{
		{digging, "Indirect cost per day", "1800", 1800, "each working day, which makes 1800 a period"},
		{digging, "Overhead", "1800", 1800, "each working day"},
		{digging, "Overhead", "$9k per week", 1800, "each week"},
		{digging, "Overhead per week (k€)", "9", 1800, "each week"},
		{digging, "Overhead per month", "36525", 1680, "each month"},
		{digging, "Overhead per calendar day", "1000", 1400, "each calendar day"},
		{digging, "Overhead (per calendar day)", "1000", 1400, "each calendar day"},
		{digging, "Gemeinkosten pro Kalendertag", "1000", 1400, "each calendar day"},
		{digging, "Frais généraux", "1000 par jour calendaire", 1400, "each calendar day"},
		{inHours, "Daily overhead", "800", 100, "each working day"},
		{inHours, "Overhead", "800", 800, "each working hour"},
		{"Task,Duration (weeks)\nDig,3\n\n", "Gastos generales por día", "100", 500, "500 a period"},
		// Curing puts the weekends on the axis, and a week still costs five days.
		{"Task,Duration,Start\nDig,3,2027-03-01\nCure,4ed\n\n", "Overhead per day", "700", 500, "500 a period"},
		{digging, "Overhead", "10%", 0, "is a percentage, and was not read"},
	} {
		for _, table := range []string{"Project,%s\nNorth,%s", "Setting,Value\n%s,%s"} {
			csv := tt.tasks + fmt.Sprintf(table, tt.title, tt.amount)
			got := readCSV(t, csv)
			if each := got.Spec.Scheduling.Projects[0].Overhead; each != tt.want || !strings.Contains(fmt.Sprint(got.Warnings), tt.note) {
				t.Errorf("%s\ngives %v and %q, want %v and %q", csv, each, got.Warnings, tt.want, tt.note)
			}
		}
	}
}

func TestPaymentTermsCountPeriodsOfAMeanWeek(t *testing.T) {
	monthly := &v1alpha1.Billing{Every: new(int32(22)), Delay: 21}
	for want, spellings := range map[*v1alpha1.Billing][]string{
		monthly: {
			"monthly + 30 days", "Monthly, 30 days", "net 30 EOM", "30 days from end of month", "invoiced every month, paid within 30 calendar days",
			"monatlich, 30 Tage netto", "30 jours fin de mois", "mensual a 30 días", "every 22 periods + 21 periods",
		},
		{Delay: 21}:                        {"net 30", "Net30", "30", "30d", "21 working days"},
		{Every: new(int32(10)), Delay: 30}: {"every 2 weeks + 6 weeks", "fortnightly, 30 business days"},
		{Every: new(int32(65))}:            {"quarterly"},
		nil:                                {"as agreed", "2/10 net 30", "30-60 days", "monthly or weekly", "50% upfront", "every"},
	} {
		for _, terms := range spellings {
			got := readCSV(t, digging+"Setting,Value\nPayment terms,\""+terms+`"`)
			model := got.Spec.Scheduling
			if diff := cmp.Diff(want, model.Projects[0].Billing); diff != "" || (model.Accrual == v1alpha1.AccrualEven) != (want != nil) {
				t.Errorf("%s: accrual %q (-want +got):\n%s", terms, model.Accrual, diff)
			}
			if strings.Contains(fmt.Sprint(got.Warnings), "not read") != (want == nil) {
				t.Errorf("%s: %q", terms, got.Warnings)
			}
		}
	}
}

func TestRetentionIsAShareHoweverItIsWritten(t *testing.T) {
	for row, want := range map[string]float64{"Retention,5%": 0.05, "Retention,0.05": 0.05, "Retainage,5": 0.05, "Retention,1": 0.01, "Retention (%),0.5": 0.005} {
		if got := readCSV(t, digging+"Setting,Value\n"+row).Spec.Scheduling.Projects[0].Billing.Retention; got != want {
			t.Errorf("%s gives %v, want %v", row, got, want)
		}
	}
}

func TestMoneyAndChoicesAreRead(t *testing.T) {
	const dig = "activities: [{name: Dig, duration: 3}]"
	both := "scheduling: {projects: [{name: North, " + dig + "}, {name: South, " + dig + "}]}"
	for _, r := range []readCase{
		{
			name: "a project's own terms come before the settings",
			csv:  twoProjects + "Project,Optional,Due,Overhead per period\nNorth,yes,5,0\nSouth,no,,\n\nSetting,Value\nOverhead per period,7\nLDs per period,9\nPayment terms,2 periods\nAccrual,Finish",
			spec: "scheduling: {projects: [{name: North, optional: true, due: 5, penalty: 9, billing: {delay: 2}, " + dig + "}, {name: South, overhead: 7, billing: {delay: 2}, " + dig + "}]}",
		},
		{
			name: "a due date as a setting", csv: digging + "Setting,Value\nDue date,5\nBonus per period,2",
			spec: "scheduling: {projects: [{name: project, due: 5, bonus: 2, " + dig + "}]}",
		},
		{
			name: "a task's bonus is not the project's", csv: "Task,Duration,Bonus,Constraints\nDig,3,500,dry weather",
			spec: oneProject("", "{name: Dig, duration: 3}"), warnings: []string{`not read: "Bonus", "Constraints"`},
		},
		{
			name: "constraints and prices", csv: digging + "Setting,Value\nObjectives,makespan;cost\nConstraints,cost <= 40k; npv ≥ -5\nConstraints,peakCashNeed<90\nCredit limit,80\nPrices,makespan = 500; cost: 1",
			spec: "{objectives: [makespan, cost], constraints: {cost: {max: 40000}, npv: {min: -5}, peakCashNeed: {max: 80}}, solver: {prices: {makespan: 500, cost: 1}}, " + oneProject("", "{name: Dig, duration: 3}") + "}",
		},
		{name: "a credit limit for each project", csv: twoProjects + "Project,Credit limit\nNorth,5\nSouth,6", spec: "{constraints: {peakCashNeed: {max: 11}}, " + both + "}", warnings: []string{"added up"}},
		{name: "a credit limit for some projects", csv: twoProjects + "Project,Credit limit\nNorth,5\nSouth,", spec: both, warnings: []string{"for only some was not read"}},
		{
			name: "extra capacity",
			csv:  digging + "Resource,Capacity,Rate,Extra capacity,Hire cost,Overtime rate\nA,1,50/h,2,900,75\nB,1,400,0.5,,1.5x\nC,1,400,1,,$0.00/hr\nD,1,400,,,600",
			spec: oneProject(`resources: [{name: A, capacity: 1, unitCost: 400, extra: {capacity: 2, hireCost: 900, unitCost: 200}}, {name: B, capacity: 1, unitCost: 400, extra: {capacity: 0.5, unitCost: 200}},
				{name: C, capacity: 1, unitCost: 400, extra: {capacity: 1}}, {name: D, capacity: 1, unitCost: 400}],`, "{name: Dig, duration: 3}"),
			warnings: []string{"row 8: an overtime rate or a hire cost was not read"},
		},
		{
			name: "an optional project of a rollout", csv: "Project,Unit cost,Unit benefit,Optional\nLamps,2,3,yes\n\nQuarter,Budget\nQ4 27,5\nQ1 28,6",
			spec: "rollout: {budgets: [5, 6], periodNames: [Q4 27, Q1 28], projects: [{name: Lamps, unitCost: 2, unitBenefit: 3, optional: true}]}",
		},
	} {
		r.run(t)
	}
}

func TestCrashingGivesAModeForEachWholeDuration(t *testing.T) {
	for csv, want := range map[string]string{
		crashHeader + "Dig,5,100,2,160":                                     "5d:5:100 4d:4:120 3d:3:140 2d:2:160",
		crashHeader + "Dig,5,100,3,20 per day":                              "5d:5:100 4d:4:120 3d:3:140",
		crashHeader + "Dig,3 wks,100,1 wk,160":                              "3w:15:100 2w:10:130 1w:5:160",
		crashHeader + "Dig,3,100,1.5,160":                                   "3d:24:100 2d:16:140 1.5d:12:160",
		crashHeader + "Dig,15d,100,5d,160\n\nSetting,Value\nTime unit,Week": "15d:3:100 10d:2:130 5d:1:160",
		crashHeader + "Dig,5,100,5,100":                                     "",
		crashHeader + "Dig,5,100,0,0":                                       "",
		"Task,Normal time (weeks),Crash time,Crash cost/week\nDig,3,2,70":   "3w:3:0 2w:2:70",
		"Task,Duration,Crash time,Crash cost,Actual start\nDig,3,2,70,1":    "",
	} {
		got := readCSV(t, csv).Spec
		var modes []string
		for _, m := range got.Scheduling.Projects[0].Activities[0].Modes {
			modes = append(modes, fmt.Sprintf("%s:%d:%v", m.Name, m.Duration, m.Cost))
		}
		if strings.Join(modes, " ") != want || (len(got.Objectives) == 2) != (want != "") {
			t.Errorf("%s\ngives %v for %v, want %s", csv, modes, got.Objectives, want)
		}
	}
}

func TestALongCrashRangeIsThinned(t *testing.T) {
	for normal := 45; normal < 400; normal++ {
		got := readCSV(t, fmt.Sprintf("%sDig,%d,0,3,1", crashHeader, normal))
		modes := got.Spec.Scheduling.Projects[0].Activities[0].Modes
		if len(modes) > 50 || int(modes[0].Duration) != normal || modes[len(modes)-1].Duration != 3 || (got.Warnings != nil) != (normal-2 > 50) {
			t.Fatalf("%d days give %v and %q", normal, modes, got.Warnings)
		}
	}
}

func TestMoneyThatMakesNoSenseIsRefused(t *testing.T) {
	for csv, want := range map[string]string{
		crashHeader + "Dig,5,100,6,160":                                    "cell D2: the crash duration \"6\" is longer",
		crashHeader + "Dig,5,100,3,60":                                     "cell E2: the crash cost \"60\" is less than the normal cost",
		crashHeader + "Dig,5,100,3ed,160":                                  "write both alike",
		crashHeader + "Dig,5,100,soon,160":                                 "not a duration",
		"Task,Mode,Duration,Crash time\nDig,slow,5,3":                      "both modes and a crash duration",
		digging + "Resource,Rate,Extra capacity,Overtime rate\nA,50,1,1.5": "less than the standard rate",
		digging + "Resource,Rate,Extra capacity,Overtime rate\nA,,1,150%":  "the resource has none",
		digging + "Setting,Value\nConstraints,cost 5":                      `write constraints as in "cost <= 700000`,
		digging + "Setting,Value\nAccrual,Start":                           "write Even or Finish",
		digging + "Setting,Value\nCredit limit,-5":                         "without the sign",
		digging + "Setting,Value\nPayment terms,net 99999999999":           "too long a time",
	} {
		_, err := spreadsheet.ReadCSV(csv, spreadsheet.Options{})
		wantFault(t, err, want)
	}
}

func TestATermIsLocatedAtItsOwnCell(t *testing.T) {
	got := readCSV(t, digging+"Setting,Value\nPenalty,5\nRetention,150")
	for field, want := range map[string]string{"penalty": "cell B5", "billing.retention": "cell B6"} {
		if place, _ := got.Place("spec.scheduling.projects[0]." + field); string(place) != want {
			t.Errorf("%s is in %s, want %s", field, place, want)
		}
	}
}

// contract has one best plan, which hires the crane and leaves South out.
const contract = `
objectives: [npv]
solver: {prices: {npv: 1.125}}
constraints: {peakCashNeed: {max: 5000.125}, npv: {min: -1}}
scheduling:
  calendar: {start: "2027-03-01", unit: Day}
  resources: [{name: Crane, kind: Renewable, capacity: 1, unitCost: 10, extra: {capacity: 1.5, hireCost: 7, unitCost: 2.5}}]
  projects:
    - name: North
      due: 3
      overhead: 100
      penalty: 50
      bonus: 20
      deadline: 2
      billing: {every: 5, delay: 2, retention: 0.07}
      activities: [{name: Lift, duration: 2, needs: {Crane: 2}, revenue: 1000}]
    - name: South
      optional: true
      activities: [{name: Dig, modes: [{name: slow, duration: 2, cost: 5}, {name: fast, duration: 1, cost: 9}]}]
`

func solvedContract(t *testing.T) *v1alpha1.Result {
	t.Helper()
	var spec v1alpha1.SchedulingProblemSpec
	must(t, yaml.UnmarshalStrict([]byte(contract), &spec))
	return solved(t, spec)
}

func TestAnExportKeepsMoneyAndChoices(t *testing.T) {
	result := solvedContract(t)
	readBack(t, result, func(format string, got v1alpha1.SchedulingProblemSpec) {
		var diff string
		if format == "XLSX" {
			diff = cmp.Diff(result.Constraints, got.Constraints) + cmp.Diff(v1alpha1.Prices{"npv": 1.125}, got.Solver.Prices)
			diff += cmp.Diff(result.Spec, got.Model, bindsNothing, cmpopts.IgnoreTypes(v1alpha1.Pin{}),
				cmpopts.IgnoreFields(v1alpha1.Resource{}, "Kind"), cmpopts.IgnoreFields(v1alpha1.Activity{}, "BaselineStart"))
		} else if len(got.Scheduling.Projects) != 1 || got.Constraints != nil || !slices.Contains(spreadsheet.LostInCSV(result), "the constraints") {
			t.Errorf("the CSV file has %v and %v, want only North, and the constraints named as lost", got.Scheduling.Projects, got.Constraints)
		}
		if diff != "" {
			t.Errorf("%s (-want +got):\n%s", format, diff)
		}
	})
}

func TestAnEmptyPlanIsExportedWithItsProblem(t *testing.T) {
	result := solvedContract(t)
	result.Spec.Scheduling.Projects[0].Optional = true
	var file bytes.Buffer
	must(t, spreadsheet.WriteXLSX(&file, result, v1alpha1.Plan{}, spreadsheet.Accounts{}))
	got, err := spreadsheet.ReadXLSX(file.Bytes(), spreadsheet.Options{})
	must(t, err)
	if projects := got.Spec.Scheduling.Projects; len(projects) != 2 || !projects[0].Optional || projects[0].Activities[0].Pinned.Start != nil {
		t.Errorf("it reads back as %v", projects)
	}
}
