package gan

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

const (
	rootName = "project"
	// maxDepth bounds the work of passing a summary's links to the tasks below it.
	maxDepth = 100
)

// element is an XML element, whose attributes are the fields of a record. No text between tags matters.
type element struct {
	planner.Record
	name     string
	children []*element
}

type attributes struct {
	list []xml.Attr
	line int
}

func (a attributes) Place(string) fault.Place { return fault.Line(a.line) }

func (a attributes) Text(name string) string {
	for _, attribute := range a.list {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// all returns the elements at a path below this one.
func (e *element) all(path ...string) (found []*element) {
	if len(path) == 0 {
		return []*element{e}
	}
	for _, child := range e.children {
		if child.name == path[0] {
			found = append(found, child.all(path[1:]...)...)
		}
	}
	return found
}

// days reads a number of working days, as minutes.
func (e *element) days(name string, days float64) int64 {
	return e.Minutes(name, days*float64(minutesInDay))
}

func newDecoder(text string) *xml.Decoder {
	decoder := xml.NewDecoder(strings.NewReader(text))
	// The text is UTF-8 by now, whatever its declaration says.
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return decoder
}

// Recognizes reports whether text begins as a GanttProject file does.
func Recognizes(text string) bool {
	if !strings.HasPrefix(strings.TrimSpace(text), "<") {
		return false
	}
	for decoder := newDecoder(text); ; {
		token, err := decoder.Token()
		if first, opens := token.(xml.StartElement); opens || err != nil {
			return first.Name == xml.Name{Local: rootName}
		}
	}
}

// parse returns the outermost element.
func parse(text string, faults *planner.FirstError) (*element, error) {
	if !Recognizes(text) {
		return nil, fault.At("", "a GanttProject file begins with <%s>; in GanttProject, choose Project > Save As", rootName)
	}
	if err := cmp.Or(
		limit.Check(strings.Count(text, "<task "), limit.Activities, "tasks"),
		limit.Check(strings.Count(text, "<"), limit.Items, "tags"),
		limit.Check(strings.Count(text, "="), limit.Values, "values"),
	); err != nil {
		return nil, err
	}
	document := &element{}
	for decoder, open := newDecoder(text), []*element{document}; ; {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		switch {
		case errors.Is(err, io.EOF):
			return document.children[0], nil
		case err != nil:
			return nil, fault.At("", "the file is damaged or cut short (%v); save it again", err)
		case len(open) > maxDepth:
			return nil, fault.At(fault.Line(line), "the XML is nested more than %d deep", maxDepth)
		case len(document.children) > 1:
			return nil, fault.At(fault.Line(line), "more XML follows the project; keep each in a file of its own")
		}
		switch token := token.(type) {
		case xml.StartElement:
			child := &element{name: token.Name.Local, Record: planner.Record{Fields: attributes{token.Attr, line}, Faults: faults}}
			parent := open[len(open)-1]
			parent.children, open = append(parent.children, child), append(open, child)
		case xml.EndElement:
			open = open[:len(open)-1]
		}
	}
}
