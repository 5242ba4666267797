package planner_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/plannertest"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

type (
	words = []string
	want  = plannertest.Case
)

// lowerings maps the name of each case to what builds its file, and returns what must come of that.
type lowerings map[string]func(f *fixture) want

func (cases lowerings) run(t *testing.T) {
	t.Helper()
	for name, build := range cases {
		f := newFixture()
		c := build(f)
		c.Name = name
		plannertest.Run(t, func(string, planner.Options) (*v1alpha1.Scheduling, []string, error) { return f.Model(f.options) }, []want{c})
	}
}

func TestWorkUnderWayIsSplitOnlyWhereItsRemainderMustWait(t *testing.T) {
	const split = "are split"
	lowerings{
		"retained logic": func(f *fixture) want {
			b := f.underWay("b", 2, after(f.task("a", 3)))
			f.task("c", 1, after(b))
			f.task("d", 1, link(b, v1alpha1.StartToStart, 0))
			return want{Dates: "a 03-03 03-05, b 03-01 03-02, b (part 2) 03-08 03-09, c 03-10 03-10, d 03-03 03-03", Warnings: words{split}}
		},
		"a lag from the start of what remains": func(f *fixture) want {
			b := f.underWay("b", 2, after(f.task("a", 3)))
			f.task("c", 1, link(b, v1alpha1.StartToStart, 3)).Links[0].RemainingLag = new(int64(day))
			return want{Dates: "a 03-03 03-05, b 03-01 03-02, b (part 2) 03-08 03-09, c 03-09 03-09", Warnings: words{split}}
		},
		"progress override": func(f *fixture) want {
			f.underWay("b", 2, after(f.task("a", 3))).RetainsLogic = false
			return want{Dates: "a 03-03 03-05, b 03-01 03-04", Warnings: words{"without waiting"}}
		},
		"a link to its finish": func(f *fixture) want {
			f.underWay("b", 2, link(f.task("a", 3), v1alpha1.FinishToFinish, 0)).RetainsLogic = false
			return want{Dates: "a 03-03 03-05, b 03-01 03-02, b (part 2) 03-04 03-05", Warnings: words{split}}
		},
		"ahead of the status date": func(f *fixture) want {
			b := f.underWay("b", 1, link(f.task("a", 1), v1alpha1.FinishToFinish, 0))
			b.Duration, b.Finish = 5*day, at(5, 17)
			return want{Dates: "a 03-03 03-03, b 03-01 03-04, b (part 2) 03-05 03-05", Warnings: words{split}}
		},
		"a link that is sure to be kept": func(f *fixture) want {
			f.underWay("b", 2, link(f.underWay("a", 1), v1alpha1.FinishToFinish, 0))
			return want{Dates: "a 03-01 03-03, b 03-01 03-04"}
		},
		"suspended": func(f *fixture) want {
			a := f.underWay("a", 2)
			a.Stop, a.Resume = at(1, 17), at(10, 8)
			f.task("a (part 2)", 1)
			return want{Dates: "a 03-01 03-01, a (part 3) 03-10 03-11, a (part 2) 03-03 03-03", Warnings: words{split}}
		},
		"the parts cost what the whole does": func(f *fixture) want {
			a := f.underWay("a", 1)
			f.resource("crew", 1, a).Rates = planner.Levels{{Value: 10}}
			a.Resume, a.Assignments[0].Cost = at(10, 8), 250
			return want{Holds: words{"duration:2,needs:{crew:1},pinned", "duration:1,needs:{crew:1},cost:10,"}, Warnings: words{split}}
		},
		"a re-plan splits by itself": func(f *fixture) want {
			f.options.ForReplan = true
			f.underWay("b", 2, link(f.task("a", 1), v1alpha1.FinishToFinish, 0))
			return want{Dates: "a 03-03 03-03, b 03-01 03-04", Holds: words{"activity:a,type:FinishToFinish"}}
		},
	}.run(t)
}

func TestLinksAreBridged(t *testing.T) {
	notes := words{"inactive tasks are left out", "wait for its predecessors"}
	inactive := func(f *fixture, first planner.Link) *planner.Activity {
		a := f.task("off", 5, first)
		a.Kind = planner.Inactive
		return a
	}
	lowerings{
		"a wait goes with the task": func(f *fixture) want {
			f.task("c", 1, after(inactive(f, link(f.task("a", 3), v1alpha1.FinishToStart, 4))))
			return want{Dates: "a 03-01 03-03, c 03-04 03-04", Warnings: notes}
		},
		"a lead stays": func(f *fixture) want {
			f.task("c", 1, after(inactive(f, link(f.task("a", 3), v1alpha1.FinishToStart, -1))))
			return want{Dates: "a 03-01 03-03, c 03-03 03-03", Warnings: notes}
		},
		"the outer ends are joined": func(f *fixture) want {
			f.task("c", 1, link(inactive(f, after(f.task("a", 3))), v1alpha1.FinishToFinish, 0))
			return want{Dates: "a 03-01 03-03, c 03-03 03-03", Warnings: notes}
		},
		"nothing follows from a finish into a start": func(f *fixture) want {
			f.task("c", 1, link(inactive(f, link(f.task("a", 3), v1alpha1.FinishToFinish, 0)), v1alpha1.StartToStart, 0))
			return want{Dates: "a 03-01 03-03, c 03-01 03-01", Warnings: notes[:1]}
		},
		"not against the stored dates": func(f *fixture) want {
			a := f.task("a", 3)
			c := f.task("c", 1, after(inactive(f, after(a))))
			a.Finish, c.Start = at(3, 17), at(1, 8)
			return want{Dates: "a 03-01 03-03, c 03-01 03-01", Warnings: notes[:1]}
		},
		"not into a cycle": func(f *fixture) want {
			a := f.task("a", 1)
			a.Links = append(a.Links, after(inactive(f, after(f.task("b", 1, after(a))))))
			return want{Dates: "a 03-01 03-01, b 03-02 03-02", Warnings: notes[:1]}
		},
		"through a summary that is all inactive": func(f *fixture) want {
			summary := f.task("s", 0, after(f.task("a", 3)))
			summary.Kind = planner.Summary
			inactive(f, planner.Link{}).Parent = summary
			f.task("c", 1, after(summary))
			return want{Dates: "a 03-01 03-03, c 03-04 03-04", Warnings: notes}
		},
		"through work that finished out of sequence": func(f *fixture) want {
			f.task("c", 1, after(finish(f.task("b", 1, after(f.task("a", 3))), at(1, 8), at(1, 17))))
			return want{Dates: "a 03-01 03-03, b 03-01 03-01, c 03-04 03-04", Warnings: words{notes[1], "without waiting"}}
		},
	}.run(t)
}

func TestCapacityIsRaisedWithANote(t *testing.T) {
	lowerings{
		"an overload by finished work keeps what was stated": func(f *fixture) want {
			crew := f.resource("crew", 1, finish(f.task("a", 4), at(1, 8), at(4, 17)), finish(f.task("b", 4), at(1, 8), at(4, 17)))
			crew.Units = append(crew.Units, planner.Level{From: at(3, 0), Value: 0.5})
			return want{Holds: words{"capacity:0.5,changes:[{from:0,to:2,capacity:2,stated:1},{from:2,to:4,capacity:2,stated:0.5}]"}, Warnings: words{"overload"}}
		},
		"history needs no raise": func(f *fixture) want {
			f.resource("crew", 1, finish(f.task("a", 1), at(1, 8), at(1, 17)), finish(f.task("b", 1), at(1, 8), at(1, 17)))
			f.project.StatusDate = at(3, 0)
			return want{Holds: words{"{name:crew,capacity:1}"}}
		},
		"a need above the units": func(f *fixture) want {
			f.resource("crew", 0.5, f.task("a", 1))
			return want{Holds: words{"{name:crew,capacity:1,changes:[{from:0,capacity:1,stated:0.5}]}", "names:[crew: from 0.5 to 1]", "{project:p,id:a}"}, Warnings: words{"raised"}}
		},
		"no units": func(f *fixture) want {
			f.resource("crew", 0, f.task("a", 1))
			return want{Holds: words{"{name:crew,capacity:1}"}, Warnings: words{"crew: 1"}}
		},
		"a resource that leaves": func(f *fixture) want {
			crew := f.resource("crew", 1, f.task("a", 2), f.task("b", 4))
			crew.Units = append(crew.Units, planner.Level{From: at(4, 0)})
			return want{Holds: words{"changes:[{from:3,capacity:1,stated:0}]", "softDeadline:3},{name:b,duration:4,needs:{crew:1}}"}, Warnings: words{"stay on"}}
		},
	}.run(t)
}

func TestDatesBecomeLimits(t *testing.T) {
	lowerings{
		"a mandatory date outranks an earliest start": func(f *fixture) want {
			f.task("a", 1).Constraints = []planner.Constraint{{Bound: planner.Exactly, At: at(3, 8)}, {At: at(9, 8)}}
			return want{Dates: "a 03-03 03-03"}
		},
		"a limit that binds nothing is not said to be rounded": func(f *fixture) want {
			f.options.TimeUnit = v1alpha1.Day
			f.task("b", 1, after(f.task("a", 3))).Constraints = []planner.Constraint{{At: at(1, 10)}, {Bound: planner.NoLater, At: at(9, 10)}}
			return want{Dates: "a 03-01 03-03, b 03-04 03-04"}
		},
		"one that binds is": func(f *fixture) want {
			f.options.TimeUnit = v1alpha1.Day
			f.task("a", 1).Constraints = []planner.Constraint{{At: at(1, 10)}}
			return want{Dates: "a 03-02 03-02", Warnings: words{"rounded"}}
		},
		"a pin on a day off": func(f *fixture) want {
			f.task("a", 1).PinnedStart = at(6, 0)
			f.task("b", 1).Calendar = everyDay
			return want{Dates: "a 03-08 03-08, b 03-01 03-01", Warnings: words{"day off"}}
		},
		"a summary's finish between tasks that are done": func(f *fixture) want {
			summary := f.task("s", 0)
			summary.Kind, f.project.StatusDate = planner.Summary, at(9, 0)
			finish(f.task("a", 1), at(1, 8), at(1, 17)).Parent = summary
			finish(f.task("b", 1, after(summary)), at(2, 8), at(2, 17))
			return want{Dates: "a 03-01 03-01, s finish 03-02 03-02, b 03-02 03-02", Warnings: words{"milestones are added"}}
		},
		"nested summaries": func(f *fixture) want {
			outer, inner := f.task("outer", 0), f.task("inner", 0)
			outer.Kind, inner.Kind, inner.Parent, f.NestsSummaryEnds = planner.Summary, planner.Summary, outer, true
			outer.Constraints = []planner.Constraint{{At: at(3, 0)}}
			f.task("a", 1).Parent = inner
			return want{Dates: "outer start 03-03 03-03, inner start 03-03 03-03, a 03-03 03-03", Warnings: words{"milestones are added"}}
		},
		"a deadline that stands for never": func(f *fixture) want {
			f.options = planner.Options{TimeUnit: v1alpha1.Minute, Step: new(int32(1))}
			f.task("a", 1).Constraints = []planner.Constraint{{Bound: planner.NoLater, End: temporal.Finish, At: time.Date(9999, 12, 31, 0, 0, 0, 0, time.UTC)}}
			return want{Holds: words{"{name:a,duration:480}"}}
		},
		"a duration past the limit": func(f *fixture) want {
			f.options.TimeUnit, f.options.Step = v1alpha1.Minute, new(int32(1))
			f.task("a", 1e6)
			return want{Fault: `the task "a" past the limit`}
		},
	}.run(t)
}

func TestAFinishKeepsALinkThatRunsOutInClosedTime(t *testing.T) {
	build := func(days float64, lag int64) func(*fixture) want {
		return func(f *fixture) want {
			a := f.task("a", days)
			a.Calendar, a.Finish = everyDay, at(int(days), 17)
			f.task("b", 2, link(a, v1alpha1.FinishToFinish, lag)).Finish = at(8, 8)
			dates := "a 03-01 03-06, b 03-04 03-05"
			if lag > 0 {
				dates = "a 03-01 03-04, b lag 03-07 03-07, b 03-04 03-05"
			}
			return want{Dates: dates, Warnings: words{"closed time"}}
		}
	}
	lowerings{"no lag": build(6, 0), "a lag on another calendar": build(4, 2)}.run(t)
}

func TestCalendarsKeepWithinTheModelsLimits(t *testing.T) {
	lowerings{
		"a closure of decades": func(f *fixture) want {
			f.task("a", 1)
			f.task("b", 1).Calendar = closed("gone", at(8, 0), 40*365)
			return want{Dates: "a 03-01 03-01, b 03-01 03-01", Warnings: words{"over nine years"}}
		},
		"the same on the only calendar": func(f *fixture) want {
			f.task("a", 6).Calendar = closed("gone", at(8, 0), 40*365)
			return want{Dates: "a 03-01 2067-02-28"}
		},
		"a task with dozens of calendars, and too many in all": func(f *fixture) want {
			meeting := f.task("meeting", 1)
			meeting.CalendarRule = planner.AllCalendars
			for i := range 40 {
				f.resource(fmt.Sprint("r", i), 1, meeting).Calendar = closed("leave", at(1+i, 0), 1)
			}
			for i := range 1500 {
				f.task(fmt.Sprint("t", i), 1).Calendar = closed("leave", at(2+i/2, 0), 1+7*(i%2))
			}
			return want{Holds: words{"calendar:meeting"}, Warnings: words{"limit of 1000"}}
		},
		"one that works only on listed days": func(f *fixture) want {
			calendars := planner.NewCalendars(&f.Notes)
			defined := calendars.Define("1", "outages", "")
			for weekday := range time.Weekday(calendar.DaysInWeek) {
				defined.Week[weekday] = nil
			}
			defined.Exceptions[calendar.DayOf(at(6, 0))], defined.Exceptions[calendar.DayOf(at(20, 0))] = planner.OfficeHours, planner.OfficeHours
			f.task("a", 3).Calendar = calendars.Find("1", nil)
			return want{Dates: "a 03-06 03-27", Warnings: words{"listed days"}}
		},
		"a cycle of no length": func(f *fixture) want {
			f.task("a", 1).Calendar = &planner.Calendar{Name: "rota", Timetable: planner.Standard.Timetable, Cycle: &v1alpha1.Cycle{}}
			return want{Fault: "needs open spans"}
		},
		"only milestones, on no calendar": func(f *fixture) want {
			f.task("a", 0).Calendar = nil
			return want{Dates: "a 03-01 03-01"}
		},
		"a step of hours": func(f *fixture) want {
			f.options.TimeUnit, f.options.Step = v1alpha1.Hour, new(int32(2))
			f.task("a", 1)
			return want{Holds: words{"unit:Hour,step:2", "duration:4"}}
		},
	}.run(t)
}
