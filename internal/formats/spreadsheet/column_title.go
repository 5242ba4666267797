package spreadsheet

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// columnTitle is a column's title, taken apart.
type columnTitle struct {
	text string
	// key is the locale.Key of the whole title. The stem leaves out a remark or a number.
	key, stem string
	// rated is the key of what a rate is of, such as Overhead in "Overhead per day (€)".
	rated string
	// remark is what stands in brackets.
	remark string
	// unit is the one that the title gives, as in Duration (weeks).
	unit locale.Unit
	// elapsed is true if days off count in that unit, as in Duration (calendar days).
	elapsed bool
	// scale is the factor that the title gives its amounts, as in Cost (k€), or else 0.
	scale float64
	// inPeriods is true of a title such as Start period, whose numbers are never dates.
	inPeriods bool
	// number is that of a title such as Cost 2, or else unnumbered.
	number int
	// criterion has a name if the title names a criterion of a selection, as Noise (min) does.
	criterion v1alpha1.Criterion
	hasSense  bool
	// choices are what the user has said that the title stands for. Each has that field in chosenAs.
	choices  []columnTitle
	chosenAs string
}

const (
	unnumbered = -1
	// maxColumns bounds the time of comparing each title with every other.
	maxColumns = 2000
	// maxTitleBytes keeps a cell of prose from being parsed as a title.
	maxTitleBytes = 400
	// periodWord follows the title of a column that counts in periods.
	periodWord = "period"
)

var (
	numberedTitle      = regexp.MustCompile(`(?is)^(.+?)[\s,_]*(?:\b(?:in|from)\s+)?(?:(?:\b|_)(?:p[eé]r[ií]od[eo]?|year|jahr|ann[eé]e|año|quarter|month|[ypqt]))?[\s_]*(\d{1,6})$`)
	criterionWithSense = regexp.MustCompile(`(?is)^(.+?)\s*[(\[（]\s*(max|min)(imi[sz]e|imum)?\s*[)\]）]$`)
	// qualifiedTitle matches a title with a remark in brackets, or with a last word.
	qualifiedTitle = regexp.MustCompile(`(?is)^(.+?)\s*[(\[（]([^()\[\]]*)[)\]）]$|^(.+?)(?:[\s_]+(?:in|en|per|pro|par|por))?[\s_/]+([\pL\p{Sc}]+)$`)
	currency       = regexp.MustCompile(`^(?:\p{Sc}|(?i:usd|eur|gbp|chf|euro))$`)
)

// usualCriteria are the criteria whose titles need no (max) or (min). Maximizing is the default.
var usualCriteria = locale.NewWords(map[v1alpha1.Sense]string{"": "Benefit", v1alpha1.Minimize: "Risk"})

// rateTitles are the titles that have their unit of time in an adjective.
var rateTitles = locale.NewWords(map[locale.Unit]string{locale.Hour: "Hourly rate", locale.Day: "Daily rate", locale.Year: "Annual discount rate"})

func parseTitle(text string) columnTitle {
	t := columnTitle{text: text, number: unnumbered}
	if text == "" || len(text) > maxTitleBytes {
		return t
	}
	t.key = locale.Key(text)
	text = t.takeNumber(text)
	if parts := criterionWithSense.FindStringSubmatch(text); parts != nil && !isInMinutes(parts[1], parts[2]+parts[3]) {
		t.criterion.Name, t.hasSense = v1alpha1.ObjectiveName(parts[1]), true
		if strings.EqualFold(parts[2], "min") {
			t.criterion.Sense = v1alpha1.Minimize
		}
		return t
	}

	t.unit = cmp.Or(locale.Units[t.key], rateTitles[t.key])
	rate := text
	if parts := qualifiedTitle.FindStringSubmatch(text); parts != nil {
		remark := parts[2] + parts[4]
		rate = cmp.Or(parts[1], text)
		t.remark = parts[2]
		t.unit = cmp.Or(unitIn(remark), t.unit)
		t.inPeriods = strings.HasPrefix(locale.Key(remark), periodWord)
		if unit := elapsedUnitIn(remark); unit != "" {
			t.unit, t.elapsed = unit, true
		}
		t.scale = locale.Scale(remark)
		if parts[1] != "" || t.unit != "" || t.inPeriods || t.scale != 0 || currency.MatchString(remark) {
			text = t.takeNumber(parts[1] + parts[3])
		}
	}
	t.stem = locale.Key(text)
	if amount, per := locale.CutRate(rate); per != "" {
		if unit, known := unitNamed(per); known {
			t.rated, t.unit, t.elapsed = locale.Key(amount), cmp.Or(t.unit, unit.Unit), t.elapsed || unit.Elapsed
		}
	}
	if sense, usual := usualCriteria[t.stem]; usual {
		t.criterion = v1alpha1.Criterion{Name: v1alpha1.ObjectiveName(text), Sense: sense}
	}
	return t
}

// takeNumber records the number that ends a title, unless one is known, and returns the rest.
func (t *columnTitle) takeNumber(text string) string {
	parts := numberedTitle.FindStringSubmatch(text)
	if parts == nil || t.number != unnumbered {
		return text
	}
	t.number, _ = strconv.Atoi(parts[2])
	return parts[1]
}

// isRate is true of a title such as Cost per day.
func (t columnTitle) isRate() bool { return t.unit != "" || t.inPeriods }

// isInMinutes distinguishes Duration (min) from a criterion that is to be minimised.
func isInMinutes(stem, remark string) bool {
	return strings.EqualFold(remark, "min") && activityTable.fields[locale.Key(stem)].field == duration
}

// unitIn returns the unit of time that ends a remark such as "in weeks" or "€/h".
func unitIn(remark string) locale.Unit {
	unit, _ := locale.Units.Find(remark[strings.LastIndexAny(remark, " /")+1:])
	return unit
}

// elapsedUnitIn returns the unit of a remark such as "in calendar days", and none for working time.
func elapsedUnitIn(remark string) locale.Unit {
	// In a cell, ft is short for elapsed days in German. In a title it is feet.
	if len(remark) < len("edays") {
		return ""
	}
	_, per := locale.CutRate(" " + remark) // With the space, "per calendar day" alone is a rate too.
	if unit, _ := unitNamed(cmp.Or(per, strings.TrimPrefix(strings.TrimPrefix(remark, "in "), "en "))); unit.Elapsed {
		return unit.Unit
	}
	return ""
}

// unitNamed returns one of the unit that words such as "week" or "calendar day" name.
func unitNamed(words string) (_ locale.Span, known bool) {
	spans, err := locale.ParseDuration("1 "+words, "")
	if err != nil || spans[0].Unit == "" || spans[0].Unit == locale.Percent {
		return locale.Span{}, false
	}
	return spans[0], true
}

// matchIn returns the field of a vocabulary that the title names, which is nil if there is none.
func (t columnTitle) matchIn(v vocabulary) fieldMatch {
	if whole, found := v[t.key]; found {
		return whole
	}
	if rated, found := v[t.rated]; found && rated.field.isRate {
		return rated
	}
	stem, found := v[t.stem]
	switch f := stem.field; {
	case !found, t.number != unnumbered && !f.numbered:
		return fieldMatch{}
	case (f == activityCost || f == revenue || f == hireCost) && t.isRate():
		return fieldMatch{}
	}
	return stem
}
