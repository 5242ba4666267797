package generate

import "github.com/paretoplan/paretoplan/internal/fault"

const (
	maxActivities = 20_000
	maxResources  = 10
	maxSlack      = 1000
	maxExtraUnits = 1000
	// maxNeeds keeps an instance's manifest small enough to be read again.
	maxNeeds = 400_000
)

// Settings describe an instance. Start from Defaults or from a preset.
type Settings struct {
	Seed     int64
	Projects int
	// Activities are the projects' sizes, which they take in turn.
	Activities []int
	// Modes is how many each activity has.
	Modes int
	// Predecessors is how many an activity has on average, as far as the network
	// allows, unless it is one of its project's first.
	Predecessors float64

	Renewable, NonRenewable Resources

	// CapacityFactor, DueFactor and PaymentFactor are the thesis's difficulty
	// factors, which it varies from 0.8 (hard) to 1.2 (easy).
	CapacityFactor, DueFactor, PaymentFactor float64
	// Investment is paid at a project's start, as a share of its activities' cost.
	Investment   float64
	DiscountRate float64

	// Calendars is how many the activities work on. With none, they work in every period.
	Calendars int
	MaxLags   MaxLags

	// ContractShare is the chance that a project has an overhead, a penalty, a bonus and billing.
	ContractShare float64
	Extra         Extra
	// FitShare, unless it is 0, makes the projects optional, under a horizon that fits that share of their work.
	FitShare float64
}

// Extra describes the extra capacity of each renewable resource.
type Extra struct {
	Units int
	// Price is what an extra unit costs in a period on top of a regular one, as a multiple of that.
	Price float64
}

// MaxLags describe the maximum lags.
type MaxLags struct {
	// Share is the chance that a link has one.
	Share float64
	// Slack is how many periods each allows beyond the wait in a plan that runs one activity at a time.
	Slack int
}

// Resources describe the resources of one kind, in the terms of Kolisch, Sprecher
// and Drexl (1995).
type Resources struct {
	Count int
	// Factor is the share of them that a mode needs, on average; it needs at least one.
	Factor float64
	// Strength puts each capacity between the least that the activities can do
	// with (0) and the most that they can use (1). Without it, a capacity is the
	// resource's mean use, as in the thesis.
	Strength *float64
}

// Defaults returns the settings for 10 projects of 14 activities that earn money.
func Defaults() Settings {
	return Settings{
		Seed: 1, Projects: 10, Activities: []int{14}, Modes: 3, Predecessors: 1.5,
		Renewable: Resources{Count: 2, Factor: 1}, NonRenewable: Resources{Count: 2, Factor: 1},
		CapacityFactor: 1, DueFactor: 1, PaymentFactor: 1.2, Investment: 0.2, DiscountRate: 0.00288,
		MaxLags: MaxLags{Slack: 5},
	}
}

func (s Settings) activitiesOf(project int) int { return s.Activities[project%len(s.Activities)] }

func (s Settings) totalActivities() (total int) {
	for p := range s.Projects {
		total += s.activitiesOf(p)
	}
	return total
}

// validate names each setting as a manifest would, in camel case.
func (s Settings) validate() error {
	var invalid fault.Invalid
	fault.Within(&invalid, "projects", s.Projects, 1, maxActivities)
	if len(s.Activities) == 0 || len(s.Activities) > max(1, s.Projects) {
		invalid.Addf("activities", "give one size, or up to one for each project, not %d", len(s.Activities))
	}
	for _, size := range s.Activities {
		fault.Within(&invalid, "activities", size, 1, maxActivities)
	}
	fault.Within(&invalid, "modes", s.Modes, 1, maxDuration)
	fault.Within(&invalid, "predecessors", s.Predecessors, 1, maxNeighbours)
	s.Renewable.validate(&invalid, "renewable", 1)
	s.NonRenewable.validate(&invalid, "nonRenewable", 0)
	fault.Within(&invalid, "capacityFactor", s.CapacityFactor, 0, 10)
	fault.Within(&invalid, "dueFactor", s.DueFactor, 0, 10)
	fault.Within(&invalid, "paymentFactor", s.PaymentFactor, 0, 10)
	fault.Within(&invalid, "investment", s.Investment, 0, 10)
	fault.Within(&invalid, "discountRate", s.DiscountRate, 0, 0.1)
	fault.Within(&invalid, "calendars", s.Calendars, 0, len(calendars()))
	fault.Within(&invalid, "maxLagShare", s.MaxLags.Share, 0, 1)
	fault.Within(&invalid, "maxLagSlack", s.MaxLags.Slack, 0, maxSlack)
	fault.Within(&invalid, "contractShare", s.ContractShare, 0, 1)
	fault.Within(&invalid, "extraUnits", s.Extra.Units, 0, maxExtraUnits)
	fault.Within(&invalid, "extraPrice", s.Extra.Price, 0, 10)
	fault.Within(&invalid, "fitShare", s.FitShare, 0, 1)
	if err := invalid.Err(); err != nil {
		return err
	}

	total := s.totalActivities()
	if total > maxActivities {
		return fault.At("activities", "the projects would have %d in all, and the most is %d", total, maxActivities)
	}
	if needs := total * s.Modes * (s.Renewable.Count + s.NonRenewable.Count + 2); needs > maxNeeds {
		return fault.At("", "activities × modes × (resources + 2) is %d, and the most is %d; ask for fewer of one", needs, maxNeeds)
	}
	return nil
}

func (r Resources) validate(invalid *fault.Invalid, kind fault.Place, fewest int) {
	fault.Within(invalid, kind+"s", r.Count, fewest, maxResources)
	fault.Within(invalid, kind+"Factor", r.Factor, 0, 1)
	if r.Strength != nil {
		fault.Within(invalid, kind+"Strength", *r.Strength, 0, 1)
	}
}
