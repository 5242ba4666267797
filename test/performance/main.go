// Performance measures auto in scheduling through `paretoplan bench`, and writes
// docs/reference/performance.md with its plot. Run it with `make performance`.
//
// The page is made from page.md.tmpl and figures.json. Measuring a part replaces that part's
// figures and leaves the others. Each run is kept in a file of the work folder and is not made
// again, so the program goes on where it was interrupted.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
)

const figuresPath = "test/performance/figures.json"

// part is a group of figures that are measured together.
type part struct {
	name    string
	measure func(*page, context.Context, *harness) error
}

var parts = []part{
	{"evaluations", (*page).measureByEvaluations},
	{"proofs", (*page).measureProofs},
	{"time", (*page).measureByTime},
	{"speed", (*page).measureSpeed},
	{"peers", (*page).measurePeers},
	{"delay", (*page).measureDelay},
	{"fronts", (*page).measureFronts},
	{"replicas", (*page).measureReplicas},
	{"size", (*page).measureSize},
}

func partNames() (names []string) {
	for _, part := range parts {
		names = append(names, part.name)
	}
	return names
}

func main() {
	log.SetFlags(log.Ltime)
	var h harness
	flag.StringVar(&h.shared, "shared", os.Getenv("PARETOPLAN_SHARED"), "the `folder` that holds benchmarks, baseline and cpsat")
	flag.StringVar(&h.work, "work", "bin/performance", "the `folder` that keeps the runs")
	flag.StringVar(&h.program, "paretoplan", "bin/paretoplan", "the `program` to measure")
	flag.StringVar(&h.machine, "machine", describeMachine(), "the `words` that describe this machine on the page")
	flag.IntVar(&h.jobs, "jobs", 1, "run `N` campaigns at once, which needs as many idle cores")
	flag.IntVar(&h.every, "every", 1, "for a quick look, take one public instance in `N`, and write the page into the work folder")
	names := flag.String("parts", strings.Join(partNames(), ","), "the `names` of the parts to measure; with none, only write the page")
	flag.Parse()
	if err := run(&h, strings.FieldsFunc(*names, func(r rune) bool { return r == ',' })); err != nil {
		log.Fatal(err)
	}
}

func run(h *harness, wanted []string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if h.jobs < 1 || h.every < 1 {
		return errors.New("-jobs and -every must be at least 1")
	}
	for _, name := range wanted {
		if !slices.Contains(partNames(), name) {
			return fmt.Errorf("there is no part %q; the parts are %s", name, strings.Join(partNames(), ", "))
		}
	}
	p, err := readFigures(figuresPath)
	if err != nil {
		return err
	}
	figures, docs := figuresPath, "docs"
	if h.every > 1 { // A sample's figures must never pass for those of whole sets.
		h.work = h.path(fmt.Sprint("every-", h.every))
		figures, docs = h.path(filepath.Base(figures)), h.path(docs)
	}
	for _, part := range parts {
		if !slices.Contains(wanted, part.name) {
			continue
		}
		if err := h.measure(ctx, part, p); err != nil {
			return fmt.Errorf("%s: %w", part.name, err)
		}
		if err := p.saveFigures(figures); err != nil {
			return err
		}
	}
	return p.write(docs)
}
