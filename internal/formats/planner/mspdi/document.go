package mspdi

import (
	"bytes"
	"iter"
	"strings"
	"sync"

	"github.com/orisano/gosax"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// A document finds elements in its text when they are asked for. It builds no tree,
// because Project writes some 150 elements for each activity and few of them matter here.
type document struct {
	text string
	// recordsRead counts the elements that were read as records.
	recordsRead int
	// items holds the children of the root and of each list in it, by where the parent's content begins.
	items map[int][]element
	// counted is the last offset whose line was asked for, and lines the line ends before it.
	counted, lines int
	planner.FirstError
	// unreadable is the first fault in a value that a plan can do without.
	unreadable planner.FirstError
}

// An element is text[start:end], and its content text[from:to].
type element struct {
	name                 string
	start, from, to, end int
}

// between returns the element from one tag to another, or that of a tag which closes itself.
func between(first, last tag) element {
	return element{first.name, first.start, first.end, max(first.end, last.start), last.end}
}

func (e element) isEmpty() bool { return e.from == e.to }

// A tag is text[start:end]. Its name has no namespace prefix.
type tag struct {
	name          string
	start, end    int
	opens, closes bool // Both are true of a tag such as <Notes/>.
}

// windowBytes is how much text a tokenizer is given at a time. It buffers each token whole,
// so without a window a very long note would be copied several times over.
const windowBytes = 64 << 10

type tokenizer struct {
	*gosax.Reader
	window strings.Reader
}

func (t *tokenizer) read(window string) {
	t.window.Reset(window)
	t.Reset(&t.window)
}

// tokenizers lets the many small elements of a document share a few buffers.
var tokenizers = sync.Pool{New: func() any { return &tokenizer{Reader: gosax.NewReaderSize(nil, 2*windowBytes)} }}

// tags yields the tags of a text from an offset on, until the text ends or is no longer XML.
//
// It uses gosax because encoding/xml takes longer to tokenize a file than all the rest of
// Read takes (1.7 s for 113 MB), and refuses a control character even in a note that is not read.
func tags(text string, offset int) iter.Seq[tag] {
	return func(yield func(tag) bool) {
		tokenizer := tokenizers.Get().(*tokenizer)
		defer tokenizers.Put(tokenizer)
		defer tokenizer.read("") // The pool must not keep the text in memory.
		tokenizer.read("")
		for end, windowEnd := offset, offset; ; {
			event, err := tokenizer.Event()
			if err != nil || event.Type() == gosax.EventEOF {
				if windowEnd == len(text) {
					return
				}
				// The next window begins with any tag that this one cut, and doubles until that fits.
				windowEnd = min(windowEnd+max(windowBytes, windowEnd-end), len(text))
				tokenizer.read(text[end:windowEnd])
				continue
			}
			t := tag{start: end, end: end + len(event.Bytes), opens: event.Type() == gosax.EventStart}
			end = t.end
			if !t.opens && event.Type() != gosax.EventEnd {
				continue
			}
			t.closes = !t.opens || text[t.end-2] == '/'
			// The event's bytes are soon overwritten, so the name is cut from the text.
			name, _ := gosax.Name(event.Bytes)
			t.name = strings.TrimPrefix(text[t.start+1:], "/")[bytes.LastIndexByte(name, ':')+1 : len(name)]
			if !yield(t) {
				return
			}
		}
	}
}

func firstTag(text string, offset int) (first tag, found bool) {
	for t := range tags(text, offset) {
		return t, true
	}
	return tag{}, false
}

// root checks that all tags match, and returns the outermost element. It lists the elements of the
// two levels below that, to save two passes over the whole text.
func (d *document) root() (element, error) {
	const maxDepth, maxTags, listedDepth = 100, 16_000_000, 2
	if err := limit.Check(strings.Count(d.text, "<"), maxTags, "tags"); err != nil {
		return element{}, err
	}
	d.items = map[int][]element{}
	var open []tag
	listed := 0
	for t := range tags(d.text, 0) {
		if t.opens {
			open = append(open, t)
		}
		depth := len(open) - 1
		switch {
		case depth > maxDepth:
			return element{}, fault.At(d.line(t.start), "the XML is nested more than %d deep; save the file again", maxDepth)
		case !t.closes:
			continue
		case depth < 0 || open[depth].name != t.name:
			return element{}, fault.At(d.line(t.start), "the XML is damaged: %.80q closes no open element; save the file again", d.text[t.start:t.end])
		case depth == 0:
			if more, found := firstTag(d.text, t.end); found {
				return element{}, fault.At(d.line(more.start), "more XML follows the project; keep each in a file of its own")
			}
			return between(open[0], t), nil
		case depth <= listedDepth:
			if listed++; d.exceeds(listed, limit.Items, "tasks, links, assignments and the like") {
				return element{}, d.Err
			}
			parent := open[depth-1].end
			d.items[parent] = append(d.items[parent], between(open[depth], t))
		}
		open = open[:depth]
	}
	return element{}, fault.At(d.line(len(strings.TrimRight(d.text, "\n"))), "the file is cut short, since it does not end in </Project>; save it again")
}

// appendChildren appends the elements directly within a parent.
func (d *document) appendChildren(children []element, parent element) []element {
	if listed := d.items[parent.from]; listed != nil && !parent.isEmpty() {
		return append(children, listed...)
	}
	var first tag
	depth := 0
	for t := range tags(d.text[:parent.to], parent.from) {
		if t.opens {
			if depth++; depth == 1 {
				first = t
			}
		}
		if t.closes {
			if depth--; depth == 0 {
				children = append(children, between(first, t))
			}
		}
		if len(children) > limit.Items && d.exceeds(len(children), limit.Items, "elements within one") {
			break
		}
	}
	return children
}

// exceeds records a fault if a count is past its limit, and reports whether the document has any fault.
func (d *document) exceeds(count, most int, what string) bool {
	if d.Err == nil {
		d.Err = limit.Check(count, most, what)
	}
	return d.Err != nil
}

// line counts on from the last line that it gave, since every row may have a value that is unreadable.
func (d *document) line(offset int) fault.Place {
	if offset >= d.counted {
		d.lines += strings.Count(d.text[d.counted:offset], "\n")
	} else {
		d.lines -= strings.Count(d.text[offset:d.counted], "\n")
	}
	d.counted = offset
	return fault.Line(d.lines + 1)
}
