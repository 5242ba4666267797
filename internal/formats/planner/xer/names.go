package xer

import (
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/text/codepage"
)

// nameColumns hold all the text that reaches a model or a message.
var nameColumns = map[string][]string{
	"PROJECT":  {"proj_short_name", "name_sep_char"},
	"PROJWBS":  {"wbs_name", "wbs_short_name"},
	"CALENDAR": {"clndr_name"},
	"TASK":     {"task_code", "task_name"},
	"RSRC":     {"rsrc_name", "rsrc_short_name"},
	"ROLES":    {"role_name", "role_short_name"},
}

// P6 doubles quotes, and writes a line break as two DEL characters.
var escapes = strings.NewReplacer(`""`, `"`, "\x7f\x7f", " ", "\x7f", " ", "\x00", "")

// decodeNames turns the names in a file into UTF-8. P6 writes in the code page of its machine and does
// not say which. Only names are used to guess it, since nearly every file has a few currency signs
// that nothing here reads.
func (d *database) decodeNames(encoding string) (warnings []string, err error) {
	var cells []*string
	var names strings.Builder
	line := 1
	for _, t := range d.tables {
		for _, r := range t.rows {
			for _, column := range nameColumns[t.name] {
				if i, known := t.columns[column]; known && i < len(r.cells) {
					// Each name keeps its line, for a message to point to.
					names.WriteString(strings.Repeat("\n", r.line-line) + r.cells[i] + "\t")
					cells = append(cells, &r.cells[i])
					line = r.line
				}
			}
		}
	}
	// Activities are known by their codes, so a wrong guess spoils only titles.
	decoded, warnings, err := codepage.Guess(names.String(), encoding, codepage.Western, codepage.Cyrillic)
	if err != nil && encoding != "" {
		return nil, err
	} else if err != nil {
		decoded = codepage.Preview(names.String(), "")
		warnings = []string{"the names are not UTF-8 and may be garbled; name their code page, as in --encoding windows-1256; the usual ones are " + codepage.CommonNames}
	}
	for _, cell := range cells {
		*cell, decoded, _ = strings.Cut(strings.TrimLeft(decoded, "\n"), "\t")
		*cell = escapes.Replace(*cell)
	}
	return warnings, nil
}
