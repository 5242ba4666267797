package locale_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// check compares a value as it prints or, if want begins with "!", an error by the rest.
func check[Value any](t *testing.T, text string, got Value, err error, want string) {
	t.Helper()
	if part, fails := strings.CutPrefix(want, "!"); fails {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("%q gives %v, %v; want an error with %q", text, got, err, part)
		}
	} else if err != nil || fmt.Sprint(got) != want {
		t.Errorf("%q gives %v, %v; want %s", text, got, err, want)
	}
}

func TestNumbersReadAsTyped(t *testing.T) {
	for mark, cases := range map[v1alpha1.DecimalMark]map[string]string{
		"": {
			"12": "12", "12.5": "12.5", "12,5": "12.5", ".5": "0.5", "0,125": "0.125", "1234.567": "1234.567", "12.": "12",
			"1,234.5": "1234.5", "1.234,5": "1234.5", "1\u202f234,5": "1234.5", "1'234.500": "1234.5", "1 234": "1234",
			"1.234.567": "1.234567e+06", "1,00,000": "100000", "1.5E3": "1500", "１２": "12",
			"-3": "-3", "−3": "-3", "(200)": "-200", "200-": "-200", "-$5": "-5", "$-5": "-5", "($1,200.50)": "-1200.5",
			"$1,200": "1200", "1.200 €": "1200", "CHF 40.-": "40", "12 EUR": "12", "40k": "40000", "7 %": "0.07",
			"$1.5M": "1.5e+06", "US$5k": "5000", "0,2 Mio. €": "200000", "3 TEUR": "3000", "£2m": "2e+06", "$1.250M": "!--decimal", "3 t": "!not a number",
			"SEK 5": "5", "5 RMB": "5", "2 MLN": "2e+06", "1.5 MIL": "!not a number", "MAX 5": "!not a number",
			"1,234": "!--decimal Comma", "1.234": "!--decimal Point",
			"1,2,3": "!not a number", "12 5": "!not a number", "1-3": "!not a number", "3 m": "!not a number",
			"NaN": "!not a number", "1e999": "!not a number", "about 5": "!not a number", "": "!not a number",
		},
		v1alpha1.DecimalPoint: {"1,234": "1234", "1.234": "1.234", "1,5": "1.5", "€1.859": "1.859"},
		v1alpha1.DecimalComma: {"1,234": "1.234", "1.234": "1234", "1.5": "1.5"},
	} {
		for text, want := range cases {
			got, err := locale.ParseNumber(text, mark)
			check(t, text, got, err, want)
		}
	}
}

func TestAUnitHidesNoSecondNumber(t *testing.T) {
	for text, want := range map[string]string{
		"5 m3": "m3", "5 m³/day": "m3/day", "5 t CO2": "t CO2", "8 HRS": "HRS",
		"2 x 3": "!not a number", "2x3": "!not a number", "1 March 2027": "!not a number",
	} {
		_, unit, err := locale.ParseQuantity(text, "")
		check(t, text, unit, err, want)
	}
}

func TestAWrittenNumberNeedsNoDecimalMark(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		want := float64(random.IntN(4_000_000)-2_000_000) / 1000
		if got, err := locale.ParseNumber(locale.FormatNumber(want), ""); got != want || err != nil {
			t.Fatalf("%v reads back as %v, %v", want, got, err)
		}
	}
}

func TestDurationsReadAsTyped(t *testing.T) {
	for text, want := range map[string]string{
		"3": "[{3  false}]", "3d": "[{3 Day false}]", "3 days?": "[{3 Day false}]", "2 WKS": "[{2 Week false}]",
		"1,5 Tage": "[{1.5 Day false}]", "4 Std.": "[{4 Hour false}]", "2 jours": "[{2 Day false}]", "1 mois": "[{1 Month false}]",
		"2 semaines": "[{2 Week false}]", "1:30": "[{90 Minute false}]", "50%": "[{50 % false}]",
		"1w 2d": "[{1 Week false} {2 Day false}]", "2h 30m": "[{2 Hour false} {30 Minute false}]",
		"3 edays": "[{3 Day true}]", "e3d": "[{3 Day true}]", "3 fTage": "[{3 Day true}]", "3 jours écoulés": "[{3 Day true}]",
		"½ day": "[{0.5 Day false}]", "1½": "[{1.5  false}]", "1 3/4 wks": "[{1.75 Week false}]", "~3d": "[{3 Day false}]", "3 years": "[{3 Year false}]",
		"3m": "!minutes or months", "3-5 days": "!not a duration", "soon": "!not a duration", "1/25": "!not a duration",
		"$3": "!not a duration", "3k": "!not a duration", "1.500d": "!--decimal", "": "!not a duration",
	} {
		got, err := locale.ParseDuration(text, "")
		check(t, text, got, err, want)
	}
}

func TestDatesReadAsTyped(t *testing.T) {
	const midnight = "2027-03-02 00:00"
	for order, cases := range map[v1alpha1.DateOrder]map[string]string{
		"": {
			"2027-03-02": midnight, "2027/3/2": midnight, "20270302": midnight, "2027年3月2日": midnight,
			"02.03.2027": midnight, "2.3.27": midnight, "Di 02.03.27": midnight, "Tue 3/2/27": midnight, "Tue 02/03/27": midnight, "Mar 02/03/27": midnight,
			"2 March 2027": midnight, "March 2nd, 2027": midnight, "02-Mar-27 A": midnight, "2. März 2027": midnight,
			"mar. 2 mars 2027": midnight, "Tuesday, March 2, 2027": midnight,
			"2027-03-02T08:30:00Z": "2027-03-02 08:30", "2027-03-02 08:30+01:00": "2027-03-02 08:30", "2027-03-01 24:00": midnight,
			"March 2, 2027 5:00 PM": "2027-03-02 17:00", "2 mars 2027 8h30": "2027-03-02 08:30", "2.3.27 12:15 am": "2027-03-02 00:15",
			"mar 2 de marzo de 2027": midnight, "2.3.27 5:00 p. m.": "2027-03-02 17:00", "02 March 2027 5:00 CH": "2027-03-02 17:00", "2.3.27 12:30 SA": "2027-03-02 00:30",
			"2027/3/2 下午 5:00": "2027-03-02 17:00", "2027. 3. 2. 오후 12:00": "2027-03-02 12:00", "2.3.27 5:00 μ.μ.": "2027-03-02 17:00", "Sa 6.3.27 12:00": "2027-03-06 12:00",
			"2.3.27 5:00 xy": "!not a date",
			"13/3/27":        "2027-03-13 00:00", "3/13/27": "2027-03-13 00:00", "3/3/99": "1999-03-03 00:00",
			"2/3/27":     "!may be 2 March or 3 February; say which with --date-order",
			"2027-02-30": "!not a date", "March 2027": "!not a date", "2 March": "!not a date", "next week": "!not a date", "2.3.27 25:00": "!not a date",
		},
		v1alpha1.DayFirst:   {"2/3/27": midnight, "2027-03-02": midnight, "3/13/27": "!in the order DMY"},
		v1alpha1.MonthFirst: {"3/2/27": midnight, "2 Mar 27": midnight},
		v1alpha1.YearFirst:  {"27/03/02": midnight},
	} {
		for text, want := range cases {
			got, err := locale.ParseDate(text, order)
			check(t, text, got.Format("2006-01-02 15:04"), err, want)
		}
	}
}

func TestOnlyADayOfANamedMonthLacksItsYear(t *testing.T) {
	for text, want := range map[string]bool{
		"1-Mar": true, "March 1": true, "Mo 1. März": true,
		"Mar-27": false, "March 2027": false, "1/3": false, "2 Mar 27": false, "soon": false,
	} {
		if got := locale.LacksYear(text); got != want {
			t.Errorf("%q gives %v", text, got)
		}
	}
}

func TestARateIsPartedFromWhatItIsFor(t *testing.T) {
	for text, want := range map[string][2]string{
		"$50.00/hr": {"$50.00", "hr"}, "50 € pro Tag": {"50 €", "Tag"}, "8% a year": {"8%", "year"}, "8 % p.a.": {"8 %", "p.a."}, "50": {"50", ""},
	} {
		if amount, per := locale.CutRate(text); [2]string{amount, per} != want {
			t.Errorf("%q gives %q and %q, want %q", text, amount, per, want)
		}
	}
}

func TestListsKeepBracketsAndQuotesWhole(t *testing.T) {
	for text, want := range map[string][]string{
		"4;7SS+2d":          {"4", "7SS+2d"},
		"4, 7,":             {"4", "7"},
		"Lee, A; Roy, B":    {"Lee, A", "Roy, B"},
		"Crew[1,5],Crane":   {"Crew[1,5]", "Crane"},
		`"a;""b"[2];5" pin`: {`"a;""b"[2]`, `5" pin`},
		`7 on "A; B";8 "`:   {`7 on "A; B"`, `8 "`},
		"one\ntwo":          {"one", "two"},
	} {
		if got := locale.SplitList(text); !slices.Equal(got, want) {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
