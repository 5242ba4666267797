package printer

import (
	"io"
	"os"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/solve"
)

const (
	barSteps = 1000
	barWidth = 20
	// barColumns is the most that the bar takes with its percentage and time.
	barColumns = barWidth + 20
)

// ProgressBar shows how far some work has come.
type ProgressBar struct {
	bar      *progressbar.ProgressBar
	terminal int // a file descriptor
}

// NewProgressBar returns a bar that draws on w if that is a terminal.
func NewProgressBar(w io.Writer) ProgressBar {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return ProgressBar{}
	}
	return ProgressBar{terminal: int(file.Fd()), bar: progressbar.NewOptions(barSteps,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(barWidth),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(true),
		progressbar.OptionShowDescriptionAtLineEnd(),
		progressbar.OptionThrottle(50*time.Millisecond),
	)}
}

// Show draws the bar. A terminal that has gone away is no reason to stop the
// work, so errors are dropped.
func (p ProgressBar) Show(fraction float64, message string) {
	if p.bar == nil {
		return
	}
	// A line that wraps cannot be drawn over.
	if columns, _, err := term.GetSize(p.terminal); err == nil && columns > 0 {
		message = Truncate(Escape(message), columns-barColumns)
	}
	p.bar.Describe(Escape(message))
	// A full bar would never be drawn again, and a new revision can set it back.
	_ = p.bar.Set(min(int(fraction*barSteps), barSteps-1))
}

// Clear takes the bar off the screen, until it is shown again.
func (p ProgressBar) Clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

// DescribeProgress gives the size of the front so far, each objective's best value, and any lateness.
func DescribeProgress(p solve.Progress, objectives []v1alpha1.Objective) string {
	if p.Plans == 0 {
		return "no plan yet"
	}
	parts := []string{Count(p.Plans, "plan")}
	for _, name := range solve.ValueNames(objectives, p.Best) {
		parts = append(parts, string(name)+" "+formatValue(p.Best[name]))
	}
	return strings.Join(parts, ", ")
}
