// Package campaign expands a BenchmarkCampaign into trials, runs each, and turns what it
// found into a row. A trial is one variant on one instance with one stop and one seed;
// the API, the flags and the messages call it a run. The command line and the cluster
// both come through here, and differ only in where a trial is searched.
//
// The package also holds the forms in which a campaign is kept: instances packed into
// ConfigMaps, the journal and CSV. Every error that the user must mend is a *fault.Invalid.
package campaign

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign/bounds"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// formatVersion is that of a stored campaign. It also covers the order of the
// trials, since stored rows are known by their numbers.
const formatVersion = 1

// ErrTooLarge means that a campaign would expand past its limit.
var ErrTooLarge = errors.New("the campaign is too large")

// Campaign is a valid campaign without its instances' content. It holds no list
// of trials, but computes each from its number. It is safe for concurrent use.
type Campaign struct {
	definition

	// variants are those of the first round.
	variants []variant
	// tuned are the entries of the algorithms that have ranges to tune.
	tuned []tunedAlgorithm
}

// definition is what is stored of a campaign.
type definition struct {
	Version     int                          `json:"version"`
	Name        string                       `json:"name"`
	Instances   []instanceEntry              `json:"instances"`
	Objectives  []v1alpha1.ObjectiveName     `json:"objectives,omitempty"`
	Constraints v1alpha1.Constraints         `json:"constraints,omitempty"`
	Algorithms  []v1alpha1.CampaignAlgorithm `json:"algorithms"`
	Budgets     []v1alpha1.Stop              `json:"stops"`
	Seeds       int                          `json:"seeds"`
	MaxPlans    *int32                       `json:"maxPlans,omitempty"`
	// Tunings come from the first round's rows, by stop and then by algorithm.
	Tunings []v1alpha1.Tuning `json:"tunings,omitempty"`
}

type instanceEntry struct {
	Name string `json:"name"`
	bounds.Bound
}

// New validates an experiment on some instances, and loads none of them. It
// refuses one of more than maxTrials trials with ErrTooLarge.
func New(name string, e v1alpha1.Experiment, inputs []Input, known bounds.Table, maxTrials int) (*Campaign, error) {
	d := definition{
		Version: formatVersion, Name: name, Objectives: e.Objectives, Constraints: e.Constraints,
		Algorithms: e.Algorithms, Budgets: e.Stops, Seeds: int(ptr.Deref(e.Seeds, 1)), MaxPlans: e.MaxPlans,
	}
	if len(d.Algorithms) == 0 {
		d.Algorithms = []v1alpha1.CampaignAlgorithm{{Algorithm: v1alpha1.Algorithm{Name: solve.DefaultAlgorithm}}}
	}
	if len(d.Budgets) == 0 {
		d.Budgets = []v1alpha1.Stop{{Time: &metav1.Duration{Duration: solve.DefaultTime}}}
	}
	for _, input := range inputs {
		d.Instances = append(d.Instances, instanceEntry{input.Name, known[input.Name]})
	}
	if err := d.validate(); err != nil {
		return nil, err
	}
	if err := d.checkSize(maxTrials); err != nil {
		return nil, err
	}
	return d.expand()
}

// checkSize counts in floating point, where no product overflows.
func (d *definition) checkSize(maxTrials int) error {
	variants := 0.0
	for _, algorithm := range d.Algorithms {
		variants += countVariants(algorithm)
	}
	trials := float64(len(d.Instances)) * variants * float64(len(d.Budgets)) * float64(d.Seeds)
	switch {
	case trials > float64(maxTrials):
		return tooLarge(specPlace, "it has %.0f runs (instances × variants × stops × seeds is %d × %.0f × %d × %d), and the limit is %d",
			trials, len(d.Instances), variants, len(d.Budgets), d.Seeds, maxTrials)
	case variants > maxVariants:
		return tooLarge(algorithmsPlace, "it has %.0f sets of parameters, and the limit is %d", variants, maxVariants)
	}
	return nil
}

// tooLargeError is both a *fault.Invalid and ErrTooLarge.
type tooLargeError struct{ error }

func tooLarge(place fault.Place, format string, args ...any) error {
	return tooLargeError{fault.At(place, "%v: %s", ErrTooLarge, fmt.Sprintf(format, args...))}
}

func (e tooLargeError) Unwrap() []error { return []error{e.error, ErrTooLarge} }

// Stops returns the budgets. Each is the budget of a whole trial.
func (c *Campaign) Stops() []v1alpha1.Stop { return slices.Clone(c.Budgets) }

// MarshalJSON writes all that is needed to run any trial, except its instance.
func (c *Campaign) MarshalJSON() ([]byte, error) { return json.Marshal(c.definition) }

// UnmarshalJSON reads what MarshalJSON wrote.
func (c *Campaign) UnmarshalJSON(data []byte) error {
	var d definition
	// The version stands first, so it is read even if a later release's other fields are not.
	err := json.Unmarshal(data, &d)
	switch {
	case d.Version != formatVersion && (d.Version != 0 || err == nil):
		return fault.Version("the stored campaign", d.Version, formatVersion)
	case err != nil:
		return fmt.Errorf("reading a stored campaign: %w", err)
	}
	expanded, err := d.expand()
	if err != nil {
		return fmt.Errorf("reading a stored campaign: %w", err)
	}
	*c = *expanded
	return nil
}
