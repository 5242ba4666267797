package spreadsheet

import (
	"cmp"
	"math"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

var accruals = locale.NewWords(map[v1alpha1.Accrual]string{v1alpha1.AccrualEven: "Even", v1alpha1.AccrualAtFinish: "At finish"})

// contractReader reads what projects pay and are paid over time. It needs the model's time axis,
// which may be finer than the file's periods, and open for longer than the plan's calendar.
type contractReader struct {
	*timescale
	periodsInWeek float64
}

// readContracts gives each project of a model the terms in its own row, or else those of the settings.
func (s *scheduleReader) readContracts(lowered planner.Lowered) {
	model := lowered.Model
	r := contractReader{s.timescale, s.countInWeek(locale.Span{Amount: float64(s.period.count), Unit: s.period.unit})}
	if model.Calendar != nil {
		axis, _ := calendar.New(*model.Calendar) // Lowering has counted with it.
		r.periodsInWeek = axis.Timetable().PeriodMinutes(v1alpha1.Week) / axis.PeriodMinutes()
	}
	rows, anyIsDue := map[*planner.Project]record{}, false
	for _, p := range s.projects {
		rows[&p.Project], anyIsDue = p.row, anyIsDue || !p.Due.IsZero()
	}
	var billed cell
	for i, source := range lowered.Projects {
		p, rec := &model.Projects[i], rows[source]
		term := func(f *field) cell {
			// A setting passes over a project that is never due. If none is, validation says so.
			if rec.hasValue(f) || (f == penalty || f == bonus) && p.Due == nil && anyIsDue {
				return rec.cell(f)
			}
			return s.setting(f)
		}
		for name, f := range map[string]*field{"overhead": overhead, "penalty": penalty, "bonus": bonus, "billing": paymentTerms, "billing.retention": retention} {
			if c := term(f); !c.isEmpty() {
				s.rows[schedulingPath.Field("projects").Index(i)+fault.Place("."+name)] = c.place()
			}
		}
		p.Optional = s.boolean(rec.cell(optional))
		p.Overhead, p.Penalty, p.Bonus = r.perPeriod(overhead, term(overhead)), r.perPeriod(penalty, term(penalty)), r.perPeriod(bonus, term(bonus))
		billing := r.paymentTermsIn(term(paymentTerms))
		if billing != (v1alpha1.Billing{}) {
			billed = term(paymentTerms)
		}
		if billing.Retention = r.retentionIn(term(retention)); billing != (v1alpha1.Billing{}) {
			p.Billing = &billing
		}
	}
	model.Accrual = r.accrual(billed)
}

// countInWeek returns how often a span fits in a mean week. One without a unit counts what a bare duration does.
func (t *timescale) countInWeek(span locale.Span) float64 {
	const weeksInYear, monthsInYear = 365.25 / calendar.DaysInWeek, 12
	if span.Unit == "" {
		span.Amount, span.Unit = span.Amount*float64(t.counted.count), t.counted.unit
	}
	on := t.axis.Work
	if span.Elapsed {
		on = planner.TwentyFourHours
	}
	switch span.Unit {
	case locale.Year:
		return 1 / (span.Amount * weeksInYear)
	case locale.Month:
		return monthsInYear / (span.Amount * weeksInYear)
	}
	return on.PeriodMinutes(v1alpha1.Week) / (span.Amount * on.PeriodMinutes(v1alpha1.TimeUnit(span.Unit)))
}

// perPeriod reads an amount for some unit of time, such as 5000 per calendar day.
func (r contractReader) perPeriod(f *field, c cell) float64 {
	if c.isEmpty() {
		return 0
	}
	if strings.Contains(c.Text+c.Unit+c.column.remark, "%") {
		r.warnings.addf(c.place(), "the %s is a percentage, and was not read; write an amount, as in 1800 per day", strings.ToLower(f.title))
		return 0
	}
	amount, per := r.rate(c)
	each := locale.RoundOffNoise(amount * r.countInWeek(per) / r.periodsInWeek)
	if amount != 0 && (!c.column.inPeriods || each != amount) {
		r.warnings.addMinorf(c.place(), "the %s was taken for each %s, which makes %s a period", strings.ToLower(f.title), r.describe(per), locale.FormatNumber(math.Round(each*100)/100))
	}
	return each
}

// describe names the unit of a rate, and says which days or hours count.
func (r contractReader) describe(per locale.Span) string {
	switch unit := cmp.Or(per.Unit, r.counted.unit); {
	case per.Unit == "" && r.counted.count > 1:
		return strings.ToLower(timeUnit.title)
	case unit == locale.Week || unit == locale.Month || unit == locale.Year:
		return strings.ToLower(string(unit))
	case per.Elapsed:
		return "calendar " + strings.ToLower(string(unit))
	default:
		return "working " + strings.ToLower(string(unit))
	}
}

// retentionIn reads a share. No client keeps back all, so a bare number from 1 up is a percentage.
func (r contractReader) retentionIn(c cell) float64 {
	share := r.unscaledNumber(c)
	if share == 0 || strings.Contains(c.Text+c.Unit, "%") || share < 1 && !strings.Contains(c.column.text, "%") {
		return share
	}
	r.warnings.addMinorf(c.place(), "the retention %s was taken for %[1]s%%", c.Text)
	return locale.RoundOffNoise(share / complete)
}

// accrual is Even by default if a cell has payment terms, since work that is billed as it goes is paid for as it goes.
func (r contractReader) accrual(terms cell) v1alpha1.Accrual {
	c := r.setting(accrual)
	stated, known := accruals.Find(c.Text)
	switch {
	case !known && !c.isEmpty():
		r.faults.Addf(c.place(), "%q is no accrual; write %s or %s", c.Text, v1alpha1.AccrualEven, v1alpha1.AccrualAtFinish)
	case stated == v1alpha1.AccrualAtFinish:
		return "" // It is the model's default.
	case !known && !terms.isEmpty():
		r.warnings.addMinorf(terms.place(), "with payment terms, costs and revenue arise evenly as a task works; to have them at its finish, set %s to %s", accrual.title, v1alpha1.AccrualAtFinish)
		return v1alpha1.AccrualEven
	}
	return stated
}
