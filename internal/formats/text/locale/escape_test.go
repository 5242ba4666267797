package locale_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

func TestOnlyANameThatACellWouldChangeIsEscaped(t *testing.T) {
	for name, want := range map[string]string{
		"Crew": "Crew", `"Crew"`: `"Crew"`, `"a\tb"`: `"a\tb"`, "two\nlines": "two\nlines", "計画": "計画",
		" Crew": `" Crew"`, "計画\x00": `"計画\x00"`, "e\u0301": `"e\u0301"`, `" Crew"`: `"\" Crew\""`,
	} {
		if got := locale.Escape(name); got != want || locale.Unescape(locale.Clean(got)) != name {
			t.Errorf("%q is written as %s, want %s, and is read as %q", name, got, want, locale.Unescape(locale.Clean(got)))
		}
	}
}
