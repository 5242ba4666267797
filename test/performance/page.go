package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/template"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// These are the places of the page and its plot in the manual's folder.
const (
	pagePath = "reference/performance.md"
	plotPath = "images/quality-against-time.svg"
)

//go:embed page.md.tmpl
var pageTemplate string

// page holds every figure of the performance page.
type page struct {
	// Conditions are by the name of the part.
	Conditions            map[string]conditions
	ByEvaluations, ByTime []makespanResult
	Proofs                proofs
	Speed                 speed
	Peers                 peers
	Delay                 delays
	Fronts                []frontComparison
	// GapToBound is the mean gap between makespan and its bound, on the instances of Fronts.
	GapToBound     float64
	Replicas, Size metrics
}

// conditions say how a part was measured.
type conditions struct {
	Machine string
	// Slowdowns are the factors by which time limits were scaled.
	Slowdowns []slowdown `json:",omitempty"`
	// Remark is written by hand when the figures age, and goes when the part is measured again.
	Remark string `json:",omitempty"`
}

// Scaling returns the range of the slowdowns, if there are any.
func (c conditions) Scaling() string {
	if len(c.Slowdowns) == 0 {
		return ""
	}
	return number(2, float64(slices.Min(c.Slowdowns))) + " to " + number(2, float64(slices.Max(c.Slowdowns)))
}

// Makespan returns the rows of the table of makespans.
func (p *page) Makespan() []makespanResult {
	return slices.Concat(p.ByEvaluations, p.Proofs.Makespan, p.ByTime)
}

func readFigures(path string) (*page, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var p page
	if err := json.Unmarshal(data, &p); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &p, nil
}

func (p *page) saveFigures(path string) error {
	data, err := json.MarshalIndent(p, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(path, append(data, '\n'), 0o644)
}

var english = message.NewPrinter(language.English)

// number writes a figure as the manual does: with separators and a true minus sign.
func number(places int, value float64) string {
	text := english.Sprintf("%.*f", places, math.Abs(value))
	if value < 0 && strings.Trim(text, "0.") != "" {
		return "−" + text
	}
	return text
}

func seconds(limit time.Duration) string { return fmt.Sprint(limit.Seconds(), " s") }

func (p *page) render() ([]byte, error) {
	layout, err := template.New("page").Funcs(template.FuncMap{
		"number":    number,
		"count":     func(n int) string { return number(0, float64(n)) },
		"seconds":   seconds,
		"sizes":     func() []int { return []int{600, 6000, 20_000} },
		"peerTimes": func() []time.Duration { return peerTimes },
	}).Option("missingkey=error").Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	err = layout.Execute(&text, p)
	return text.Bytes(), err
}

func (p *page) write(docs string) error {
	text, err := p.render()
	if err != nil {
		return err
	}
	for _, path := range []string{pagePath, plotPath} {
		if err := os.MkdirAll(filepath.Dir(filepath.Join(docs, path)), 0o750); err != nil {
			return err
		}
	}
	if err := drawCurves(p.Peers.Curves, filepath.Join(docs, plotPath)); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(docs, pagePath), text, 0o644)
}
