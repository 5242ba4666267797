package v1alpha1

// Accrual says when an activity's costs and revenue arise.
// +kubebuilder:validation:Enum=Finish;Even
type Accrual string

// The kinds of accrual.
const (
	AccrualAtFinish Accrual = "Finish"
	AccrualEven     Accrual = "Even"
)

// ExtraCapacity is what a plan may hire beyond a renewable resource's capacity.
type ExtraCapacity struct {
	// Capacity is the most by which the load may exceed the resource's own capacity, with up to four decimals.
	Capacity float64 `json:"capacity"`
	// HireCost is paid for each unit of the most extra capacity that is in use at once, rounded
	// up to whole units. It is paid at the start of the first period that uses any.
	// +optional
	HireCost float64 `json:"hireCost,omitempty"`
	// UnitCost is paid at the end of each period for each extra unit in use, on top of the
	// resource's own unitCost.
	// +optional
	UnitCost float64 `json:"unitCost,omitempty"`
}

// Billing says when the revenue of a project's activities is received.
type Billing struct {
	// Every is the number of periods between invoices. Revenue is invoiced at the first
	// multiple of it that is not before the revenue arises. The default is 1.
	// +optional
	Every *int32 `json:"every,omitempty"`
	// Delay is the number of periods from an invoice until it is paid.
	// +optional
	Delay int32 `json:"delay,omitempty"`
	// Retention is the share of each invoice, from 0 to 1, that the client keeps back. It is
	// received when the delay has passed after the project's finish.
	// +optional
	Retention float64 `json:"retention,omitempty"`
}
