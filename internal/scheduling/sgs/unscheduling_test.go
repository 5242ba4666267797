package sgs

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func TestUnschedulingKeepsMaximumLags(t *testing.T) {
	for name, test := range map[string]struct {
		problem string
		starts  []scheduling.Period
	}{
		"the predecessor waits for what delays its successor": {`
resources: [{name: mixer, capacity: 1}, {name: pump, capacity: 1}]
projects:
- name: site
  activities:
  - {name: wash, duration: 5, needs: {pump: 1}}
  - {name: batch, duration: 1, needs: {mixer: 1}}
  - {name: pour, duration: 2, needs: {pump: 1}, links: [{activity: batch, maxLag: 1}]}`, []scheduling.Period{0, 3, 5}},
		"two members change places on a resource": {`
resources: [{name: crew, capacity: 2}]
projects:
- name: site
  activities:
  - {name: watch, duration: 20, needs: {crew: 1}}
  - {name: long, duration: 4, needs: {crew: 1}}
  - {name: short, duration: 2, needs: {crew: 1}, links: [{activity: long, type: StartToStart, lag: -9, maxLag: 1}]}`, []scheduling.Period{0, 3, 0}},
		"a structure passes through many gaps that do not line up": {`
calendars: [{name: rota, cycle: {length: 3, open: [{from: 0, to: 2}]}}]
resources: [{name: mixer, capacity: 1}, {name: pump, capacity: 1}]
projects:
- name: site
  activities:
  - {name: mix, duration: 200, calendar: rota, needs: {mixer: 1}}
  - {name: wash, duration: 400, calendar: rota, needs: {pump: 1}}
  - {name: batch, duration: 1, needs: {mixer: 1}}
  - {name: pour, duration: 1, needs: {pump: 1}, links: [{activity: batch, maxLag: 0}]}`, []scheduling.Period{0, 0, 301, 302}},
	} {
		t.Run(name, func(t *testing.T) {
			in := schedulingtest.Compile(t, schedulingtest.Parse(t, test.problem))
			for profile, d := range decoders(in) {
				s, list := in.NewSchedule(), slices.Sorted(slices.Values(in.Order))
				if violation := d.Forward(list, s); violation != 0 || !slices.Equal(s.Start, test.starts) {
					t.Errorf("%s: the starts are %v with a violation of %d, want %v", profile, s.Start, violation, test.starts)
				}
			}
		})
	}
}

func TestMaximumLagsThatAScheduleKeepsAnywayChangeNothing(t *testing.T) {
	passes := map[string]func(*Decoder, []scheduling.ActivityID, *scheduling.Schedule) int64{
		"serial": (*Decoder).Forward, "in order": (*Decoder).ForwardInOrder, "parallel": (*Decoder).ForwardParallel,
		"backward": func(d *Decoder, list []scheduling.ActivityID, s *scheduling.Schedule) int64 {
			return d.Backward(list, d.in.Horizon, s)
		},
	}
	for sample := range schedulingtest.Samples(t, schedulingtest.Small, 60) {
		loose := *sample.Instance
		loose.HasMaxLags = true
		loose.Network = sample.Rewrite(func(_, _ scheduling.ActivityID, link temporal.Link) (temporal.Link, bool) {
			link.HasMaxLag, link.MaxLag = true, 3*sample.Horizon
			return link, true
		})
		want, got, list := sample.NewSchedule(), sample.NewSchedule(), slices.Clone(sample.Order)
		activitylist.New(sample.Instance).Random(list, search.NewRand(sample.Seed, 1))
		for name, pass := range passes {
			pass(New(sample.Instance), list, want)
			pass(New(&loose), list, got)
			if diff := cmp.Diff(want, got); diff != "" {
				t.Fatalf("seed %d, %s (-want +got):\n%s", sample.Seed, name, diff)
			}
		}
	}
}

// plantedStructure returns one cycle structure whose lags a plan keeps that runs the activities one by one.
func plantedStructure(activities int, rand *search.Rand) *v1alpha1.Scheduling {
	project, starts := v1alpha1.Project{Name: "site"}, []int32{0}
	for j := range activities {
		duration := int32(1 + rand.IntN(10))
		activity := v1alpha1.Activity{Name: fmt.Sprint(j), Duration: &duration, Needs: map[string]float64{"crew": float64(1 + rand.IntN(10))}}
		for range min(j, 4) {
			earlier := j - 1 - rand.IntN(min(j, 30))
			activity.Links = append(activity.Links,
				v1alpha1.Link{Activity: fmt.Sprint(earlier), Type: v1alpha1.StartToStart, MaxLag: new(starts[j] - starts[earlier] + int32(rand.IntN(10)))})
		}
		project.Activities, starts = append(project.Activities, activity), append(starts, starts[j]+duration)
	}
	return &v1alpha1.Scheduling{Resources: []v1alpha1.Resource{{Name: "crew", Capacity: 16}}, Projects: []v1alpha1.Project{project}}
}

func TestMostLargeTightStructuresArePlacedInOnePass(t *testing.T) {
	const structures = 8
	placed := 0
	for seed := range int64(structures) {
		rand := search.NewRand(seed, 0)
		spec := plantedStructure(400, rand)
		in := schedulingtest.Compile(t, spec)
		s, list := in.NewSchedule(), slices.Clone(in.Order)
		activitylist.New(in).Random(list, rand)
		New(in).Forward(list, s)
		if _, broken := check.Plan(spec, in.Rows(s)); len(broken) == 0 {
			placed++
		}
	}
	if placed <= structures/2 {
		t.Errorf("%d of %d were placed", placed, structures)
	}
}

func TestModesThatMakeACyclePositiveEndInAViolationThatIsCharged(t *testing.T) {
	in := schedulingtest.Compile(t, schedulingtest.Parse(t, `
horizon: 90000000
projects:
- name: site
  activities:
  - {name: batch, duration: 1}
  - {name: haul, after: [batch], modes: [{name: slow, duration: 3}, {name: fast, duration: 1}]}
  - {name: pour, duration: 1, after: [haul], links: [{activity: batch, maxLag: 2}]}`))
	d, s := New(in), in.NewSchedule()
	s.Mode[1] = in.Activities[1].FirstMode
	if violation := d.Forward(in.Order, s); violation == 0 || s.Makespan > 1000 {
		t.Errorf("the violation is %d, and the makespan %d", violation, s.Makespan)
	}
	if first, again := d.ExtraPasses(), d.ExtraPasses(); first == 0 || again != 0 {
		t.Errorf("the extra passes are %d, and then %d", first, again)
	}
}
