package spreadsheet_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
)

func choosing(columns v1alpha1.ColumnTitles) v1alpha1.ReadOptions {
	return v1alpha1.ReadOptions{Columns: &columns}
}

// sameAs is a file as some tool or person writes it, and the same plan with the main titles.
type sameAs struct {
	name, csv, plain string
	columns          v1alpha1.ColumnTitles
}

func (s sameAs) run(t *testing.T) {
	t.Run(s.name, func(t *testing.T) {
		got, err := spreadsheet.ReadCSV(s.csv, spreadsheet.Options{ReadOptions: choosing(s.columns)})
		must(t, err)
		wantSameAs(t, got, s.plain)
	})
}

func wantSameAs(t *testing.T, got spreadsheet.Problem, plain string) {
	t.Helper()
	want, err := spreadsheet.ReadCSV(plain, spreadsheet.Options{})
	must(t, err)
	if diff := cmp.Diff(want.Spec, got.Spec, bindsNothing); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestTheTitlesOfOtherToolsAndLanguagesAreKnown(t *testing.T) {
	const (
		dated  = "Task,Start,Finish\nDig,2027-03-01,2027-03-03\nPour,2027-03-04,2027-03-05"
		linked = "ID,Task,Start,Finish,Predecessors\nS-1,Dig,2027-03-01,2027-03-03\nS-2,Wet,2027-03-01,2027-03-01\nS-3,Pour,2027-03-04,2027-03-05,S-1;S-2"
	)
	for _, s := range []sameAs{
		{name: "GanttProject", plain: dated, csv: "ID,Name,Begin date,End date,Coordinator\n0,Dig,2027-03-01,2027-03-03\n1,Pour,2027-03-04,2027-03-05"},
		{
			name: "TeamGantt", plain: "Task,Start,Finish,Milestone\nDig,2027-03-01,2027-03-03\nDone,2027-03-04,2027-03-04,yes",
			csv: "WBS #,Name / Title,Type,Start Date,End Date\n1,Shed,project,2027-03-01,2027-03-04\n1.1,Dig,task,2027-03-01,2027-03-03\n1.2,Done,milestone,2027-03-04,2027-03-04",
		},
		{name: "Jira without keys", plain: dated, csv: "Summary,Description,Start date,Due date\nDig,The pit,2027-03-01,2027-03-03\nPour,,2027-03-04,2027-03-05"},
		{
			name: "Jira with an epic and links", plain: linked,
			csv: "Summary,Issue key,Issue id,Parent,Custom field (Start date),Due date,Inward issue link (Blocks),Inward issue link (Blocks)\n" +
				"Dig,S-1,101,109,01/Mar/27 12:00 AM,03/Mar/27 12:00 AM\nWet,S-2,102,109,01/Mar/27,01/Mar/27\nPour,S-3,103,109,04/Mar/27,05/Mar/27,S-1,S-2\nShed,S-9,109",
		},
		{
			name: "Asana with a checklist", plain: dated,
			csv: "Task ID,Name,Section/Column,Start Date,Due Date,Parent task\n11,Dig,Doing,2027-03-01,2027-03-03\n12,Find the spade,,,,Dig\n13,Pour,Doing,2027-03-04,2027-03-05",
		},
		{
			name: "P6", plain: "ID,Task,Duration,Start,Constraint type,Constraint date\nA1,Dig,3,2027-03-01,SNET,2027-03-02",
			csv: "task_code,task_name,target_drtn_hr_cnt,start_date,cstr_type,cstr_date\n" +
				"Activity ID,Activity Name,Original Duration(d),(*)Start,Primary Constraint,Primary Constraint Date\nA1,Dig,3,2027-03-01,Start On or After,2027-03-02",
		},
		{
			name: "P6's table of links, and a level of effort", plain: "ID,Task,Duration,Predecessors\nA1,Dig,3\nA2,Pour,2,A1SS+1d",
			csv: "Activity ID,Activity Name,Activity Type,Original Duration(d)\nA1,Dig,Task Dependent,3\nA2,Pour,Task Dependent,2\nA3,Watch,Level of Effort,30\n\n" +
				"Predecessor,Successor,Relationship Type,Lag(d)\nA1,A2,SS,1",
		},
		{name: "Project's Summary beside a description", plain: "Task,Duration\nDig,3", csv: "Description,Summary,Duration\nDig,No,3"},
		{
			name: "Spanish",
			plain: "ID,Task,Duration,Start,Predecessors,Resources,Active,Constraint type,Constraint date\n" +
				"1,Cavar,1 wk,2027-01-04,,Grúa,yes\n2,Curar,2 edays,,1SS+1d,,yes,SNET,2027-04-06\n3,Otra,1,,,,no\n\nResource,Kind,Max units,Rate\nGrúa,Work,1,5/h",
			csv: "Id;Nombre de tarea;Duración;Comienzo;Predecesoras;Nombres de los recursos;Activo;Tipo de restricción;Fecha de restricción\n" +
				"1;Cavar;1 sem.;4 de enero de 2027;;Grúa;Sí;;NOD\n2;Curar;2 díast;;1CC+1 día;;Sí;No comenzar antes del;mar 6 abr 27\n3;Otra;1;;;;No\n\n" +
				"Nombre del recurso;Tipo;Capacidad máxima;Tasa estándar\nGrúa;Trabajo;100%;5,00 €/hora",
		},
	} {
		s.run(t)
	}
}

func TestAHeaderMayHaveTwoRows(t *testing.T) {
	const plain = "Task,Start,Finish\nDig,2027-03-01,2027-03-03"
	for _, s := range []sameAs{
		{name: "each title split", plain: plain, csv: "TASK,TASK,TASK,START,DUE\nID,TITLE,OWNER,DATE,DATE\n1,Dig,Site office,2027-03-01,2027-03-03"},
		{name: "either row a header", plain: plain, csv: "Task,Start,End\nName,Date,Date\nDig,2027-03-01,2027-03-03"},
		{name: "some titles split", plain: plain, csv: "Depot\n,Start,End\nTask,Date,Date\nDig,2027-03-01,2027-03-03"},
		{name: "a unit below", plain: "Task,Duration (weeks)\nDig,2", csv: "Task,Duration\nname,(weeks)\nDig,2"},
		{
			name: "groups of columns", plain: "Task,Start,Finish,Actual start,Actual finish\nDig,2027-03-01,2027-03-03,2027-03-02,2027-03-05",
			csv: "Task,Planned,,Actual,\n,Start,Finish,Start,Finish\nDig,2027-03-01,2027-03-03,2027-03-02,2027-03-05",
		},
		{name: "a title is no upper row", plain: plain, csv: "Project,,\nName,Start,Finish\nDig,2027-03-01,2027-03-03"},
		{name: "a heading is no lower row", plain: plain, csv: "Task,Start,Finish\nGround,-,-\nDig,2027-03-01,2027-03-03"},
	} {
		s.run(t)
	}
}

func TestStartsCountFromOneIfTheTableShowsIt(t *testing.T) {
	const fromZero = "Task,Start,Duration\nClear,0,3\nPlant,3,2"
	for _, s := range []sameAs{
		{name: "Excel's planner", plain: fromZero, csv: "ACTIVITY,PLAN START,PLAN DURATION\nClear,1,3\nPlant,4,2"},
		{name: "the first day", plain: fromZero, csv: "Task,Start day,Days\nClear,1,3\nPlant,4,2"},
		{name: "the last period", plain: fromZero, csv: "Task,Start,End,Duration\nClear,1,3,3\nPlant,4,5,2"},
		{name: "a day 0", plain: fromZero, csv: "Task,Start day,Days\nClear,0,3\nPlant,3,2"},
		{name: "the period after", plain: "Task,Start,Duration\nClear,1,3", csv: "Task,Start day,End day,Days\nClear,1,4,3"},
	} {
		s.run(t)
	}
}

func TestAChosenColumnIsReadAsItsField(t *testing.T) {
	for _, s := range []sameAs{
		{
			name: "one title in two tables", plain: "Task,Duration,Resources\nGrave,3,Hold\n\nResource,Capacity\nHold,2",
			csv:     "Navn;Dage;Folk\nGrave;3;Hold\n\nNavn;Antal\nHold;2",
			columns: v1alpha1.ColumnTitles{"task": "navn", "Duration": "Dage", "Resources": "Folk", "Resource": "Navn", "Capacity": "Antal"},
		},
		{
			name: "before a known title, and with its own unit", plain: "Task,Duration (weeks)\nDig,2",
			csv: "Task,Duration,Worst case (weeks)\nDig,1,2", columns: v1alpha1.ColumnTitles{"Duration": "Worst case (weeks)"},
		},
		{
			name: "in place of its own field", plain: "Task,Duration,Deadline\nDig,2,5",
			csv: "Task,Duration,Due date\nDig,2,5", columns: v1alpha1.ColumnTitles{"Deadline": "Due date"},
		},
		{
			name: "a selection", plain: "Project,Cost 1,Cost 2,Noise (min)\nVej,4,5,6\n\nPeriod,Budget\n1,9\n2,9",
			csv:     "Anlæg,I år,€,Støj\nVej,4,5,6\n\nÅr,Ramme\n1,9\n2,9",
			columns: v1alpha1.ColumnTitles{"Project": "Anlæg", "Cost 1": "I år", "Cost 2": "€", "Noise (min)": "Støj", "Period": "År", "Budget": "Ramme"},
		},
		{
			name: "a rollout", plain: "Project,Unit cost,Unit benefit,Budgets\nLamper,2,3,50",
			csv:     "Tiltag,Pris,Nytte,Ramme\nLamper,2,3,50",
			columns: v1alpha1.ColumnTitles{"Project": "Tiltag", "Unit cost": "Pris", "Unit benefit": "Nytte", "Budgets": "Ramme"},
		},
	} {
		s.run(t)
	}
}

func TestTitlesThatAreNotKnownAreListedWithTheirRemedy(t *testing.T) {
	const danish = "Plan for skuret;;\nOpgave;Dage;Ansvar, navn\nGrave;3;"
	for _, tt := range []struct {
		csv     string
		columns v1alpha1.ColumnTitles
		want    string
	}{
		{danish, nil, `the titles found are "Opgave", "Dage", "Ansvar, navn"`},
		{danish, nil, `--column FIELD=TITLE, as in --column "Task=Opgave"`},
		{danish, v1alpha1.ColumnTitles{"Task": "Opgave"}, `as in --column "Duration=Dage"`},
		{danish, v1alpha1.ColumnTitles{"Task": "Opgave", "Duraton": "Dage"}, `unknown field "Duraton"; did you mean "Duration"?`},
		{danish, v1alpha1.ColumnTitles{"Task": "Opgave", "Duration": "Dag"}, `unknown title "Dag"; did you mean "Dage"?`},
		{danish, v1alpha1.ColumnTitles{"Task": ""}, "the title is missing"},
		{"Task,Duration\nDig,1", v1alpha1.ColumnTitles{"Cost": "Price"}, `--column "Cost=Price": unknown title "Price"`},
		{"Task,Duration,Price\nDig,1,2", v1alpha1.ColumnTitles{"Capacity": "Price"}, "the table with that column has no such field"},
	} {
		_, err := spreadsheet.ReadCSV(tt.csv, spreadsheet.Options{ReadOptions: choosing(tt.columns)})
		wantFault(t, err, tt.want)
	}
}
