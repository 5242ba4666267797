package locale

import (
	"strconv"
	"strings"
	"unicode"
)

// Escape writes a name that a cell would not keep, such as one with a space before it or with a
// control character, in double quotes and with escapes such as \x07. Any other stays as it is.
func Escape(name string) string {
	isLost := func(r rune) bool {
		return unicode.IsControl(r) && r != '\n' && r != '\t' || r == '\ufffe' || r == '\uffff'
	}
	if Clean(name) == name && !strings.ContainsFunc(name, isLost) && Unescape(name) == name {
		return name
	}
	quoted := strconv.Quote(name)
	if Clean(quoted) != quoted {
		return strconv.QuoteToASCII(name)
	}
	return quoted
}

// Unescape undoes Escape. It leaves the quotes around a name that needs none.
func Unescape(text string) string {
	if !strings.HasPrefix(text, `"`) {
		return text
	}
	if name, err := strconv.Unquote(text); err == nil && Escape(name) == text {
		return name
	}
	return text
}
