package campaign

import (
	"cmp"
	"context"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/source"
)

// Input is an instance that has not been read yet.
type Input struct {
	Name string
	// Load returns the model, objectives and constraints, with the reader's warnings. A
	// *fault.Invalid means a bad instance; any other error may be transient.
	Load func(context.Context) (spec v1alpha1.SchedulingProblemSpec, warnings []string, err error)
}

func (in Input) load(ctx context.Context) (spec v1alpha1.SchedulingProblemSpec, warnings []string, err error) {
	defer recoverAsFault(&err)
	return in.Load(ctx)
}

// ReadInstance returns the model, objectives and constraints in a file, with the reader's warnings.
func ReadInstance(in formats.Input) (spec v1alpha1.SchedulingProblemSpec, warnings []string, err error) {
	file, err := formats.Read(in)
	if err != nil {
		return spec, nil, err
	}
	problem, more, err := source.Inline(file)
	if err != nil {
		return spec, nil, err
	}
	return instanceOf(problem.Spec), slices.Concat(v1alpha1.NoteWarnings(problem.Spec.Notes()), file.OtherWarnings(), more), nil
}

// instanceOf leaves out how a problem would be solved by itself, and the non-binding fields, which no row shows.
func instanceOf(spec v1alpha1.SchedulingProblemSpec) v1alpha1.SchedulingProblemSpec {
	return v1alpha1.SchedulingProblemSpec{Model: spec.Binding(), Objectives: spec.Objectives, Constraints: spec.Constraints}
}

var outputHead = regexp.MustCompile(`^(instance,algorithm,seed,|\{\s*("apiVersion": "[^"]*",\s*)?"kind": ?"Campaign(Journal|Result)")`)

// IsOutput reports whether a file holds a campaign's rows, as one may that was
// written into the folder of its instances.
func IsOutput(data []byte) bool { return outputHead.Match(data) }

// InstanceName returns the name of the instance in a file: j301_1.sm.gz gives j301_1.
// It composes the accents that macOS keeps apart, so that the name finds its bounds.
func InstanceName(file string) string {
	name := strings.TrimSuffix(norm.NFC.String(strings.ToValidUTF8(file, "\ufffd")), ".gz")
	return cmp.Or(strings.TrimSuffix(name, path.Ext(name)), file)
}

var namePiece = regexp.MustCompile(`[0-9]+|[^0-9]+`)

// CompareNames is the natural sort order, in which j301_2 comes before j301_10. Trials are
// numbered in this order, so it is part of the stored format and must never change.
func CompareNames(a, b string) int {
	isNumber := func(piece string) bool { return '0' <= piece[0] && piece[0] <= '9' }
	byPieces := slices.CompareFunc(namePiece.FindAllString(a, -1), namePiece.FindAllString(b, -1), func(x, y string) int {
		if !isNumber(x) || !isNumber(y) {
			return strings.Compare(x, y)
		}
		x, y = strings.TrimLeft(x, "0"), strings.TrimLeft(y, "0")
		return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y))
	})
	return cmp.Or(byPieces, strings.Compare(a, b))
}
