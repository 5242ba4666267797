package v1alpha1

// CampaignSummary is what a campaign's rows say about its variants. A variant is
// an algorithm with one set of parameters. docs/reference/statistics.md gives the methods.
type CampaignSummary struct {
	// Stops holds the comparison under each budget.
	// +optional
	// +kubebuilder:validation:MaxItems=16
	Stops []StopSummary `json:"stops,omitempty"`

	// Notes say what a reader should know about these figures, such as what was left out.
	// +optional
	Notes []string `json:"notes,omitempty"`
}

// StopSummary compares the variants under one budget.
type StopSummary struct {
	// Stop is the budget.
	Stop Stop `json:"stop"`

	// Variants counts each variant's trials, in the campaign's order.
	Variants []VariantSummary `json:"variants"`

	// Measures has one comparison of the variants for each measure. The first is the main measure.
	// +optional
	Measures []MeasureSummary `json:"measures,omitempty"`
}

// VariantSummary counts how a variant's trials ended.
type VariantSummary struct {
	// Name identifies the variant, as in "nsga2 populationSize=50".
	Name string `json:"name"`

	// Runs is how many trials have ended, with any outcome.
	Runs int32 `json:"runs"`

	// Failed is how many trials ended in an error.
	// +optional
	Failed int32 `json:"failed,omitempty"`

	// NoPlan is how many trials ended without an error, but found no plan.
	// +optional
	NoPlan int32 `json:"noPlan,omitempty"`

	// Optimal is how many trials proved their plans optimal.
	// +optional
	Optimal int32 `json:"optimal,omitempty"`

	// BestKnown says how the trials did against the best known values, if there are any.
	// +optional
	BestKnown *BestKnownCounts `json:"bestKnown,omitempty"`

	// MeanEvaluations is the mean number of evaluations of the trials that did not fail.
	MeanEvaluations float64 `json:"meanEvaluations"`

	// MeanSeconds is the mean search time of the trials that did not fail.
	MeanSeconds float64 `json:"meanSeconds"`

	// MaxSeconds is the longest search time of a trial that did not fail.
	MaxSeconds float64 `json:"maxSeconds"`
}

// BestKnownCounts count the trials on instances that have a best known value.
type BestKnownCounts struct {
	// Runs is how many trials had a best known value to meet, with or without a plan.
	Runs int32 `json:"runs"`

	// Reached is how many trials matched or beat the best known value.
	Reached int32 `json:"reached"`

	// Improved is how many trials beat the best known value.
	// +optional
	Improved int32 `json:"improved,omitempty"`
}

// MeasureName names a number that says how good a trial was.
type MeasureName string

// The measures. Gaps are percentages, and positive when a trial is worse.
const (
	// MeasureGap is the gap to the best known value.
	MeasureGap MeasureName = "gap"
	// MeasureGapToBestFound is the gap to the best value of any trial on the instance.
	MeasureGapToBestFound MeasureName = "gapToBestFound"
	// MeasureGapToCriticalPath is the gap of a makespan to the longest chain of activities.
	MeasureGapToCriticalPath MeasureName = "gapToCriticalPath"
	// MeasureValue is the value of an instance's one objective.
	MeasureValue MeasureName = "value"
	// MeasureMeanValue is an objective's mean over the plans of a front.
	MeasureMeanValue MeasureName = "meanValue"
	// MeasureHypervolumeRatio is a front's hypervolume over that of the instance's combined front.
	MeasureHypervolumeRatio MeasureName = "hypervolumeRatio"
	// MeasureUnbeatenShare is the share of the combined front's plans that a front holds.
	MeasureUnbeatenShare MeasureName = "unbeatenShare"
	// MeasureInvertedGenerationalDistance is how far the combined front's plans are from a front.
	MeasureInvertedGenerationalDistance MeasureName = "invertedGenerationalDistance"
	// MeasureMaximumSpread is the diagonal of the box around a front.
	MeasureMaximumSpread MeasureName = "maximumSpread"
	// MeasurePlans is the size of a front.
	MeasurePlans MeasureName = "plans"
	// MeasurePrimaryValue is a front's value of what comes before the objectives, such as lateness.
	MeasurePrimaryValue MeasureName = "primaryValue"
	// MeasureSolvedShare is the share of trials that found a plan. Only tuning uses it.
	MeasureSolvedShare MeasureName = "solvedShare"
)

// Measure is a number that says how good a trial was.
type Measure struct {
	// Name is the measure's name, such as gap or hypervolumeRatio.
	Name MeasureName `json:"name"`

	// Objective is the objective that is measured, if the name is value, meanValue or primaryValue.
	// +optional
	Objective ObjectiveName `json:"objective,omitempty"`

	// Sense says whether lower or higher values are better.
	Sense Sense `json:"sense"`
}

// String returns the name that tables show.
func (m Measure) String() string {
	switch m.Name {
	case MeasureValue, MeasurePrimaryValue:
		return string(m.Objective)
	case MeasureMeanValue:
		return "mean " + string(m.Objective)
	}
	return string(m.Name)
}

// SampleUnit says what counts as one observation.
// +kubebuilder:validation:Enum=Instance;Seed
type SampleUnit string

const (
	// UnitInstance means that the seeds of an instance are averaged into one observation.
	UnitInstance SampleUnit = "Instance"
	// UnitSeed means that there is one instance, and the findings hold for it alone.
	UnitSeed SampleUnit = "Seed"
)

// MeasureSummary compares the variants by one measure.
type MeasureSummary struct {
	Measure `json:",inline"`

	// Unit says whether one sample is an instance or a seed.
	Unit SampleUnit `json:"unit"`

	// Samples is how many samples have this measure and a trial of every variant.
	Samples int32 `json:"samples"`

	// Standings has an entry for each variant, in the campaign's order.
	Standings []Standing `json:"standings"`

	// KruskalWallis tests whether any of the variants differ.
	// +optional
	KruskalWallis *SignificanceTest `json:"kruskalWallis,omitempty"`

	// Pairs compares every two variants. With more than ten variants, it compares only the
	// best-ranked variant with each of the others.
	// +optional
	Pairs []PairComparison `json:"pairs,omitempty"`
}

// Standing is how one variant did by one measure.
type Standing struct {
	// Variant is the variant's name.
	Variant string `json:"variant"`

	// Samples is how many samples gave the variant a value. That may be fewer than were
	// compared, because most measures need a plan.
	Samples int32 `json:"samples"`

	// Mean is the mean over the samples that gave a value.
	// +optional
	Mean *float64 `json:"mean,omitempty"`

	// StandardDeviation is the standard deviation over the samples that gave a value.
	// +optional
	StandardDeviation *float64 `json:"standardDeviation,omitempty"`

	// SeedDeviation is the pooled standard deviation among the seeds of an instance.
	// +optional
	SeedDeviation *float64 `json:"seedDeviation,omitempty"`

	// BestOfSeeds is the mean, over the instances, of the best trial on each.
	// +optional
	BestOfSeeds *float64 `json:"bestOfSeeds,omitempty"`

	// MeanRank is the variant's mean rank among all variants, where 1 is the best.
	MeanRank float64 `json:"meanRank"`

	// Record counts the samples on which the variant alone is the best, shares the best
	// value, or is beaten.
	Record `json:",inline"`
}

// Record counts the samples that a variant wins, ties and loses.
type Record struct {
	// Wins is the number of samples on which the variant is better.
	Wins int32 `json:"wins"`

	// Ties is the number of samples on which the variant ties.
	Ties int32 `json:"ties"`

	// Losses is the number of samples on which the variant is worse.
	Losses int32 `json:"losses"`
}

// PairComparison compares two variants, sample by sample.
type PairComparison struct {
	// First is the name of one variant.
	First string `json:"first"`

	// Second is the name of the other variant.
	Second string `json:"second"`

	// Record counts the wins, ties and losses of the first variant against the second.
	Record `json:",inline"`

	// MeanDifference is the mean of the first variant's value minus the second's. It
	// covers the samples on which every trial of both variants has a value.
	// +optional
	MeanDifference *float64 `json:"meanDifference,omitempty"`

	// Wilcoxon is the Wilcoxon signed-rank test, which gives the verdict.
	Wilcoxon SignificanceTest `json:"wilcoxon"`

	// PairedT is the paired t-test.
	PairedT SignificanceTest `json:"pairedT"`

	// Verdict says how the first variant compares with the second, at the 5% level.
	Verdict Verdict `json:"verdict"`
}

// Verdict is what a comparison shows.
// +kubebuilder:validation:Enum=Better;Worse;NoClearDifference;TooFewRuns
type Verdict string

const (
	// VerdictBetter means that the first variant is better, by more than chance explains.
	VerdictBetter Verdict = "Better"
	// VerdictWorse means that the first variant is worse, by more than chance explains.
	VerdictWorse Verdict = "Worse"
	// VerdictNoClearDifference means that chance can explain the difference.
	VerdictNoClearDifference Verdict = "NoClearDifference"
	// VerdictTooFewRuns means that no result on so few samples could be significant.
	VerdictTooFewRuns Verdict = "TooFewRuns"
)

// Words returns the verdict as tables show it.
func (v Verdict) Words() string {
	switch v {
	case VerdictBetter:
		return "better"
	case VerdictWorse:
		return "worse"
	case VerdictNoClearDifference:
		return "no clear difference"
	case VerdictTooFewRuns:
		return "too few runs to tell"
	}
	return string(v)
}

// SignificanceTest is the result of a two-sided test.
type SignificanceTest struct {
	// Samples is how many samples the test used.
	Samples int32 `json:"samples"`

	// Statistic is t in the t-test, H in the Kruskal-Wallis test, and the sum of the ranks
	// of the first variant's wins in the Wilcoxon test.
	// +optional
	Statistic *float64 `json:"statistic,omitempty"`

	// P is the p-value: the probability of so large a difference if the variants were
	// equal. It is left out if the samples are too few, or too much alike, for the test.
	// +optional
	P *float64 `json:"p,omitempty"`

	// AdjustedP is the p-value after Holm's correction for the number of pairs.
	// +optional
	AdjustedP *float64 `json:"adjustedP,omitempty"`
}
