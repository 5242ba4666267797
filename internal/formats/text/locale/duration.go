package locale

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Unit is a unit of time. The zero value stands for none.
type Unit string

// The units of time. Those that a period can have are spelled as the API does.
const (
	Minute  Unit = "Minute"
	Hour         = Unit(v1alpha1.Hour)
	Day          = Unit(v1alpha1.Day)
	Week         = Unit(v1alpha1.Week)
	Month   Unit = "Month"
	Year    Unit = "Year"
	Percent Unit = "%"
)

// Units are the words for the units of time.
var Units = NewWords(map[Unit]string{Minute: "Minute", Hour: "Hour", Day: "Day", Week: "Week", Month: "Month", Year: "Year"})

// Span is a length of time.
type Span struct {
	Amount float64
	Unit   Unit
	// Elapsed is true if days off count too.
	Elapsed bool
}

var (
	hoursAndMinutes = regexp.MustCompile(`^(\d{1,6}):([0-5]\d)(?::00)?$`)
	term            = regexp.MustCompile(`[\d.,][\d.,'’ ]*[^\d]*`)
	fraction        = regexp.MustCompile(`^(?:(\d{1,6}) +)?(\d)/([1-9])( *\pL.*)?$`)
	fractionSigns   = strings.NewReplacer("½", " 1/2", "¼", " 1/4", "¾", " 3/4")
	rate            = regexp.MustCompile(`(?i)^(.*?)\s*(?:(?:/|\s(?:per|pro|par|por|al|je|an?)\s)\s*(.*)|(p\.? ?a\.?))$`)
	// elapsed words are those of Microsoft Project: edays, fTage, jours écoulés, díast.
	elapsed = regexp.MustCompile(`^(?:elapsed|calendar|kalender|e|f)(.+)$|^(.+?)(?:ecoulee?s?|calendaires?|transcurrid[ao]s?|natural(?:es)?|corridos|e|t)$`)
)

// ParseDuration reads a length of time such as 3, 3d, 1,5 Tage, ½ day, 2 wks?, 3ed or 1:30.
// One such as 1w 2d gives a span for each of its terms.
func ParseDuration(text string, mark v1alpha1.DecimalMark) ([]Span, error) {
	// A question mark is Microsoft Project's sign of an estimate, and a tilde a person's.
	plain := withDecimals(strings.Trim(foldWidth(fractionSigns.Replace(text)), "?~ "))
	if clock := hoursAndMinutes.FindStringSubmatch(plain); clock != nil {
		hours, _ := strconv.Atoi(clock[1])
		minutes, _ := strconv.Atoi(clock[2])
		return []Span{{Amount: float64(hours*60 + minutes), Unit: Minute}}, nil
	}
	if amount, err := ParseNumber(plain, mark); err == nil {
		if strings.HasSuffix(plain, "%") {
			return []Span{{Amount: RoundOffNoise(amount * 100), Unit: Percent}}, nil
		}
		if last := plain[len(plain)-1]; last >= '0' && last <= '9' && !strings.ContainsFunc(plain, isCurrencySign) {
			return []Span{{Amount: amount}}, nil
		}
	}
	// Smartsheet writes elapsed time as e3d.
	plain, isElapsed := strings.CutPrefix(plain, "e")
	terms := term.FindAllString(plain, -1)
	if len(terms) == 0 || strings.Join(terms, "") != plain {
		return nil, notDuration(text)
	}
	spans := make([]Span, len(terms))
	for i, term := range terms {
		number := term[:len(term)-len(strings.TrimLeft(term, "0123456789.,'’ "))]
		amount, err := ParseNumber(strings.TrimSpace(number), mark)
		if err != nil {
			return nil, err
		}
		word := Key(term[len(number):])
		unit, known := Units[word]
		switch short := elapsed.FindStringSubmatch(word); {
		case word == "m" && i > 0 && spans[i-1].Unit == Hour:
			unit, known = Minute, true
		case word == "m":
			return nil, fmt.Errorf("%q may be minutes or months; write min or mo", text)
		case !known && short != nil:
			unit, known = Units[short[1]+short[2]]
			isElapsed = true
		}
		if !known {
			return nil, notDuration(text)
		}
		spans[i] = Span{amount, unit, isElapsed}
	}
	return spans, nil
}

// withDecimals makes 1 1/2 days into 1.5 days.
func withDecimals(text string) string {
	parts := fraction.FindStringSubmatch(text)
	if parts == nil {
		return text
	}
	whole, _ := strconv.Atoi(parts[1])
	return FormatNumber(float64(whole)+float64(parts[2][0]-'0')/float64(parts[3][0]-'0')) + parts[4]
}

// CutRate splits a rate such as $50/hr, 50 per hour or 8% p.a. into its amount and its unit, which may be empty.
func CutRate(text string) (amount, per string) {
	if parts := rate.FindStringSubmatch(text); parts != nil {
		return parts[1], parts[2] + parts[3]
	}
	return text, ""
}

func notDuration(text string) error {
	return fmt.Errorf("%q is not a duration; write it as 3, 3d, 4h or 2 wks", text)
}
