// Package locale parses words, numbers, durations, dates and lists as people and their spreadsheets
// write them, in English, German, French and Spanish.
package locale

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Clean returns text without the spaces around it, and with what looks alike made
// alike: accents are composed, no-break spaces are plain, and invisible marks are gone.
func Clean(text string) string {
	text = strings.Map(func(r rune) rune {
		switch r {
		case '\u00a0', '\u202f', '\u2009':
			return ' '
		case '\u200b', '\ufeff':
			return -1
		}
		return r
	}, text)
	return strings.TrimSpace(norm.NFC.String(text))
}

// Key reduces words to their letters and digits, in lower case and without accents, so that
// "Start_Date" and "start date" compare equal. It keeps # and %.
func Key(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '#' || r == '%' {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(text))
}

var booleans = NewWords(map[bool]string{true: "Yes", false: "No"})

// ParseBool reads an answer, a tick or a cross.
func ParseBool(text string) (yes, ok bool) {
	if strings.ContainsAny(text, "✓✔☑") {
		return true, true
	}
	if strings.ContainsAny(text, "✗✘☐") {
		return false, true
	}
	return booleans.Find(text)
}

var placeholders = []string{"", "-", "--", "–", "—", "na", "n/a", "nv", "nc", "none", "keine", "aucun", "néant", "nod", "ninguna", "ninguno"}

// IsPlaceholder reports whether text stands for an empty cell, as a dash or NA does.
func IsPlaceholder(text string) bool {
	const longest = len("ninguna")
	text = strings.TrimFunc(text, isSignOrSpace)
	return len(text) <= longest && slices.Contains(placeholders, strings.ToLower(text))
}

// isSignOrSpace is true of what an accounting format puts around the dash that is its zero.
func isSignOrSpace(r rune) bool { return unicode.IsSpace(r) || isCurrencySign(r) }

func isCurrencySign(r rune) bool { return unicode.Is(unicode.Sc, r) }

// foldWidth makes full-width characters and typographic minus signs plain.
func foldWidth(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if r == '−' || r == '–' {
			return '-'
		}
		return r
	}, norm.NFKC.String(text)))
}
