package spreadsheet

import (
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// field is what a column, or a setting, stands for.
type field struct {
	// title is the one that we write.
	title string
	// aliases are its other titles, separated by commas, with the likeliest first.
	aliases string
	holds   valueKind
	// numbered is true if it may take several columns, as Cost 1 and Cost 2.
	numbered bool
}

// valueKind is what a field's cells hold. Amounts show the file's decimal mark, and dates its date order.
type valueKind int

const (
	_ valueKind = iota // Plain words.
	// names are never taken for placeholders, even if they are NA or a dash.
	names
	amounts
	dates
)

// The fields of activities.
var (
	id = &field{title: "ID", aliases: "Task ID, Activity ID, #, No, Nr, N°, Number, Task No, Task #, Row, Row #, Row number, Code, Key, " +
		"Activity code, Task code, Vorgangsnummer, Nummer, Numéro"}
	activityName = &field{title: "Task", holds: names, aliases: "Task name, Activity, Activity name, Name, Tasks, Activities, Job, Work package, Primary column, " +
		"Vorgangsname, Vorgang, Aufgabe, Aktivität, Tätigkeit, Arbeitspaket, Nom de la tâche, Tâche, Activité, Nom"}
	title = &field{title: "Title", holds: names, aliases: "Task title, Description, Task description, Activity description, " +
		"Titel, Bezeichnung, Beschreibung, Titre, Libellé, Désignation"}
	inProject    = &field{title: "Project", holds: names, aliases: "Project name, Projekt, Projektname, Projet, Nom du projet"}
	wbs          = &field{title: "WBS", aliases: "Outline number, WBS code, PSP, PSP-Code, Gliederungsnummer, Numéro hiérarchique"}
	outlineLevel = &field{title: "Outline level", aliases: "Indent level, Gliederungsebene, Niveau hiérarchique"}
	mode         = &field{title: "Mode", holds: names, aliases: "Modus, Variant, Variante"}
	duration     = &field{title: "Duration", holds: amounts, aliases: "Original duration, Planned duration, Estimated duration, Dur, " +
		"Task duration, Activity duration, Expected duration, Normal duration, Dauer, Durée, Working days, Work days, Arbeitstage, " +
		"Days, Number of days, No. of days, Tage, Jours, Weeks, Wochen, Semaines, Months, Hours, Stunden, Heures, " +
		"Activity time, Expected time, Estimated time, Normal time, Time required, Time, Estimate, Length"}
	summary      = &field{title: "Summary", aliases: "Sammelvorgang, Récapitulatif, Récapitulative"}
	milestone    = &field{title: "Milestone", aliases: "Meilenstein, Jalon"}
	active       = &field{title: "Active", aliases: "Aktiv, Actif"}
	predecessors = &field{title: "Predecessors", numbered: true, aliases: "Predecessor details, Predecessor, Immediate predecessors, Immediate predecessor, " +
		"Predecessor IDs, Predecessor ID, Predecessor tasks, Predecessor activities, Preceding activities, Preceding activity, Preceded by, " +
		"Pred, Preds, Depends on, Dependent on, Depends, Dependencies, Dependency, Prerequisites, Prerequisite, Blocked by, After, Start after, " +
		"Vorgänger, Abhängigkeiten, Abhängig von, Prédécesseurs, Prédécesseur, Antécédents"}
	successors = &field{title: "Successors", numbered: true, aliases: "Successor, Successor IDs, Immediate successors, Followed by, Nachfolger, Successeurs"}
	linkType   = &field{title: "Link type", aliases: "Relationship type, Relationship, Dependency type, Type, Anordnungsbeziehung, Type de liaison"}
	linkLag    = &field{title: "Lag", holds: amounts, aliases: "Lag time, Zeitabstand, Décalage"}
	needs      = &field{title: "Resources", numbered: true, aliases: "Resource names, Resource, Resource name, " +
		"Required resources, Resources required, Resources needed, Assigned resources, Needs, Assigned to, Assignee, " +
		"Ressourcennamen, Ressourcen, Ressource, Zugewiesen an, Noms ressources, Ressources, Attribué à"}
	activityCost = &field{title: "Cost", holds: amounts, aliases: "Costs, Total cost, Estimated cost, Planned cost, Kosten, Coût, Coûts"}
	// fixedCost is Microsoft Project's cost without that of the resources.
	fixedCost = &field{title: "Fixed cost", holds: amounts, aliases: "Feste Kosten, Fixkosten, Coût fixe"}
	revenue   = &field{title: "Revenue", holds: amounts, aliases: "Income, Erlös, Einnahmen, Recette, Revenu"}
	start     = &field{title: "Start", holds: dates, aliases: "Start date, Planned start, Scheduled start, Begin, " +
		"Anfang, Anfangstermin, Beginn, Startdatum, Début, Date de début"}
	finish = &field{title: "Finish", holds: dates, aliases: "Finish date, End, End date, Planned finish, Scheduled finish, " +
		"Ende, Endtermin, Enddatum, Fertig stellen, Fin, Date de fin, Due date, Due"}
	pinned       = &field{title: "Pinned", aliases: "Fixed, Locked, Fixiert, Figé"}
	pinnedStart  = &field{title: "Pinned start", holds: dates, aliases: "Must start on, Fixed start"}
	actualStart  = &field{title: "Actual start", holds: dates, aliases: "Actual start date, Aktueller Anfang, Ist-Anfang, Début réel"}
	actualFinish = &field{title: "Actual finish", holds: dates, aliases: "Actual finish date, Actual end, Actual end date, Aktuelles Ende, Ist-Ende, Fin réelle"}
	notBefore    = &field{title: "Not before", holds: dates, aliases: "Start no earlier than, Earliest start, Release date, " +
		"Nicht vor, Pas avant"}
	deadline       = &field{title: "Deadline", holds: dates, aliases: "Finish no later than, Stichtag, Frist, Échéance, Date limite"}
	baselineStart  = &field{title: "Baseline start", holds: dates, aliases: "Geplanter Anfang, Début de référence, Début planifié"}
	constraintType = &field{title: "Constraint type", aliases: "Einschränkungsart, Type de contrainte"}
	constraintDate = &field{title: "Constraint date", holds: dates, aliases: "Einschränkungstermin, Date de contrainte"}
)

// The fields of resources and their assignments.
var (
	resourceName = &field{title: "Resource", holds: names, aliases: "Resource name, Resources, Name, Role, Trade, Team, Ressource, Ressourcenname, Nom de la ressource, Nom"}
	resourceKind = &field{title: "Kind", aliases: "Type, Resource type, Art, Typ"}
	capacity     = &field{title: "Capacity", holds: amounts, aliases: "Available, Availability, Units available, Limit, Maximum, Max, Headcount, Quantity, Units, " +
		"Kapazität, Verfügbar, Anzahl, Capacité, Disponibilité, Quantité"}
	// maxUnits is Microsoft Project's capacity, which an activity may exceed there.
	maxUnits = &field{title: "Max units", holds: amounts, aliases: "Max. Einheiten, Capacité max., Unités max."}
	unitCost = &field{title: "Unit cost", holds: amounts, aliases: "Cost per unit, Rate, Standard rate, Std. rate, Unit price, " +
		"Cost per hour, Cost per day, Cost per week, Hourly rate, Daily rate, Day rate, Stundensatz, Tagessatz, Taux horaire, Taux journalier, " +
		"Stückkosten, Standardsatz, Satz, Coût unitaire, Taux standard, Tx. standard, Taux"}
	from             = &field{title: "From", holds: dates, aliases: "Available from, Von, Ab, Du, De"}
	to               = &field{title: "To", holds: dates, aliases: "Until, Available to, Available until, Bis, Au, Jusqu'au"}
	assignedActivity = &field{title: "Task", holds: names, aliases: "Task ID, Task name, Activity, Vorgangsname, Vorgang, Nom de la tâche, Tâche"}
	assignedUnits    = &field{title: "Units", holds: amounts, aliases: "Assignment units, Amount, Quantity, Einheiten, Unités"}
)

// The fields of projects, in each model.
var (
	projectName = &field{title: "Project", holds: names, aliases: inProject.aliases + ", Name, Candidate, Initiative, Measure, Maßnahme, Nom"}
	release     = &field{title: "Release", holds: dates, aliases: "Release date, Not before, Earliest start, Freigabe"}
	due         = &field{title: "Due", holds: dates, aliases: "Due date, Fällig, Fälligkeit, Date due"}
	weight      = &field{title: "Weight", holds: amounts, aliases: "Gewicht, Poids"}
	investment  = &field{title: "Investment", holds: amounts, aliases: "Investition, Investissement"}
	payment     = &field{title: "Payment", holds: amounts, aliases: "Zahlung, Paiement"}

	costs     = &field{title: "Cost", holds: amounts, numbered: true, aliases: activityCost.aliases + ", Project cost, Outlay, Capex, Investment, " + investment.aliases}
	after     = &field{title: "After", numbered: true, aliases: "Requires, Predecessors, Depends on, Nach, Vorgänger, Après, Prédécesseurs"}
	excludes  = &field{title: "Excludes", numbered: true, aliases: "Conflicts with, Schließt aus, Exclut"}
	mandatory = &field{title: "Mandatory", aliases: "Required, Pflicht, Obligatoire"}
	synergies = &field{title: "Synergies", aliases: "Synergy, Synergien"}

	units           = &field{title: "Units", holds: amounts, aliases: "Quantity, Einheiten, Anzahl, Unités, Quantité"}
	unitBenefit     = &field{title: "Unit benefit", holds: amounts, aliases: "Benefit per unit, Stücknutzen, Nutzen je Einheit, Bénéfice unitaire"}
	separable       = &field{title: "Separable", aliases: "Teilbar, Divisible"}
	maxDuration     = &field{title: "Max duration", holds: amounts, aliases: "Maximum duration, Max. Dauer, Durée max."}
	savingPerPeriod = &field{title: "Saving per period", holds: amounts, aliases: "Ersparnis je Periode, Économie par période"}
)

// The fields of budgets, holidays and settings.
var (
	period      = &field{title: "Period", aliases: "Year, Quarter, Month, Jahr, Période, Année"}
	budget      = &field{title: "Budget", holds: amounts, aliases: "Budgets"}
	target      = &field{title: "Target", holds: amounts, aliases: "Targets, Ziel, Cible"}
	holiday     = &field{title: "Holiday", holds: dates, aliases: "Holidays, Feiertag, Feiertage, Jour férié, Jours fériés"}
	date        = &field{title: "Date", holds: dates, aliases: "From, Start, Start date, Datum, Von, Du"}
	lastDate    = &field{title: to.title, holds: dates, aliases: to.aliases + ", End, End date, Finish"}
	settingName = &field{title: "Setting", aliases: "Settings, Parameter, Einstellung, Paramètre"}
	value       = &field{title: "Value", aliases: "Values, Wert, Valeur"}
)

// The fields that describe a plan. An export writes them, and the reader ignores them.
var (
	chosen    = &field{title: "Chosen"}
	built     = &field{title: "Built", numbered: true}
	available = &field{title: "Available"}
	spent     = &field{title: "Spent"}
	benefit   = &field{title: "Benefit"}
)

// The fields of working time and of progress.
var (
	workCalendar            = &field{title: "Calendar", holds: names, aliases: "Task calendar, Base calendar, Calendar name, Kalender, Vorgangskalender, Basiskalender, Calendrier"}
	ignoreResourceCalendars = &field{title: "Ignore resource calendars", aliases: "Ignore resource calendar"}
	continuous              = &field{title: "Continuous"}
	maxLag                  = &field{title: "Max lag", holds: amounts, aliases: "Maximum lag"}
	lagCalendar             = &field{title: "Lag calendar", holds: names}
	softDeadline            = &field{title: "Soft deadline", holds: dates}
	heldWhilePaused         = &field{title: "Held while paused"}
	shift                   = &field{title: "Shift", aliases: "Shifts, Schicht"}
	cycle                   = &field{title: "Cycle", aliases: "Rota"}
	closed                  = &field{title: "Closed"}
	statusDate              = &field{title: "Status date", holds: dates, aliases: "Data date, Statusdatum"}
	percentComplete         = &field{title: "% complete", holds: amounts, aliases: "Percent complete, Activity % complete, % abgeschlossen, % achevé"}
	remainingDuration       = &field{title: "Remaining duration", holds: amounts, aliases: "Remaining, Verbleibende Dauer, Durée restante"}
	baselineFinish          = &field{title: "Baseline finish", holds: dates, aliases: "Geplantes Ende, Fin de référence"}
	taskMode                = &field{title: "Task mode", aliases: "Vorgangsmodus, Mode Tâche"}
)

// The fields that an export writes for people, and that the reader ignores.
var (
	paused      = &field{title: "Paused"}
	calendars   = &field{title: "Calendars"}
	linkDetails = &field{title: "Link details"}
	missedBy    = &field{title: "Missed by"}
)

// The settings.
var (
	planStart = &field{title: "Plan start", holds: dates, aliases: "Start date, Project start, Project start date, Start, " +
		"Projektanfang, Projektstart, Startdatum, Début du projet, Date de début"}
	timeUnit     = &field{title: "Time unit", aliases: "Zeiteinheit, Unité de temps"}
	workdays     = &field{title: "Workdays", aliases: "Working days, Arbeitstage, Jours ouvrés"}
	workingTimes = &field{title: "Working times", aliases: "Working hours, Arbeitszeiten, Horaires"}
	holidays     = &field{title: "Holidays", holds: dates, aliases: "Feiertage, Jours fériés"}
	specialDays  = &field{title: "Special days"}
	horizon      = &field{title: "Horizon", holds: dates, aliases: "Horizont"}
	discountRate = &field{title: "Discount rate", holds: amounts, aliases: "Annual discount rate, Zinssatz, Taux d'actualisation"}
	budgets      = &field{title: "Budgets", holds: amounts, aliases: "Budget"}
	targets      = &field{title: "Targets", holds: amounts, aliases: "Ziele, Cibles"}
	carryOver    = &field{title: "Carry over", aliases: "Übertrag, Report"}
	totalBudget  = &field{title: "Total budget", holds: amounts, aliases: "Gesamtbudget, Budget total"}
	totalTarget  = &field{title: "Total target", holds: amounts, aliases: "Gesamtziel, Cible totale"}
	objectives   = &field{title: "Objectives", aliases: "Zielgrößen, Objectifs"}
	notReadBack  = &field{title: "Not read back"}
)

// vagueDurations are titles that may also mean effort, money or metres. They are ignored if the table
// has a start and a finish.
var vagueDurations = locale.NewWords(map[bool]string{true: "Hours, Stunden, Heures, Time, Estimated time, Time required, Estimate, Length"})

// vocabulary finds fields by the keys of their titles.
type vocabulary map[string]fieldMatch

type fieldMatch struct {
	field *field
	// rank decides between two columns for one field. The lower is read.
	rank int
}

func newVocabulary(fields ...*field) vocabulary {
	v := vocabulary{}
	for _, f := range fields {
		for rank, title := range strings.Split(f.title+","+f.aliases, ",") {
			if key := locale.Key(title); key != "" && v[key].field == nil {
				v[key] = fieldMatch{f, rank}
			}
		}
	}
	return v
}
