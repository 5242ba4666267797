package locale

import (
	_ "embed"
	"encoding/csv"
	"strings"
)

//go:embed words.csv
var wordsTable string

var otherWords = NewGlossary(wordsTable)

// Glossary holds, for each of some terms, the words that other languages and tools have for it.
type Glossary map[string][]string

// NewGlossary reads an embedded CSV table, and panics if that is malformed. Each row has a term, a
// language or a tool, and any number of words.
func NewGlossary(table string) Glossary {
	reader := csv.NewReader(strings.NewReader(table))
	reader.Comment, reader.FieldsPerRecord = '#', -1
	rows, err := reader.ReadAll()
	if err != nil {
		panic(err)
	}
	glossary := Glossary{}
	for _, row := range rows {
		term := Key(row[0])
		glossary[term] = append(glossary[term], row[2:]...)
	}
	return glossary
}

// Words returns some terms, which commas separate, each followed by its other words.
func (g Glossary) Words(terms string) (words []string) {
	for term := range strings.SplitSeq(terms, ",") {
		words = append(append(words, term), g[Key(term)]...)
	}
	return words
}

// Words maps the Key of each of some words to its meaning.
type Words[Meaning comparable] map[string]Meaning

// NewWords takes the terms for each meaning, separated by commas, and adds their words in words.csv.
func NewWords[Meaning comparable](meanings map[Meaning]string) Words[Meaning] {
	words := Words[Meaning]{}
	for meaning, terms := range meanings {
		for _, word := range otherWords.Words(terms) {
			words[Key(word)] = meaning
		}
	}
	return words
}

// Find returns the meaning of text.
func (w Words[Meaning]) Find(text string) (meaning Meaning, found bool) {
	meaning, found = w[Key(text)]
	return meaning, found
}

// Has reports whether text is one of the words.
func (w Words[Meaning]) Has(text string) bool {
	_, found := w.Find(text)
	return found
}
