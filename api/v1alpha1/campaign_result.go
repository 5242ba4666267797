package v1alpha1

// CampaignResultKind is the kind of a CampaignResult.
const CampaignResultKind = "CampaignResult"

// CampaignResult is what a campaign has found. It is a file, not a resource.
// +kubebuilder:object:generate=false
type CampaignResult struct {
	// APIVersion is the version of this format.
	APIVersion string `json:"apiVersion"`

	// Kind is always CampaignResult.
	Kind string `json:"kind"`

	// Campaign is the name of the campaign.
	Campaign string `json:"campaign"`

	// Runs is how many trials the campaign has in all. Throughout a campaign's fields,
	// a run is a trial, and not a SolverRun.
	Runs int `json:"runs"`

	// Summary compares the variants. It leaves out the trials of tuning.
	Summary CampaignSummary `json:"summary,omitzero"`

	// Tunings has one entry for each tuned algorithm and stop, once every trial of the
	// first round has its row.
	Tunings []Tuning `json:"tunings,omitempty"`

	// Rows has one row for each trial that has ended, in the order of the trials.
	Rows []Row `json:"rows"`
}

// Row is what one trial of a campaign found. Its plans have passed the checker.
// +kubebuilder:object:generate=false
type Row struct {
	// Run is the trial's number in its campaign, counted from 0.
	Run int `json:"run"`

	Instance  string        `json:"instance"`
	Algorithm AlgorithmName `json:"algorithm"`
	Seed      int64         `json:"seed"`

	// Variant is the algorithm's name, followed by the settings that distinguish it from
	// the campaign's other variants, as in "nsga2 populationSize=50".
	Variant string `json:"variant"`

	// Role is the trial's part in tuning, if it has one.
	Role Role `json:"role,omitempty"`

	// Parameters holds every parameter that the campaign set.
	Parameters Parameters `json:"parameters,omitempty"`

	Stop    Stop       `json:"stop"`
	Outcome RunOutcome `json:"outcome"`

	// Message says why the trial failed, or has no plan.
	Message string `json:"message,omitempty"`

	// Objectives are what the plans were judged by, with the bounds that the solver knows.
	Objectives []Objective `json:"objectives,omitempty"`

	// PrimaryObjective names what was minimised before any of the objectives: lateness, in a
	// problem with soft deadlines. A front with less of it beats any front with more.
	PrimaryObjective ObjectiveName `json:"primaryObjective,omitempty"`

	// Values holds the best value of each objective, in any plan of the front, and the
	// front's value of any primary objective.
	Values Values `json:"values,omitempty"`

	// Plans is the size of the front.
	Plans int `json:"plans"`

	// Front holds each plan's values in the order of the objectives, if there are several.
	Front [][]float64 `json:"front,omitempty"`

	// Indicators measure the front against the other fronts of its instance. They change
	// as rows are added, so a stored row has none.
	Indicators *Indicators `json:"indicators,omitempty"`

	// BestKnown is the best value on record of the first objective.
	BestKnown *float64 `json:"bestKnown,omitempty"`

	// Gap is the percentage by which the trial's value is worse than BestKnown. It is
	// negative for a better value.
	Gap *float64 `json:"gap,omitempty"`

	// CriticalPath is the makespan that the links alone allow, if that is the only objective.
	CriticalPath *float64 `json:"criticalPath,omitempty"`

	// Evaluations and Seconds are what the search took, in all its tasks. Reading
	// the instance and checking the plans do not count.
	Evaluations int64   `json:"evaluations"`
	Seconds     float64 `json:"seconds"`
}

// Value returns the best value of an objective, or nil if the row has none.
func (r Row) Value(objective ObjectiveName) *float64 {
	if value, found := r.Values[objective]; found {
		return &value
	}
	return nil
}

// PrimaryValue returns the front's value of the primary objective, or 0 if there is none.
func (r Row) PrimaryValue() float64 {
	if r.PrimaryObjective == "" {
		return 0
	}
	return r.Values[r.PrimaryObjective]
}

// RunOutcome is how a trial ended: an Outcome, or RunFailed.
type RunOutcome string

// RunFailed means that a trial could not be run, or that the checker rejected one of its plans.
const RunFailed RunOutcome = "Failed"

// Role is a trial's part in tuning.
type Role string

const (
	// RoleDesign marks a point of the designed experiment, in the first round.
	RoleDesign Role = "Design"
	// RoleStart marks a trial of the starting parameters, on a fresh seed.
	RoleStart Role = "Start"
	// RoleTuned marks a trial of the recommended parameters, on a fresh seed.
	RoleTuned Role = "Tuned"
)

// Indicators measure a front. All fronts of one instance share a reference point.
// +kubebuilder:object:generate=false
type Indicators struct {
	// Reference is the point that bounds the hypervolume.
	Reference Values `json:"reference"`

	// Hypervolume is in the objectives' own units.
	Hypervolume float64 `json:"hypervolume"`

	// HypervolumeRatio is the hypervolume as a share of that of the combined front, which
	// holds the non-dominated plans of all trials on the instance.
	HypervolumeRatio float64 `json:"hypervolumeRatio"`

	// UnbeatenShare is the share of the combined front's plans that this front holds.
	UnbeatenShare float64 `json:"unbeatenShare"`

	// MaximumSpread and InvertedGenerationalDistance are nil for a front with no plan.
	MaximumSpread                *float64 `json:"maximumSpread,omitempty"`
	InvertedGenerationalDistance *float64 `json:"invertedGenerationalDistance,omitempty"`
}

// Tuning is what a campaign has learnt of one algorithm's parameters, under one stop.
type Tuning struct {
	// Variant names the tuned entry of the campaign's algorithms.
	Variant string `json:"variant"`

	// Stop is the budget that the algorithm was tuned for.
	Stop Stop `json:"stop"`

	// Algorithm has the recommended parameters, ready to paste into a problem's
	// solver.algorithms.
	Algorithm Algorithm `json:"algorithm"`

	// Fit is the result of the designed experiment. It is left out if no trial found a
	// plan, and the parameters then stay as they were given.
	// +optional
	Fit *TuningResult `json:"fit,omitempty"`

	// Confirmation compares the recommended parameters with the starting ones, on fresh
	// seeds. The recommended parameters are its first variant.
	// +optional
	Confirmation *StopSummary `json:"confirmation,omitempty"`
}

// Verdict says how the recommended parameters compare with the starting ones, by the
// main measure. It is empty until both have run on a fresh seed.
func (t Tuning) Verdict() Verdict {
	if c := t.Confirmation; c != nil && len(c.Measures) > 0 && len(c.Measures[0].Pairs) > 0 {
		return c.Measures[0].Pairs[0].Verdict
	}
	return ""
}
