package sgs

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

var shapes = map[string]schedulingtest.Shape{
	"tiny":           schedulingtest.Tiny,
	"small":          schedulingtest.Small,
	"long queues":    {Projects: 2, Activities: 30, Modes: 1, Resources: 2, Duration: 17, Capacity: 10},
	"full bytes":     {Projects: 2, Activities: 8, Modes: 2, Resources: 3, Duration: 8, Capacity: 170},
	"wide amounts":   {Projects: 2, Activities: 10, Modes: 2, Resources: 3, Duration: 40, Capacity: 43_000},
	"huge amounts":   {Projects: 2, Activities: 8, Modes: 2, Resources: 3, Duration: 8, Capacity: 1 << 30},
	"long durations": {Projects: 2, Activities: 5, Modes: 2, Resources: 2, Duration: 200, Capacity: 12},
	"many resources": {Projects: 2, Activities: 8, Modes: 2, Resources: 12, Duration: 8, Capacity: 24},

	"tiny on calendars":           schedulingtest.TinyOnCalendars,
	"small on calendars":          schedulingtest.SmallOnCalendars,
	"long queues on calendars":    {Projects: 1, Activities: 25, Modes: 1, Resources: 2, Duration: 17, Capacity: 10, WorkingTime: true},
	"wide amounts on calendars":   {Projects: 2, Activities: 6, Modes: 2, Resources: 3, Duration: 20, Capacity: 43_000, WorkingTime: true},
	"long durations on calendars": {Projects: 1, Activities: 5, Modes: 2, Resources: 2, Duration: 100, Capacity: 12, WorkingTime: true},
	"many resources on calendars": {Projects: 2, Activities: 6, Modes: 2, Resources: 9, Duration: 8, Capacity: 24, WorkingTime: true},

	"small with money":               schedulingtest.SmallWithMoney,
	"wide amounts with money":        {Projects: 3, Activities: 6, Modes: 2, Resources: 3, Duration: 20, Capacity: 43_000, Money: true},
	"tiny with everything":           schedulingtest.TinyWithEverything,
	"small with everything":          schedulingtest.SmallWithEverything,
	"long durations with everything": {Projects: 3, Activities: 3, Modes: 2, Resources: 2, Duration: 100, Capacity: 12, WorkingTime: true, Money: true},
}

const samplesOfEachShape = 25

// decoders returns one with each profile that can hold the instance.
func decoders(in *scheduling.Instance) map[string]*Decoder {
	all := map[string]*Decoder{"fastest": New(in), "steps": newDecoder(in, newStepProfile)}
	s := newSupply(in)
	if s.peak() <= math.MaxUint16 {
		addGrids(all, in, s, "16", vectorised16, fastestKernels16())
	}
	if s.peak() <= math.MaxUint8 {
		addGrids(all, in, s, "8", vectorised8, fastestKernels8())
	}
	return all
}

func addGrids[Cell cell](all map[string]*Decoder, in *scheduling.Instance, s *supply, width string, vectorised func(*grid[Cell]) profile, kernels windowKernels[Cell]) {
	all["portable pages "+width] = newDecoder(in, func(s *supply) profile { return newPagedGrid(s, portableKernels[Cell]()) })
	all["vector pages "+width] = newDecoder(in, func(s *supply) profile { return newPagedGrid(s, kernels) })
	if !s.hasCalendars {
		all["portable "+width] = newDecoder(in, func(s *supply) profile { return newGrid[Cell](s) })
		all["vector "+width] = newDecoder(in, func(s *supply) profile { return vectorised(newGrid[Cell](s)) })
	}
}

// smallSamples returns so many plain problems, as many on calendars, and as many with choices too.
func smallSamples(t *testing.T, count int) (samples []schedulingtest.Sample) {
	t.Helper()
	for _, shape := range []schedulingtest.Shape{schedulingtest.Small, schedulingtest.SmallOnCalendars, schedulingtest.SmallWithEverything} {
		samples = slices.AppendSeq(samples, schedulingtest.Samples(t, shape, count))
	}
	return samples
}

// passCase is one of the four kinds of pass, with random arguments.
type passCase struct {
	list              activitylist.List
	modes             []scheduling.ModeID
	choices           scheduling.Choices
	limits            []scheduling.Period
	backward, uniform bool
}

func newPassCase(in *scheduling.Instance, kind int, rand *search.Rand) passCase {
	lists := activitylist.New(in)
	pc := passCase{list: lists.NewList(), backward: kind&1 == 1, uniform: kind&2 == 0}
	lists.Random(pc.list, rand)
	anyPeriod := func() scheduling.Period { return scheduling.Period(rand.IntN(int(in.Horizon)+9)) - 4 }
	end := max(anyPeriod(), anyPeriod())
	for j := range in.Activities {
		pc.modes = append(pc.modes, search.Pick(rand, in.Activities[j].Modes))
		switch {
		case !pc.uniform && rand.Chance(0.3):
			pc.limits = append(pc.limits, anyPeriod())
		case pc.backward:
			pc.limits = append(pc.limits, end)
		default:
			pc.limits = append(pc.limits, 0)
		}
	}
	pc.choices = schedulingtest.RandomChoices(in, rand)
	// A pass would raise the extra units to what the modes need, and the reference would not.
	s := in.NewSchedule()
	pc.prepare(s)
	New(in).allowLeastExtra(s)
	pc.choices = s.Choices
	return pc
}

func (pc passCase) prepare(s *scheduling.Schedule) {
	copy(s.Mode, pc.modes)
	s.CopyChoices(&pc.choices)
}

func (pc passCase) decode(d *Decoder, s *scheduling.Schedule) (violation int64) {
	pc.prepare(s)
	switch {
	case pc.backward && pc.uniform:
		return d.Backward(pc.list, pc.limits[0], s)
	case pc.backward:
		return d.BackwardFrom(pc.list, pc.limits, s)
	case pc.uniform:
		return d.Forward(pc.list, s)
	}
	return d.ForwardFrom(pc.list, pc.limits, s)
}

// byReference decodes as a decoder has just done: with the same structures contracted, and the list as it grouped it.
func (pc passCase) byReference(d *Decoder, s *scheduling.Schedule) bool {
	list, contracted := pc.list, func(scheduling.ActivityID) bool { return false }
	switch cs := d.structures; {
	case cs == nil:
	case pc.backward:
		list, contracted = slices.Clone(cs.group(&d.backward, pc.list)), cs.isContracted
		slices.Reverse(list)
	default:
		list, contracted = slices.Clone(cs.group(&d.forward, pc.list)), cs.isContracted
	}
	return decodeByReference(d.in, list, contracted, pc.limits, pc.backward, s)
}

func TestEveryProfileMatchesTheReference(t *testing.T) {
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			passes, referenced := 0, 0
			for sample := range schedulingtest.Samples(t, shape, samplesOfEachShape) {
				all, rand := decoders(sample.Instance), search.NewRand(sample.Seed, 1)
				want, got := sample.NewSchedule(), sample.NewSchedule()
				for kind := range 8 {
					pc := newPassCase(sample.Instance, kind, rand)
					pc.prepare(want)
					passes++
					if pc.decode(all["steps"], got); pc.byReference(all["steps"], want) {
						referenced++
					} else {
						pc.decode(all["steps"], want) // The profiles must still agree.
					}
					for profile, d := range all {
						pc.decode(d, got)
						if !reflect.DeepEqual(want, got) {
							t.Fatalf("seed %d, pass %d, %s (-want +got):\n%s", sample.Seed, kind, profile, cmp.Diff(want, got))
						}
					}
				}
			}
			if referenced < passes*2/3 {
				t.Errorf("the reference decoded only %d of %d passes", referenced, passes)
			}
		})
	}
}

func TestAPassHasAViolationExactlyWhenTheCheckerRefusesIt(t *testing.T) {
	outcomes := map[bool]int{}
	for _, shape := range []schedulingtest.Shape{
		schedulingtest.Tiny, schedulingtest.Small, schedulingtest.TinyOnCalendars, schedulingtest.SmallOnCalendars,
		schedulingtest.SmallWithMoney, schedulingtest.TinyWithEverything, schedulingtest.SmallWithEverything,
	} {
		for sample := range schedulingtest.Samples(t, shape, 300) {
			d, s, rand := New(sample.Instance), sample.NewSchedule(), search.NewRand(sample.Seed, 1)
			consumption := sample.NewConsumption()
			consumption.Follow(&s.Choices)
			for kind := range 8 {
				violation := newPassCase(sample.Instance, kind, rand).decode(d, s)
				feasible := violation == 0 && consumption.Load(s.Mode) == 0
				if _, broken := check.Plan(sample.Spec, sample.Rows(s)); feasible != (len(broken) == 0) {
					t.Fatalf("seed %d, pass %d: violation is %d, and the checker says %v", sample.Seed, kind, violation, broken)
				}
				outcomes[feasible]++
			}
		}
	}
	if outcomes[true] < 1000 || outcomes[false] < 1000 {
		t.Errorf("too few of one outcome to tell: %v", outcomes)
	}
}

func TestAFeasibleScheduleComesBackFromItsOwnTimes(t *testing.T) {
	for _, sample := range smallSamples(t, 200) {
		d, rand := New(sample.Instance), search.NewRand(sample.Seed, 1)
		want, got := sample.NewSchedule(), sample.NewSchedule()
		pc := newPassCase(sample.Instance, int(sample.Seed), rand)
		if pc.decode(d, want) > 0 {
			continue
		}
		for _, pc.backward = range []bool{false, true} {
			activitylist.New(sample.Instance).Random(pc.list, rand)
			pc.uniform, pc.limits = false, slices.Clone(want.Start)
			if pc.backward {
				copy(pc.limits, want.Finish)
			}
			pc.decode(d, got)
			if !reflect.DeepEqual(want, got) {
				t.Fatalf("seed %d (-want +got):\n%s", sample.Seed, cmp.Diff(want, got))
			}
		}
	}
}

func TestAPassAllocatesNothing(t *testing.T) {
	for _, sample := range smallSamples(t, 10) {
		for profile, d := range decoders(sample.Instance) {
			s, pc := sample.NewSchedule(), newPassCase(sample.Instance, int(sample.Seed), search.NewRand(1, 1))
			if allocations := testing.AllocsPerRun(5, func() { pc.decode(d, s) }); allocations > 0 {
				t.Errorf("seed %d, %s: %v allocations", sample.Seed, profile, allocations)
			}
		}
	}
}

func TestAHugeHorizonNeedsNoGrid(t *testing.T) {
	in := schedulingtest.Compile(t, schedulingtest.Parse(t, `
resources: [{name: crew, capacity: 1}]
projects:
- name: site
  release: 90000000
  activities: [{name: a, duration: 2, needs: {crew: 1}}, {name: b, duration: 3, needs: {crew: 1}}]`))
	d, s := New(in), in.NewSchedule()
	if _, sparse := d.forward.profile.(*stepProfile); !sparse {
		t.Errorf("the profile is %T", d.forward.profile)
	}
	d.Forward(in.Order, s)
	if s.Makespan != 90_000_005 {
		t.Errorf("the makespan is %d", s.Makespan)
	}
}
