package printer

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// Escape quotes whatever would move a terminal's cursor, change its state or
// reorder a line, so that users' text stays text.
func Escape(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			out.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// Truncate cuts text to a width on a terminal.
func Truncate(text string, width int) string {
	if uniseg.StringWidth(text) <= width {
		return text
	}
	for characters, used := uniseg.NewGraphemes(text), 0; width > 0 && characters.Next(); {
		used += characters.Width()
		if used >= width {
			end, _ := characters.Positions()
			return text[:end] + "…"
		}
	}
	return ""
}

// Count gives a number with its noun, as in "1 plan", "2 days" and "12 activities".
func Count[Number int | int32 | int64](n Number, noun string) string {
	if n != 1 {
		if stem, ok := strings.CutSuffix(noun, "y"); ok && !strings.HasSuffix(noun, "ay") {
			noun = stem + "ie"
		}
		noun += "s"
	}
	return strconv.FormatInt(int64(n), 10) + " " + noun
}

// Join lists words with commas between them.
func Join[Word ~string](words []Word) string { return strings.Join(Strings(words), ", ") }

// Strings converts words of any string type.
func Strings[Word ~string](words []Word) []string {
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = string(word)
	}
	return texts
}
