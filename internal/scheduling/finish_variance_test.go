package scheduling_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func TestAPlansFinishIsComparedWithTheFilesAndALargeVarianceExplained(t *testing.T) {
	const (
		weekdays  = "calendar: {start: 2027-03-01}\n"
		resources = "resources: [{name: crew, capacity: 1}, {name: crane, capacity: 1}]\n"
		lifts     = "{name: a, duration: 5, needs: {crane: 1}}, {name: b, duration: 5, needs: {crane: 1}}"
	)
	type runs = [][2]int32
	for _, c := range []struct {
		name, axis, finish, activities string
		runs                           runs
		want                           string
	}{
		{"the same day", weekdays, "2027-03-12", lifts, runs{{0, 5}, {5, 10}}, "The plan finishes when the file does, on 2027-03-12."},
		{
			"a last milestone that shows the next morning", weekdays, "2027-03-08", "{name: a, duration: 5}, {name: b, duration: 0, after: [a]}",
			runs{{0, 5}, {5, 5}},
			"The plan finishes when the file does, on 2027-03-08.",
		},
		{"sooner", weekdays, "2027-03-15", lifts, runs{{0, 5}, {5, 10}}, "The plan finishes on 2027-03-12, 3 calendar days before the file's own finish on 2027-03-15."},
		{
			"a little later", dayAxis, "2027-04-09", "{name: a, duration: 40, needs: {crane: 1}}, {name: b, duration: 1, needs: {crane: 1}}",
			runs{{0, 40}, {40, 41}},
			"The plan finishes on 2027-04-10, 1 calendar day after the file's own finish on 2027-04-09.",
		},
		{
			"the longest wait is not the last one", dayAxis, "2027-03-06",
			lifts + ", {name: c, duration: 1, needs: {crew: 1}, after: [b]}, {name: d, duration: 2, needs: {crew: 1}}",
			runs{{0, 5}, {5, 10}, {11, 12}, {9, 11}},
			`The plan finishes on 2027-03-12, 6 calendar days after the file's own finish on 2027-03-06. The work that drives the finish waits longest for "crane": 5 calendar days.`,
		},
		{
			"the busier resource holds nothing back", hourAxis, "2027-03-01 09:00",
			lifts + ", {name: c, duration: 3, needs: {crew: 1}}, {name: d, duration: 6, needs: {crew: 1}}",
			runs{{0, 5}, {5, 10}, {0, 3}, {3, 9}},
			`The plan finishes on 2027-03-01 10:00, 1 hour after the file's own finish on 2027-03-01 09:00. The work that drives the finish waits longest for "crane": 5 hours.`,
		},
		{
			"a wait that ends on a weekend", officeOnDays, "2027-03-05", "{name: a, duration: 5, calendar: office, needs: {crew: 1}}, {name: b, duration: 1, calendar: office, needs: {crew: 1}}",
			runs{{0, 5}, {7, 8}},
			`The plan finishes on 2027-03-08, 3 calendar days after the file's own finish on 2027-03-05. The work that drives the finish waits longest for "crew": 7 calendar days.`,
		},
		{
			"links and no resource", weekdays, "2027-03-05", "{name: a, duration: 5, needs: {crane: 1}}, {name: b, duration: 5, needs: {crane: 1}, after: [a]}",
			runs{{0, 5}, {5, 10}},
			"The plan finishes on 2027-03-12, 7 calendar days after the file's own finish on 2027-03-05. Waiting for resources explains less than half of that.",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			spec := schedulingtest.Parse(t, problem(c.axis+resources+"import: {finish: '"+c.finish+"'}", c.activities))
			var plan []v1alpha1.PlannedActivity
			for j, run := range c.runs {
				plan = append(plan, v1alpha1.PlannedActivity{Project: spec.Projects[0].Name, Name: spec.Projects[0].Activities[j].Name, Start: run[0], Finish: run[1]})
			}
			variance, err := scheduling.FinishVarianceOf(spec, plan)
			if err != nil {
				t.Fatal(err)
			}
			if got := variance.Describe(func(date string) string { return date }); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

func TestTheVarianceCountsOnlyWhatAPlanHiresAndHolds(t *testing.T) {
	spec := schedulingtest.Parse(t, `
calendar: {start: 2027-03-01, workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]}
import: {finish: 2027-03-05}
resources: [{name: crane, capacity: 1, extra: {capacity: 2}}]
projects:
- {name: shed, optional: true, activities: [{name: s, duration: 0}]}
- name: hall
  optional: true
  activities: [{name: a, duration: 5, needs: {crane: 1}}, {name: b, duration: 5, needs: {crane: 1}}, {name: c, duration: 5, needs: {crane: 1}}]`)
	hall := func(starts ...int32) (plan []v1alpha1.PlannedActivity) {
		for j, start := range starts {
			plan = append(plan, v1alpha1.PlannedActivity{Project: "hall", Name: spec.Projects[1].Activities[j].Name, Start: start, Finish: start + 5})
		}
		return plan
	}
	const late = "finishes on 2027-03-10, 5 calendar days after the file's own finish on 2027-03-05. " +
		`The work that drives the finish waits longest for "crane": 5 calendar days.`
	for name, c := range map[string]struct {
		plan []v1alpha1.PlannedActivity
		want string
	}{
		"one of two extra units": {append(hall(0, 0, 5), v1alpha1.PlannedActivity{Project: "shed", Name: "s"}), "The plan " + late},
		"a project left out":     {hall(0, 0, 5), "Without the projects that it leaves out, the plan " + late},
		"an empty plan":          {nil, ""},
	} {
		t.Run(name, func(t *testing.T) {
			variance, err := scheduling.FinishVarianceOf(spec, c.plan)
			if err != nil {
				t.Fatal(err)
			}
			got := ""
			if variance != nil {
				got = variance.Describe(func(date string) string { return date })
			}
			if got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}
