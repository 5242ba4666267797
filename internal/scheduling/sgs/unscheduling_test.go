package sgs

import (
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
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
