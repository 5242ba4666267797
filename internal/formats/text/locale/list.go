package locale

import (
	"regexp"
	"strings"
)

// SplitList splits text at semicolons and line breaks or, if it has none, at commas. It
// leaves whole what stands in brackets or in double quotes.
func SplitList(text string) []string {
	if items := split(text, ";\n；"); len(items) > 1 || strings.HasSuffix(text, ";") {
		return items
	}
	return split(text, ",，")
}

// SplitSeries is SplitList for numbers, in which a comma is no separator.
func SplitSeries(text string) []string { return split(text, ";\n；") }

var conjunctions = strings.NewReplacer("/", "&", " and ", "&", " AND ", "&", " und ", "&", " et ", "&", " y ", "&")

// SplitConjunctions splits text such as "A & B" or "A and B", which may be a single name too.
func SplitConjunctions(text string) []string { return strings.Split(conjunctions.Replace(text), "&") }

func split(text, separators string) (items []string) {
	start, depth, quoted := 0, 0, false
	add := func(end int) {
		if item := strings.TrimSpace(text[start:end]); item != "" {
			items = append(items, item)
		}
	}
	for i, r := range text {
		switch {
		// A quote opens only at the start of an item, or of a word if it also closes, so that a 5" pipe needs none.
		case r == '"' && (quoted || strings.HasPrefix(strings.TrimSpace(text[start:i+1]), `"`) || text[i-1] == ' ' && strings.Contains(text[i+1:], `"`)):
			quoted = !quoted
		case quoted:
		case r == '[' || r == '(':
			depth++
		case r == ']' || r == ')':
			depth = max(0, depth-1)
		case depth == 0 && strings.ContainsRune(separators, r):
			add(i)
			start = i + len(string(r))
		}
	}
	add(len(text))
	return items
}

// notPlain matches what could be taken for a separator, or for an amount.
var notPlain = regexp.MustCompile(`[;,\n\r"\[\]():*×；，]|^[\d.]|\s[xX]\s*\d|%`)

// Quote writes a name as an item of a list, in double quotes unless it is plain words.
func Quote(name string) string {
	name = Escape(name)
	if !notPlain.MatchString(name) && !IsPlaceholder(name) {
		return name
	}
	return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
}

// CutQuoted returns the name in double quotes that begins an item, and what follows it.
func CutQuoted(item string) (name, rest string, found bool) {
	end := strings.LastIndexByte(item, '"')
	if !strings.HasPrefix(item, `"`) || end == 0 {
		return "", item, false
	}
	return Unescape(strings.TrimSpace(strings.ReplaceAll(item[1:end], `""`, `"`))), strings.TrimSpace(item[end+1:]), true
}
