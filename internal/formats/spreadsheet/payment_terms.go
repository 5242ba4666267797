package spreadsheet

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

var (
	wordOrNumber = regexp.MustCompile(`\d+(?:[.,]\d+)?|[\pL%]+`)
	// fillers say nothing of when an invoice is sent or paid.
	fillers      = locale.NewWords(map[bool]string{true: "Net"})
	everyWords   = locale.NewWords(map[bool]string{true: "Every"})
	workdayWords = locale.NewWords(map[bool]string{true: "Workday"})
	frequencies  = locale.NewWords(map[locale.Span]string{
		{Amount: 1, Unit: locale.Week}:  "Weekly",
		{Amount: 2, Unit: locale.Week}:  "Fortnightly",
		{Amount: 1, Unit: locale.Month}: "Monthly",
		{Amount: 3, Unit: locale.Month}: "Quarterly",
	})
)

// paymentTermsIn reads how often a project invoices, and how much later it is paid.
func (r contractReader) paymentTermsIn(c cell) (billing v1alpha1.Billing) {
	if c.isEmpty() {
		return billing
	}
	every, delay, ok := parsePaymentTerms(c.Text, cmp.Or(c.column.unit, locale.Day))
	if !ok {
		r.warnings.addf(c.place(), `the payment terms %q were not read; write them as "monthly + 30 days", "every 2 weeks" or "net 30"`, c.Text)
		return billing
	}
	periodsIn := func(span locale.Span) int32 {
		if span.Amount == 0 {
			return 0
		}
		if periods := r.periodsInWeek / r.countInWeek(span); r.isWithinReach(c, periods) {
			return int32(math.Round(periods))
		}
		return 0
	}
	interval := max(1, periodsIn(every))
	if billing.Delay = periodsIn(delay); interval > 1 {
		billing.Every = &interval
	}
	if every.Unit != "" || delay.Unit != "" {
		r.warnings.addMinorf(c.place(), "%q was taken for billing with every: %d and delay: %d, in periods, of which a week has %.4g", c.Text, interval, billing.Delay, r.periodsInWeek)
	}
	return billing
}

// parsePaymentTerms reads terms such as "monthly + 30 days", "net 30 EOM" or "every 20 periods".
// A number without a word after it counts some bare unit. Periods have no unit.
func parsePaymentTerms(text string, bare locale.Unit) (every, delay locale.Span, ok bool) {
	words := slices.DeleteFunc(wordOrNumber.FindAllString(text, -1), fillers.Has)
	for len(words) > 0 {
		part, span, used := &every, frequencies[locale.Key(words[0])], 1
		if span.Amount == 0 {
			isInterval := everyWords.Has(words[0])
			if isInterval {
				words = words[1:]
			}
			amount, err := strconv.ParseFloat(strings.Replace(strings.Join(words[:min(1, len(words))], ""), ",", ".", 1), 64)
			if err != nil {
				amount = 1 // As in "every month" or "end of month".
			} else if words = words[1:]; !isInterval {
				part = &delay
			}
			if span, used = unitAtStart(words); used == 0 {
				if err != nil {
					return every, delay, false
				}
				span = locale.Span{Unit: bare, Elapsed: true}
			}
			span.Amount = amount
		}
		if part.Amount != 0 {
			return every, delay, false
		}
		*part, words = span, words[used:]
	}
	return every, delay, every != locale.Span{} || delay != locale.Span{} || strings.Contains(text, periodWord)
}

// unitAtStart returns the unit that begins some words, and how many it takes. Terms count days off, unless they say otherwise.
func unitAtStart(words []string) (unit locale.Span, used int) {
	for used = min(2, len(words)); used > 0; used-- {
		name := strings.Join(words[:used], " ")
		if unit, known := unitNamed(name); known {
			unit.Elapsed = !workdayWords.Has(name)
			return unit, used
		}
		if strings.TrimSuffix(locale.Key(name), "s") == periodWord {
			break
		}
	}
	return locale.Span{}, used
}
